// Whether a lexer could be quadratic without a memo.
import { DEAD, edgesOf, lookaroundsOf, reached, type Edge, type Graph } from './graph.js'

const edgesFrom = (graph: Graph, state: number): Edge[] => graph[state]!.moves.flatMap(edgesOf)

/** Whether some of these states lie on a cycle of the edges that `counts`. It takes away those that lead to none of the rest. */
function hasCycle(graph: Graph, states: ReadonlySet<number>, counts: (edge: Edge) => boolean): boolean {
  const sources = new Map([...states].map((state): [number, number[]] => [state, []]))
  const exits = new Map<number, number>()
  for (const state of states) {
    const targets = edgesFrom(graph, state).filter((edge) => counts(edge) && states.has(edge.next))
    for (const { next } of targets) sources.get(next)!.push(state)
    exits.set(state, targets.length)
  }
  const gone = [...states].filter((state) => exits.get(state) === 0)
  for (const state of gone)
    for (const source of sources.get(state)!)
      if (exits.set(source, exits.get(source)! - 1).get(source) === 0) gone.push(source)
  return gone.length < states.size
}

/** The states from which a match may end with no further accept. From any other, one is sure to come. */
export function failingStates(graph: Graph): Set<number> {
  const sources = graph.map((): number[] => [])
  for (const state of graph.keys())
    for (const { accept, next } of edgesFrom(graph, state)) if (accept === undefined) sources[next]!.push(state)
  return reached([DEAD], (state) => sources[state]!)
}

/**
 * Whether a match can read without bound what it does not then consume: after its last accept; or from one of the states
 * `probes`, whose matches may all be given back, as a lookahead's are.
 */
export function readsInVain(graph: Graph, probes: readonly number[]): boolean {
  const lookarounds = graph.flatMap(({ moves }) => moves.flatMap(lookaroundsOf))
  const probing = reached([...probes, ...lookarounds], (state) => edgesFrom(graph, state).map(({ next }) => next))
  return (
    hasCycle(graph, failingStates(graph), ({ accept }) => accept === undefined) || hasCycle(graph, probing, () => true)
  )
}
