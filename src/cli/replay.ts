// `toAnsi` and `toHtml` take a string, in which bad bytes look like a sound U+FFFD. So a text that had bad bytes is lexed
// beforehand, and they are given a lexer that replays that run.
import { left, right } from '#fp/Either'
import { lexer as define } from '../builder/chain.js'
import { scannerOn } from '../builder/drivers.js'
import type { Lexer } from '../builder/lexer.js'
import { markFlaws, type Flaws } from '../explain/flaws.js'
import { BY_NAME, EVERYTHING, isError, Styler, type Style, type Styles } from '../highlight/styles.js'
import type { Definition } from './definition.js'

const LOOKS = [undefined, 'error', ...BY_NAME.keys()] as const

/** A range of the text, and how it is to look. */
type Mark = readonly [start: number, end: number, look: (typeof LOOKS)[number]]

/** The styles for a replaying lexer. */
export const AS_MARKED: Styles = { marked: ({ value }) => value as Style | undefined }

export function* allMarks({ lexer, styles }: Definition, text: string, flaws: Flaws): Generator<Mark> {
  const styler = new Styler(lexer, styles, 'highlight', BY_NAME)
  const scanner = scannerOn(styler.program, text, EVERYTHING)
  markFlaws(scanner.window, flaws)
  while (scanner.advance()) {
    const { current, start, end } = scanner
    if (current.action) yield [start, end, styler.of(current.action, () => current.token(scanner.window)!)]
    else if (isError(scanner.result())) yield [start, end, 'error']
  }
}

/** For a lexer of another copy of lexloom, whose rules, and so whose styles, this copy cannot read. */
export function* errorMarks(lexer: Lexer, bytes: Uint8Array, encoding: string | undefined): Generator<Mark> {
  for (const result of lexer.tokenize(bytes, { ...EVERYTHING, encoding })) {
    if (result._tag === 'Left' && isError(result)) yield [result.left.span.start, result.left.span.end, 'error']
  }
}

/** A lexer for one text, which gives a result for each of its marks, and for each gap between them. */
export function replaying(marks: Iterable<Mark>, text: string): Lexer {
  // Where a result starts, this has 1 more than its index in `LOOKS`. Elsewhere it has 0.
  const starts = new Uint8Array(text.length + 1)
  for (const [start, end, look] of marks) {
    starts[start] = LOOKS.indexOf(look) + 1
    starts[end] = 1
  }
  return define()
    .custom('marked', (cursor) => {
      const look = LOOKS[starts[cursor.offset]! - 1]
      do cursor.next()
      while (!cursor.atEnd() && starts[cursor.offset] === 0)
      return look === 'error' ? left({ code: 'marked', message: 'the run had an error here' }) : right(look)
    })
    .build()
}
