import type { Tape } from './tape.js'

/** Where a view ends. It is found an item at a time, and only as far as the view is read. */
export class Fence<T> {
  /** The items from `start` up to here are known to be inside. */
  end: number
  private closed = false

  constructor(
    private readonly tape: Tape<T, unknown>,
    private readonly outer: Fence<T> | undefined,
    readonly start: number,
    /** Asked before each item is read, so that a full view never waits for input. */
    private readonly hasRoom: (count: number, offset: number) => boolean,
    private readonly admits: (item: T) => boolean,
    private count = 0,
  ) {
    this.end = start
  }

  has(offset: number): boolean {
    while (offset >= this.end && !this.closed) this.extend()
    return offset >= this.start && offset < this.end
  }

  private extend(): void {
    const { tape, end, outer } = this
    const exists = this.hasRoom(this.count, end) && !tape.lacks(end) && (outer ? outer.has(end) : tape.load(end))
    if (exists && this.admits(tape.at(end))) {
      this.end += tape.width(tape.at(end))
      this.count++
    } else {
      this.closed = true
    }
  }
}
