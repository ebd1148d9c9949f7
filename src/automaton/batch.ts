import type { Window } from '../source/window.js'
import { BOUNDARY } from './alphabet.js'
import { CODES, NEXT } from './arena.js'
import { ASCII, LABEL_SHIFT, LISTED, PLAIN, SKIPPED, UNFILLED, type Table } from './table.js'

/** The lengths of a block of text. It grows as it is used up, which bounds the matching that is done in vain. */
const SHORTEST = 64
const USUAL = 4096
const LONGEST = 2 ** 14

// V8 compiles a module's own constants into a loop, but loads imported ones each time.
const next = NEXT
const codes = CODES
/** A block of text: a loop reads an array much faster than it reads a string. */
const units = /* @__PURE__ */ new Uint16Array(2 ** 15)
/**
 * Two slots for each listed match: its own entry, and that of the last skipped match before it, if there was one. An entry
 * is the index in `units` at which the match ends, times 2^16, plus its code.
 */
const entries = /* @__PURE__ */ new Int32Array(2 ** 16)

/** The batch that the two arrays belong to. Any other may take them. */
let owner: Batch | undefined
/** The slots from here on hold 0. */
let dirty = 0

/**
 * The matches that a table finds ahead of a scanner, in one block of text. It is only a cache: it can be dropped at any
 * time, and what the table cannot match is left to a `Search`.
 */
export class Batch {
  /** The slot of the next match, and the slot past the last. */
  slot = 0
  count = 0
  /** Whether the table has given up on what follows those. */
  stuck = false
  /** The offsets that the block covers. It is void if they are equal. */
  private base = 0
  private limit = 0
  private length = SHORTEST
  /** Where the loop stopped. */
  private row = 0
  private index = 0

  /** Whether there is a next match, and it is plain. */
  get isPlain(): boolean {
    return this.slot < this.count && (entries[this.slot]! & PLAIN) !== 0
  }

  /** Whether the next four are. */
  get hasPlainRun(): boolean {
    const { slot } = this
    return (
      slot + 6 < this.count &&
      (entries[slot]! & entries[slot + 2]! & entries[slot + 4]! & entries[slot + 6]! & PLAIN) !== 0
    )
  }

  get label(): number {
    return (entries[this.slot]! & 0xffff) >> LABEL_SHIFT
  }

  get end(): number {
    return this.base + (entries[this.slot]! >> 16)
  }

  /** Moves past the next match, unless the batch was dropped meanwhile. */
  pass(): void {
    if (this.slot < this.count) this.slot += 2
  }

  /** Where the next match starts, or what follows the last, if the one before it ended at `offset`. */
  startFrom(offset: number): number {
    // Without a branch, which would be a guess. A slot that was not written holds an earlier index.
    const gap = ((entries[this.slot + 1]! >> 16) - (offset - this.base)) | 0
    return offset + (gap & ~(gap >> 31))
  }

  /**
   * Passes the plain matches that follow `offset`, up to the first that ends at `stop` or later, and writes each one's
   * label, start and end to `cells` from `used` on, while they fit. Offsets count from `origin`. Returns the new `used`.
   */
  copyPlain(cells: Int32Array, used: number, origin: number, offset: number, stop: number): number {
    const shift = (this.base - origin) | 0
    const last = Math.min(stop - this.base, LONGEST + 1) | 0
    const count = Math.min(this.count, this.slot + (2 * (cells.length - used)) / 3) | 0
    let slot = this.slot | 0
    let cell = used | 0
    for (let end = (offset - this.base) | 0; slot < count && end < last; slot = (slot + 2) | 0) {
      const entry = entries[slot]!
      if ((entry & PLAIN) === 0) break
      const gap = ((entries[(slot + 1) | 0]! >> 16) - end) | 0
      cells[cell] = (entry & 0xffff) >> LABEL_SHIFT
      cells[(cell + 1) | 0] = (shift + end + (gap & ~(gap >> 31))) | 0
      cells[(cell + 2) | 0] = (shift + (end = entry >> 16)) | 0
      cell = (cell + 3) | 0
    }
    this.slot = slot
    return cell
  }

  /** Undoes the last of what `copyPlain` has passed. */
  giveBack(matches: number): void {
    this.slot -= 2 * matches
  }

  /** Once all its matches are taken: the end of what it skipped after them. */
  restFrom(offset: number): number {
    return this.limit > this.base && offset < this.limit ? this.startFrom(offset) : offset
  }

