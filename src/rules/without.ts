// `.without`: the declarations of a builder, less those of some kinds.
import { fixedTextsOf, ownKindsOf } from '../grammar/grammar.js'
import { quote } from '../model/quote.js'
import { declare, type Declaration } from './declaration.js'
import { callName, TEXT } from './validation.js'

/** By declaration and kind. Each is made once, so that a builder that is used twice over still counts once. */
const remainders = new WeakMap<Declaration, Map<string, Declaration | undefined>>()

const dropping = (declarations: readonly Declaration[], kind: string): Declaration[] =>
  declarations.flatMap((declaration) => {
    const known = remainders.get(declaration) ?? new Map<string, Declaration | undefined>()
    if (!known.has(kind)) remainders.set(declaration, known.set(kind, remainderOf(declaration, kind)))
    return known.get(kind) ?? []
  })

const hasKind = (declarations: readonly Declaration[], kind: string): boolean =>
  dropping(declarations, kind).filter((each, index) => each === declarations[index]).length < declarations.length

function remainderOf(declaration: Declaration, kind: string): Declaration | undefined {
  const { addition, inside, listed } = declaration
  const { rule } = addition
  if (inside && hasKind(inside, kind)) return { ...declaration, inside: dropping(inside, kind) }
  if (rule && ownKindsOf(rule).includes(kind)) return undefined
  if (!rule || !fixedTextsOf(rule).some((each) => each.kind === kind)) return declaration
  const texts = fixedTextsOf(rule).filter((each) => each.kind !== kind)
  if (texts.length === 0 && rule.type === 'fixed') return undefined
  const rest = Object.assign({}, rule, { texts })
  return { ...declaration, addition: { rule: rest }, listed: listed?.filter((each) => each !== kind) }
}

export function without(declarations: readonly Declaration[], kinds: readonly string[]): Declaration[] {
  const check = declare(callName('without', kinds), (validator) => {
    for (const kind of kinds) {
      if (!validator.expect('a kind', kind, TEXT) || hasKind(declarations, kind)) continue
      const remedy = "name a rule's own kind, a fixed text's or a keyword's"
      validator.complain('invalid-option', `nothing declared so far can be dropped as ${quote(kind)}; ${remedy}`)
    }
    return {}
  })
  return [...[...kinds].sort().reduce(dropping, declarations), check]
}
