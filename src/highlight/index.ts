/**
 * Colours text with a lexer, for web pages and terminals.
 *
 * @module lexloom/highlight
 */
export { toAnsi } from './ansi.js'
export { toHtml } from './html.js'
export type { HighlightOptions, Style, Styles } from './styles.js'
