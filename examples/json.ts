// JSON, exactly as RFC 8259 has it. Values equal those of `JSON.parse`.
import { lexer } from 'lexloom'
import type { Styles } from 'lexloom/highlight'

/** Not yet built, so that `json-parser.ts` can add to them. */
export const rules = lexer()
  .whitespace(' \t\n\r')
  .singleChar('{}[]:,')
  .literal('true', { value: () => true })
  .literal('false', { value: () => false })
  .literal('null', { value: () => null })
  .string({ quotes: ['"'], escapes: 'json' })
  .number({ signed: '-', bases: {}, separator: false, leadingDot: false, leadingZeros: false, rounding: true })

const json = rules.build()

export default json

export const styles: Styles<typeof json> = { true: 'constant', false: 'constant', null: 'constant' }
