import { Alphabet, BOUNDARY, type CharClass } from './alphabet.js'
import { buildNfa, looksBack, type Branch, type Nfa, type Node } from './nfa.js'
import { step, type Step } from './step.js'

/** The cache is emptied when its states hold this many threads, counting `STATE_WEIGHT` more for each state. */
const CAPACITY = 1_000_000
const STATE_WEIGHT = 40

/** An ordered list of NFA threads. It stays valid when the cache is emptied, so a paused search may hold one. */
export class State {
  /** By class id. */
  edges: (Edge | undefined)[] = []
  /** The same state with one gate closed, by gate. */
  gated: (State | undefined)[] = []
  outlook: Step | undefined = undefined
  /** Its place in the `Table`, which checks that this is still true. */
  row = 0

  constructor(
    readonly threads: readonly Node[],
    /** The class of the last unit, if a thread looks behind. */
    readonly before: CharClass,
    /** Whether an opener has just been matched. */
    readonly opened: boolean,
  ) {}
}

/** What happens between a state and the next unit. Exits belong to the edge because lookahead decides them. */
export interface Edge extends Pick<Step, 'accepts' | 'externals'> {
  readonly next: State | undefined
}

/** What matters, besides the text ahead, to a match that starts with some class. */
interface Conditions {
  readonly gates: readonly number[]
  readonly looksBack: boolean
}

export interface Gates {
  isOpen(gate: number): boolean
}

/** The subset construction, done lazily: a state or an edge is made when the input first needs it. */
export class Dfa {
  readonly alphabet = new Alphabet()
  private readonly nfa: Nfa
  private readonly states = new Map<string, State>()
  private weight = 0
  /** By the id of the class before the match. */
  private starts: (State | undefined)[] = []
  private readonly conditions: (Conditions | undefined)[] = []
  private readonly conditional: readonly Node[]

  private constructor(build: (alphabet: Alphabet) => Nfa) {
    this.nfa = build(this.alphabet)
    this.conditional = this.nfa.starts.filter((start) => start.branch.gate !== undefined || this.looksBack(start))
  }

  /** Matches report indexes into `exits`, lowest first. */
  static of<Exit>(branches: readonly Branch<Exit>[], exits: readonly Exit[]): Dfa {
    return new Dfa((alphabet) => buildNfa(branches, exits, alphabet))
  }

  /** Where a match at `index` starts. Only the gates of branches that can take the first unit are asked. */
  startAt(text: string, index: number, gates?: Gates): State {
    if (this.conditional.length === 0) return this.startAfter(BOUNDARY)
    const { alphabet } = this
    let state = this.startAfter(
      index > 0 && this.nfa.behindSets.length > 0 ? alphabet.classAt(text, index - 1) : BOUNDARY,
    )
    if (!gates) return state
    for (const gate of this.conditionsOf(alphabet.classAt(text, index)).gates) {
      if (!gates.isOpen(gate)) state = this.close(state, gate)
    }
    return state
  }

  startAfter(before: CharClass): State {
    return this.starts[before.id] ?? (this.starts[before.id] = this.intern(this.nfa.starts, before))
  }

  close(state: State, gate: number): State {
    return (state.gated[gate] ??= this.intern(
      state.threads.filter(({ branch }) => branch.gate !== gate),
      state.before,
    ))
  }

  /** Whether every match that starts with this class can start from the same state. */
  isUnconditional(first: CharClass): boolean {
    const { gates, looksBack } = this.conditionsOf(first)
    return gates.length === 0 && !looksBack
  }

  edge(state: State, unit: CharClass): Edge {
    return state.edges[unit.id] ?? this.addEdge(state, unit)
  }

  /** What is certain in this state before the next unit is known. */
  outlook(state: State): Step {
    return (state.outlook ??= step(state.threads, state.before, undefined))
  }

  private addEdge(state: State, unit: CharClass): Edge {
    const { threads, accepts, externals } = step(state.threads, state.before, unit)
    const next = threads.length > 0 ? this.intern(threads, unit) : undefined
    this.weight += 4
    return (state.edges[unit.id] = { next, accepts, externals })
  }

  private conditionsOf(first: CharClass): Conditions {
    const known = this.conditions[first.id]
    if (known) return known
    const able = this.conditional.filter((start) => {
      const { threads, accepts } = step([start], undefined, first)
      return threads.length > 0 || accepts.length > 0
    })
    const gates = [...new Set(able.flatMap(({ branch }) => branch.gate ?? []))]
    return (this.conditions[first.id] = { gates, looksBack: able.some((start) => this.looksBack(start)) })
  }

  private looksBack(node: Node): boolean {
    return this.nfa.behindSets.length > 0 && looksBack(node)
  }

  private intern(candidates: readonly Node[], last: CharClass): State {
    const opened = candidates.some(({ op }) => op === 'opened')
    const threads = opened ? candidates.filter(({ inBody }) => !inBody) : candidates
    const remembers = threads.some((thread) => this.looksBack(thread))
    const context = remembers ? this.nfa.behindSets.map((set) => (last.sets[set] ? '+' : '-')).join('') : ''
    const key = context + threads.map(({ id }) => id).join()
    let state = this.states.get(key)
    if (!state) {
      if (this.weight > CAPACITY) this.empty()
      state = new State(threads, remembers ? last : BOUNDARY, opened)
      this.states.set(key, state)
      this.weight += threads.length + STATE_WEIGHT
    }
    return state
  }

  private empty(): void {
    // Cut the links too, or one state still in use would keep all the others alive.
    for (const state of this.states.values()) {
      state.edges = []
      state.gated = []
    }
    this.states.clear()
    this.starts = []
    this.weight = 0
  }
}
