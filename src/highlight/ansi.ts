import type { Lexer } from '../builder/lexer.js'
import { visible } from '../model/quote.js'
import type { Token } from '../model/token.js'
import { render, type Markup } from './render.js'
import type { HighlightOptions, Style } from './styles.js'

/** Only the basic colours, which a terminal's own theme keeps legible. Red is kept for errors. */
const PARAMETERS: Record<Style | 'error', string | undefined> = {
  keyword: '35',
  string: '32',
  number: '33',
  comment: '90',
  variable: undefined,
  punctuation: undefined,
  operator: '36',
  regexp: '36',
  escape: '36',
  constant: '33',
  function: '34',
  type: '36',
  property: '34',
  tag: '35',
  attribute: '33',
  meta: '35',
  error: '4;31',
}

const ANSI: Markup = {
  name: 'toAnsi',
  // Controls other than tabs and line ends, and the characters that reorder a line.
  unsafe: /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)/g,
  escape: visible,
  wrap(style, escaped) {
    const parameters = PARAMETERS[style]
    // Line by line, as a pager or `grep` may show any line without those before it.
    return parameters ? escaped.replace(/[^\r\n]+/g, `\x1b[${parameters}m$&\x1b[0m`) : escaped
  },
}

/**
 * The text, coloured for a terminal. Errors are red and underlined. Control characters other than tabs and line ends are
 * spelled out, so the text cannot act on the terminal.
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
  options?: HighlightOptions<NoInfer<T | Skipped>>,
): string
export function toAnsi(lexer: Lexer, text: string, options?: HighlightOptions): string {
  return render(ANSI, lexer, text, options)
}
