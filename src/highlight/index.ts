/**
 * Colours text with a lexer, for web pages, terminals and renderers of your own.
 *
 * @module lexloom/highlight
 */
export { toAnsi } from './ansi.js'
export { toHtml } from './html.js'
export { styledRanges, type StyledRange } from './ranges.js'
export type { HighlightOptions, Style, Styles } from './styles.js'
