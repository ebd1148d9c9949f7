import type { State } from './dfa.js'
import type { Node } from './nfa.js'

/** Threads are remembered at every multiple of this offset. Wider spacing saves memory, and allows longer rescans. */
export const SPACING = 32

type Threads = readonly Node[]

/** The threads that one search held, at every `SPACING` from `offset`. */
export interface Trail {
  readonly offset: number
  readonly threads: Threads[]
}

const within = (some: Threads, all: Threads): boolean => some === all || some.every((thread) => all.includes(thread))

/** What earlier searches in one input found out, by offset. */
abstract class Memo<Fact> {
  /** Nothing is known beyond this offset. */
  horizon = -1
  /** The facts rest on the text up to this offset. */
  reach = 0
  protected readonly facts = new Map<number, Fact>()
  private sweepAt = 0

  /** Records the trail of a search that looked as far as `reach`. What lies before `start` may be forgotten. */
  add(start: number, { offset, threads }: Trail, reach: number): void {
    this.reach = Math.max(this.reach, reach)
    const { facts } = this
    // Only once their number has doubled, so that sweeping costs no more than adding did.
    if (facts.size > this.sweepAt) {
      for (const old of facts.keys()) if (old < start) facts.delete(old)
      this.sweepAt = 2 * facts.size
    }
    for (const each of threads) {
      facts.set(offset, this.merge(facts.get(offset), each))
      this.horizon = Math.max(this.horizon, offset)
      offset += SPACING
    }
  }

  protected abstract merge(known: Fact | undefined, threads: Threads): Fact
}

/**
 * The NFA threads that are known to reach no accept from some offset.
 *
 * Longest match is quadratic when attempt after attempt runs far ahead and fails, as `/*` does on a file of unclosed
 * comments. An attempt that runs past one of these offsets in vain adds a thread there, and the next one stops if it has
 * no others, so the total stays linear (Reps, "Maximal-munch" tokenization in linear time, 1998). Threads are stored,
 * not DFA states, because there can be exponentially many of those.
 */
export class FailureMemo extends Memo<Threads> {
  has(offset: number, state: State): boolean {
    const dead = this.facts.get(offset)
    return dead !== undefined && within(state.threads, dead)
  }

  protected merge(dead: Threads | undefined, threads: Threads): Threads {
    return dead ? [...new Set([...dead, ...threads])] : threads
  }
}

/**
 * The groups of threads that are known to reach a match from some offset.
 *
 * A lookahead consumes nothing, and nor does the test for where an error ends, so the next of either would run all the way
 * to the same match again.
 */
export class SuccessMemo extends Memo<readonly Threads[]> {
  has(offset: number, state: State): boolean {
    return this.facts.get(offset)?.some((group) => within(group, state.threads)) ?? false
  }

  protected merge(groups: readonly Threads[] | undefined, threads: Threads): readonly Threads[] {
    return groups ? [...groups, threads] : [threads]
  }
}

/** Both kinds, for all the searches in one input. Each is made when it first has something to hold. */
export class Memos {
  failures: FailureMemo | undefined = undefined
  successes: SuccessMemo | undefined = undefined
}
