/**
 * JSON, exactly as RFC 8259 has it. Values equal those of `JSON.parse`.
 *
 * @module lexloom/languages/json
 */
import type { Styles } from '../highlight/index.js'
import { lexer } from '../index.js'

const json = lexer()
  .whitespace(' \t\n\r')
  .singleChar('{}[]:,')
  .literal('true', { value: () => true })
  .literal('false', { value: () => false })
  .literal('null', { value: () => null })
  .string({ quotes: ['"'], escapes: 'json' })
  .number({ signed: '-', bases: {}, separator: false, leadingDot: false, leadingZeros: false, rounding: true })
  .build()

export default json

export const styles: Styles<typeof json> = { true: 'constant', false: 'constant', null: 'constant' }
