import { isLead, isTrail } from '../model/text.js'
import type { CharClass } from './alphabet.js'
import { allocate, CODES, generation, hasRoom, NEXT, PAGE, reserve } from './arena.js'
import type { Dfa, Edge, State } from './dfa.js'

/** In place of a next row: the cell is not filled yet; or what follows needs a `Search`. */
export const UNFILLED = 0
export const STOP = -1

/** A row has a column for each ASCII code, and then one for each class. That of class 0 is never filled. */
export const ASCII = 128

/** A code says whether a match is passed over, or else listed; whether a listed one is plain; and its label. */
const SKIPPED = 1
const LISTED = 2
const PLAIN = 4
const LABELS = 2 ** 13

/** What a table does at the end of a match. */
export interface Acceptance {
  /** It is passed over; or listed, as one that needs nothing more or as one that does; or left to a `Search`. */
  readonly as: 'skipped' | 'plain' | 'listed' | 'searched'
  readonly label: number
  /** Whether other rules may apply after it. */
  readonly last: boolean
}

function codeOf({ as, label }: Acceptance): number {
  if (as === 'skipped') return SKIPPED
  return as === 'searched' || label >= LABELS ? 0 : (label << 3) | LISTED | (as === 'plain' ? PLAIN : 0)
}

/**
 * The DFA's edges as rows of cells, a row for each state, filled on first use.
 *
 * It holds only the common case, in which the automaton stops right where the match ends. The cell that ends a match also
 * takes the first unit of the next, so that a loop can run through many with no branch.
 */
export class Table {
  /** The row from which a match starts. */
  start = 0
  /** Where the pages of class ids are listed, by a unit's high byte. Surrogates have none: their partners matter. */
  directory = 0
  private width = ASCII + 32
  private generation = -1
  private rows = new Map<State, number>()
  private states = new Map<number, State>()

  constructor(
    readonly dfa: Dfa,
    private readonly acceptance: (label: number) => Acceptance,
  ) {}

  /** Call this before reading it. */
  refresh(): void {
    if (this.generation !== generation) this.renew()
  }

  /**
   * Fills a row's cell for a unit of this class, or for the end of the input with the code -1. Returns its column; or -1
   * if that took the place of the row.
   */
  fill(row: number, code: number, unit: CharClass): number {
    const { dfa } = this
    const isAscii = code >= 0 && code < ASCII
    const column = isAscii ? code : ASCII + unit.id
    // The class came from a user's predicate, which may have run a lexer and so dropped every row.
    if (column >= this.width || this.generation !== generation || !hasRoom(this.width + PAGE)) {
      this.renew()
      return -1
    }
    if (code >= ASCII && !isLead(code) && !isTrail(code)) {
      const page = (NEXT[this.directory + (code >> 8)] ||= allocate(PAGE))
      NEXT[page + (code & 0xff)] = unit.id
    }
    if (NEXT[row + column] !== UNFILLED) return column

    let edge: Edge | undefined = dfa.edge(this.states.get(row)!, unit)
    if (isOrdinary(edge) && !edge.next && edge.accepts.length > 0) {
      const acceptance = this.acceptance(edge.accepts[0]!)
      CODES[row + column] = codeOf(acceptance)
      edge = CODES[row + column] === 0 || acceptance.last ? undefined : dfa.edge(dfa.start, unit)
    }
    NEXT[row + column] = edge?.next && isOrdinary(edge) ? this.rowOf(edge.next) : STOP
    return column
  }

  private rowOf(state: State): number {
    let row = this.rows.get(state)
    if (row === undefined) {
      this.rows.set(state, (row = allocate(this.width)))
      this.states.set(row, state)
    }
    return row
  }

  /** Gives up its rows, and starts again with ones that are wide enough for every class so far. */
  private renew(): void {
    while (this.width < ASCII + this.dfa.alphabet.classes.length) this.width += this.width - ASCII
    reserve(2 * (this.width + PAGE))
    this.generation = generation
    this.rows = new Map()
    this.states = new Map()
    this.directory = allocate(PAGE)
    this.start = this.rowOf(this.dfa.start)
  }
}

const isOrdinary = ({ question, externals }: Edge): boolean => !question && externals.length === 0
