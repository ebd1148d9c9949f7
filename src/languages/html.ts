/**
 * HTML, with the tokens of the WHATWG standard, for HTML elements. A parse error is a warning, with the standard's code.
 * Scripts and styles have the tokens of JavaScript and CSS, with the prefixes `js:` and `css:`.
 *
 * @module lexloom/languages/html
 */
import type { Styles } from '../highlight/index.js'
import css, { styles as cssStyles } from './css.js'
import { CLOSERS, endTagOf, markup } from './html-rules.js'
import javascript, { styles as javascriptStyles } from './javascript.js'

const html = markup
  .mode('script', (rules) =>
    rules.literal(CLOSERS, { pop: true, embed: { lexer: javascript, until: endTagOf('script'), prefix: 'js:' } }),
  )
  .mode('style', (rules) =>
    rules.literal(CLOSERS, { pop: true, embed: { lexer: css, until: endTagOf('style'), prefix: 'css:' } }),
  )
  .build()

export default html

const prefixed = (prefix: string, guest: object): object =>
  Object.fromEntries(Object.entries(guest).map(([kind, style]) => [prefix + kind, style]))

export const styles: Styles<typeof html> = {
  doctype: 'meta',
  comment: 'comment',
  '<': 'punctuation',
  '</': 'punctuation',
  '>': 'punctuation',
  '/>': 'punctuation',
  'tag-name': 'tag',
  'attribute-name': 'attribute',
  '=': 'operator',
  'attribute-value': 'string',
  ...prefixed('js:', javascriptStyles),
  ...prefixed('css:', cssStyles),
}
