import type { Action } from '../compiler/action.js'
import { NOTIFICATION, WIDTH } from './columns.js'
import type { Store } from './store.js'
import { locate } from './tree.js'

/** Reads a store's columns by index. It keeps the chunk of the last, so that reading in order searches for nothing. */
export class ColumnCursor {
  readonly length: number
  private readonly actions: readonly Action[]
  private cells: Int32Array
  /** The indexes that those cover, and the offset from which they count. */
  private first = 0
  private last = -1
  private base = 0

  constructor(protected readonly store: Store) {
    this.length = store.tree.results
    this.actions = store.setup.program.actions.all
    this.cells = locate(store.tree, 'results', 0).chunk.cells
  }

  action(index: number): Action | undefined {
    const cell = this.cellOf(index)
    const id = this.cells[cell]!
    return id === NOTIFICATION ? undefined : this.actions[id]
  }

  start(index: number): number {
    const cell = this.cellOf(index)
    return this.base + this.cells[cell + 1]!
  }

  end(index: number): number {
    const cell = this.cellOf(index)
    return this.base + this.cells[cell + 2]!
  }

  private cellOf(index: number): number {
    if (!(index >= this.first && index <= this.last && (index | 0) === index)) this.seek(index)
    return WIDTH * (index - this.first)
  }

  private seek(index: number): void {
    const { store, length } = this
    if (!Number.isInteger(index) || index < 0 || index >= length) {
      throw new RangeError(`there is no result ${String(index)} in a list of ${length}`)
    }
    const { chunk, results, units } = locate(store.tree, 'results', index)
    this.cells = chunk.cells
    this.first = results
    this.last = results + chunk.results - 1
    this.base = store.start + units
  }
}
