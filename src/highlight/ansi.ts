import type { Lexer } from '../builder/lexer.js'
import { finderOfMatch } from '../model/finder.js'
import { visible } from '../model/quote.js'
import type { Token } from '../model/token.js'
import type { Flaws } from '../source/flaws.js'
import { render, tagsOf, type Markup } from './render.js'
import type { HighlightOptions, Style } from './styles.js'

/** Only the basic colours, which a terminal's own theme keeps legible. Red is kept for errors. */
const OPENERS: Record<Style, string | undefined> & { error: string } = {
  keyword: '\x1b[35m',
  string: '\x1b[32m',
  number: '\x1b[33m',
  comment: '\x1b[90m',
  variable: undefined,
  punctuation: undefined,
  operator: '\x1b[36m',
  regexp: '\x1b[36m',
  escape: '\x1b[36m',
  constant: '\x1b[33m',
  function: '\x1b[34m',
  type: '\x1b[36m',
  property: '\x1b[34m',
  tag: '\x1b[35m',
  attribute: '\x1b[33m',
  meta: '\x1b[35m',
  error: '\x1b[4;31m',
}

/** By code. There are few characters to spell out, and to look one up is many times as fast as to spell it again. */
const spellings: Record<number, string> = {}

const ANSI: Markup = {
  name: 'toAnsi',
  // Controls other than tabs and line ends, and the characters that reorder a line.
  findUnsafe: finderOfMatch(/[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)/g),
  escape: (char) => (spellings[char.charCodeAt(0)] ??= visible(char)),
  ...tagsOf(OPENERS, '\x1b[0m'),
  // A pager or `grep` may show any line without those before it.
  byLine: true,
}

/**
 * The text, coloured for a terminal. Errors are red and underlined. Control characters other than tabs and line ends are
 * spelled out, so the text cannot act on the terminal. It throws a `RangeError` if the result is too long for a string.
 *
 * @example
 * ```ts
 * import { lexer } from 'lexloom'
 * import { toAnsi } from 'lexloom/highlight'
 *
 * console.log(JSON.stringify(toAnsi(lexer().number().build(), '42'))) // "\u001b[33m42\u001b[0m"
 * ```
 * @category Highlighting
 */
export function toAnsi<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
  text: string,
  options?: NoInfer<HighlightOptions<T | Skipped>>,
): string
/** @internal For the command, whose text was decoded from bytes. */
export function toAnsi(lexer: Lexer, text: string, options: HighlightOptions, flaws: Flaws | undefined): string
export function toAnsi(lexer: Lexer, text: string, options?: HighlightOptions, flaws?: Flaws): string {
  return render(ANSI, lexer, text, options, flaws)
}
