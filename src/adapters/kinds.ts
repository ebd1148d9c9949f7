import { programOf, type Lexer } from '../builder/lexer.js'
import { layoutKinds } from '../rules/indent.js'

/** Every kind that a lexer yields without `trivia`, once. A parser must know them before it reads any input. */
export function kindsOf(lexer: Lexer): string[] {
  const { indent, eof } = programOf(lexer, 'an adapter').definition
  const layout = indent ? Object.values(layoutKinds(indent)) : []
  return [...new Set([...declaredKinds(lexer, false), ...layout, ...(eof ? [eof] : [])])]
}

/** Every kind that `trivia` can add. One rule may skip a kind that another yields. */
export function skippedKindsOf(lexer: Lexer): string[] {
  const { indent } = programOf(lexer, 'an adapter').definition
  return [...new Set([...declaredKinds(lexer, true), 'bom', ...(indent ? ['whitespace'] : [])])]
}

function declaredKinds(lexer: Lexer, skipped: boolean): string[] {
  const { rules } = programOf(lexer, 'an adapter')
  return rules.flatMap(({ settings: { skip = false }, variants }) =>
    skip === skipped ? variants.map(({ kind }) => kind) : [],
  )
}
