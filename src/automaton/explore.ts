// Walks a whole automaton. Sets are only predicates, so it learns its alphabet from sample characters.
import { BOUNDARY, type Alphabet, type CharClass } from './alphabet.js'
import type { Dfa, Edge, State } from './dfa.js'
import { closure, type Branch, type Node } from './nfa.js'
import { canGoOn } from './step.js'

const MOST_STATES = 20_000
/** On one edge. Each takes a level of the stack. */
const MOST_QUESTIONS = 200

/** A thorough walk tries every code point up to here: the planes above hold only ideographs, tags and private use. */
const LAST_SAMPLED = 0x1ffff
const BEYOND = [0x20000, 0x30000, 0xe0001, 0xe0100, 0xf0000, 0x10ffff]

interface Sample {
  readonly char: string
  /** Of each of its units. */
  readonly classes: readonly CharClass[]
  readonly index: number
}

const END: Sample = { char: '', classes: [BOUNDARY], index: -1 }

/**
 * Visits every edge on which a branch that is still `wanted` could go on, with a shortest input that leads to it. Guards
 * hold, and lookarounds go both ways. Returns whether it saw them all.
 */
export function explore(
  dfa: Dfa,
  thorough: boolean,
  wanted: (branch: Branch<unknown>) => boolean,
  visit: (edge: Edge, input: string) => void,
): boolean {
  const samples = samplesOf(dfa.alphabet, thorough)
  const byUnit = groupBy(samples, ({ classes }) => classes[0]!.unit)
  const bySets = [
    ...groupBy(samples, ({ classes }) => classes.map(({ sets, half }) => `${half}${sets}`).join()).values(),
  ]
  const inputs = new Map<State, string>([[dfa.start, '']])
  let forks = 0

  function walk(
    state: State,
    classes: readonly CharClass[],
    input: string,
    char: string,
    edge = dfa.edge(state, classes[0]!),
  ): boolean {
    const { question, next } = edge
    if (question) {
      const answers = question.op === 'guard' ? [true] : [true, false]
      return (
        forks++ < 10 * MOST_STATES &&
        edge.answers.size < MOST_QUESTIONS &&
        answers.every((answer) => walk(state, classes, input, char, dfa.answer(state, classes[0]!, edge, answer)))
      )
    }
    visit(edge, input)
    if (next && classes.length > 1) return walk(next, classes.slice(1), input + char[0], char.slice(1))
    if (next && !inputs.has(next)) inputs.set(next, input + char)
    return inputs.size <= MOST_STATES
  }

  for (const [state, input] of inputs) {
    const nodes = state.threads.filter(({ branch }) => wanted(branch)).flatMap(closure)
    if (nodes.length === 0) continue
    // A state tells apart only the units that it names. Of all others, one for each choice of sets will do.
    const named = new Set(unitsNamedBy(state.threads))
    const others = bySets.flatMap((alike) => alike.find(({ classes }) => !named.has(classes[0]!.unit)) ?? [])
    const tried = [...others, ...[...named].flatMap((unit) => byUnit.get(unit) ?? [])].sort((a, b) => a.index - b.index)
    for (const { char, classes } of [END, ...tried]) {
      if (canGoOn(nodes, classes[0]!) && !walk(state, classes, input, char)) return false
      if (!nodes.some(({ branch }) => wanted(branch))) break
    }
  }
  return true
}

const unitsNamedBy = (threads: readonly Node[]): number[] =>
  threads
    .flatMap(closure)
    .flatMap(({ op, arg, options }) => (op === 'unit' ? arg : op === 'lookahead' ? unitsNamedBy(options) : []))

function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

/** One character of each class, a readable one where there is a choice. */
function samplesOf(alphabet: Alphabet, thorough: boolean): Sample[] {
  const samples = new Map<number, Sample>()
  const add = (code: number): void => {
    const char = String.fromCodePoint(code)
    const classes = code > 0xffff ? [alphabet.classAt(char, 0), alphabet.classAt(char, 1)] : [alphabet.classAt(char, 0)]
    const key = classes[0]!.id + 2 ** 16 * (classes[1]?.id ?? 0)
    if (!samples.has(key)) samples.set(key, { char, classes, index: samples.size })
  }
  for (const char of 'abcdefghijklmnopqrstuvwxyz1234567890 ') add(char.charCodeAt(0))
  for (let code = 0x21; code <= LAST_SAMPLED; code += thorough || code < 0x100 ? 1 : code >> 4) add(code)
  for (let code = 0; code < 0x20; code++) add(code)
  for (const code of [...BEYOND, 0x2028, 0x1f600, ...alphabet.units]) add(code)
  for (const code of alphabet.astral) add(code)
  return [...samples.values()]
}
