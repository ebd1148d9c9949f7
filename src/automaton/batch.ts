import type { Window } from '../source/window.js'
import { BOUNDARY } from './alphabet.js'
import { CODES, NEXT } from './arena.js'
import { ASCII, LABEL_SHIFT, LISTED, PLAIN, SKIPPED, STOP, UNFILLED, type Table } from './table.js'

/** How far the table runs in one go. The stride grows as its matches are used, which bounds the matching done in vain. */
const SHORTEST = 16
const FIRST = 64
const USUAL = 4096

/** The two arrays below have a region for each of so many batches. */
const REGIONS = 8
const REGION = 2 ** 13
const LONGEST = REGION - 2

// V8 compiles a module's own constants into a loop, but loads imported ones each time.
const next = NEXT
const codes = CODES
/** Blocks of text: a loop reads an array much faster than it reads a string. */
const units = /* @__PURE__ */ new Uint16Array(REGIONS * REGION)
/**
 * Two slots for each listed match: its own entry, and that of the last skipped match before it, if there was one. An entry
 * is the index in `units` at which the match ends, times 2^16, plus its code.
 */
const entries = /* @__PURE__ */ new Int32Array(2 * REGIONS * REGION)

/** By region. A batch takes a free one, or else they lose theirs in turn. */
const owners = /* @__PURE__ */ Array.from<Batch | undefined>({ length: REGIONS })
let turn = 0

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
  /** The most units that a lookahead has read. Any match may depend on so many after its end. */
  lookahead = 0
  /** The table that found them, and the offset from which it ran. */
  private table: Table | undefined = undefined
  private origin = 0

  /** Its region, if it has one, and that region's first slot. The slots from `dirty` on hold 0. */
  private region = -1
  private first = 0
  private dirty = 0
  /** The offsets that the block covers, and the offset that `units[0]` would have. */
  private start = 0
  private limit = 0
  base = 0

  private stride = FIRST
  /** Where it started to match after it had last discarded its matches; -1 until then. */
  private anchor = -1
  /** Where the loop stopped. */
  private row = 0
  private index = 0

  /** Whether there is a next match, and it is plain. */
  get isPlain(): boolean {
    return this.slot < this.count && (entries[this.slot]! & PLAIN) !== 0
  }

  get label(): number {
    return (entries[this.slot]! & 0xffff) >> LABEL_SHIFT
  }

  get end(): number {
    return this.endAt(this.slot)
  }

  pass(): void {
    this.slot += 2
  }

  /** Where the next match starts, or what follows the last, if the one before it ended at `offset`. */
  startFrom(offset: number): number {
    // Without a branch, which would be a guess. A slot that was not written holds an earlier index.
    const gap = ((entries[this.slot + 1]! >>> 16) - (offset - this.base)) | 0
    return offset + (gap & ~(gap >> 31))
  }

  /** Once all its matches are taken: the end of what it skipped after them. */
  restFrom(offset: number): number {
    return offset >= this.start && offset < this.limit ? this.startFrom(offset) : offset
  }

  /** The scanner has taken a lexeme that ends at `offset`: as a rule the next match, but perhaps one found by other means. */
  passTo(offset: number): void {
    if (this.slot < this.count && this.end === offset) this.slot += 2
    else this.moveTo(this.table, offset)
  }

  /** The scanner goes on from an offset, in either direction, with this table. What was found from there may still hold. */
  moveTo(table: Table | undefined, offset: number): void {
    const { first, count, origin } = this
    if (this.table === undefined) return void (this.stuck = false)
    const taken = this.slot > first ? this.endAt(this.slot - 2) : origin
    while (this.slot > first && this.endAt(this.slot - 2) > offset) this.slot -= 2
    while (this.slot < count && this.end <= offset) this.slot += 2
    const before = this.slot > first ? this.endAt(this.slot - 2) : origin
    const start = this.startFrom(before)
    if (table === this.table && (offset === before || offset === start)) return
    if (this.slot < count || offset < start) this.discard(taken)
    this.stuck = false
  }

  /** Gives up its region. */
  drop(): void {
    if (this.region < 0) return
    this.discard(this.slot > this.first ? this.endAt(this.slot - 2) : this.origin)
    owners[this.region] = undefined
    this.region = -1
    this.limit = 0
  }

  /**
   * Once all its matches are taken: finds some from `offset` on, or skips some, or is stuck. It reads nothing from `stop`
   * on, and `final` says that the input ends there.
   */
  fill(table: Table, window: Window, offset: number, stop: number, final: boolean): void {
    if (offset >= this.limit || offset < this.start) this.load(window, offset)
    table.refresh()
    const { base, first } = this
    const end = Math.min(this.limit, stop, offset + this.stride) - base
    const isFirst = this.anchor < 0
    if (isFirst) this.anchor = offset
    this.table = table
    this.origin = offset
    this.slot = this.count = first
    this.row = table.start
    this.index = offset - base
    for (let column = -1; ;) {
      const after = column >= 0 || this.index < end ? this.run(table.directory, end, column) : UNFILLED
      const atEnd = this.index >= end
      column = -1
      if (after < STOP && this.answer(table, after, window, end)) continue
      if ((this.stuck = after < UNFILLED)) return
      const hasFound = this.count > first || this.startFrom(offset) > offset
      if (atEnd && !(final && base + end === stop)) {
        if (!hasFound) return this.lengthen(offset, base + end, stop)
        // A parser that has gone back once will do so again, and the matches after these may then be discarded.
        return void (this.stride = isFirst && this.stride > FIRST ? FIRST : Math.min(2 * this.stride, USUAL))
      }
      // A cell is filled only for the first match, as that may call the user's predicates.
      if (!atEnd && hasFound) return
      const charClass = atEnd ? BOUNDARY : table.dfa.alphabet.classAt(window.text, base + this.index - window.base)
      column = this.region < 0 ? -1 : table.fill(this.row, atEnd ? -1 : units[this.index]!, charClass)
      if ((this.stuck = column < 0)) return
    }
  }

  /** The table has run from `offset` up to `end` inside one match, so it gets more text: a new block, if that one ends there. */
  private lengthen(offset: number, end: number, stop: number): void {
    this.stuck = end === stop || end - offset >= LONGEST
    if (this.stuck) return
    this.stride = Math.max(this.stride, 2 * (end - offset))
    if (end === this.limit) this.limit = 0
  }

  /** Asks the lookahead that stopped the loop, and returns whether the loop can go on. */
  private answer(table: Table, number: number, { text, base }: Window, end: number): boolean {
    const { start, ifTrue, ifFalse } = table.question(number)
    const shift = this.base - base
    const seen = table.dfa.glance(start, text, this.index + shift, end + shift)
    this.lookahead = Math.max(this.lookahead, Math.abs(seen))
    this.row = seen > 0 ? ifTrue : ifFalse
    return seen !== 0
  }

  private endAt(slot: number): number {
    return this.base + (entries[slot]! >>> 16)
  }

  /** Forgets its matches, of which the scanner has taken those up to an offset. */
  private discard(taken: number): void {
    if (this.anchor >= 0) this.stride = Math.min(Math.max(2 * (taken - this.anchor), SHORTEST), USUAL)
    this.anchor = -1
    this.table = undefined
    this.stuck = false
    this.clear()
  }

  private clear(): void {
    const { first, dirty } = this
    // A call of `fill` takes longer than a loop over a few slots.
    if (dirty - first > FIRST) entries.fill(0, first, dirty)
    else for (let slot = first; slot < dirty; slot++) entries[slot] = 0
    this.slot = this.count = this.dirty = first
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
    if (this.dirty < slot + 2) this.dirty = slot + 2
    return after
  }

  private load(window: Window, offset: number): void {
    if (this.region < 0) {
      const free = owners.indexOf(undefined)
      const region = free < 0 ? turn++ % REGIONS : free
      owners[region]?.drop()
      owners[(this.region = region)] = this
      this.first = this.dirty = 2 * region * REGION
    }
    this.clear()
    const length = Math.min(this.stride, LONGEST, window.end - offset)
    this.start = offset
    this.limit = offset + length
    this.base = offset - this.region * REGION
    copy(window.text, offset - window.base, length, this.region * REGION)
  }
}

