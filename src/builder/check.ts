// Looks for rules that can never win, by walking each mode's automaton with sample characters.
import { BOUNDARY, type CharClass } from '../automaton/alphabet.js'
import type { Dfa, Edge, State } from '../automaton/dfa.js'
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'
import { quote } from '../model/quote.js'

/**
 * Something that `check()` found.
 *
 * @category Running a lexer
 */
export interface Finding {
  /** A rule that can never win, or a pattern that runs on the native engine. */
  readonly code: 'unreachable-rule' | 'native-pattern'
  /** The rule, the reason, and what to do. */
  readonly message: string
}

/** A mode with more states than this is not judged. */
const MOST_STATES = 20_000

/** Every code point up to here is tried: the planes above hold only ideographs, tags and private use. */
const LAST_SAMPLED = 0x1ffff
const BEYOND = [0x20000, 0x30000, 0xe0001, 0xe0100, 0xf0000, 0x10ffff]

interface Sample {
  readonly char: string
  /** Of each of its units. */
  readonly classes: readonly CharClass[]
}

export function check(program: Program): Finding[] {
  const natives = [...new Set(program.rules)].flatMap(({ name, variants }) =>
    variants.flatMap(({ native }): Finding[] => {
      if (!native) return []
      const cost = 'so it runs on the native RegExp engine, which may backtrack and may hold back a stream'
      return [{ code: 'native-pattern', message: `pattern ${quote(name)} has ${native.obstacle}, ${cost}` }]
    }),
  )
  const modes = [...program.definition.modes.keys()].map((name) => program.mode(name, name !== program.root.name))
  return [...modes.flatMap(unreachable), ...natives]
}

/** Each fixed text is judged by itself; the other forms of a rule, together. */
const subjectOf = ({ variant, rule }: Action): object => (variant.fixed === undefined ? rule : variant)

const nameOf = ({ variant, rule }: Action): string =>
  variant.fixed === undefined
    ? /\(.*\)$/s.test(rule.name)
      ? rule.name
      : quote(rule.name)
    : `${quote(variant.fixed)} of ${rule.name}`

function unreachable(mode: Mode): Finding[] {
  const { actions } = mode
  const winners = new Set<object>()
  /** Those that win only where a built-in rule finds a fault, such as a number that is out of range. */
  const heirs = new Set<object>()
  const losses = new Map<object, string>()
  const visit = ({ accepts, externals }: Edge, input: string): void => {
    for (const { arg } of externals) winners.add(subjectOf(actions[arg]!))
    let taker: Action | undefined
    for (const action of accepts.map((exit) => actions[exit]!).filter(({ variant }) => !variant.malformed)) {
      const subject = subjectOf(action)
      if (!taker) winners.add(subject)
      else if (taker.fallible) heirs.add(subject)
      else if (!losses.has(subject)) losses.set(subject, `${nameOf(taker)} takes ${quote(input)}`)
      // A rule that a guard or a `parse` can turn down leaves the next one a chance.
      if (!action.rule.settings.when && !action.rule.settings.parse) taker ??= action
    }
  }
  if (!explore(mode.table.dfa, visit)) return []

  const judged = actions.filter(({ rule }) => rule.branches.length > 0)
  return [...new Map(judged.map((action) => [subjectOf(action), action]))].flatMap(([subject, action]): Finding[] => {
    const loss = losses.get(subject)
    if (winners.has(subject) || (heirs.has(subject) && !loss)) return []
    const never = heirs.has(subject) ? 'can win only where another rule finds a fault' : 'can never win'
    const why = loss ? `for example, ${loss}; put it first, narrow the other, or drop it` : 'it matches nothing'
    const message = `rule ${nameOf(action)} in mode ${quote(mode.name)} ${never}: ${why}`
    return [{ code: 'unreachable-rule', message }]
  })
}

/** Visits every edge, with a shortest input that leads to it. Returns `false` if there are too many. */
function explore(dfa: Dfa, visit: (edge: Edge, input: string) => void): boolean {
  const samples = samplesOf(dfa)
  const inputs = new Map<State, string>([[dfa.startAfter(BOUNDARY), '']])
  for (const { classes } of samples) inputs.set(dfa.startAfter(classes.at(-1)!), '')
  for (const [state, input] of inputs) {
    if (inputs.size > MOST_STATES) return false
    visit(dfa.edge(state, BOUNDARY), input)
    for (const { char, classes } of samples) {
      let reached: State | undefined = state
      for (const [i, unit] of classes.entries()) {
        const edge: Edge | undefined = reached && dfa.edge(reached, unit)
        if (edge) visit(edge, input + char.slice(0, i))
        reached = edge?.next
      }
      if (reached && !inputs.has(reached)) inputs.set(reached, input + char)
    }
  }
  return true
}

/** One character of each class, a readable one where there is a choice. */
function samplesOf({ alphabet }: Dfa): Sample[] {
  const samples = new Map<string, Sample>()
  const add = (char: string): void => {
    const classes = char.split('').map((_, index) => alphabet.classAt(char, index))
    const key = classes.map(({ id }) => id).join()
    if (!samples.has(key)) samples.set(key, { char, classes })
  }
  for (const char of 'abcdefghijklmnopqrstuvwxyz1234567890 ') add(char)
  for (let code = 0x21; code <= LAST_SAMPLED; code++) add(String.fromCodePoint(code))
  for (let code = 0; code < 0x20; code++) add(String.fromCodePoint(code))
  for (const code of BEYOND) add(String.fromCodePoint(code))
  // Patterns may name any astral character.
  const named = [...alphabet.units].filter((unit) => unit >= 0xd800 && unit < 0xe000)
  for (const lead of named)
    for (const trail of named) if (lead < 0xdc00 && trail >= 0xdc00) add(String.fromCharCode(lead, trail))
  return [...samples.values()]
}
