import { copyPlain, giveBack, type Batch } from '../automaton/batch.js'
import type { Action } from '../compiler/action.js'

/** The cells of one result: its action's id, its start and its end. */
export const WIDTH = 3

/** In place of an action's id. */
export const NOTIFICATION = -1

/** So many plain tokens in a row take about as long to lex as one other result. */
export const PLAIN_PER_RESULT = 4

/** The results of the chunk that is being made, as numbers, with offsets from `base`. */
export class Columns {
  private cells: Int32Array
  /** How many cells are in use. */
  private used = 0
  /** The number of results, with those from `take` at their share. */
  weight = 0
  notifications = 0

  constructor(
    public base: number,
    results: number,
  ) {
    this.cells = new Int32Array(WIDTH * results)
  }

  get length(): number {
    return this.used / WIDTH
  }

  /** Where the last result ends. */
  get end(): number {
    return this.base + (this.used > 0 ? this.cells[this.used - 1]! : 0)
  }

  add(id: number, start: number, end: number): void {
    const { used, base } = this
    if (used === this.cells.length) {
      const full = this.cells
      this.cells = new Int32Array(2 * used)
      this.cells.set(full)
    }
    const { cells } = this
    cells[used] = id
    cells[used + 1] = start - base
    cells[used + 2] = end - base
    this.used = used + WIDTH
    this.weight++
    if (id === NOTIFICATION) this.notifications++
  }

  /** For the scanner's `bypass`: adds the plain matches that fit and start before `stop`, but for the last. */
  take(batch: Batch, actions: readonly Action[], offset: number, stop: number): number {
    const { cells, base, used: first } = this
    const used = copyPlain(batch, cells, first, base, offset, stop)
    let last = used - WIDTH
    while (last >= first && actions[cells[last]!]!.skip) last -= WIDTH
    this.used = last < first ? Math.max(used - WIDTH, first) : last
    this.weight += Math.ceil((this.used - first) / (WIDTH * PLAIN_PER_RESULT))
    giveBack(batch, (used - this.used) / WIDTH)
    return this.used > first ? base + cells[this.used - 1]! : offset
  }

  /** Hands over a copy of its cells, and starts again at `base`. */
  flush(base: number): Int32Array {
    const cells = this.cells.slice(0, this.used)
    this.base = base
    this.used = this.weight = this.notifications = 0
    return cells
  }
}
