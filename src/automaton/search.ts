import type { Window } from '../source/window.js'
import { BOUNDARY } from './alphabet.js'
import { SPACING, type DeadEnds } from './dead-ends.js'
import type { Dfa, Edge, State } from './dfa.js'
import type { Node } from './nfa.js'

/** One longest match in full: it backs up to the last accept, and can pause wherever the text runs out. */
export class Search {
  /** The next offset to read. */
  offset: number
  /** The end of the longest match so far, and its exits, best first. */
  end = -1
  accepts: readonly number[] = []
  private handedOver: readonly Node[] = []
  /** The threads at each `SPACING` since the last exit. */
  private trail: (readonly Node[])[] = []
  private trailStart = 0

  constructor(
    private readonly dfa: Dfa,
    private state: State,
    private readonly start: number,
    private readonly deadEnds?: DeadEnds,
    /** Stop at the first accept: the caller asks only whether anything matches. */
    private readonly anyMatch = false,
  ) {
    this.offset = start
  }

  /** The exits at which something other than the automaton should try. */
  get handovers(): number[] {
    return this.handedOver.map(({ arg }) => arg)
  }

  /** Reads up to the offset `stop`, where the input ends if `final`. Returns whether the match is now certain. */
  run({ text, base }: Window, stop: number, final: boolean): boolean {
    const { dfa, deadEnds } = this
    for (; this.offset < stop; this.offset++) {
      if (deadEnds && this.offset % SPACING === 0 && this.offset > this.start) {
        if (deadEnds.has(this.offset, this.state)) return this.finish()
        if (this.trail.push(this.state.threads) === 1) this.trailStart = this.offset
      }
      const edge = dfa.edge(this.state, dfa.alphabet.classAt(text, this.offset - base))
      if (this.note(edge) || !edge.next) return this.finish()
      this.state = edge.next
    }
    const outlook = dfa.outlook(this.state)
    if (!final && outlook.waiting && !(this.anyMatch && outlook.accepts.length > 0)) return false
    this.note(final ? dfa.edge(this.state, BOUNDARY) : outlook)
    return this.finish()
  }

  /** Records the exits at this offset. Returns whether that is enough. */
  private note({ accepts, handovers }: Pick<Edge, 'accepts' | 'handovers'>): boolean {
    if (this.state.opened) this.handedOver = this.handedOver.filter(({ inBody }) => !inBody)
    if (accepts.length + handovers.length === 0) return false
    if (this.trail.length > 0) this.trail = []
    if (handovers.length > 0) this.handedOver = [...this.handedOver, ...handovers]
    if (accepts.length === 0) return false
    this.accepts = accepts
    this.end = this.offset
    return this.anyMatch
  }

  private finish(): true {
    // A short overshoot is cheaper to repeat than to remember.
    if (this.trail.length > 1) this.deadEnds?.add(this.start, this.trailStart, this.trail)
    return true
  }
}
