import { invalidBytes } from '../model/faults.js'
import { asPart, MOST_DETAILS, withParts, type Fault, type Part } from '../model/notification.js'

/** Shared, as a typed array is slow to make and to collect. */
const NO_MARKS = /* @__PURE__ */ new Uint8Array(0)

/**
 * Where the decoder put U+FFFD for bytes that it could not read. It keeps one byte for each unit from the first such
 * place to the last, however they are scattered.
 */
export class Damage {
  /** How many runs are in memory. A run is consecutive units with the same fault. */
  length = 0
  private readonly faults: Fault[] = []
  /** For the unit at `base + i`: 0 if it is sound, or else 1 more than its index in `faults`. */
  private marks = NO_MARKS
  private base = 0
  /** The offsets that are in memory. */
  private start = 0
  private end = 0
  /** The last range that `next` found to be sound, so that asking at every token stays linear. */
  private soundFrom = 0
  private soundTo = 0

  /** Takes each U+FFFD of a text as damage. Offsets come in order. */
  add(offset: number, text: string, fault: Fault): void {
    const first = text.indexOf('\uFFFD')
    if (first < 0) return
    const last = text.lastIndexOf('\uFFFD')
    if (this.length === 0) this.start = this.end = offset + first
    this.reserve(offset + last + 1)
    const { marks, faults } = this
    const mark = faults.findIndex(({ message }) => message === fault.message) + 1 || faults.push(fault)
    let runs = 0
    for (let i = first, at = offset + first - this.base; i <= last; i++, at++) {
      if (text.charCodeAt(i) !== 0xfffd) continue
      if (at === 0 || marks[at - 1] !== mark) runs++
      marks[at] = mark
    }
    this.length += runs
  }

  /** The first damaged offset from this one on, or `Infinity`. */
  next(offset: number): number {
    if (offset >= this.end) return Infinity
    const from = Math.max(offset, this.start)
    let at = from
    while (this.markAt(at) === 0) at = at >= this.soundFrom && at < this.soundTo ? this.soundTo : at + 1
    if (at > from) {
      this.soundFrom = from
      this.soundTo = at
    }
    return at
  }

  /** The fault of a damaged offset. */
  faultAt(offset: number): Fault {
    return this.faults[this.markAt(offset) - 1]!
  }

  /** The fault of a lexeme that holds damage, with a part for each run. */
  faultIn(start: number, end: number): Fault | undefined {
    const first = this.next(start)
    if (first >= end) return undefined
    const parts: Part[] = []
    let omitted = 0
    for (let at = first; at < end;) {
      const to = this.endOfRun(at, end)
      if (parts.length < MOST_DETAILS) parts.push(asPart(invalidBytes, at - start, to - start))
      else omitted++
      at = this.next(to)
    }
    return withParts(this.faultAt(first), parts, omitted)
  }

  forget(offset: number): void {
    const to = Math.min(offset, this.end)
    for (let at = this.start; at < to; at++) {
      const mark = this.markAt(at)
      if (mark !== 0 && mark !== this.markAt(at + 1)) this.length--
      this.marks[at - this.base] = 0
    }
    this.start = Math.max(this.start, to)
    if (this.length === 0) this.start = this.end = 0
  }

  private markAt(offset: number): number {
    return this.marks[offset - this.base]!
  }

  private endOfRun(start: number, limit: number): number {
    const mark = this.markAt(start)
    let at = start + 1
    while (at < limit && this.markAt(at) === mark) at++
    return at
  }

  /** Makes room up to `end`, and for a sound unit after it. What is forgotten is dropped here. */
  private reserve(end: number): void {
    const { start, base } = this
    if (end - base >= this.marks.length) {
      const kept = this.marks.subarray(start - base, this.end - base)
      this.marks = new Uint8Array(2 * (end - start))
      this.marks.set(kept)
      this.base = start
    }
    this.end = end
  }
}
