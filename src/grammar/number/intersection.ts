// The texts that two patterns both match, as a pattern: the product of one's tree and the other's automaton.
import { charList } from '../char-set.js'
import { isOneCharacter, mayStartWith } from '../measure.js'
import { EMPTY, NEVER, choice, oneOf, repeat, sequence, type Pattern } from '../pattern.js'

/** Of an automaton whose only cycles are single edges. So a loop of the product is a loop of one state. */
interface State {
  readonly accepts: boolean
  readonly edges: (readonly [chars: readonly string[], next: State])[]
}

/** For each state that can be reached, the texts that lead there. */
type Routes = Map<State, Pattern>

/** A part is written out once for each route through it, and repetitions that overlap have very many. */
const MOST_STEPS = 50_000

export const anyOf = (chars: readonly string[]): Pattern => oneOf(charList(chars.join('')))

/** Whether a pattern of one character matches this one. An astral character may be written as its two units. */
function takes(pattern: Pattern, char: string): boolean {
  if (pattern.type !== 'sequence') return mayStartWith(pattern, char)
  return pattern.items.every((item, i) => takes(item, pattern.items.length > 1 ? char.charAt(i) : char))
}

const isAtom = (pattern: Pattern): boolean => pattern.type !== 'choice' && isOneCharacter(pattern)

function either(states: readonly State[]): State {
  return { accepts: states.some(({ accepts }) => accepts), edges: states.flatMap(({ edges }) => edges) }
}

function add(routes: Routes, state: State, pattern: Pattern): void {
  const known = routes.get(state)
  routes.set(state, known ? choice(known, pattern) : pattern)
}

/**
 * `simple` has no assertions, loops only over single characters, and takes none that is not in `alphabet`. The result is
 * for a branch that is not ordered. There is none if it would be too large.
 */
export function intersection(pattern: Pattern, simple: Pattern, alphabet: readonly string[]): Pattern | undefined {
  let steps = 0

  function spend(): void {
    if (++steps > MOST_STEPS) throw new RangeError('the intersection is too large')
  }

  function compile(part: Pattern, next: State): State {
    if (isAtom(part)) return { accepts: false, edges: [[alphabet.filter((char) => takes(part, char)), next]] }
    if (part.type === 'sequence') return part.items.reduceRight((rest, item) => compile(item, rest), next)
    if (part.type === 'choice') return either(part.items.map((item) => compile(item, next)))
    if (part.type !== 'repeat') return next
    const { body, min, max } = part
    let first = either([next])
    if (max === Infinity) first.edges.push(...compile(body, first).edges)
    else for (let i = min; i < max; i++) first = either([compile(body, first), next])
    for (let i = 0; i < min; i++) first = compile(body, first)
    return first
  }

  /** Takes each route on through `part`. */
  function extend(routes: Routes, part: Pattern, extended: Routes = new Map()): Routes {
    for (const [state, head] of routes) {
      for (const [next, tail] of walk(part, state)) add(extended, next, head === EMPTY ? tail : sequence(head, tail))
    }
    return extended
  }

  function walk(part: Pattern, from: State): Routes {
    spend()
    const routes: Routes = new Map()
    const start: Routes = new Map([[from, EMPTY]])
    if (isAtom(part)) {
      for (const [chars, next] of from.edges) {
        const shared = chars.filter((char) => takes(part, char))
        if (shared.length > 0) add(routes, next, anyOf(shared))
      }
      return routes
    }
    if (part.type === 'sequence') return part.items.reduce((before, item) => extend(before, item), start)
    if (part.type === 'choice') return part.items.reduce((others, item) => extend(start, item, others), routes)
    if (part.type !== 'repeat') return routes.set(from, part)

    const { body, min, max } = part
    if (max === 0) return start
    const once = walk(body, from)
    const stay = once.get(from)
    if (stay && (once.size === 1 || (min === 0 && max === Infinity))) {
      const loop = repeat(stay, min, max)
      once.delete(from)
      for (const [next, rest] of extend(once, part)) routes.set(next, sequence(loop, rest))
      return routes.set(from, loop)
    }
    return extend(once, repeat(body, Math.max(min - 1, 0), max - 1), min === 0 ? start : routes)
  }

  /** Routes share their parts, and the automaton will not. */
  function weigh(part: Pattern): void {
    spend()
    if ('items' in part) part.items.forEach(weigh)
    else if (part.type === 'repeat') weigh(part.body)
  }

  try {
    const ends = [...walk(pattern, compile(simple, { accepts: true, edges: [] }))].filter(([{ accepts }]) => accepts)
    const product = ends.length > 0 ? choice(...ends.map(([, texts]) => texts)) : NEVER
    weigh(product)
    return product
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}
