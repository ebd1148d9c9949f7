import type { Fault, Notification } from '../model/notification.js'

/**
 * A place that a cursor can return to, until it is released.
 *
 * @category Cursors
 */
export class Mark {
  /** Keeps anything else with an `offset` from passing for a mark. */
  declare private readonly nominal: never
  /** @internal */
  released = false

  /** @internal */
  constructor(
    /** The cursor's `offset` when the mark was made. */
    readonly offset: number,
    /** @internal */
    readonly tape: object,
  ) {}
}

/** The offsets that a cursor may read. */
export interface Extent {
  readonly first: number
  /** Those from `first` up to here are known to be inside. */
  readonly end: number
  /** Reads on as far as it takes to tell. */
  has(offset: number): boolean
}

/** From an offset to the end of a match that starts there, or -1. */
export type MatchEnd = (offset: number) => number

export function itemMatcher<T>(tape: Tape<T, unknown>, extent: Extent, test: (item: T) => boolean): MatchEnd {
  return (offset) => {
    if (!extent.has(offset)) return -1
    const item = tape.at(offset)
    return test(item) ? offset + tape.width(item) : -1
  }
}

/** The items under a cursor and its views, and the position that they share. */
export abstract class Tape<T, Run> implements Extent {
  abstract offset: number
  abstract readonly first: number
  end = 0
  /** The earliest offset that a running combinator may return to. */
  floor = Infinity
  /** Live marks, on a one-shot source. */
  private marks: Set<Mark> | undefined
  private earliestMark: number | undefined = Infinity

  /** A one-shot tape drops the items before `held`. */
  constructor(private readonly oneShot: boolean) {}

  /** Reads on until there is an item at `offset`. Returns whether there is one. */
  abstract load(offset: number): boolean
  /** Whether the item at `offset` was dropped. */
  abstract lacks(offset: number): boolean
  abstract at(offset: number): T
  /** How many offsets an item takes. */
  abstract width(item: T): number
  abstract slice(from: number, to: number): Run
  /** The items as text, for a message. */
  abstract spell(from: number, to: number): string
  abstract report(fault: Fault, from: number, to: number): Notification
  abstract notifications(): readonly Notification[]
  abstract close(): void

  /** The earliest offset that can be returned to. */
  get held(): number {
    if (!this.oneShot) return this.first
    this.earliestMark ??= [...this.marks!].reduce((least, { offset }) => Math.min(least, offset), Infinity)
    return Math.min(this.offset, this.floor, this.earliestMark)
  }

  has(offset: number): boolean {
    return offset < this.end || this.load(offset)
  }

  /** Moves in either direction. */
  jump(offset: number): void {
    this.offset = offset
  }

  mark(): Mark {
    const mark = new Mark(this.offset, this)
    if (!this.oneShot) return mark
    ;(this.marks ??= new Set()).add(mark)
    if (this.earliestMark !== undefined) this.earliestMark = Math.min(this.earliestMark, mark.offset)
    return mark
  }

  release(mark: Mark): void {
    if (this.offsetOf(mark) === this.earliestMark) this.earliestMark = undefined
    mark.released = true
    this.marks?.delete(mark)
  }

  offsetOf(mark: Mark): number {
    if (!(mark instanceof Mark)) throw new TypeError('this is not a mark: make one with mark()')
    if (mark.tape !== this) throw new Error('this mark is foreign: it belongs to another cursor')
    if (mark.released) throw new Error('this mark was released, and cannot be used again')
    return mark.offset
  }
}
