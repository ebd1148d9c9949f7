import { isLead, isTrail } from '../model/text.js'
import type { CharClass } from './alphabet.js'
import { allocate, CODES, generation, hasRoom, NEXT, PAGE, reserve } from './arena.js'
import { SHORT, type Dfa, type Edge, type State } from './dfa.js'
import type { Node } from './nfa.js'
import { keyOf, NO_ANSWERS, type Answers } from './step.js'

/** In place of a next row: the cell is not filled yet; or what follows needs a `Search`. A lower number names a `Question`. */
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

/** A lookahead that decides a cell, and for each answer a row in which the same unit is looked up again. */
export interface Question {
  readonly start: State
  readonly ifFalse: number
  readonly ifTrue: number
}

/** What a row stands for: the states that the automaton may be in, and the lookaheads that are answered here. */
interface Row {
  readonly states: readonly State[]
  readonly answers: Answers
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
 * on a comment that starts like a guarded regular expression. A lookahead stops the loop, which asks it and goes on.
 */
export class Table {
  /** The row from which a match starts. */
  start = 0
  /** Where the pages of class ids are listed, by a unit's high byte. Surrogates have none: their partners matter. */
  directory = 0
  private width = ASCII + 32
  private generation = -1
  private numbers = new Map<State | string, number>()
  private rows = new Map<number, Row>()
  private questions: Question[] = []

  constructor(
    readonly dfa: Dfa,
    private readonly acceptance = (label: number): Acceptance => ({ as: 'listed', label, last: true }),
  ) {}

  /** Call this before reading it. */
  refresh(): void {
    if (this.generation !== generation) this.renew()
  }

  /**
   * Fills a row's cell for a unit of this class, or for the end of the input with the code -1. Returns its column. If the
   * table had to start again, so that the row is gone, it returns -1.
   */
  fill(row: number, code: number, charClass: CharClass): number {
    const { dfa } = this
    const isAscii = code >= 0 && code < ASCII
    const column = isAscii ? code : ASCII + charClass.id
    // The class came from a user's predicate, which may have run a lexer and so dropped every row.
    if (column >= this.width || this.generation !== generation || !hasRoom(2 * this.width + PAGE)) {
      this.renew()
      return -1
    }
    if (code >= ASCII && !isLead(code) && !isTrail(code)) {
      const page = (NEXT[this.directory + (code >> 8)] ||= allocate(PAGE))
      NEXT[page + (code & 0xff)] = charClass.id
    }
    if (NEXT[row + column] !== UNFILLED) return column

    let from = this.rows.get(row)!
    let edges = this.edgesOf(from, charClass)
    const accepts = edges[0]?.accepts ?? []
    if (
      accepts.length > 0 &&
      edges.every((edge) => !edge.next && !edge.question && edge.accepts.join() === accepts.join())
    ) {
      const acceptance = this.acceptance(accepts[0]!)
      CODES[row + column] = codeOf(acceptance)
      from = { states: [dfa.start], answers: NO_ANSWERS }
      edges = CODES[row + column] === 0 || acceptance.last ? [] : this.edgesOf(from, charClass)
    }
    const question = edges.find((edge) => edge.question)?.question
    const goesOn = edges.length > 0 && edges.every(({ next }) => next)
    if (question) NEXT[row + column] = this.ask(from, question)
    else NEXT[row + column] = goesOn ? this.rowOf([...new Set(edges.map(({ next }) => next!))]) : STOP
    return column
  }

  /** For what stands in a cell in place of a row. */
  question(number: number): Question {
    return this.questions[STOP - 1 - number]!
  }

  /** One match inside a string, if it is short and the cells can tell. A `Search` costs several times as much. */
  matchShort(text: string, start: number): { label: number; end: number } | undefined {
    this.refresh()
    const stop = Math.min(text.length, start + SHORT)
    for (let row = this.start, at = start; row > STOP && at < stop; at++) {
      const unit = text.charCodeAt(at)
      const isFilled = unit < ASCII && NEXT[row + unit] !== UNFILLED
      const column = isFilled ? unit : this.fill(row, unit, this.dfa.alphabet.classAt(text, at))
      if (column < 0) break
      const code = CODES[row + column]!
      if (code !== 0) return { label: code >> LABEL_SHIFT, end: at }
      row = NEXT[row + column]!
    }
  }

  /** The edges that a row may take, whatever its guards say, or that wait for a lookahead. None, if one needs a `Search`. */
  private edgesOf({ states, answers }: Row, charClass: CharClass): Edge[] {
    const { dfa } = this
    const edges: Edge[] = []
    const add = (state: State, edge: Edge): boolean => {
      const { question } = edge
      const follow = (answer: boolean): boolean => add(state, dfa.answer(state, charClass, edge, answer))
      if (question?.op === 'guard') return follow(true) && follow(false)
      if (question && answers.has(keyOf(question))) return follow(answers.get(keyOf(question))!)
      return (question ? question.op === 'lookahead' : edge.externals.length === 0) && edges.push(edge) <= MOST_EDGES
    }
    return states.every((state) => add(state, dfa.edge(state, charClass))) ? edges : []
  }

  private ask({ states, answers }: Row, lookahead: Node): number {
    if (answers.size >= MOST_EDGES) return STOP
    const rowFor = (answer: boolean): number => this.rowOf(states, new Map(answers).set(keyOf(lookahead), answer))
    return (
      STOP - this.questions.push({ start: this.dfa.startOf(lookahead), ifFalse: rowFor(false), ifTrue: rowFor(true) })
    )
  }

  private rowOf(states: readonly State[], answers = NO_ANSWERS): number {
    const key = states.length === 1 && answers.size === 0 ? states[0]! : [...states.map(nameOf), ...answers].join(' ')
    let row = this.numbers.get(key)
    if (row === undefined) {
      this.numbers.set(key, (row = allocate(this.width)))
      this.rows.set(row, { states, answers })
    }
    return row
  }

  /** Gives up its rows, and starts again with ones that are wide enough for every class so far. */
  private renew(): void {
    while (this.width < ASCII + this.dfa.alphabet.classes.length) this.width += this.width - ASCII
    reserve(3 * (this.width + PAGE))
    this.generation = generation
    this.numbers = new Map()
    this.rows = new Map()
    this.questions = []
    this.directory = allocate(PAGE)
    this.start = this.rowOf([this.dfa.start])
  }
}

const nameOf = ({ before, threads }: State): string => `${before?.id}:${threads.map(({ id }) => id).join()}`
