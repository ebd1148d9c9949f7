import type { Fault } from '../model/notification.js'
import { lastAtOrBefore } from './bisect.js'

/** Consecutive units, each of which stands for invalid bytes. */
export interface Damaged {
  readonly start: number
  end: number
  readonly fault: Fault
}

/** Where the decoder put U+FFFD for bytes that it could not read. Runs, so that a flood of them takes no room. */
export class Damage {
  private readonly runs: Damaged[] = []

  /** How many runs are in memory. */
  get length(): number {
    return this.runs.length
  }

  /** Offsets come in order. */
  add(offset: number, fault: Fault): void {
    const last = this.runs.at(-1)
    if (last?.end === offset && last.fault.message === fault.message) last.end++
    else this.runs.push({ start: offset, end: offset + 1, fault })
  }

  /** The first damaged offset from this one on, or `Infinity`. */
  next(offset: number): number {
    return Math.max(this.runs[this.indexAfter(offset)]?.start ?? Infinity, offset)
  }

  /** The runs between two offsets, cut to fit. */
  within(from: number, to: number): Damaged[] {
    const found: Damaged[] = []
    for (let i = this.indexAfter(from); from < to && (this.runs[i]?.start ?? to) < to; i++) {
      const { start, end, fault } = this.runs[i]!
      found.push({ start: Math.max(start, from), end: Math.min(end, to), fault })
    }
    return found
  }

  forget(offset: number): void {
    this.runs.splice(0, this.indexAfter(offset))
  }

  /** The index of the first run that ends after `offset`. */
  private indexAfter(offset: number): number {
    const index = lastAtOrBefore(this.runs, offset)
    return (this.runs[index]?.end ?? Infinity) > offset ? index : index + 1
  }
}
