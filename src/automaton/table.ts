import { isLead, isTrail } from '../model/text.js'
import type { CharClass } from './alphabet.js'
import { allocate, CODES, generation, hasRoom, NEXT, PAGE, reserve } from './arena.js'
import type { Dfa, Edge, State } from './dfa.js'

/** In place of a next row: the cell is not filled yet; or what follows needs a `Search`. */
export const UNFILLED = 0
export const STOP = -1

/** A row has a column for each ASCII code, and then one for each class. That of class 0 is never filled. */
export const ASCII = 128

/**
 * A code says whether a match is passed over, or else listed; whether a listed one is plain; and its label. A batch adds
 * the first two bits to a slot's number, so their values matter.
 */
export const SKIPPED = 1
export const LISTED = 2
export const PLAIN = 4
export const LABEL_SHIFT = 3
const LABELS = 2 ** (16 - LABEL_SHIFT)

/** The most units that `matchShort` reads. A longer way may be taken again and again, and needs a `Search`'s memory. */
export const SHORT = 32

/** A cell follows no more answers than this. */
const MOST_EDGES = 8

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
  return as === 'searched' || label >= LABELS ? 0 : (label << LABEL_SHIFT) | LISTED | (as === 'plain' ? PLAIN : 0)
}

/**
 * The DFA's edges as rows of cells, a row for each state, filled on first use.
 *
 * It holds only the common case, in which the automaton stops right where the match ends. The cell that ends a match also
 * takes the first unit of the next, so that a loop can run through many with no branch.
 *
 * It cannot ask a guard, so it follows both answers, in a row that stands for several states. They often soon agree, as
 * on a comment that starts like a guarded regular expression.
 */
export class Table {
  /** The row from which a match starts. */
  start = 0
  /** Where the pages of class ids are listed, by a unit's high byte. Surrogates have none: their partners matter. */
  directory = 0
  private width = ASCII + 32
  private generation = -1
  private rows = new Map<State | string, number>()
  private states = new Map<number, readonly State[]>()

  constructor(
    readonly dfa: Dfa,
    private readonly acceptance = (label: number): Acceptance => ({ as: 'listed', label, last: true }),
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

    let edges = this.edgesOf(this.states.get(row)!, unit)
    const accepts = edges[0]?.accepts ?? []
    if (accepts.length > 0 && edges.every((edge) => !edge.next && edge.accepts.join() === accepts.join())) {
      const acceptance = this.acceptance(accepts[0]!)
      CODES[row + column] = codeOf(acceptance)
      edges = CODES[row + column] === 0 || acceptance.last ? [] : this.edgesOf([dfa.start], unit)
    }
    const goesOn = edges.length > 0 && edges.every(({ next }) => next)
    NEXT[row + column] = goesOn ? this.rowOf([...new Set(edges.map(({ next }) => next!))]) : STOP
    return column
  }

  /** One match inside a string, if it is short and the cells can tell. A `Search` costs several times as much. */
  matchShort(text: string, start: number): { label: number; end: number } | undefined {
    this.refresh()
    const stop = Math.min(text.length, start + SHORT)
    for (let row = this.start, at = start; row !== STOP && at < stop; at++) {
      const unit = text.charCodeAt(at)
      const isFilled = unit < ASCII && NEXT[row + unit] !== UNFILLED
      const column = isFilled ? unit : this.fill(row, unit, this.dfa.alphabet.classAt(text, at))
      if (column < 0) break
      const code = CODES[row + column]!
      if (code !== 0) return { label: code >> LABEL_SHIFT, end: at }
      row = NEXT[row + column]!
    }
  }

  /** The edges that the states may take, whatever their guards say. None, if one of them needs a `Search`. */
  private edgesOf(states: readonly State[], unit: CharClass): Edge[] {
    const { dfa } = this
    const edges: Edge[] = []
    const add = (state: State, edge: Edge): boolean =>
      edge.question?.op === 'guard'
        ? [true, false].every((answer) => add(state, dfa.answer(state, unit, edge, answer)))
        : !edge.question && edge.externals.length === 0 && edges.push(edge) <= MOST_EDGES
    return states.every((state) => add(state, dfa.edge(state, unit))) ? edges : []
  }

  private rowOf(states: readonly State[]): number {
    const key = states.length === 1 ? states[0]! : states.map(keyOf).join(' ')
    let row = this.rows.get(key)
    if (row === undefined) {
      this.rows.set(key, (row = allocate(this.width)))
      this.states.set(row, states)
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
    this.start = this.rowOf([this.dfa.start])
  }
}

const keyOf = ({ before, threads }: State): string => `${before?.id}:${threads.map(({ id }) => id).join()}`
