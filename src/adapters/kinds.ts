import { programOf, type Lexer } from '../builder/lexer.js'
import { kindsIn } from '../grammar/kinds.js'

/** Every kind that a lexer yields without `trivia`, once. A parser must know them before it reads any input. */
export const kindsOf = (lexer: Lexer): string[] => kindsIn(programOf(lexer, 'an adapter').grammar, false)

/** Every kind that `trivia` can add. One rule may skip a kind that another yields. */
export const skippedKindsOf = (lexer: Lexer): string[] => [
  ...new Set([...kindsIn(programOf(lexer, 'an adapter').grammar, true), 'bom']),
]
