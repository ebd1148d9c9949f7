// A small language whose blocks are indented. `demos/indented.ts` shows how it reports mistakes.
import { lexer } from 'lexloom'

export default lexer()
  .whitespace()
  .lineComment('#')
  .indent()
  .singleChar('+-*/<>=():,')
  .literal(['==', '<=', '>='])
  .identifier('name', { unicode: true, keywords: ['def', 'if', 'else', 'while', 'return'] })
  .number()
  .string()
  .build()
