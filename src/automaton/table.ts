import { charAt, CR, isLead, isTrail, LF } from '../model/text.js'
import { BOUNDARY, type CharClass } from './alphabet.js'
import { addRow, CELLS, era, hasRoom, NO_ROW, reserve } from './arena.js'
import type { Dfa, State } from './dfa.js'

// A cell above zero is the next row.
const UNKNOWN = 0
const DEAD = -1
const NEEDS_START = -2
const HANDED_OVER = -3
/** The match ends here, at exit 0. Further exits count down from this. */
export const FIRST_EXIT = -4
/** The match goes on over a CR or an LF, to the row that counts down from this. So a loop can count lines. */
export const LINE_BREAK = -(2 ** 28)

/** What a match comes to at this cell. Below zero it is no exit, and needs a `Search`, unless it is one of the two below. */
export const exitOf = (cell: number): number => FIRST_EXIT - cell
/** The first unit has conditions, so start from `Dfa.startAt`. */
export const CONDITIONAL = FIRST_EXIT - NEEDS_START
/** The cell is empty, and `match` would fill it. */
export const UNFILLED = FIRST_EXIT - UNKNOWN

/** A row has a column for each ASCII code, and then one for each class. */
export const ASCII = 128

// As in `Sprinter`, a loop is faster with a constant of its own module.
const cells = CELLS

/**
 * The DFA's edges as rows of cells, a row for each state, filled on first use.
 *
 * It answers only the common case, in which the automaton stops right where the match ends. So it need not remember the
 * last accept, and a unit costs two loads and a comparison.
 */
export class Table {
  /** Where the last match ended. */
  end = 0
  /**
   * By unit. Column 0 is never filled: it is for new units; for surrogates, whose class depends on their partner; and for
   * zero, which ends a `Block`.
   */
  readonly columns = new Uint16Array(0x10000)
  private width = ASCII + 32
  /** The era in which its rows were made. */
  private era = -1
  private first = NO_ROW
  /** By row. */
  private states = new Map<number, State>()

  constructor(readonly dfa: Dfa) {}

  /** The row of a match that needs no `Dfa.startAt`. It has no state, and no cell leads back to it. */
  entry(): number {
    if (this.era !== era) this.renew()
    return this.first
  }

  /** The best exit of the longest match at `from`, reading no unit from `stop` on. `final` says that the input ends there. */
  match(text: string, from: number, stop: number, final: boolean, start?: State): number {
    const { columns } = this
    const entry = this.entry()
    for (let index = from, row = start ? this.rowOf(start) : entry; ; index++) {
      let cell = 0
      // Nothing is called in this loop, so the compiler keeps all that it needs in registers.
      for (; index < stop && (cell = cells[row + columns[text.charCodeAt(index)]!]!) > 0; index++) row = cell
      this.end = index
      if (index >= stop) return exitOf(final ? this.fill(row, BOUNDARY, ASCII + BOUNDARY.id) : DEAD)
      cell ||= this.fillAt(row, text, index)
      row = cell < LINE_BREAK ? LINE_BREAK - cell : cell
      if (row <= 0) return exitOf(row)
    }
  }

  /** The first index from `from` at which a match might start, or `stop`. */
  skipUnmatchable(text: string, from: number, stop: number): number {
    let index = from
    while (index < stop) {
      if (cells[this.entry() + this.columns[text.charCodeAt(index)]!] === DEAD) index++
      else if (this.fillAt(this.first, text, index) === DEAD) index += charAt(text, index).length
      else break
    }
    return index
  }

  private fillAt(row: number, text: string, index: number): number {
    const { states } = this
    const unit = this.dfa.alphabet.classAt(text, index)
    const code = text.charCodeAt(index)
    const column = code > 0 && code < ASCII ? code : ASCII + unit.id
    // The class came from a user's predicate, which may have run a lexer and so begun a new era.
    if (column >= this.width || this.era !== era) this.renew()
    if (!isLead(code) && !isTrail(code)) this.columns[code] = column
    return this.states === states ? this.fill(row, unit, column) : UNKNOWN
  }

  private fill(row: number, unit: CharClass, column: number): number {
    const { states } = this
    let cell = cells[row + column] || this.cellFor(states.get(row), unit)
    if (cell > UNKNOWN && (column === LF || column === CR)) cell = LINE_BREAK - cell
    if (this.states === states) cells[row + column] = cell
    return cell
  }

  private cellFor(state: State | undefined, unit: CharClass): number {
    const { dfa } = this
    if (!state && !dfa.isUnconditional(unit)) return NEEDS_START
    const { next, accepts, externals } = dfa.edge(state ?? dfa.startAfter(BOUNDARY), unit)
    if (externals.length > 0) return HANDED_OVER
    if (next) return this.rowOf(next)
    return accepts.length > 0 ? FIRST_EXIT - accepts[0]! : DEAD
  }

  /** Adding a row may void all earlier ones. */
  private rowOf(state: State): number {
    if (this.states.get(state.row) !== state) {
      if (!hasRoom(this.width)) this.renew()
      state.row = addRow(this.width)
      this.states.set(state.row, state)
    }
    return state.row
  }

  /** Gives up its rows, and makes room for two that are wide enough for every class so far. */
  private renew(): void {
    while (this.width < ASCII + this.dfa.alphabet.classes.length) this.width += this.width - ASCII
    reserve(2 * this.width)
    this.era = era
    this.states = new Map()
    this.first = addRow(this.width)
  }
}
