import type { Lexer } from '../builder/lexer.js'
import { finderOfMatch } from '../model/finder.js'
import type { Token } from '../model/token.js'
import type { Flaws } from '../source/flaws.js'
import { render, tagsOf, type Markup } from './render.js'
import type { HighlightOptions, Style } from './styles.js'

const span = (classes: string): string => `<span class="${classes}">`

const OPENERS: Record<Style | 'error', string> = {
  keyword: span('hljs-keyword'),
  string: span('hljs-string'),
  number: span('hljs-number'),
  comment: span('hljs-comment'),
  variable: span('hljs-variable'),
  punctuation: span('hljs-punctuation'),
  operator: span('hljs-operator'),
  regexp: span('hljs-regexp'),
  // In highlight.js an escape stands inside its string, and most themes leave it that colour.
  escape: span('hljs-string hljs-char escape_'),
  constant: span('hljs-literal'),
  function: span('hljs-title function_'),
  type: span('hljs-type'),
  property: span('hljs-property'),
  tag: span('hljs-name'),
  attribute: span('hljs-attr'),
  meta: span('hljs-meta'),
  // Themes have no class for errors, but most make a deletion red.
  error: span('hljs-deletion lexloom-error'),
}

const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
/** For each ASCII code. */
const REFERENCES = Array.from({ length: 128 }, (_, code) => NAMED[String.fromCharCode(code)] ?? `&#${code};`)

const HTML: Markup = {
  name: 'toHtml',
  // A parser would turn a bare CR into an LF. It reads a reference to a C1 control as windows-1252, so those stay bare.
  findUnsafe: finderOfMatch(/[&<>"'\0-\x08\x0b-\x1f\x7f]/g),
  escape: (char) => REFERENCES[char.charCodeAt(0)]!,
  ...tagsOf(OPENERS, '</span>'),
  byLine: false,
}

/**
 * The text, escaped, in `span`s with the classes of highlight.js, so that its themes apply. Put it inside
 * `<pre><code class="hljs">`. An error has the classes `hljs-deletion` and `lexloom-error`. It throws a `RangeError`
 * if the result is too long for a string.
 *
 * @example
 * ```ts
 * import { lexer } from 'lexloom'
 * import { toHtml } from 'lexloom/highlight'
 *
 * const strings = lexer().string().build()
 * console.log(toHtml(strings, '"<b>"')) // <span class="hljs-string">&quot;&lt;b&gt;&quot;</span>
 * ```
 * @category Highlighting
 */
export function toHtml<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
  text: string,
  options?: NoInfer<HighlightOptions<T | Skipped>>,
): string
/** @internal For the command, whose text was decoded from bytes. */
export function toHtml(lexer: Lexer, text: string, options: HighlightOptions, flaws: Flaws | undefined): string
export function toHtml(lexer: Lexer, text: string, options?: HighlightOptions, flaws?: Flaws): string {
  return render(HTML, lexer, text, options, flaws)
}
