import type { Memos } from '../automaton/memo.js'
import { Search } from '../automaton/search.js'
import type { Terminator } from '../compiler/terminator.js'
import { splitsPair } from '../model/text.js'
import type { Window } from '../source/window.js'
import { CloserSearch } from '../values/closer-search.js'
import type { Input } from './input.js'

/** Looks for one terminator in one input. What it has read in vain it does not read again, and it can wait for more. */
export class TerminatorSearch {
  private readonly closer: CloserSearch
  private pending: Search | undefined = undefined
  /** The last range in which `next` found nothing, and whether it found something at its end. */
  private clearFrom = 0
  private clearTo = 0
  private isStop = false

  constructor(
    readonly terminator: Terminator,
    private readonly input: Input,
    /** Where a pattern runs. It may look behind, at text that a guest's own window lacks. */
    private readonly window: Window,
    /** Those of that window. */
    private readonly memos: Memos,
  ) {
    this.closer = new CloserSearch(terminator.text)
  }

  /**
   * The first offset from this one on at which it may start, or a partner of its bracket stands. It looks at about `most`
   * units, of those in memory, and gives their end if there is none.
   */
  next(offset: number, most: number): number {
    const { window } = this.input
    if (offset < this.clearFrom || offset > this.clearTo) {
      this.clearFrom = this.clearTo = offset
      this.isStop = false
    }
    const from = this.clearTo
    if (this.isStop || from >= offset + most) return from
    window.rewind(from)
    const { text, base } = window
    let stop = Math.min(offset + most - base, text.length)
    if (splitsPair(text, stop)) stop++
    const found = this.terminator.start.prefilter.skip(text.slice(0, stop), from - base, stop)
    this.isStop = found < stop
    return (this.clearTo = base + found)
  }

  /** Whether it matches at an offset where there is text. It may throw what an `Input` does. */
  isAt(offset: number): boolean {
    const { input, window, memos } = this
    const { dfa, text } = this.terminator
    if (!dfa) {
      window.look(offset + text.length + 1)
      const at = (index: number): string => (input.hasSince(offset, index) ? input.window.slice(index, index + 1) : '')
      return this.closer.isAt({ at }, offset)
    }
    const search = this.pending?.start === offset ? this.pending : new Search(dfa, { window, memos }, offset, true)
    this.pending = search
    input.complete(search)
    this.pending = undefined
    return search.succeeded
  }
}
