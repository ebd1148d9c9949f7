// Looks for what is legal, but seldom meant: mostly what `.use` does in silence.
import { callbackOf } from '../grammar/callbacks.js'
import { ROOT } from '../grammar/grammar.js'
import { quote } from '../model/quote.js'
import type { Declaration } from '../rules/declaration.js'
import { typeName } from '../source/source.js'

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

/** The declarations, and those inside them; or only those that count for the root mode. */
const within = (declarations: readonly Declaration[] = [], isRoot = false): Declaration[] =>
  declarations.flatMap((each) =>
    isRoot && each.addition.mode?.name !== ROOT ? each : [each, ...within(each.inside, isRoot)],
  )

export function strictFindings(declarations: readonly Declaration[]): StrictFinding[] {
  const all = within(declarations)
  const findings = new Map<string, StrictFinding>()
  const add = (code: StrictFinding['code'], message: string): unknown => findings.set(message, { code, message })

  // Two builders that share a declaration of a mode have it from a third, and at most reopen it.
  const uses = all.map(({ used }) => within(used).flatMap(({ addition }) => addition.mode ?? []))
  for (const { name } of new Set(uses.flat())) {
    const groups = uses.map((modes) => modes.filter((mode) => mode.name === name)).filter(({ length }) => length > 0)
    if (name !== ROOT && groups.some((a) => groups.some((b) => !a.some((mode) => b.includes(mode)))))
      add('merged-mode', `two used builders each declare mode ${quote(name)}, which has the rules of both; rename one`)
  }

  const initials = all.flatMap(({ addition: { state }, callbacks }) =>
    state ? [callbackOf(callbacks, state.initial)] : [],
  )
  if (!initials.every((each) => isAlike(each, initials[0], [])))
    add('replaced-state', '.state() has different initial values, and only the last counts; keep one of them')

  // Unlike the other two, each `.insert` counts by itself.
  const callOf = ({ addition: { indent, eof, insertion } }: Declaration): unknown =>
    insertion ?? (indent ? 'indent' : eof && 'eof')
  const atRoot = within(declarations, true).map(callOf)
  for (const call of all.map(callOf)) {
    const name = typeof call === 'string' ? call : 'insert'
    if (call && !atRoot.includes(call))
      add('misplaced-declaration', `.${name}() stands only inside a mode, but holds for the whole lexer; move it out`)
  }
  return [...findings.values()]
}

/** By structure. `outer` holds what the first is a part of, as a state may hold itself. */
function isAlike(a: unknown, b: unknown, outer: readonly unknown[]): boolean {
  if (Object.is(a, b) || outer.includes(a)) return true
  if (typeof a !== 'object' || typeName(a) !== typeName(b)) return false
  const [x, y] = [a, b].map((each) => Object(each instanceof Map || each instanceof Set ? [...each] : each))
  return Object.keys({ ...x, ...y }).every((key) => isAlike(x[key], y[key], [...outer, a]))
}
