// The subset construction, done to the end.
import { BOUNDARY, type CharClass } from '../automaton/alphabet.js'
import type { Dfa } from '../automaton/dfa.js'
import { looksBack, type Branch, type Node } from '../automaton/nfa.js'
import { keyOf, NO_ANSWERS, step, type Answers, type Step } from '../automaton/step.js'
import { ruleName } from '../model/quote.js'
import type { Expression } from './code.js'
import { DEAD, STOP, type Graph, type Move, type State } from './graph.js'
import { Groupings } from './groupings.js'

/** For one automaton. Each question on the way counts as a state too. */
export const MOST_STATES = 50_000

export class TooLarge extends Error {
  constructor(rule: string) {
    const limit = MOST_STATES.toLocaleString('en')
    super(
      `the automaton of rule ${ruleName(rule)} has more than ${limit} states, which is the limit; simplify that rule, or use the library, which builds only the states that it needs`,
    )
  }
}

/** An automaton, and what its matches mean. */
export interface Recognizer {
  readonly dfa: Dfa
  /** The name of the rule that a branch is for. */
  readonly ruleOf: (branch: Branch<unknown>) => string
  /** Branches of one name are alike, and so are their accepts. Automata share the states that have only those. */
  readonly nameOf?: ((branch: Branch<unknown>) => string | undefined) | undefined
  /** From the labels that are accepted together, best first. */
  readonly acceptOf: (labels: readonly number[]) => Expression | undefined
  /** Whether it is asked only if anything matches, and so ends at its first accept. */
  readonly probes?: boolean
  readonly guardOf?: (guard: number) => Expression
  /** No match starts with a character that this branch takes. */
  readonly ending?: Branch<unknown> | undefined
  /** Adds to a move what its step has to note. */
  readonly noting?: (step: Step, move: Move) => Move
}

/** One unit for each column but the first: the one at `index` of a character. */
export type Columns = readonly { readonly char: string; readonly index: number }[]

interface Pending {
  readonly id: number
  readonly threads: readonly Node[]
  readonly before: CharClass | undefined
  /** In a lookahead: the branch that first had it. */
  readonly asker: Branch<unknown> | undefined
}

const NO_GUARDS = new Map<Expression, boolean>()
const MATCH = { accept: 'true', next: DEAD }

/** Gives all the states of some automata, and the first of each. */
export function determinize(recognizers: readonly Recognizer[], columns: Columns): [Graph, starts: number[]] {
  const graph: State[] = [{ columns: new Uint16Array(columns.length + 1), moves: [STOP] }]
  const shared = { graph, states: new Map<string, number>(), branches: new Map<string, number>() }
  return [graph, recognizers.map((recognizer, index) => new Construction(recognizer, index, columns, shared).run())]
}

/** What the automata of a lexer build together. */
interface Shared {
  readonly graph: State[]
  /** By the names of their threads. */
  readonly states: Map<string, number>
  /** A short name for each of `Recognizer.nameOf`. */
  readonly branches: Map<string, number>
}

class Construction {
  /** By column. */
  private readonly classes: readonly CharClass[]
  /** By id: its branch's name, and its place in that branch. */
  private readonly names: string[] = []
  private readonly pending: Pending[] = []
  private size = 0

  constructor(
    private readonly recognizer: Recognizer,
    private readonly index: number,
    columns: Columns,
    private readonly shared: Shared,
  ) {
    this.classes = [BOUNDARY, ...columns.map(({ char, index }) => recognizer.dfa.alphabet.classAt(char, index))]
    const { branches } = shared
    for (const [place, start] of recognizer.dfa.nfa.starts.entries()) {
      const name = recognizer.nameOf?.(start.branch) ?? `${index} ${place}`
      if (!branches.has(name)) branches.set(name, branches.size)
      const nodes = new Set([start])
      for (const { next, options } of nodes) for (const node of [next, ...options]) nodes.add(node)
      for (const [count, { id }] of [...nodes].entries()) this.names[id] ??= `${branches.get(name)}.${count}`
    }
  }

