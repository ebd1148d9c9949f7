// Reading ahead in a window that may not yet hold enough.
import { Overflow, type NativePattern } from '../automaton/native.js'
import type { Search } from '../automaton/search.js'
import { TextCursor } from '../cursor/text-cursor.js'
import { LentTape } from '../cursor/text-tape.js'
import { nativeOverflow, tokenTooLong } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import type { Window } from '../source/window.js'
import { isIndentation, SPACES } from '../values/margin.js'

/** Thrown when the text runs out. The step is tried again when there is more, and goes on from where it was. */
export const STARVED = /* @__PURE__ */ new Error(
  'lexloom interrupts this reader, and will call it again with more input',
)

/** Thrown to end the run, and caught by it. */
export class Halt {
  constructor(readonly fault: Fault) {}
}

/** A hand-written reader runs again for every chunk up to this length. After that, only when its text has grown by half. */
const PROMPT_LENGTH = 1024

const SPACE = 0x20

/** Each method may throw `STARVED` or a `Halt`. After `STARVED`, the same call must be the next. */
export class Input {
  /** The step that starved is not worth trying again until the window reaches this far. */
  private wanted = 0
  /** Where that step will go on reading. */
  resumeAt = 0
  // The progress of the call that starved.
  private search: Search | undefined = undefined
  private cursor: TextCursor | undefined = undefined
  private indentation: readonly [start: number, end: number] | undefined = undefined
  private interrupted = false

  constructor(
    readonly window: Window,
    /** How far matching may look past a token's start. */
    readonly limit: number,
  ) {}

  get isReplenished(): boolean {
    return this.window.end >= this.wanted || this.window.closed
  }

  /** The first offset that a match at `start` may not read. A token of the greatest length must see one unit more. */
  cap(start: number): number {
    return start + this.limit + 1
  }

  /** Throws if a lexeme is too long. */
  allow(start: number, end: number): void {
    if (end - start <= this.limit) return
    this.window.look(end + 1)
    throw new Halt(tokenTooLong(this.limit))
  }

  /** Whether an exception says that a limit was passed. Unlike a failed read, that is a fact about the text. */
  isLimit(error: unknown): boolean {
    return error instanceof Halt && error.fault !== this.window.failure
  }

  /** Whether there is a unit at `offset`. */
  has(offset: number): boolean {
    const { window } = this
    return offset < window.end || (!window.done && this.starve(offset))
  }

  /** `has`, for a search that will go back to `start`. If that is far, it waits for more than one chunk, as a reader does. */
  hasSince(start: number, offset: number): boolean {
    const { window } = this
    return offset < window.end || (!window.done && this.starve(Infinity, this.worthWaiting(offset - start)))
  }

  /** Makes sure that the line of `offset` is known. */
  settle(offset: number): void {
    if (this.window.awaitsLineFeed(offset)) this.starve(offset)
  }

  /** Runs a search until it is certain. */
  complete(search: Search): void {
    if (!this.isCertain(search)) this.allow(search.start, this.cap(search.start))
  }

  /** The spaces, tabs and form feeds at `start`. */
  indentationAt(start: number): string {
    const { window } = this
    let end = this.indentation?.[0] === start ? this.indentation[1] : start
    window.rewind(end)
    const { text, base } = window
    while (end - base < text.length && text.charCodeAt(end - base) === SPACE) end++
    const spaces = end - start
    while (end - base < text.length && isIndentation(text.charAt(end - base))) end++
    this.allow(start, end)
    if (window.chunked && end - start > PROMPT_LENGTH) this.indentation = [start, end]
    this.has(end)
    return (end - start === spaces ? SPACES[spaces] : undefined) ?? window.slice(start, end)
  }

  /** Where a native pattern's match ends, or -1. The native engine cannot pause, so it gets all that it might read. */
  matchNative(pattern: NativePattern, kind: string, start: number): number {
    const { window } = this
    const cap = this.cap(start)
    const search = this.search ?? (window.done || window.end >= cap ? undefined : pattern.extent(window, start))
    this.search = undefined
    // Read past the cap, or on a long stream every later match would wait, and copy the window, for one more chunk.
    const wanted = window.closed ? cap : cap + this.limit / 4
    if (search && !window.done && window.end < wanted && !search.run(window.end, false)) {
      this.search = search
      this.starve(search.needs)
    }
    window.tracker?.noteNative(pattern, window, start)
    let end: number
    try {
      end = pattern.match(window, start, cap)
    } catch {
      throw new Halt(nativeOverflow(kind))
    }
    if (end < 0 && window.end >= cap) this.complete(pattern.extent(window, start))
    this.allow(start, end)
    return end
  }

  /**
   * Runs `read` on a cursor at `from`, inside the lexeme that began at `start`. A function cannot pause, so when it comes
   * to the window's end it is interrupted, and called again: from the top, or where it was if it `resumes`.
   */
  read<R>(start: number, from: number, read: (cursor: TextCursor) => R, resumes = false): [R, end: number] {
    const { window } = this
    const cap = this.cap(start)
    const cursor = this.cursor ?? new TextCursor(new LentTape(window, from, cap, () => this.interrupt(cap)))
    this.cursor = undefined
    this.interrupted = false
    try {
      const result = read(cursor)
      // The flag is what counts, since the reader may have caught the interruption.
      if (!this.interrupted) {
        this.allow(start, cursor.offset)
        return [result, cursor.offset]
      }
    } catch (error) {
      if (!this.interrupted) throw error instanceof Overflow ? new Halt(nativeOverflow(error.pattern)) : error
    }
    if (window.end >= cap) this.allow(start, cap)
    if (resumes) this.cursor = cursor
    const length = window.end - (resumes ? cursor.offset : from)
    return this.starve(Infinity, Math.min(this.worthWaiting(length), cap))
  }

  /** How far the window should reach before so many units are gone over again. */
  private worthWaiting(length: number): number {
    return this.window.end + (length < PROMPT_LENGTH ? 1 : length / 2)
  }

  private interrupt(cap: number): void {
    if (this.window.done && this.window.end < cap) return
    this.interrupted = true
    throw STARVED
  }

  /** Whether a search is over before it comes to its cap. */
  private isCertain(search: Search): boolean {
    const { window } = this
    const cap = this.cap(search.start)
    if (search.run(Math.min(window.end, cap), window.done && window.end < cap)) return true
    return window.end < cap && this.starve(search.needs)
  }

  private starve(resumeAt: number, wanted = 0): never {
    const { window } = this
    // A reader may be looking for a terminator.
    this.interrupted = true
    if (window.failure) throw new Halt(window.failure)
    this.resumeAt = resumeAt
    this.wanted = wanted
    throw STARVED
  }
}
