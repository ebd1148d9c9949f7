// The one table that holds all the automata of a generated lexer, and the loop that reads it.
//
// A row has a column for each ASCII code, one for its accept, one for the end of the text, and one for each class of
// other units. A cell holds the first cell of the next row; or 0, where no match goes on; or, below 0, a branch.
import { splitsPair } from '../../model/text.js'

export const ACCEPT = 128
export const END = 129
export const FIRST_CLASS = 130

/** Matches are remembered at every multiple of this index. */
const SPACING = 32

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

/**
 * A state, as it is written: the number of its accept, its usual target, and then columns with their target. A target is a
 * state's number, counted from 1, or a branch's, counted from -1. Columns are written as the characters with their codes, as
 * in `a-z_`. Later ones replace earlier ones, and the last target is left out if it is the next state.
 */
export type State = readonly [accept: number, usual: number, ...cells: (string | number)[]]

/** Decides what one unit cannot, or notes something. Gives the state that then reads the same unit. */
export type Branch = (subject: never, index: number) => number

/** The accept of the longest match from a state, if there is one. Its end is then in `subject.end`. */
export type Match = <Accept>(subject: Subject, index: number, state: number) => Accept | undefined

/** A `Match` from one state. */
export type Automaton<Accept = unknown> = (subject: Subject, index: number) => Accept | undefined

/** Gives the column of a unit beyond ASCII. `char` is the whole character, of which it may be one half. */
export type Classifier = (unit: string, char: string) => number

function tableOf(states: readonly State[], width: number): Int32Array {
  const table = new Int32Array((states.length + 1) * width)
  let row = 0
  for (const state of states) {
    row += width
    table.fill(state[1] * width, row, row + width)
    for (let i = 2; i < state.length; i += 2) {
      const columns = String(state[i])
      const target = Number(state[i + 1]) * width
      for (let at = 0; at < columns.length; at++) {
        const from = row + columns.charCodeAt(at)
        if (columns[at + 1] === '-') at += 2
        table.fill(i + 1 < state.length ? target : row + width, from, row + columns.charCodeAt(at) + 1)
      }
    }
    table[row + ACCEPT] = state[0]
  }
  return table
}

/** The test of a class that has Unicode properties. It is compiled on first use, as that takes a while. */
export function lazyTest(source: string, flags: string): (char: string) => boolean {
  let regexp: RegExp | undefined
  return (char) => (regexp ??= RegExp(source, flags)).test(char)
}

/** Asks about each unit once, unless it is a surrogate, whose partner matters. */
export function columnsBy(classify: Classifier): (text: string, index: number) => number {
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

/**
 * Accepts count from 1. The table holds values of any type, and this is the boundary at which each gets its type back.
 *
 * Longest match is quadratic when one attempt after another reads far ahead. So a match that reads what an earlier one has
 * read leaves its result at every `SPACING`, and a later one that comes there in the same state takes that.
 */
export function matcherOf(
  width: number,
  states: readonly State[],
  accepts: readonly unknown[],
  columnAt?: (text: string, index: number) => number,
  branches?: readonly Branch[],
): Match {
  const table = tableOf(states, width)
  return <Accept>(subject: Subject, index: number, state: number) => {
    const { text, memo } = subject
    let row = state * width
    let accepted = 0
    let end = -1
    let stop = text.length
    let trail: number[] | undefined
    memo: if (memo.reach - index > SPACING) stop = Math.min(stop, index - (index % SPACING) + SPACING)
    while (row > 0) {
      let next = row
      // Most units lead back to their state. Here the processor can guess so, and need not wait for the lookup.
      for (; index < stop; index++) {
        let column = text.charCodeAt(index)
        if (column >= ACCEPT) {
          column = FIRST_CLASS
          classes: column = columnAt!(text, index)
        }
        if ((next = table[row + column]!) !== row) break
      }
      if (index === stop) {
        memo: if (stop < text.length) {
          const key = index * table.length + row
          const known = (memo.known ??= new Map()).get(key)
          if (known) {
            if (known[1] >= index) [accepted, end] = known
            break
          }
          ;(trail ??= []).push(key, memo.notes)
          stop = Math.min(text.length, stop + SPACING)
          continue
        }
        next = table[row + END]!
      }
      if (table[row + ACCEPT] !== 0) {
        accepted = table[row + ACCEPT]!
        end = index
      }
      if (next > 0) index++
      branches: if (next < 0) next = branches![-1 - next / width]!(subject as never, index) * width
      row = next
    }
    memo: {
      if (index > memo.reach) memo.reach = index
      for (let i = 0; trail && i < trail.length; i += 2)
        if (trail[i + 1] === memo.notes) memo.known!.set(trail[i]!, [accepted, end])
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
