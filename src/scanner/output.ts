import { left, right } from '#fp/Either'
import type { Action } from '../compiler/action.js'
import type { Notification } from '../model/notification.js'
import type { Result, Token } from '../model/token.js'
import type { Window } from '../source/window.js'
import { Slot } from './slot.js'

/** A queue is finished before its first item leaves, and never changes after, so checkpoints can share it. */
interface Queue {
  readonly slot: Slot
  next: Queue | undefined
}

export interface SavedOutput {
  readonly current: Slot
  readonly queue: Queue | undefined
  /** The last token that was not skipped, if a callback can see it; and its action in any case. */
  readonly previous: Token | undefined
  readonly previousAction: Action | undefined
}

/** A scanner's results. The first that a step gives becomes `current`, and any others wait in a queue. */
export class Output {
  /** The last token that was not skipped, and a slot for any other result. One of them is `current`. */
  readonly previous = new Slot()
  readonly other = new Slot()
  current = this.other
  /** Whether `current` is yet to be handed out. */
  isFresh = false
  queue: Queue | undefined = undefined
  private tail: Queue | undefined = undefined

  constructor(
    private readonly window: Window,
    /** Whether a callback can see `previous`. */
    private readonly remembers: boolean,
  ) {}

  /** `previous` as callbacks see it. It must be built before its text leaves the window. */
  previousToken(): Token | undefined {
    return this.remembers ? this.previous.token(this.window) : undefined
  }

  addToken(action: Action, start: number, end: number, value: unknown, built: Result | undefined): void {
    const { previous } = this
    if (this.isFresh === false) {
      this.current = (action.skip === true ? this.other : previous).set(action, start, end, value, built)
      this.isFresh = true
      return
    }
    const slot = this.enqueue(new Slot().set(action, start, end, value, built))
    if (action.skip) return
    if (this.current === previous) this.current = this.other.copy(previous)
    // Built now, so that the queued token and `previous` are one object.
    if (this.remembers) slot.result(this.window)
    previous.copy(slot)
  }

  addNotification(made: Notification): void {
    const slot = this.isFresh ? this.enqueue(new Slot()) : (this.current = this.other)
    slot.set(undefined, made.span.start, made.span.end, undefined, left(made))
    this.isFresh = true
  }

  /** Drops `current` for the next in the queue. Returns whether there is one. */
  shift(): boolean {
    const { queue } = this
    this.isFresh = queue !== undefined
    if (queue === undefined) return false
    this.queue = queue.next
    this.current = this.other.copy(queue.slot)
    return true
  }

  /** Lets results be added between steps, to a copy of the queue. */
  reopen(): void {
    let waiting = this.queue
    for (this.queue = undefined; waiting; waiting = waiting.next) this.enqueue(waiting.slot)
    this.isFresh = true
  }

  clear(offset: number): void {
    this.current = this.other.set(undefined, offset, offset)
  }

  save(): SavedOutput {
    const previous = this.previousToken()
    return { current: new Slot().copy(this.current), queue: this.queue, previous, previousAction: this.previous.action }
  }

  restore({ current, queue, previous, previousAction }: SavedOutput): void {
    this.previous.set(previousAction, 0, 0, undefined, previous && right(previous))
    this.current = this.other.copy(current)
    this.queue = queue
    this.isFresh = false
  }

  private enqueue(slot: Slot): Slot {
    const last: Queue = { slot, next: undefined }
    if (this.queue) this.tail!.next = last
    else this.queue = last
    this.tail = last
    return slot
  }
}
