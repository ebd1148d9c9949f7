// A lexer inside another. It has a scanner of its own, on a stretch of the host's window.
import type { Batch } from '../automaton/batch.js'
import type { Memos } from '../automaton/memo.js'
import type { Embedding } from '../compiler/program.js'
import type { Terminator } from '../compiler/terminator.js'
import { right } from '../model/either.js'
import type { Notification } from '../model/notification.js'
import { Stretch } from '../source/stretch.js'
import { STARVED, type Input } from './input.js'
import type { Output } from './output.js'
import type { GuestSnapshot, Phase, Snapshot } from './snapshot.js'
import { TerminatorSearch } from './terminator-search.js'

/** What a guest needs of its scanner. */
export interface GuestScanner {
  readonly offset: number
  readonly phase: Phase
  readonly starved: boolean
  readonly output: Output
  readonly batch: Batch
  readonly guest: Guest | undefined
  advance(): boolean
  save(): Snapshot
  restore(saved: Snapshot): void
}

/** The stretch grows by at least so much, and by more as it gets longer. So little is searched before it is wanted. */
const FIRST_STEP = 4096

export class Guest {
  readonly window: Stretch
  readonly scanner: GuestScanner
  /** Under `betweenTokens` there is none, as the guest's own scanner looks for `until`. */
  private readonly search: TerminatorSearch | undefined

  /** Its text starts at `first`, and it will read on from `offset`. */
  constructor(
    readonly embedding: Embedding,
    readonly until: Terminator,
    /** These two are the host's. */
    private readonly input: Input,
    memos: Memos,
    first: number,
    private readonly offset: number,
    scannerOn: (window: Stretch) => GuestScanner,
  ) {
    this.window = new Stretch(input.window, first, offset)
    this.scanner = scannerOn(this.window)
    this.search = embedding.betweenTokens ? undefined : new TerminatorSearch(until, input, input.window, memos)
  }

  /** Gives the host its next result, with the warnings of that, unless its run is over. It may throw what the host's `Input` does. */
  relay(host: { readonly output: Output; notify(made: Notification): void }): boolean {
    const { scanner, embedding } = this
    for (;;) {
      if (scanner.advance()) {
        const { action, start, end, value, built } = scanner.output.current
        if (built !== undefined && built._tag === 'Left') {
          const { kind, severity } = built.left
          host.notify(kind ? { ...built.left, kind: embedding.prefix + kind } : built.left)
          if (severity !== 'error' && start < end && scanner.output.hasWaiting) continue
        } else if (action === embedding.program.eof) continue
        else {
          const adopted = embedding.adopt(action!)
          host.output.addForeign(adopted, start, end, value, built && right({ ...built.right, kind: adopted.kind }))
        }
        return true
      }
      if (!scanner.starved) break
      this.extend()
    }
    this.noteReach()
    return false
  }

  save(): GuestSnapshot {
    const { embedding, until, scanner, window } = this
    this.noteReach()
    return { embedding, until, distance: scanner.offset - window.first, snapshot: scanner.save() }
  }

  /** Whether its scanner can go back or on to there. */
  canRestore({ embedding, until, distance, snapshot: { offset } }: GuestSnapshot): boolean {
    const { window, scanner } = this
    const isSame = embedding === this.embedding && until === this.until && offset - distance === window.first
    return isSame && offset <= window.end && !scanner.starved
  }

  /** Gives the stretch more text, or its end. */
  extend(): void {
    const { window, input, search } = this
    const { outer, tracker, end: from } = window
    if (window.done) return input.settle(from)
    let end = from
    let isFound = false
    try {
      input.has(from)
      if (!search) end = outer.end
      const stop = Math.min(from + FIRST_STEP + 2 * (from - this.offset), outer.end)
      while (search && end < stop && (end = search.next(end, stop - end)) < stop) {
        if ((isFound = tracker ? tracker.askAhead(window, search, end) : search.isAt(end))) break
        end += outer.charAt(end).length
      }
    } catch (error) {
      // The guest first gets what is certainly its own, and is told once if no more will come.
      if (end === from && (window.isCutOff || (error === STARVED && !outer.closed))) throw error
      window.isCutOff = end === from
    }
    window.extendTo(end, isFound || (end === outer.end && outer.done))
  }

  /** A batch does not say how far it has looked. */
  private noteReach(): void {
    const { offset, batch } = this.scanner
    this.window.look(offset + batch.lookahead + 2)
  }
}
