// The ways in which the rules of a mode can match, each with a way to draw a text for it.
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'
import { Inside } from '../compiler/syntax/inside.js'
import type { Template } from '../compiler/template.js'
import type { Terminator } from '../compiler/terminator.js'
import type { Syntax, Variant } from '../compiler/variant.js'
import type { Callbacks, Context } from '../grammar/callbacks.js'
import { ANY_UNIT } from '../grammar/char-set.js'
import { isDelimited, type Rule } from '../grammar/grammar.js'
import { firstChars } from '../grammar/measure.js'
import { oneOf, some, type Pattern } from '../grammar/pattern.js'
import { translate } from '../grammar/regexp/translate.js'
import { matchesAny, matchesMany, type Drawing } from './drawing.js'
import { drawInside, drawLiteral } from './literals.js'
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

export function productionsIn({ grammar }: Program, mode: Mode): readonly Production[] {
  const { rules, syntaxes } = mode
  const ofRule = (rule: Rule, index: number): Production[] =>
    productionsOf(rule, waysOf(rule, syntaxes[index]!, rules, grammar.callbacks))
  if (!known.has(mode)) known.set(mode, rules.flatMap(ofRule))
  return known.get(mode)!
}

/** What may stand in a template's text, before its closing quote. */
export function productionsInText({ rule, actions, inside }: Template, quote: Terminator): Production[] {
  const { interpolation, shorthand } = rule.template
  const ways: Way[] = [
    [actions.text.variant, (drawing) => drawInside(drawing, inside, quote.text)],
    [actions.open.variant, (drawing) => drawing.write(interpolation[0])],
  ]
  if (shorthand) ways.push([actions.name.variant, (drawing) => drawing.draw(shorthand.pattern)])
  return productionsOf(rule, ways).map((each) => ({ ...each, weight: 1 }))
}

function productionsOf(rule: Rule, ways: readonly Way[]): Production[] {
  const fixedCount = ways.filter(([{ fixed }]) => fixed !== undefined).length
  return ways.map(([{ kind, fixed }, draw, varies = true]) => {
    const weight = fixed === undefined ? 3 / Math.sqrt(ways.length - fixedCount) : 1 / Math.sqrt(fixedCount)
    return { rule, kind, weight, varies, draw }
  })
}

function waysOf(rule: Rule, { variants, branches }: Syntax, rules: readonly Rule[], callbacks: Callbacks): Way[] {
  const first = variants[0]!
  if (rule.type === 'fallback') return [[first, (drawing) => drawing.draw(ANYTHING)]]
  if (!isDelimited(rule)) return branches.flatMap(({ pattern }) => waysThrough(pattern))
  const inside = new Inside(rule, { rules, callbacks })
  return rule.quotes.flatMap((delimiters) =>
    rule.prefixes.map((prefix): Way => [first, (drawing) => drawLiteral(drawing, inside, prefix, delimiters)]),
  )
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
  const drawn = native ? translate(native.regex, true).regex.pattern : pattern
  return matchesAny(drawn) ? [[variant, (drawing) => drawing.draw(drawn), matchesMany(drawn)]] : []
}
