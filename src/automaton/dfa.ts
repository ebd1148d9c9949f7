import { Alphabet, type CharClass } from './alphabet.js'
import { buildNfa, looksBack, type Branch, type Nfa, type Node } from './nfa.js'
import { accept, sequence, type Pattern } from '../grammar/pattern.js'
import { assuresMatch, keyOf, NO_ANSWERS, step, type Answers, type Paths, type Step } from './step.js'

/** The cache is emptied when its states hold this many threads, counting more for each state and edge. */
const CAPACITY = 1_000_000
const STATE_WEIGHT = 40
const EDGE_WEIGHT = 4

/** The most units that are read with no `Search`. A longer way may be taken again and again, and needs a search's memory. */
export const SHORT = 32

const NONE: readonly never[] = []

/** An ordered list of NFA threads. It stays valid when the cache is emptied, so a paused search may hold one. */
export class State {
  /** By class id. */
  edges: (Edge | undefined)[] = []
  /** What is certain here before the next unit is known. */
  certain: Step | undefined = undefined

  constructor(
    readonly threads: readonly Node[],
    /** The class of the last unit, if that is known and a thread looks behind. */
    readonly before: CharClass | undefined,
  ) {}
}

/**
 * What happens between a state and the next unit. Accepts belong to the edge because that unit may decide them. An edge
 * with a `question` is conditional: `Dfa.answer` gives the one to take.
 */
export class Edge {
  readonly question: Node | undefined
  readonly accepts: readonly number[]
  readonly externals: readonly Node[]
  readonly opened: boolean
  /** Whether it has any of the three above. */
  readonly eventful: boolean
  /** Whether it leads on, with at most an accept to note. */
  readonly isOrdinary: boolean
  ifTrue: Edge | undefined = undefined
  ifFalse: Edge | undefined = undefined

  constructor(
    { question, accepts, externals, opened }: Step,
    readonly next: State | undefined,
    /** Those that led to it. */
    readonly answers: Answers,
    /** Only in a tagged automaton. */
    readonly paths: Paths | undefined,
  ) {
    this.question = question
    this.accepts = accepts.length > 0 ? accepts.slice() : NONE
    this.externals = externals.length > 0 ? externals : NONE
    this.opened = opened
    this.eventful = opened || accepts.length + externals.length > 0
    this.isOrdinary = next !== undefined && !paths && !opened && externals.length === 0
  }
}

/** The subset construction, done lazily: a state or an edge is made when the input first needs it. */
export class Dfa {
  readonly alphabet = new Alphabet()
  readonly nfa: Nfa
  private readonly states = new Map<string, State>()
  private weight = 0
  private first: State | undefined = undefined
  private readonly lookaheads = new Map<Node, State>()

  /** Matches report indexes into `labels`, lowest first. With `tagged`, edges keep their paths. */
  constructor(
    readonly branches: readonly Branch<unknown>[],
    labels: readonly unknown[],
    private readonly tagged = false,
  ) {
    this.nfa = buildNfa(branches, labels, this.alphabet)
  }

  /** Matches each pattern as its RegExp would, and labels it with its index. */
  static of(patterns: readonly Pattern[], tagged = false): Dfa {
    const branches = patterns.map((pattern, label) => ({ pattern: sequence(pattern, accept(label)), ordered: true }))
    return new Dfa(branches, [...patterns.keys()], tagged)
  }

  get start(): State {
    return this.first ?? (this.first = this.intern(this.nfa.starts))
  }

  /** Where the search for a lookahead's answer starts. */
  startOf(lookahead: Node): State {
    let start = this.lookaheads.get(lookahead)
    if (start === undefined) this.lookaheads.set(lookahead, (start = this.intern(lookahead.options)))
    return start
  }

  edge(state: State, charClass: CharClass): Edge {
    return state.edges[charClass.id] ?? (state.edges[charClass.id] = this.makeEdge(state, charClass, NO_ANSWERS))
  }

  /** Follows a conditional edge of that state and unit. The answer is that of its question before any negation. */
  answer(state: State, charClass: CharClass, edge: Edge, answer: boolean): Edge {
    const known = answer ? edge.ifTrue : edge.ifFalse
    if (known) return known
    const answers = new Map(edge.answers).set(keyOf(edge.question!), answer)
    const made = this.makeEdge(state, charClass, answers)
    return answer ? (edge.ifTrue = made) : (edge.ifFalse = made)
  }

  certain(state: State): Step {
    return (state.certain ??= step(state.threads, state.before, undefined))
  }

  /**
   * Tells whether anything matches from a state, if the edges that are already made can tell from a few ASCII units before
   * `stop`. Returns how many units it read: as a positive number for a match, a negative one for none, or 0 if it cannot tell.
   */
  glance(state: State, text: string, start: number, stop: number): number {
    const { ascii } = this.alphabet
    for (let index = start, end = Math.min(stop, start + SHORT); index < end;) {
      const code = text.charCodeAt(index++)
      const charClass = code < 128 ? ascii[code] : undefined
      const edge = charClass === undefined ? undefined : state.edges[charClass.id]
      if (edge === undefined || edge.question !== undefined) break
      if (edge.eventful === true) return assuresMatch(edge) ? index - start : 0
      if (edge.next === undefined) return start - index
      state = edge.next
    }
    return 0
  }

  private makeEdge(state: State, charClass: CharClass, answers: Answers): Edge {
    const made = step(state.threads, state.before, charClass, answers)
    if (this.weight > CAPACITY) this.empty()
    const next = made.threads.length > 0 && !made.question ? this.intern(made.threads.slice(), charClass) : undefined
    this.weight += EDGE_WEIGHT + answers.size
    return new Edge(made, next, answers, this.tagged ? made : undefined)
  }

  private intern(threads: readonly Node[], last?: CharClass): State {
    const { behindSets } = this.nfa
    const before = behindSets.length > 0 && threads.some(looksBack) ? last : undefined
    const context = before ? behindSets.map((set) => (before.sets[set] ? '+' : '-')).join('') : ''
    const key = context + threads.map(({ id }) => id).join()
    let state = this.states.get(key)
    if (!state) {
      this.states.set(key, (state = new State(threads, before)))
      this.weight += threads.length + STATE_WEIGHT
    }
    return state
  }

  private empty(): void {
    // Cut the links too, or one state still in use would keep all the others alive.
    for (const state of this.states.values()) state.edges = []
    this.states.clear()
    this.lookaheads.clear()
    this.first = undefined
    this.weight = 0
  }
}
