import { DEAD, isEdge, reached, targetsOf, type Graph, type Move, type State } from './graph.js'

/** The states of a graph, sorted into blocks. At first all are in one. */
class Partition {
  /** By state. */
  readonly blocks: Int32Array
  /** A short stand-in for each expression. */
  private readonly numbers = new Map<string | undefined, number>()

  constructor(private readonly graph: Graph) {
    this.blocks = new Int32Array(graph.length)
  }

  /** A state as it moves from block to block. Equal moves are one, and come in the order of their first columns. */
  stateAt(id: number): State {
    const { columns, moves } = this.graph[id]!
    const renamed = moves.map((move) => this.renamed(move))
    const keys = renamed.map((move) => this.keyOf(move))
    const firsts = keys.map((key) => keys.indexOf(key))
    const places = moves.map(() => -1)
    const kept: Move[] = []
    const merged = new Uint16Array(columns.length)
    for (let column = 0; column < columns.length; column++) {
      const move = firsts[columns[column]!]!
      if (places[move]! < 0) places[move] = kept.push(renamed[move]!) - 1
      merged[column] = places[move]!
    }
    return { columns: merged, moves: kept }
  }

  /** Equal for states that move alike. */
  signatureOf(id: number): string {
    const { columns, moves } = this.stateAt(id)
    return Reflect.apply(String.fromCharCode, undefined, columns) + moves.map((move) => this.keyOf(move)).join()
  }

  /** A question goes if both answers lead the same way. */
  private renamed(move: Move): Move {
    if (isEdge(move)) return { accept: move.accept, next: this.blocks[move.next]! }
    const [ifTrue, ifFalse] = [this.renamed(move.ifTrue), this.renamed(move.ifFalse)]
    const test = typeof move.test === 'string' ? move.test : { ...move.test, state: this.blocks[move.test.state]! }
    return !move.notes && this.keyOf(ifTrue) === this.keyOf(ifFalse) ? ifTrue : { ...move, test, ifTrue, ifFalse }
  }

  private keyOf(move: Move): string {
    if (isEdge(move)) return `${this.numberOf(move.accept)} ${move.next}`
    const test = typeof move.test === 'string' ? this.numberOf(move.test) : `${move.test.behind} ${move.test.state}`
    return `${test}?${this.keyOf(move.ifTrue)}:${this.keyOf(move.ifFalse)}`
  }

  private numberOf(expression: string | undefined): number {
    if (!this.numbers.has(expression)) this.numbers.set(expression, this.numbers.size)
    return this.numbers.get(expression)!
  }
}

/**
 * Merges the states that no text tells apart, and drops those that none reaches. Gives the new graph, and the new number of each old state.
 *
 * Blocks are split until the states of each move alike (Moore). A state is looked at again only when one that it leads to has
 * changed blocks.
 */
export function minimize(graph: Graph, starts: readonly number[]): [Graph, numbers: ArrayLike<number>] {
  const partition = new Partition(graph)
  const { blocks } = partition
  const states = new Set([DEAD, ...reached(starts, (id) => targetsOf(graph[id]!))])
  const sources = graph.map(() => new Set<number>())
  for (const id of states) for (const target of targetsOf(graph[id]!)) sources[target]!.add(id)
  // By block.
  const sizes = [states.size]
  const signatures: string[] = []

  for (let changed = states; changed.size > 0;) {
    const groups = new Map<number, Map<string, number[]>>()
    for (const id of changed) {
      const signature = partition.signatureOf(id)
      const inBlock = groups.get(blocks[id]!) ?? groups.set(blocks[id]!, new Map()).get(blocks[id]!)!
      if (!inBlock.get(signature)?.push(id)) inBlock.set(signature, [id])
    }
    changed = new Set()
    for (const [block, inBlock] of groups) {
      // A block stays with the states that were not looked at, or else with the dead state, or with the most.
      const parts = [...inBlock].sort(([, a], [, b]) => +b.includes(DEAD) - +a.includes(DEAD) || b.length - a.length)
      if (parts.reduce((sum, [, ids]) => sum + ids.length, 0) === sizes[block]) signatures[block] = parts[0]![0]
      for (const [signature, ids] of parts) {
        if (signature === signatures[block]) continue
        sizes[block]! -= ids.length
        signatures[sizes.push(ids.length) - 1] = signature
        for (const id of ids) blocks[id] = sizes.length - 1
        for (const id of ids) for (const source of sources[id]!) changed.add(source)
      }
    }
  }
  const merged: State[] = []
  for (const id of states) merged[blocks[id]!] ??= partition.stateAt(id)
  return [merged, blocks]
}
