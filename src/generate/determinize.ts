// The subset construction, done to the end.
import { BOUNDARY, type CharClass } from '../automaton/alphabet.js'
import type { Dfa } from '../automaton/dfa.js'
import { closure, looksBack, type Branch, type Node } from '../automaton/nfa.js'
import { keyOf, NO_ANSWERS, step, type Answers, type Step } from '../automaton/step.js'
import { ruleName } from '../model/quote.js'
import type { Expression } from './code.js'
import { DEAD, STOP, type Move, type State } from './graph.js'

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

/** Columns that a state cannot tell apart, and the class of one in each group. */
interface Grouping {
  readonly columns: Uint16Array
  readonly classes: readonly CharClass[]
}

const MATCH = { accept: 'true', next: DEAD }

export const deadState = (columns: Columns): State => ({ columns: new Uint16Array(columns.length + 1), moves: [STOP] })

/** Adds all the states of an automaton to a graph, and gives the first. */
export const determinize = (recognizer: Recognizer, columns: Columns, graph: State[]): number =>
  new Construction(recognizer, columns, graph).run()

class Construction {
  /** By column. */
  private readonly classes: readonly CharClass[]
  private readonly known = new Map<string, number>()
  private readonly pending: Pending[] = []
  private readonly groupings = new Map<string, Grouping>()
  private readonly tests = new Map<Node, readonly number[]>()
  private size = 0

  constructor(
    private readonly recognizer: Recognizer,
    columns: Columns,
    private readonly graph: State[],
  ) {
    this.classes = [BOUNDARY, ...columns.map(({ char, index }) => recognizer.dfa.alphabet.classAt(char, index))]
  }

  run(): number {
    const start = this.stateOf(this.recognizer.dfa.nfa.starts, undefined, undefined)
    for (const state of this.pending) {
      const { columns, classes } = this.groupingOf(state.threads)
      this.graph[state.id] = {
        columns,
        moves: classes.map((charClass) => this.moveOf(state, charClass, NO_ANSWERS, new Map())),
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
    const context = before ? behindSets.map((set) => (before.sets[set] ? '+' : '-')).join('') : ''
    return this.intern(context + threads.map(({ id }) => id).join(), (id) =>
      this.pending.push({ id, threads, before, asker }),
    )
  }

  private intern(key: string, add: (id: number) => void): number {
    let id = this.known.get(key)
    if (id === undefined) {
      this.known.set(key, (id = this.graph.push(this.graph[DEAD]!) - 1))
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
    return this.intern(`set ${set}`, (id) => (this.graph[id] = { columns, moves: [STOP, MATCH] }))
  }

  /** Most states test few units and sets, and so need few steps. */
  private groupingOf(threads: readonly Node[]): Grouping {
    const tests = [
      ...new Set([...threads.flatMap((thread) => this.testsOf(thread)), ...this.recognizer.dfa.nfa.behindSets]),
    ]
    const key = tests.sort((a, b) => a - b).join()
    let grouping = this.groupings.get(key)
    if (grouping === undefined) {
      const [sets, units] = [tests.filter((test) => test >= 0), new Set(tests)]
      const groups = new Map<string, number>()
      const classes: CharClass[] = []
      const columns = Uint16Array.from(this.classes, (each) => {
        const own = `${each === BOUNDARY} ${each.half} ${each.unit >= 0 && units.has(~each.unit) && each.unit} ${sets.map((set) => +each.sets[set]!)}`
        if (!groups.has(own)) groups.set(own, classes.push(each) - 1)
        return groups.get(own)!
      })
      this.groupings.set(key, (grouping = { columns, classes }))
    }
    return grouping
  }

  /** What a step from a node may ask of its unit: the numbers of sets, and the complements of units. */
  private testsOf(start: Node): readonly number[] {
    let tests = this.tests.get(start)
    if (tests === undefined) {
      tests = [...closure(start), ...(start.rest ? [start.rest] : [])].flatMap(({ op, arg, options }) => {
        if (op === 'lookahead') return this.testsOf(options[0]!)
        return op === 'unit' ? ~arg : op === 'set' || op === 'wide' || op === 'ahead' ? arg : []
      })
      this.tests.set(start, tests)
    }
    return tests
  }
}
