import type { Lexer } from '../builder/lexer.js'
import { typeName } from '../source/source.js'
import { EVERYTHING, Styler, type HighlightOptions, type Style } from './styles.js'

/** A way to write styled text as a string. */
export interface Markup {
  /** The public function, for messages. */
  readonly name: string
  /** Finds each character that may not be written as it is. It is global, and sees the whole text. */
  readonly unsafe: RegExp
  escape(char: string): string
  wrap(style: Style | 'error', escaped: string): string
}

/** Writes all of a text. One search over the whole finds what to escape, so most tokens are only sliced. */
export function render(markup: Markup, lexer: Lexer, text: string, options: HighlightOptions | undefined): string {
  const styler = new Styler(lexer, options?.styles, markup.name)
  if (typeof text !== 'string') throw new TypeError(`${markup.name} takes a string, not ${typeName(text)}`)

  const { unsafe } = markup
  const unsafeFrom = (offset: number): number => {
    unsafe.lastIndex = offset
    return unsafe.test(text) ? unsafe.lastIndex - 1 : text.length
  }
  let written = 0
  let nextUnsafe = unsafeFrom(0)
  const takeUpTo = (end: number): string => {
    let taken = ''
    while (nextUnsafe < end) {
      taken += text.slice(written, nextUnsafe) + markup.escape(text[nextUnsafe]!)
      written = nextUnsafe + 1
      nextUnsafe = unsafeFrom(written)
    }
    taken += text.slice(written, end)
    written = end
    return taken
  }

  let output = ''
  // Not a token list, which would lex again for each token that a style's function is to see.
  for (const scanner = lexer.scanner(text, EVERYTHING); scanner.advance();) {
    const style = styler.of(scanner)
    if (style === undefined || style === 'notice') continue
    const { start, end } = scanner
    if (start === end && style !== 'error') continue
    if (start > written) output += takeUpTo(start)
    output += markup.wrap(style, takeUpTo(end))
  }
  return output + takeUpTo(text.length)
}
