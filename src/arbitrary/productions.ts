// The ways in which the rules of a mode can match, each with a way to draw a text for it.
import { firstChars } from '../automaton/measure.js'
import { ANY_UNIT, oneOf, some, type Pattern } from '../automaton/pattern.js'
import { translate } from '../automaton/translate.js'
import type { Mode } from '../compiler/mode.js'
import type { Context } from '../rules/shared/options.js'
import type { Rule, Variant } from '../rules/shared/rule.js'
import { matchesAny, matchesMany, type Drawing } from './drawing.js'
import { drawLiteral } from './literals.js'
import { guess } from './readers.js'

export interface Production {
  readonly rule: Rule
  readonly kind: string
  /** How often it is worth drawing. The productions of one rule share, so that keywords do not crowd out the rest. */
  readonly weight: number
  /** Whether it has many texts. */
  readonly varies: boolean
  readonly draw: (drawing: Drawing, context: Context<unknown>) => unknown
}

type Way = readonly [variant: Variant, draw: Production['draw'], varies?: boolean]

const ANYTHING = /* @__PURE__ */ some(/* @__PURE__ */ oneOf(ANY_UNIT))
const known = new WeakMap<Mode, readonly Production[]>()

export function productionsIn(mode: Mode): readonly Production[] {
  if (!known.has(mode)) known.set(mode, mode.rules.flatMap(productionsOf))
  return known.get(mode)!
}

function productionsOf(rule: Rule): Production[] {
  const ways = waysOf(rule)
  const fixedCount = ways.filter(([{ fixed }]) => fixed !== undefined).length
  return ways.map(([{ kind, fixed }, draw, varies = true]) => {
    const weight = fixed === undefined ? 3 / Math.sqrt(ways.length - fixedCount) : 1 / Math.sqrt(fixedCount)
    return { rule, kind, weight, varies, draw }
  })
}

function waysOf({ name, role, literals, variants, branches }: Rule): Way[] {
  const first = variants[0]!
  if (literals) return literals.map((literal) => [first, (drawing) => drawLiteral(drawing, literal, name)])
  if (role === 'fallback') return [[first, (drawing) => drawing.draw(ANYTHING)]]
  return branches.flatMap(({ pattern }) => waysThrough(pattern))
}

/** But for delimited tokens, a branch is a choice of sequences that each end in their variant. */
function waysThrough(pattern: Pattern<Variant>): Way[] {
  if (pattern.type === 'choice') return pattern.items.flatMap(waysThrough)
  const last = pattern.type === 'sequence' ? pattern.items.at(-1) : undefined
  if (!last || !('label' in last) || last.label.malformed) return []
  const { label: variant } = last
  const { native, reader } = variant
  if (reader) {
    const [start] = firstChars(pattern)
    const first = start?.type === 'set' ? start.set : ANY_UNIT
    const draw: Production['draw'] = (drawing, { previous, state }) => {
      const context = { previous, state, notify: () => {} }
      drawing.write(guess(drawing, first, (cursor) => reader('')(cursor, context)?._tag === 'Right') ?? '')
    }
    return [[variant, draw]]
  }
  const drawn = native ? translate(native.sticky, true).pattern : pattern
  return matchesAny(drawn) ? [[variant, (drawing) => drawing.draw(drawn), matchesMany(drawn)]] : []
}
