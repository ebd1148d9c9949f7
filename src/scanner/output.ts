import type { Action } from '../compiler/action.js'
import { right } from '../model/either.js'
import type { Notification } from '../model/notification.js'
import type { Result, Token } from '../model/token.js'
import type { Window } from '../source/window.js'
import { Slot } from './slot.js'

export interface SavedOutput {
  readonly current: Slot
  readonly waiting: Slot[]
  readonly index: number
  /** These two are known only if a callback can see them. */
  readonly previous: Token | undefined
  readonly startsLine: boolean
}

const NONE: Slot[] = []

/** In place of `textEnd`: nothing but skipped text stands on the line so far. */
const LINE_START = -1

/** A scanner's results, and what guards see of them. The first that a step gives becomes `current`, and any others wait. */
export class Output {
  /** The last token that was not skipped, and a slot for any other result. One of them is `current`. */
  readonly previous = new Slot()
  private readonly other = new Slot()
  current = this.other
  /** Whether `current` is yet to be handed out. */
  isFresh = false
  /** Those from `index` on have not left. Once a result has left, the array is never changed, so checkpoints share it. */
  private waiting = NONE
  private index = 0
  /** The end of the last error or unskipped token that has text. */
  private textEnd = LINE_START
  /** The line of `textEnd`, if that is still `countedEnd`. */
  private countedEnd = LINE_START
  private countedLine = 0

  constructor(
    private readonly window: Window,
    /** Whether a callback can see tokens and lines. */
    private readonly showsTokens: boolean,
  ) {}

  /** `previous` as callbacks see it. */
  previousToken(): Token | undefined {
    return this.showsTokens === true ? this.previous.token(this.window) : undefined
  }

  /** Whether only skipped text stands before an offset on its line. */
  startsLine(offset: number): boolean {
    const { textEnd, window } = this
    if (textEnd === LINE_START) return true
    if (this.countedEnd !== textEnd) this.countedLine = window.lineAt((this.countedEnd = textEnd))
    return window.lineAt(offset) > this.countedLine
  }

  startLine(): void {
    this.textEnd = LINE_START
  }

  /** Works out all that callbacks may ask about the text before an offset, which may then leave the window. */
  settle(offset: number): void {
    this.previousToken()
    if (this.showsTokens) this.startsLine(offset)
  }

  get hasWaiting(): boolean {
    return this.index < this.waiting.length
  }

  /** Makes a token `current`, when no result waits. */
  setToken(action: Action, start: number, end: number, value?: unknown, built?: Result): void {
    const slot = action.skip === true ? this.other : this.previous
    this.current = slot.set(action, start, end, value, built)
    if (action.skip === false && start < end) this.textEnd = end
  }

  addToken(action: Action, start: number, end: number, value: unknown, built: Result | undefined): void {
    const { previous, other, current } = this
    if (this.isFresh === false) {
      this.isFresh = true
      return this.setToken(action, start, end, value, built)
    }
    const slot = this.enqueue(new Slot().set(action, start, end, value, built))
    if (action.skip) return
    if (current === previous) other.copy(previous)
    // Built now, so that the waiting token and `previous` are one object.
    this.setToken(action, start, end, value, this.showsTokens ? slot.result(this.window) : undefined)
    this.current = other
  }

  /** Adds a guest's token, which does not become `previous`. */
  addForeign(action: Action, start: number, end: number, value: unknown, built: Result | undefined): void {
    this.nextSlot().set(action, start, end, value, built)
    if (action.skip === false && start < end) this.textEnd = end
    if (action.variant.endsLine === true) this.startLine()
  }

  addNotification(made: Notification): void {
    if (made.severity === 'error' && made.text !== '') this.textEnd = made.span.end
    this.nextSlot().setNotification(made)
  }

  /** Takes away the results that have not left. */
  drain(): Slot[] {
    const slots = this.isFresh ? [new Slot().copy(this.current), ...this.waiting.slice(this.index)] : []
    this.replace(NONE)
    return slots
  }

  /** Puts other results in the place of those that have not left. */
  replace(slots: Slot[]): void {
    this.waiting = slots
    this.index = 0
    this.shift()
  }

  /** Drops `current` for the next that waits. Returns whether there is one. */
  shift(): boolean {
    this.isFresh = this.hasWaiting
    if (this.isFresh === true) this.current = this.other.copy(this.waiting[this.index++]!)
    return this.isFresh
  }

  /** Lets results be added between steps, behind those that wait. */
  reopen(): void {
    this.waiting = this.waiting.slice(this.index)
    this.index = 0
    this.isFresh = true
  }

  clear(offset: number): void {
    this.current = this.other.set(undefined, offset, offset)
  }

  save(offset: number): SavedOutput {
    const previous = this.previousToken()
    const [waiting, index] = this.hasWaiting ? [this.waiting, this.index] : [NONE, 0]
    return {
      current: new Slot().copy(this.current),
      waiting,
      index,
      previous,
      startsLine: this.showsTokens && this.startsLine(offset),
    }
  }

  restore({ current, waiting, index, previous, startsLine }: SavedOutput, offset: number): void {
    this.previous.set(undefined, offset, offset, undefined, previous && right(previous))
    this.current = this.other.copy(current)
    this.waiting = waiting
    this.index = index
    this.textEnd = startsLine ? LINE_START : offset
    this.isFresh = false
  }

  /** For a result that does not become `previous`. */
  private nextSlot(): Slot {
    if (this.isFresh === true) return this.enqueue(new Slot())
    this.isFresh = true
    return (this.current = this.other)
  }

  private enqueue(slot: Slot): Slot {
    if (this.hasWaiting) this.waiting.push(slot)
    else [this.waiting, this.index] = [[slot], 0]
    return slot
  }
}
