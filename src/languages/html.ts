/**
 * HTML, with the tokens of the WHATWG standard, for HTML elements. A parse error is a warning, with the standard's code.
 *
 * @module lexloom/languages/html
 */
import type { Styles } from '../highlight/index.js'
import { holdingText, markup } from './html-rules.js'

const html = markup.use(holdingText('script')).use(holdingText('style')).build()

export default html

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
}