  run(): number {
    const start = this.stateOf(this.recognizer.dfa.nfa.starts, undefined, undefined)
    const groupings = new Groupings(this.classes, this.recognizer.dfa.nfa.behindSets)
    for (const state of this.pending) {
      const { columns, classes } = groupings.of(state.threads)
      this.shared.graph[state.id] = {
        columns,
        moves: classes.map((charClass) => this.moveOf(state, charClass, NO_ANSWERS, NO_GUARDS)),
      }
    }
    return start
  }

  private stateOf(threads: readonly Node[], last: CharClass | undefined, asker: Pending['asker']): number {
    if (threads.length === 0) return DEAD
    // To whether anything matches, it is all one which thread is preferred.
    if (asker || this.recognizer.probes) threads = threads.toSorted((a, b) => a.id - b.id)
    const { behindSets } = this.recognizer.dfa.nfa
    const before = behindSets.length > 0 && threads.some(looksBack) ? last : undefined
    const context = before ? this.index + behindSets.map((set) => (before.sets[set] ? '+' : '-')).join('') : ''
    return this.intern(context + threads.map(({ id }) => this.names[id] ?? `${this.index}:${id}`).join(), (id) =>
      this.pending.push({ id, threads, before, asker }),
    )
  }

  private intern(key: string, add: (id: number) => void): number {
    const { graph, states } = this.shared
    let id = states.get(key)
    if (id === undefined) {
      states.set(key, (id = graph.push(graph[DEAD]!) - 1))
      this.grow()
      add(id)
    }
    return id
  }

  private grow(owner?: Branch<unknown>): void {
    if (++this.size > MOST_STATES) throw new TooLarge(this.recognizer.ruleOf(owner ?? this.largestBranch()))
  }

  /** The branch that has the most states of its own among the last ones. */
  private largestBranch(): Branch<unknown> {
    const seen = new Map<Branch<unknown>, Set<string>>()
    for (const { threads, asker } of this.pending.slice(-2000)) {
      for (const branch of new Set(threads.map((thread) => thread.branch))) {
        const own = threads.flatMap((thread) => (thread.branch === branch ? thread.id : [])).join()
        seen.set(asker ?? branch, (seen.get(asker ?? branch) ?? new Set<string>()).add(own))
      }
    }
    return [...seen].reduce((most, each) => (each[1].size > most[1].size ? each : most))[0]
  }

  /** `guards` has the answers so far by their expression, since two rules may have one guard. */
  private moveOf(state: Pending, after: CharClass, answers: Answers, guards: ReadonlyMap<Expression, boolean>): Move {
    const { acceptOf, guardOf, noting, probes, ending } = this.recognizer
    const made = step(state.threads, state.before, after, answers)
    const { question } = made
    if (question) {
      const guard = question.op === 'guard' ? guardOf!(question.arg) : ''
      const follow = (answer: boolean): Move =>
        this.moveOf(state, after, new Map(answers).set(keyOf(question), answer), new Map(guards).set(guard, answer))
      if (guard && guards.has(guard)) return follow(guards.get(guard)!)
      const asker = state.asker ?? question.branch
      this.grow(question.op === 'guard' ? asker : undefined)
      const behind = question.op === 'behind'
      const test = guard || {
        state: behind ? this.memberOf(question.arg) : this.stateOf(question.options, undefined, asker),
        behind,
      }
      return { test, ifTrue: follow(true), ifFalse: follow(false) }
    }
    if ((probes || state.asker) && made.accepts.length > 0) return MATCH
    if (made.threads.some(({ branch }) => branch === ending)) return STOP
    const next = this.stateOf(made.threads, after, state.asker)
    const edge = { accept: made.accepts.length > 0 ? acceptOf(made.accepts) : undefined, next }
    return noting && !state.asker ? noting(made, edge) : edge
  }

  /** A state that accepts before a member of a set. */
  private memberOf(set: number): number {
    const columns = Uint16Array.from(this.classes, ({ sets }) => +(sets[set] === true))
    return this.intern(`${this.index} set ${set}`, (id) => (this.shared.graph[id] = { columns, moves: [STOP, MATCH] }))
  }
}
