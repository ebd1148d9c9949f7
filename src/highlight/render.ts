import { scannerOn } from '../builder/drivers.js'
import type { Lexer } from '../builder/lexer.js'
import { typeName } from '../source/source.js'
import { EVERYTHING, Styler, type HighlightOptions, type Style } from './styles.js'

const SPACE = 0x20

/** A way to write styled text as a string. */
export interface Markup {
  /** The public function, for messages. */
  readonly name: string
  /** Finds each character that may not be written as it is. It is global, and sees the whole text. */
  readonly unsafe: RegExp
  escape(char: string): string
  /** What starts each style that shows, and what ends any. */
  readonly openers: ReadonlyMap<Style | 'error' | 'notice', Opener>
  readonly closer: string
  /** Whether a style is ended at each line's end, and started again on the next. */
  readonly byLine: boolean
}

/** Joining pieces is half of the work. So the commonest ways from one token to the next are one piece each. */
interface Opener {
  readonly alone: string
  readonly afterCloser: string
  readonly afterCloserAndSpace: string
}

export function tagsOf(
  openers: Record<Style | 'error', string | undefined>,
  closer: string,
): Pick<Markup, 'openers' | 'closer'> {
  const all = new Map<Style | 'error', Opener>()
  for (const [style, alone] of Object.entries(openers) as [Style | 'error', string | undefined][]) {
    if (!alone) continue
    // `join` makes a flat string, where `+` would make a pair to walk at every use.
    all.set(style, { alone, afterCloser: [closer, alone].join(''), afterCloserAndSpace: [closer, alone].join(' ') })
  }
  return { openers: all, closer }
}

/** Writes all of a text. Nothing is kept, so it runs a scanner, and makes no token list. */
export function render(markup: Markup, lexer: Lexer, text: string, options: HighlightOptions | undefined): string {
  const styler = new Styler(lexer, options?.styles, markup.name)
  if (typeof text !== 'string') throw new TypeError(`${markup.name} takes a string, not ${typeName(text)}`)
  const writer = new Writer(markup, text)
  for (const scanner = scannerOn(styler.program, text, EVERYTHING); scanner.advance();) {
    const style = styler.of(scanner.current.action, scanner)
    const opener = style === undefined ? undefined : markup.openers.get(style)
    if (opener === undefined) continue
    const { start, end } = scanner
    if (markup.byLine) {
      for (const { index, 0: line } of scanner.text.matchAll(/[^\r\n]+/g)) {
        writer.mark(opener, start + index, start + index + line.length)
      }
    } else if (start < end || scanner.kind === undefined) writer.mark(opener, start, end)
  }
  return writer.finish()
}

/** One search over the whole text finds what to escape, so most tokens are only sliced. */
class Writer {
  private output = ''
  private written = 0
  /** Whether the output ends in a marked range, whose closer is yet to be written. */
  private isOpen = false
  private nextUnsafe: number

  constructor(
    private readonly markup: Markup,
    private readonly text: string,
  ) {
    this.nextUnsafe = this.unsafeFrom(0)
  }

  mark(opener: Opener, start: number, end: number): void {
    const { written, isOpen } = this
    if (isOpen && start === written) this.output += opener.afterCloser
    else if (isOpen && start === written + 1 && this.text.charCodeAt(written) === SPACE)
      this.output += opener.afterCloserAndSpace
    else this.output += this.closeAndTake(start) + opener.alone
    this.written = start
    this.output += this.take(end)
    this.isOpen = true
  }

  finish(): string {
    return this.output + this.closeAndTake(this.text.length)
  }

  private closeAndTake(end: number): string {
    return this.isOpen ? this.markup.closer + this.take(end) : this.take(end)
  }

  /** The text that is not yet written, up to an offset, escaped. */
  private take(end: number): string {
    const { text } = this
    let { written } = this
    let taken = ''
    for (; this.nextUnsafe < end; this.nextUnsafe = this.unsafeFrom(written)) {
      taken += text.slice(written, this.nextUnsafe) + this.markup.escape(text[this.nextUnsafe]!)
      written = this.nextUnsafe + 1
    }
    this.written = end
    return taken + text.slice(written, end)
  }

  private unsafeFrom(offset: number): number {
    const { unsafe } = this.markup
    unsafe.lastIndex = offset
    return unsafe.test(this.text) ? unsafe.lastIndex - 1 : this.text.length
  }
}
