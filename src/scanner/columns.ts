/** The cells of one result: its action's id, its start and its end. */
export const WIDTH = 3

/** In place of an action's id. */
export const NOTIFICATION = -1

/** Results as numbers, with offsets from `base`. */
export class Columns {
  cells: Int32Array
  /** How many cells are in use. */
  used = 0
  notifications = 0

  constructor(
    readonly base: number,
    results: number,
  ) {
    this.cells = new Int32Array(WIDTH * results)
  }

  add(id: number, start: number, end: number): void {
    const { used, base } = this
    if (used === this.cells.length) {
      const full = this.cells
      this.cells = new Int32Array(2 * used)
      this.cells.set(full)
    }
    this.cells[used] = id
    this.cells[used + 1] = start - base
    this.cells[used + 2] = end - base
    this.used = used + WIDTH
    if (id === NOTIFICATION) this.notifications++
  }

  trimmed(): Int32Array {
    return this.used === this.cells.length ? this.cells : this.cells.slice(0, this.used)
  }
}
