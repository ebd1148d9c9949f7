// All the automata of a lexer, built in full, as one graph.
import type { Expression } from './code.js'

/** The state that accepts nothing and leads nowhere. */
export const DEAD = 0

/** What a state does with a unit. Its accept comes before that unit. */
export interface Edge {
  readonly accept: Expression | undefined
  readonly next: number
}

export const STOP: Edge = { accept: undefined, next: DEAD }

/** Asks whether anything matches from a state: here, or one unit back. */
export interface Lookaround {
  readonly state: number
  readonly behind: boolean
}

/** A choice that the unit alone does not make. An expression is on the variables `subject` and `index`. */
export interface Question {
  readonly test: Expression | Lookaround
  /** Whether the test notes something, and so must be run even if its answer is of no use. */
  readonly notes?: boolean
  readonly ifTrue: Move
  readonly ifFalse: Move
}

export type Move = Edge | Question

export interface State {
  /** By column: an index into `moves`. Column 0 is the end of the text. */
  readonly columns: Uint16Array
  readonly moves: readonly Move[]
}

export type Graph = readonly State[]

export const isEdge = (move: Move): move is Edge => 'next' in move

export const edgesOf = (move: Move): Edge[] =>
  isEdge(move) ? [move] : [...edgesOf(move.ifTrue), ...edgesOf(move.ifFalse)]

/** All that can be reached from some states, without the dead one. */
export function reached(starts: Iterable<number>, nextOf: (state: number) => readonly number[]): Set<number> {
  const all = new Set(starts)
  for (const state of all) for (const next of nextOf(state)) all.add(next)
  all.delete(DEAD)
  return all
}

/** The moves that some column has. */
const usedMoves = ({ columns, moves }: State): Move[] => moves.filter((_, index) => columns.includes(index))

/** The states that one leads to, or asks a lookaround from. */
export const targetsOf = (state: State): number[] =>
  usedMoves(state).flatMap((move) => [...edgesOf(move).map(({ next }) => next), ...lookaroundsOf(move)])

/** The states from which a move's lookarounds start. */
export function lookaroundsOf(move: Move): number[] {
  if (isEdge(move)) return []
  const own = typeof move.test === 'string' ? [] : [move.test.state]
  return [...own, ...lookaroundsOf(move.ifTrue), ...lookaroundsOf(move.ifFalse)]
}
