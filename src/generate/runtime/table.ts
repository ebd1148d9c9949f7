// The one table that holds all the automata of a generated lexer.
//
// A row has a column for each ASCII code, one for its accept, one for the end of the text, and one for each class of
// other units. A cell holds the first cell of the next row; or 0, where no match goes on; or, below 0, a branch.
import { splitsPair } from '../../model/text.js'

export const ACCEPT = 128
export const END = 129
export const FIRST_CLASS = 130

/**
 * A state, as it is written: the number of its accept, its usual target, and then columns with their targets. States and accepts
 * count from 1, and branches from -1. Columns are written as the characters with their codes, as in `a-z_`, and later ones replace
 * earlier ones.
 *
 * Most numbers are new, and would compress badly. So a target that is left out is the state after the highest so far, and the
 * accept -1 is the one after that of the last -1.
 */
export type State = readonly [accept: number, usual: number, ...cells: (string | number)[]]

/** Gives the column of the unit at an index of a text. */
export type ColumnAt = (text: string, index: number) => number

/** Decides what one unit cannot, or notes something. Gives the state that then reads the same unit. */
export type Branch = (subject: never, index: number) => number

/** Its readers take it apart into constants, which V8 compiles into their loops. */
export type Table = readonly [
  cells: Int32Array,
  width: number,
  accepts: readonly unknown[],
  columnAt: ColumnAt,
  branches?: readonly Branch[],
]

/** `accepts` starts with `undefined`. Without `classAt`, all units beyond ASCII are alike. */
export function tableOf(
  width: number,
  states: readonly State[],
  accepts: readonly unknown[],
  classAt?: ColumnAt,
  branches?: readonly Branch[],
): Table {
  const cells = new Int32Array((states.length + 1) * width)
  let row = 0
  let highest = 0
  let lastAccept = 0
  for (const [accept, usual, ...rest] of states) {
    row += width
    highest = Math.max(highest, usual, row / width)
    cells.fill(usual * width, row, row + width)
    rest.forEach((columns, index) => {
      if (typeof columns !== 'string') return
      const written = rest[index + 1]
      const target = typeof written === 'number' ? written : ++highest
      for (const range of columns.match(/.(-.)?/gs)!)
        cells.fill(target * width, row + range.charCodeAt(0), row + range.charCodeAt(range.length - 1) + 1)
    })
    cells[row + ACCEPT] = accept < 0 ? ++lastAccept : accept
  }
  const columnAt: ColumnAt = (text, index) => {
    const code = text.charCodeAt(index)
    if (code < 128) return code
    classes: return classAt!(text, index)
    return FIRST_CLASS
  }
  return [cells, width, accepts, columnAt, branches]
}

/** Gives the column of a unit beyond ASCII. `char` is the whole character, of which it may be one half. */
export type Classifier = (unit: string, char: string) => number

/** The test of a class that has Unicode properties. It is compiled on first use, as that takes a while. */
export function lazyTest(source: string, flags: string): (char: string) => boolean {
  let regexp: RegExp | undefined
  return (char) => (regexp ??= RegExp(source, flags)).test(char)
}

/** Asks about each unit once, unless it is a surrogate, whose partner matters. */
export function columnsBy(classify: Classifier): ColumnAt {
  const known = new Uint16Array(0x10000)
  return (text, index) => {
    const code = text.charCodeAt(index)
    if (known[code] !== 0) return known[code]!
    const unit = text[index]!
    pairs: if ((code & 0xf800) === 0xd800) {
      const start = splitsPair(text, index) ? index - 1 : index
      return classify(unit, splitsPair(text, start + 1) ? text.slice(start, start + 2) : unit)
    }
    return (known[code] = classify(unit, unit))
  }
}
