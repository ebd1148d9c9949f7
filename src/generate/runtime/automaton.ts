// One longest match, in any automaton of the table.
import { splitsPair } from '../../model/text.js'
import { ACCEPT, END, type Table } from './table.js'

/** Matches are remembered at every multiple of this index. */
export const SPACING = 32

/** What the matches in one text have found out. */
export interface Memo {
  /** How far any has read. */
  reach: number
  /** By index and row: the accept in which a match ends from there, and its end. */
  known?: Map<number, readonly [accept: number, end: number]>
  /** How many branches have noted something. A way that leads over one cannot be skipped. */
  notes: number
}

/** A text to match in. */
export interface Subject {
  readonly text: string
  /** No pattern sees what lies before this index. */
  readonly first: number
  readonly memo: Memo
  /** Of the last match: its end, or -1, and the index at which it stopped reading. */
  end: number
  stop: number
}

export const subjectOf = (text: string, first = 0, memo: Memo = { reach: 0, notes: 0 }): Subject => ({
  text,
  first,
  memo,
  end: 0,
  stop: 0,
})

/** The accept of the longest match from a state, if there is one. Its end is then in `subject.end`. */
export type Match = <Accept>(subject: Subject, index: number, state: number) => Accept | undefined

/** A `Match` from one state. */
export type Automaton<Accept = unknown> = (subject: Subject, index: number) => Accept | undefined

/**
 * Longest match is quadratic when one attempt after another reads far ahead. So a match that reads what an earlier one has
 * read leaves its result at every `SPACING`, and a later one that comes there in the same state takes that.
 *
 * The table's accepts are values of any type, and this is the boundary at which each gets its type back.
 */
export function matcherOf([cells, width, accepts, columnAt, branches]: Table): Match {
  return <Accept>(subject: Subject, start: number, state: number) => {
    const { text, memo } = subject
    let index = start
    let accepted = 0
    let end = -1
    let trail: number[] | undefined
    memo: if (memo.reach - index > SPACING) trail = []
    for (let row = state * width; row > 0;) {
      // Not at the start, where a guard may answer differently each time.
      memo: if (trail !== undefined && index % SPACING === 0 && index > start) {
        const key = index * cells.length + row
        const known = (memo.known ??= new Map()).get(key)
        if (known) {
          if (known[1] >= index) [accepted, end] = known
          break
        }
        trail.push(key)
      }
      const accept = cells[row + ACCEPT]!
      if (accept !== 0) {
        accepted = accept
        end = index
      }
      row = cells[row + (index < text.length ? columnAt(text, index) : END)]!
      if (row > 0) index++
      branches: if (row < 0) {
        const { notes } = memo
        row = branches![-1 - row / width]!(subject as never, index) * width
        if (trail !== undefined && memo.notes !== notes) trail = []
      }
    }
    memo: {
      if (index > memo.reach) memo.reach = index
      if (trail !== undefined) for (const key of trail) memo.known!.set(key, [accepted, end])
    }
    subject.end = end
    subject.stop = index
    return accepts[accepted] as Accept | undefined
  }
}

/** Where an automaton's match ends, or -1. Without the `u` flag a pattern may take half of a character, and then it gets the rest. */
export function endOfMatch(automaton: Automaton, subject: Subject, index: number): number {
  automaton(subject, index)
  return subject.end + +splitsPair(subject.text, subject.end)
}
