import type { Extent, Tape } from './tape.js'

/** Whether a view that has `count` items may have one at `offset`. */
export type Room = (count: number, offset: number) => boolean

/**
 * A view's extent, from the tape's offset. Its end is found an item at a time, and only as far as the view is read. If
 * a one-shot source drops items that the view never looked at, it ends before them.
 */
export class ViewExtent<T> implements Extent {
  readonly first: number
  end: number
  private count = 0
  private closed = false

  constructor(
    private readonly tape: Tape<T, unknown>,
    private readonly outer: Extent,
    /** Asked before each item is read, so that a full view never waits for input. */
    private readonly hasRoom: Room,
    private readonly admits: (item: T) => boolean,
  ) {
    this.first = this.end = tape.offset
  }

  has(offset: number): boolean {
    while (offset >= this.end && !this.closed) this.extend()
    return offset >= this.first && offset < this.end
  }

  private extend(): void {
    const { tape, end } = this
    if (this.hasRoom(this.count, end) && !tape.lacks(end) && this.outer.has(end) && this.admits(tape.at(end))) {
      this.end += tape.width(tape.at(end))
      this.count++
    } else {
      this.closed = true
    }
  }
}
