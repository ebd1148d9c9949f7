import { programOf, type Lexer } from '../builder/lexer.js'
import { impliedKindsOf, kindsOf as kindsOfRule, type Grammar } from '../grammar/grammar.js'

/** Every kind that a lexer yields without `trivia`, once. A parser must know them before it reads any input. */
export function kindsOf(lexer: Lexer): string[] {
  const { grammar } = programOf(lexer, 'an adapter')
  return [...new Set([...declaredKinds(grammar, false), ...impliedKindsOf(grammar).flatMap(([, kinds]) => kinds)])]
}

/** Every kind that `trivia` can add. One rule may skip a kind that another yields. */
export function skippedKindsOf(lexer: Lexer): string[] {
  const { grammar } = programOf(lexer, 'an adapter')
  return [...new Set([...declaredKinds(grammar, true), 'bom', ...(grammar.indent ? ['whitespace'] : [])])]
}

const declaredKinds = ({ rules }: Grammar, skipped: boolean): string[] =>
  rules.filter(({ skip }) => skip === skipped).flatMap(kindsOfRule)
