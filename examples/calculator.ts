// Arithmetic, with variables. `demos/calculator.ts` evaluates it.
import { lexer } from 'lexloom'

export default lexer()
  .whitespace()
  .lineComment('#')
  .singleChar('+-*/^()=;')
  .identifier('name', { keywords: ['let'] })
  .number()
  .recoverWith({ until: /\s/ })
  .eof()
  .build()
