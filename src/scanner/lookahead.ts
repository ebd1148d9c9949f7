// Reading ahead in a window that may not yet hold enough. Each generator here yields when it needs another chunk.
import { Overflow, type NativePattern } from '../automaton/native.js'
import type { Search } from '../automaton/search.js'
import { TextCursor } from '../cursor/text-cursor.js'
import { LentTape } from '../cursor/text-tape.js'
import { nativeOverflow, tokenTooLong } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import type { Window } from '../source/window.js'

export type Waiting<T> = Generator<undefined, T, undefined>

/** Thrown to end the run, and caught by it. */
export class Halt {
  constructor(readonly fault: Fault) {}
}

const INTERRUPTION = /* @__PURE__ */ new Error('lexloom interrupts this reader, and will call it again with more input')

/** A hand reader runs again for every chunk up to this length. After that, only when its text has grown by half. */
const PROMPT_LENGTH = 1024

export class Lookahead {
  constructor(
    readonly window: Window,
    /** How far matching may look past a token's start. */
    readonly limit: number,
  ) {}

  /** The first offset that a match at `start` may not read. A token of the greatest length must see one unit more. */
  cap(start: number): number {
    return start + this.limit + 1
  }

  /** Throws if a stretch is too long. */
  allow(start: number, end: number): void {
    if (end - start > this.limit) throw new Halt(tokenTooLong(this.limit))
  }

  /** Whether an exception says that a limit was passed. Unlike a failed read, that is a fact about the text. */
  isLimit(error: unknown): boolean {
    return error instanceof Halt && error.fault !== this.window.failure
  }

  /** Whether there is a unit at `offset`. If so, the window's text covers it. */
  *has(offset: number): Waiting<boolean> {
    const { window } = this
    while (offset >= window.end && !window.done) yield* this.more(offset)
    window.rewind(offset)
    return offset < window.end
  }

  /** Waits until the line of `offset` is known. */
  *settle(offset: number): Waiting<void> {
    while (this.window.awaitsLineFeed(offset)) yield* this.more(offset)
  }

  /** Runs a search until it is certain, which it returns, or until it comes to `cap`. */
  *complete(search: Search, cap: number): Waiting<boolean> {
    const { window } = this
    while (!search.run(window, Math.min(window.end, cap), window.done && window.end < cap)) {
      if (window.end >= cap) return false
      yield* this.more(search.offset)
    }
    return true
  }

  /** Where a native pattern's match ends, or -1. The native engine cannot pause, so it gets all that it might read. */
  *native(pattern: NativePattern, kind: string, start: number): Waiting<number> {
    const { window } = this
    const cap = this.cap(start)
    if (!window.done && window.end < cap) {
      // Read past the cap, or on a long stream every later match would wait, and copy the window, for one more chunk.
      const search = pattern.reach(window, start)
      while (!search.run(window, window.end, false) && !window.closed && window.end < cap + this.limit / 4) {
        yield* this.more(search.offset)
      }
      if (window.failure && window.end < cap) yield* this.complete(pattern.reach(window, start), cap)
    }
    let end: number
    try {
      end = pattern.match(window, start, cap)
    } catch {
      throw new Halt(nativeOverflow(kind))
    }
    const isCutOff = end < 0 && window.end >= cap && !(yield* this.complete(pattern.reach(window, start), cap))
    this.allow(start, isCutOff ? cap : end)
    return end
  }

  /**
   * Runs `read` on a cursor at `from`, inside the stretch that began at `start`. A function cannot pause, so when it
   * comes to the window's end it is interrupted, and called again: from the top, or where it was if it `resumes`.
   */
  *byHand<R>(start: number, from: number, read: (cursor: TextCursor) => R, resumes = false): Waiting<[R, number]> {
    const { window } = this
    const cap = this.cap(start)
    let interrupted: boolean
    const starved = (): void => {
      if (window.done && window.end < cap) return
      interrupted = true
      throw INTERRUPTION
    }
    for (let cursor: TextCursor | undefined; ;) {
      if (!cursor || !resumes) cursor = new TextCursor(new LentTape(window, from, cap, starved))
      interrupted = false
      try {
        const result = read(cursor)
        // The flag is what counts, since the reader may have caught the interruption.
        if (!interrupted) {
          this.allow(start, cursor.offset)
          return [result, cursor.offset]
        }
      } catch (error) {
        if (!interrupted) throw error instanceof Overflow ? new Halt(nativeOverflow(error.pattern)) : error
      }
      if (window.end >= cap) this.allow(start, cap)
      const length = window.end - (resumes ? cursor.offset : from)
      const wanted = Math.min(window.end + (length < PROMPT_LENGTH ? 1 : length / 2), cap)
      do yield* this.more(window.end)
      while (window.end < wanted && !window.closed)
    }
  }

  private *more(reading: number): Waiting<void> {
    if (this.window.failure) throw new Halt(this.window.failure)
    this.window.reading = reading
    yield
  }
}
