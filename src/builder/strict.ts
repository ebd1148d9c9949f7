// Looks for what is legal, but seldom meant: mostly what `.use` does in silence.
import { callbackOf } from '../grammar/callbacks.js'
import { ROOT } from '../grammar/grammar.js'
import { quote } from '../model/quote.js'
import type { Declaration } from '../rules/declaration.js'

/**
 * Options of `check()`.
 *
 * @category Running a lexer
 */
export interface CheckOptions {
  /** Also finds what is legal, but seldom meant. */
  readonly strict?: boolean | undefined
}

/**
 * Something that only `check({ strict: true })` finds.
 *
 * @category Running a lexer
 */
export interface StrictFinding {
  /** A mode that two used builders declare, a state that replaces another, or a declaration that only seems to be a mode's. */
  readonly code: 'merged-mode' | 'replaced-state' | 'misplaced-declaration'
  /** What it is, and what to do. */
  readonly message: string
}

/** The declarations, and those inside them. With `mode`, only inside modes of that name. */
const within = (declarations: readonly Declaration[], mode?: string): Declaration[] =>
  declarations.flatMap((each) =>
    each.inside && (mode ?? each.addition.mode?.name) === each.addition.mode?.name
      ? [each, ...within(each.inside, mode)]
      : each,
  )

export function strictFindings(declarations: readonly Declaration[]): StrictFinding[] {
  const all = [...new Set(within(declarations))]
  return [...mergedModes(all), ...replacedStates(all), ...misplaced(all, within(declarations, ROOT))]
}

/** Two builders that share one of their declarations of a mode have it from a third, and at most reopen it. */
function mergedModes(all: readonly Declaration[]): StrictFinding[] {
  const modesIn = (declarations: readonly Declaration[]): { readonly name: string }[] =>
    within(declarations).flatMap(({ addition }) => addition.mode ?? [])
  const uses = all.map(({ used = [] }) => modesIn(used))
  return [...new Set(uses.flat().map(({ name }) => name))].flatMap((name) => {
    const groups = uses.map((modes) => modes.filter((mode) => mode.name === name)).filter(({ length }) => length > 0)
    if (name === ROOT || groups.every((a) => groups.every((b) => a.some((mode) => b.includes(mode))))) return []
    const message = `two used builders each declare mode ${quote(name)}, so it has the rules of both; rename one, or embed it`
    return { code: 'merged-mode', message }
  })
}

function replacedStates(all: readonly Declaration[]): StrictFinding[] {
  const initials = all.flatMap(({ addition: { state }, callbacks }) =>
    state ? [callbackOf(callbacks, state.initial)] : [],
  )
  if (initials.every((each) => isAlike(each, initials[0], new Map()))) return []
  const message = `.state() is declared with different initial values, and all rules get the last; use one state, or embed`
  return [{ code: 'replaced-state', message }]
}

/** By structure. `partners` has the pairs that are being compared, as a state may hold itself. */
function isAlike(a: unknown, b: unknown, partners: Map<unknown, unknown>): boolean {
  if (Object.is(a, b) || (partners.has(a) && partners.get(a) === b)) return true
  if (typeof a !== 'object' || !a || !b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
  partners.set(a, b)
  const [x, y] = [a, b].map((each) =>
    Object.entries(each instanceof Map || each instanceof Set ? [...each] : each)
      .sort(([first], [second]) => (first < second ? -1 : 1))
      .flat(),
  )
  return x!.length === y!.length && x!.every((part, index) => isAlike(part, y![index], partners))
}

function misplaced(all: readonly Declaration[], atRoot: readonly Declaration[]): StrictFinding[] {
  const calls = {
    indent: ({ addition }: Declaration): unknown => Boolean(addition.indent),
    eof: ({ addition }: Declaration): unknown => Boolean(addition.eof),
    // Unlike the other two, each one counts.
    insert: ({ addition }: Declaration): unknown => addition.insertion,
  }
  return Object.entries(calls)
    .filter(([, partOf]) => all.map(partOf).some((part) => part && !atRoot.map(partOf).includes(part)))
    .map(([call]) => ({
      code: 'misplaced-declaration',
      message: `.${call}() stands only inside a mode, but holds for the whole lexer; move it to the root, or embed`,
    }))
}
