import type { Lexer } from '../builder/lexer.js'
import { Machine } from '../engine/machine.js'
import { layoutKinds } from '../rules/indent.js'

/** Every kind that a lexer yields without `trivia`, once. A parser must know them before it reads any input. */
export function kindsOf(lexer: Lexer): string[] {
  const machine: unknown = lexer?.scanner?.('')
  if (!(machine instanceof Machine)) throw new TypeError('an adapter takes a lexer, as `.build()` returns it')
  // A lexer does not publish its definition, so this is the one place that reaches for it.
  const { rules, definition } = machine.program
  const declared = rules.flatMap(({ settings, forms }) => (settings.skip ? [] : forms.map(({ kind }) => kind)))
  const layout = definition.indent ? Object.values(layoutKinds(definition.indent)) : []
  return [...new Set([...declared, ...layout, ...(definition.eof ? [definition.eof] : [])])]
}
