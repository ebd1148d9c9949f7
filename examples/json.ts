// JSON, exactly as RFC 8259 has it. Values equal those of `JSON.parse`.
import { lexer } from 'lexloom'

export default lexer()
  .whitespace(' \t\n\r')
  .singleChar('{}[]:,')
  .literal('true', { value: () => true })
  .literal('false', { value: () => false })
  .literal('null', { value: () => null })
  .string({ quotes: ['"'], escapes: 'json' })
  .number({ signed: '-', bases: {}, separator: false, leadingDot: false, leadingZeros: false, rounding: true })
  .build()
