import type { Window } from '../source/window.js'
import { BOUNDARY } from './alphabet.js'
import type { Dfa, Edge, State } from './dfa.js'
import { SPACING, type FailureMemo, type SuccessMemo, type Trail } from './memo.js'
import type { Node } from './nfa.js'

/** One longest match in full: it backs up to the last accept, and can pause wherever the text runs out. */
export class Search {
  /** The next offset to read. */
  offset: number
  /** The end of the longest match so far, and its exits, best first. */
  end = -1
  accepts: readonly number[] = []
  /** Whether a probe found that something matches. */
  succeeded = false
  private handedOver: readonly Node[] = []
  readonly reached = new Map<number, number>()
  /** Since the last exit. */
  private trail: Trail | undefined

  constructor(
    private readonly dfa: Dfa,
    private state: State,
    private readonly start: number,
    private readonly failures?: FailureMemo,
    /** Makes it a probe, which asks only whether anything matches, and stops as soon as that is certain. */
    private readonly successes?: SuccessMemo,
  ) {
    this.offset = start
  }

  /** From `start`, with no gates to ask. The window is rewound to cover it. */
  static at(dfa: Dfa, window: Window, start: number, failures?: FailureMemo, successes?: SuccessMemo): Search {
    window.rewind(start)
    return new Search(dfa, dfa.startAt(window.text, start - window.base), start, failures, successes)
  }

  /** The exits at which something other than the automaton should try. */
  get externals(): number[] {
    return this.handedOver.map(({ arg }) => arg)
  }

  /** Reads up to the offset `stop`, where the input ends if `final`. Returns whether the match is now certain. */
  run({ text, base }: Window, stop: number, final: boolean): boolean {
    const { dfa, failures, successes } = this
    for (; this.offset < stop; this.offset++) {
      if (failures && this.offset % SPACING === 0 && this.offset > this.start) {
        if (failures.has(this.offset, this.state)) return this.finish(failures)
        if (successes?.has(this.offset, this.state)) return this.succeed()
        this.trail ??= { offset: this.offset, threads: [] }
        this.trail.threads.push(this.state.threads)
      }
      const edge = dfa.edge(this.state, dfa.alphabet.classAt(text, this.offset - base))
      // What has an opener always comes to an exit.
      if (successes && (edge.accepts.length > 0 || edge.next?.opened)) return this.succeed()
      this.note(edge)
      if (!edge.next) return this.finish(failures)
      this.state = edge.next
    }
    const outlook = dfa.outlook(this.state)
    const last = final ? dfa.edge(this.state, BOUNDARY) : outlook
    if (successes && last.accepts.length > 0) return this.succeed()
    if (!final && outlook.waiting) return false
    this.note(last)
    return this.finish(failures)
  }

  /** Records the exits at this offset. */
  private note({ accepts, externals }: Pick<Edge, 'accepts' | 'externals'>): void {
    if (this.state.opened) this.handedOver = this.handedOver.filter(({ inBody }) => !inBody)
    if (accepts.length + externals.length === 0) return
    this.trail = undefined
    if (externals.length > 0) this.handedOver = [...this.handedOver, ...externals]
    for (const { arg } of externals) this.reached.set(arg, this.offset)
    if (accepts.length === 0) return
    this.accepts = accepts
    this.end = this.offset
  }

  private succeed(): true {
    this.succeeded = true
    return this.finish(this.successes)
  }

  private finish(memo: FailureMemo | SuccessMemo | undefined): true {
    // A short way is cheaper to repeat than to remember.
    if (this.trail && this.trail.threads.length > 1) memo?.add(this.start, this.trail)
    return true
  }
}
