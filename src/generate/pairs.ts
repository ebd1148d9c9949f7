// A set of whole characters takes a surrogate pair in two steps, with a state in between. Such states would double most loops,
// and make every lexer tell the halves of a pair from other units. This takes them out where it can.
import { DEAD, edgesOf, isEdge, lookaroundsOf, type Edge, type Graph, type Move, type State } from './graph.js'

/** By the column of a pair's first half: the columns that its second half may have. */
export type Partners = ReadonlyMap<number, ReadonlySet<number>>

const moveAt = ({ columns, moves }: State, column: number): Move => moves[columns[column]!]!

const withEdges = (move: Move, change: (edge: Edge) => Edge): Move =>
  isEdge(move)
    ? change(move)
    : { ...move, ifTrue: withEdges(move.ifTrue, change), ifFalse: withEdges(move.ifFalse, change) }

/** The state itself, if it has those moves already. */
function withMoves(state: State, changes: readonly (readonly [column: number, Move])[]): State {
  if (changes.every(([column, move]) => moveAt(state, column) === move)) return state
  const [columns, moves] = [state.columns.slice(), [...state.moves]]
  for (const [column, move] of changes)
    columns[column] = moves.includes(move) ? moves.indexOf(move) : moves.push(move) - 1
  return { columns, moves }
}

/** The states that may read a second half: first states, since a match may start there, and those that a first half leads to. */
function trailReaders(graph: Graph, starts: readonly number[], partners: Partners): Set<number> {
  const trails = new Set([...partners.values()].flatMap((each) => [...each]))
  const wholes = [...graph[DEAD]!.columns.keys()].filter((column) => !partners.has(column) && !trails.has(column))
  const firsts = [DEAD, ...starts, ...graph.flatMap(({ moves }) => moves.flatMap(lookaroundsOf))]
  const nextOf = (state: number, columns: Iterable<number>): number[] =>
    [...columns].flatMap((column) => edgesOf(moveAt(graph[state]!, column)).map(({ next }) => next))
  const readers = new Set(firsts)
  const betweenChars = new Set([...firsts, ...[...readers].flatMap((state) => nextOf(state, trails))])
  for (const state of betweenChars) {
    const { columns, moves } = graph[state]!
    const isTaken = moves.map(() => false)
    for (const column of wholes) isTaken[columns[column]!] = true
    for (const move of moves.filter((_, index) => isTaken[index]))
      for (const { next } of edgesOf(move)) betweenChars.add(next)
    for (const [lead, seconds] of partners) {
      for (const { next: half } of edgesOf(moveAt(graph[state]!, lead))) {
        if (half === DEAD) continue
        readers.add(half)
        for (const next of nextOf(half, seconds)) betweenChars.add(next)
      }
    }
  }
  return readers
}

/**
 * A first half may lead straight to a state that reads no second half otherwise, if that then passes over second halves. Where
 * none can come, it may as well do what its first half does.
 */
export function withoutHalfStates(graph: Graph, starts: readonly number[], partners: Partners): Graph {
  const leads = [...partners.keys()]
  const pairs = leads.flatMap((lead) => Array.from(partners.get(lead)!, (trail) => [lead, trail] as const))
  const readsTrails = trailReaders(graph, starts, partners)
  const passesTrails = new Set<number>()
  const shortcut = (edge: Edge, lead: number): Edge => {
    if (edge.next === DEAD) return edge
    const seconds = Array.from(partners.get(lead)!, (trail) => moveAt(graph[edge.next]!, trail))
    const { next } = edgesOf(seconds[0]!)[0]!
    if (
      readsTrails.has(next) ||
      !seconds.every((each) => isEdge(each) && each.accept === undefined && each.next === next)
    )
      return edge
    passesTrails.add(next)
    return { accept: edge.accept, next }
  }
  const shortened = graph.map((state) =>
    withMoves(
      state,
      leads.map((lead) => [lead, withEdges(moveAt(state, lead), (edge) => shortcut(edge, lead))]),
    ),
  )
  return shortened.map((state, id) => {
    if (readsTrails.has(id)) return state
    const stay = passesTrails.has(id) ? { accept: undefined, next: id } : undefined
    return withMoves(
      state,
      pairs.map(([lead, trail]) => [trail, stay ?? moveAt(state, lead)]),
    )
  })
}
