import type { State } from './dfa.js'
import type { Node } from './nfa.js'

/** Threads are remembered at every multiple of this offset. Wider spacing saves memory, and allows longer rescans. */
export const SPACING = 32

/**
 * The NFA threads that are known to reach no exit from some offset of one input.
 *
 * Longest match is quadratic when attempt after attempt runs far ahead and fails, as `/*` does on a file of unclosed
 * comments. An attempt that runs past one of these offsets in vain adds a thread there, and the next one stops if it has
 * no others, so the total stays linear (Reps, "Maximal-munch" tokenization in linear time, 1998). Threads are stored,
 * not DFA states, because there can be exponentially many of those.
 */
export class DeadEnds {
  /** Nothing is known beyond this offset. */
  horizon = -1
  private readonly threads = new Map<number, readonly Node[]>()

  has(offset: number, state: State): boolean {
    const dead = this.threads.get(offset)
    return dead !== undefined && (dead === state.threads || state.threads.every((thread) => dead.includes(thread)))
  }

  /** Records a failed trail, whose first item was at `offset`, and forgets what lies before `start`. */
  add(start: number, offset: number, trail: readonly (readonly Node[])[]): void {
    for (const old of this.threads.keys()) {
      if (old >= start) break
      this.threads.delete(old)
    }
    for (const threads of trail) {
      const dead = this.threads.get(offset)
      this.threads.set(offset, dead ? [...new Set([...dead, ...threads])] : threads)
      this.horizon = Math.max(this.horizon, offset)
      offset += SPACING
    }
  }
}