  /** The scanner has read on to `offset` by other means. What was found from there on still holds. */
  seek(offset: number): void {
    let isBoundary = false
    for (; this.slot < this.count && this.end <= offset; this.slot += 2) isBoundary = this.end === offset
    if (isBoundary || (this.limit > this.base && this.startFrom(this.base) === offset)) return
    this.discard(offset)
  }

  /** What was found from `offset` on does not hold. */
  discard(offset: number): void {
    if (this.slot < this.count || this.restFrom(offset) > offset) this.drop()
    this.stuck = false
  }

  drop(): void {
    this.slot = this.count = this.base = this.limit = 0
    this.length = SHORTEST
    this.stuck = false
  }

  /**
   * Once all its matches are taken: finds some from `offset` on, or skips some, or is stuck. It reads nothing from `stop`
   * on, and `final` says that the input ends there.
   */
  fill(table: Table, window: Window, offset: number, stop: number, final: boolean): void {
    if (offset >= this.limit) this.load(window, offset, stop)
    table.refresh()
    const { base } = this
    const end = Math.min(this.limit, stop) - base
    this.slot = this.count = 0
    this.row = table.start
    this.index = offset - base
    // The cell that the loop stopped at is filled only for the first match: that may call the user's predicates.
    for (let column = -1; ;) {
      if (column >= 0 || this.index < end) this.stuck = this.run(table.directory, end, column) < UNFILLED
      if (this.stuck) return
      const atEnd = this.index >= end
      if (atEnd && !(final && base + end === stop)) break
      if (!atEnd && (this.count > 0 || this.startFrom(offset) > offset)) return
      const unit = atEnd ? BOUNDARY : table.dfa.alphabet.classAt(window.text, base + this.index - window.base)
      column = owner === this ? table.fill(this.row, atEnd ? -1 : units[this.index]!, unit) : -1
      this.stuck = column < 0
      if (this.stuck) return
    }
    if (this.count > 0 || this.startFrom(offset) > offset) return
    // A match that runs past the block gets a new one, which starts with it.
    const length = base + end - offset
    if (base + end < stop && length < LONGEST) this.load(window, offset, stop, 2 * length)
    else this.stuck = true
  }

  /**
   * The hot loop. It stores an entry at every unit, and moves on only at the end of a match, since a branch there would
   * often be mispredicted. Each `| 0` spares a test for overflow. Returns what stopped it, in place of a row.
   */
  private run(directory: number, stop: number, first: number): number {
    const end = stop | 0
    let row = this.row | 0
    let index = this.index | 0
    let slot = this.count | 0
    let after: number
    let column = first < 0 ? columnAt(index, directory) : first | 0
    for (;;) {
      const cell = (row + column) | 0
      const code = codes[cell]!
      entries[(slot + (code & SKIPPED)) | 0] = (index << 16) | code
      slot = (slot + (code & LISTED)) | 0
      after = next[cell]!
      if (after <= 0) break
      row = after
      index = (index + 1) | 0
      if (index >= end) break
      column = columnAt(index, directory)
    }
    this.row = row
    this.index = index
    this.count = slot
    if (dirty < slot + 2) dirty = slot + 2
    return after
  }

  private load(window: Window, offset: number, stop: number, least = 0): void {
    if (owner !== this) owner?.drop()
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    owner = this
    const length = Math.min(Math.max(this.length, least), LONGEST, stop - offset)
    this.length = Math.min(2 * this.length, USUAL)
    this.base = offset
    this.limit = offset + length
    entries.fill(0, 0, dirty)
    dirty = 0
    copy(window.text, offset - window.base, length)
  }
}

const columnAt = (index: number, directory: number): number => {
  const unit = units[index]!
  return unit < ASCII ? unit : (ASCII + next[next[directory + (unit >> 8)]! + (unit & 0xff)]!) | 0
}

/** `units` as a `Buffer`, if the host has one that writes units as they are: on a big-endian machine it does not. */
const buffer = /* @__PURE__ */ (() => {
  const view = globalThis.Buffer?.from(units.buffer)
  view?.write('\ud800', 'utf16le')
  return units[0] === 0xd800 ? view : undefined
})()

function copy(text: string, from: number, length: number): void {
  if (buffer && length > SHORTEST) buffer.write(text.slice(from, from + length), 'utf16le')
  else for (let i = 0; i < length; i++) units[i] = text.charCodeAt(from + i)
}
