import { programOf, type Lexer } from '../builder/lexer.js'
import { layoutKinds } from '../rules/indent.js'

/** Every kind that a lexer yields without `trivia`, once. A parser must know them before it reads any input. */
export function kindsOf(lexer: Lexer): string[] {
  const { rules, definition } = programOf(lexer, 'an adapter')
  const declared = rules.flatMap(({ settings, variants }) => (settings.skip ? [] : variants.map(({ kind }) => kind)))
  const layout = definition.indent ? Object.values(layoutKinds(definition.indent)) : []
  return [...new Set([...declared, ...layout, ...(definition.eof ? [definition.eof] : [])])]
}
