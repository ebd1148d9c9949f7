// A small language whose blocks are indented. `demos/indented.ts` shows how it reports mistakes.
import { lexer } from 'lexloom'

/** Not yet built, so that `parsers/chevrotain.ts` can add to them. */
export const rules = lexer()
  .whitespace()
  .lineComment('#')
  .indent()
  .singleChar('+-*/<>=():,')
  .literal(['==', '<=', '>='])
  .identifier('name', { unicode: true, keywords: ['def', 'if', 'else', 'while', 'return'] })
  .number()
  .string()

export default rules.build()
