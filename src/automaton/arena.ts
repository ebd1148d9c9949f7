// The memory that the hot loop reads. V8 compiles the address and length of a constant array into a loop, which makes it a
// third faster. So there is one array for all tables and one for all text, and both are caches that anyone may take over.

/** The rows of every `Table`: room for some 50,000 states, or 8,000 keywords. A page costs nothing until it is touched. */
export const CELLS = /* @__PURE__ */ new Int32Array(2 ** 23)

const SHORTEST = 64
const LONGEST = 32768

/** The text of one `Block`, and then a zero. */
export const UNITS = /* @__PURE__ */ new Uint16Array(LONGEST + 1)

export const NO_ROW = 0

/** Rows are void once this has changed. */
export let era = 0
let used = NO_ROW + 1
let holder: Block | undefined

export const hasRoom = (cells: number): boolean => used + cells <= CELLS.length

export const addRow = (width: number): number => (used += width) - width

/** For a table that gives up its rows. It makes room for so many cells, if need be by dropping the rows of all. */
export function reserve(cells: number): void {
  holder?.close()
  if (hasRoom(cells)) return
  CELLS.fill(0)
  used = NO_ROW + 1
  era++
}

/** A stretch of one run's text, copied to `UNITS`: a loop reads an array much faster than it reads a string. */
export class Block {
  /** The row from which matches start; or `NO_ROW`, when the block must be opened again before it is read. */
  entry = NO_ROW
  /** The offset of `UNITS[0]`. */
  start = 0
  private end = 0

  /** Readies it to be read from `offset`, and no further than `stop`. `base` is the offset of `text[0]`. */
  open(entry: number, text: string, base: number, offset: number, stop: number): void {
    const holds = holder === this
    if (!holds || offset < this.start || offset >= this.end || stop < this.end) {
      // It grows only when it has been used up, which bounds the copying that is done in vain.
      const length = holds && offset >= this.end ? Math.min(2 * (this.end - this.start), LONGEST) : 0
      holder?.close()
      // eslint-disable-next-line @typescript-eslint/no-this-alias
      holder = this
      this.start = offset
      this.end = Math.max(offset, Math.min(offset + Math.max(length, SHORTEST), stop))
      copy(text, offset - base, this.end - offset)
    }
    this.entry = entry
  }

  close(): void {
    this.entry = NO_ROW
  }
}

/** `UNITS` as a `Buffer`, if the host has one that writes units as they are: on a big-endian machine it does not. */
const buffer = /* @__PURE__ */ (() => {
  const view = globalThis.Buffer?.from(UNITS.buffer)
  view?.write('\ud800', 'utf16le')
  return UNITS[0] === 0xd800 ? view : undefined
})()

function copy(text: string, from: number, length: number): void {
  if (buffer && length > SHORTEST) buffer.write(text.slice(from, from + length), 'utf16le')
  else for (let i = 0; i < length; i++) UNITS[i] = text.charCodeAt(from + i)
  UNITS[length] = 0
}
