// The memory that the table-driven loop reads. V8 compiles the address and length of a constant array into a loop, which
// makes it a third faster. So all tables share these arrays, as a cache. A page costs nothing until it is touched.

/** Room for some 50,000 states, or 8,000 keywords. */
export const CELLS = 2 ** 23

/** By cell: the next row. */
export const NEXT = /* @__PURE__ */ new Int32Array(CELLS)
/** By cell: the code of the match that ends there, or 0. */
export const CODES = /* @__PURE__ */ new Uint16Array(CELLS)

/** The first cells stay 0, as the page of units that are not yet classified. */
export const PAGE = 256

/** All cells are void once this has changed. */
export let generation = 0
let used = PAGE

export const hasRoom = (cells: number): boolean => used + cells <= CELLS

export const allocate = (cells: number): number => (used += cells) - cells

/** Makes room for so many cells, if need be by dropping those of every table. */
export function reserve(cells: number): void {
  if (hasRoom(cells)) return
  NEXT.fill(0)
  CODES.fill(0)
  used = PAGE
  generation++
}