// Only token lists call the next three. As methods they would be in every bundle.

/** Whether the next four matches are there, and are plain. */
export const hasPlainRun = ({ slot, count }: Batch): boolean =>
  slot + 6 < count && (entries[slot]! & entries[slot + 2]! & entries[slot + 4]! & entries[slot + 6]! & PLAIN) !== 0

/**
 * Passes the plain matches that follow `offset`, up to the first that ends at `stop` or later, and writes each one's
 * label, start and end to `cells` from `used` on, while they fit. Offsets count from `origin`. Returns the new `used`.
 */
export function copyPlain(
  batch: Batch,
  cells: Int32Array,
  used: number,
  origin: number,
  offset: number,
  stop: number,
): number {
  const shift = (batch.base - origin) | 0
  const last = Math.min(stop - batch.base, units.length) | 0
  const count = Math.min(batch.count, batch.slot + (2 * (cells.length - used)) / 3) | 0
  let slot = batch.slot | 0
  let cell = used | 0
  for (let end = (offset - batch.base) | 0; slot < count && end < last; slot = (slot + 2) | 0) {
    const entry = entries[slot]!
    if ((entry & PLAIN) === 0) break
    const gap = ((entries[(slot + 1) | 0]! >>> 16) - end) | 0
    cells[cell] = (entry & 0xffff) >> LABEL_SHIFT
    cells[(cell + 1) | 0] = (shift + end + (gap & ~(gap >> 31))) | 0
    cells[(cell + 2) | 0] = (shift + (end = entry >>> 16)) | 0
    cell = (cell + 3) | 0
  }
  batch.slot = slot
  return cell
}

/** Undoes the last of what `copyPlain` has passed. */
export function giveBack(batch: Batch, matches: number): void {
  batch.slot -= 2 * matches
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

function copy(text: string, from: number, length: number, index: number): void {
  if (buffer && length > FIRST) buffer.write(text.slice(from, from + length), 2 * index, 'utf16le')
  else for (let i = 0; i < length; i++) units[index + i] = text.charCodeAt(from + i)
}
