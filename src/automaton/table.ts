import { charAt, isLead, isTrail } from '../model/text.js'
import { BOUNDARY, type CharClass } from './alphabet.js'
import type { Dfa, State } from './dfa.js'

/** From `match`: the answer needs a `Search`. */
const UNSURE = -1
/** From `match`: the first unit has conditions, so start from `Dfa.startAt`. */
export const CONDITIONAL = -2

/** The row of a match that needs no `Dfa.startAt`. No cell leads back to it. */
const ENTRY = 0

// A cell above zero is the next row. One below FIRST_EXIT, or equal to it, ends the match at that exit.
const UNKNOWN = 0
const DEAD = -1
const NEEDS_START = -2
const HANDED_OVER = -3
const FIRST_EXIT = -4

const MOST_CELLS = 2 ** 21

/**
 * The DFA's edges in one typed array, a row for each state and a column for each class, filled on first use.
 *
 * It answers only the common case, in which the automaton stops right where the match ends. So it need not remember the
 * last accept, and a unit costs two loads and a comparison.
 */
export class Table {
  /** Where the last match ended. */
  end = 0
  private cells = new Int32Array(1024)
  private width = 32
  /** By row number. The entry row has none. */
  private states: (State | undefined)[] = [undefined]
  /** By unit. Column 0 is never filled: it is for new units, and for surrogates, whose class depends on their partner. */
  private readonly columns = new Uint16Array(0x10000)

  constructor(readonly dfa: Dfa) {}

  /**
   * The best exit of the longest match at `from`, reading no unit at or after `stop`; or `UNSURE` or `CONDITIONAL`.
   * `final` says that the input ends at `stop`.
   */
  match(text: string, from: number, stop: number, final: boolean, row = ENTRY): number {
    const { columns, cells } = this
    let index = from
    // Nothing is called in this loop, so the compiler keeps both arrays in registers.
    for (; index < stop; index++) {
      const cell = cells[row + columns[text.charCodeAt(index)]!]!
      if (cell <= FIRST_EXIT) {
        this.end = index
        return FIRST_EXIT - cell
      }
      if (cell <= UNKNOWN) break
      row = cell
    }
    return this.matchOn(text, index, stop, final, row)
  }

  /** The rest of a match that has come to an empty cell, to `stop`, or to no exit. */
  private matchOn(text: string, from: number, stop: number, final: boolean, row: number): number {
    let index = from
    let cell = UNKNOWN
    for (; index < stop; index++, row = cell) {
      cell = this.cells[row + this.columns[text.charCodeAt(index)]!]! || this.fillAt(row, text, index)
      if (cell < UNKNOWN) break
    }
    if (index >= stop) cell = final ? this.fill(row, BOUNDARY) : DEAD
    this.end = index
    return cell <= FIRST_EXIT ? FIRST_EXIT - cell : cell === NEEDS_START ? CONDITIONAL : UNSURE
  }

  /** The first index from `from` at which a match might start, or `stop`. */
  skipUnmatchable(text: string, from: number, stop: number): number {
    let index = from
    while (index < stop) {
      if (this.cells[ENTRY + this.columns[text.charCodeAt(index)]!] === DEAD) index++
      else if (this.fillAt(ENTRY, text, index) === DEAD) index += charAt(text, index).length
      else break
    }
    return index
  }

  /** Adding a row may empty the table, which voids all earlier rows. */
  rowOf(state: State): number {
    if (this.states[state.row] !== state) {
      if (this.states.length * this.width >= MOST_CELLS) this.empty()
      state.row = this.states.push(state) - 1
      if (this.states.length * this.width > this.cells.length) {
        const larger = new Int32Array(2 * this.states.length * this.width)
        larger.set(this.cells)
        this.cells = larger
      }
    }
    return state.row * this.width
  }

  private fillAt(row: number, text: string, index: number): number {
    const unit = this.dfa.alphabet.classAt(text, index)
    const cell = this.fill(row, unit)
    const code = text.charCodeAt(index)
    if (!isLead(code) && !isTrail(code)) this.columns[code] = unit.id
    return cell
  }

  private fill(row: number, unit: CharClass): number {
    const known = unit.id < this.width ? this.cells[row + unit.id]! : UNKNOWN
    if (known !== UNKNOWN) return known
    const { states } = this
    const state = states[row / this.width]
    this.widen()
    const cell = this.cellFor(state, unit)
    if (this.states === states) this.cells[row + unit.id] = cell
    return cell
  }

  private cellFor(state: State | undefined, unit: CharClass): number {
    const { dfa } = this
    if (!state && !dfa.isUnconditional(unit)) return NEEDS_START
    const { next, accepts, handovers } = dfa.edge(state ?? dfa.startAfter(BOUNDARY), unit)
    if (handovers.length > 0) return HANDED_OVER
    if (next) return this.rowOf(next)
    return accepts.length > 0 ? FIRST_EXIT - accepts[0]! : DEAD
  }

  private widen(): void {
    const needed = this.dfa.alphabet.classes.length
    if (needed <= this.width) return
    while (this.width < needed) this.width *= 2
    this.empty()
  }

  private empty(): void {
    this.states = [undefined]
    this.cells = new Int32Array(32 * this.width)
  }
}
