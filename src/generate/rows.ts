// From a graph to the rows of the table. A row accepts whatever unit follows, so an edge with an accept of its own, like a
// question, becomes a branch to a row that has it.
import { failingStates } from './backing-up.js'
import type { Expression } from './code.js'
import { DEAD, edgesOf, isEdge, lookaroundsOf, type Edge, type Graph, type Move, type Question } from './graph.js'
import { byFrequency } from './row-text.js'
import { ACCEPT } from './runtime/table.js'

export interface Row {
  readonly accept: Expression | undefined
  /** By column: the number of a row, from 1, or that of a branch, from -1, or `DEAD`. */
  readonly targets: readonly number[]
}

export class Rows {
  readonly rows: Row[] = []
  readonly branches: Expression[] = []
  /** By state: whether an accept is sure to come from there. Then the accept on an edge to it is of no use. */
  private readonly isSure: readonly boolean[]
  private readonly numbers = new Map<number | string, number>([[DEAD, DEAD]])
  private readonly branchNumbers = new Map<Expression, number>()

  constructor(
    private readonly graph: Graph,
    starts: readonly number[],
  ) {
    const failing = failingStates(graph)
    this.isSure = graph.map((_, state) => state !== DEAD && !failing.has(state))
    const order = this.breadthFirst(starts)
    for (const state of order) this.numbers.set(state, this.numbers.size)
    this.rows.length = order.length
    for (const [index, state] of order.entries()) this.rows[index] = this.rowOf(state)
  }

  numberOf(state: number): number {
    return this.numbers.get(state)!
  }

  /** In the order in which they are first written as a target. Those that only branches lead to come after the others. */
  private breadthFirst(starts: readonly number[]): number[] {
    const seen = new Set([DEAD])
    const roots = [...starts]
    for (const root of roots) {
      const queue = seen.has(root) ? [] : [root]
      seen.add(root)
      for (const state of queue) {
        const { columns, moves } = this.graph[state]!
        for (const move of new Set([
          ...byFrequency([...columns.subarray(1, 1 + ACCEPT), columns[0]!]).map((index) => moves[index]!),
          ...moves,
        ])) {
          if (!isEdge(move)) roots.push(...lookaroundsOf(move), ...edgesOf(move).map(({ next }) => next))
          else if (!seen.has(move.next)) queue.push(move.next)
          if (isEdge(move)) seen.add(move.next)
        }
      }
    }
    return [...seen].slice(1)
  }

  private rowOf(state: number): Row {
    const { columns, moves } = this.graph[state]!
    const needed = (edge: Edge): boolean => !this.isSure[edge.next]
    const accepts = moves.map((move) =>
      edgesOf(move)
        .filter(needed)
        .map(({ accept }) => accept),
    )
    const accept = accepts.flat().includes(undefined)
      ? undefined
      : byFrequency([...columns]).flatMap((move) => accepts[move]!)[0]
    const targets = moves.map((move) =>
      isEdge(move) && (move.accept === accept || !needed(move))
        ? this.numberOf(move.next)
        : this.branchOf(move, accept),
    )
    return { accept, targets: Array.from(columns, (move) => targets[move]!) }
  }

  /** `own` is the accept of the row that has the branch. */
  private branchOf(move: Move, own: Expression | undefined): number {
    const write = (part: Move): Expression => {
      if (isEdge(part))
        return String(this.relay(part.accept === own || this.isSure[part.next] ? undefined : part.accept, part.next))
      const [ifTrue, ifFalse] = [write(part.ifTrue), write(part.ifFalse)]
      const test = this.testOf(part.test)
      return ifTrue === ifFalse ? `(${test}, ${ifTrue})` : `${test} ? ${ifTrue} : ${ifFalse}`
    }
    const branch = `(${isEdge(move) ? '' : 'subject, index'}) => ${write(move)}`
    if (!this.branchNumbers.has(branch)) this.branchNumbers.set(branch, -this.branches.push(branch))
    return this.branchNumbers.get(branch)!
  }

  private testOf(test: Question['test']): Expression {
    if (typeof test === 'string') return test
    const state = this.numberOf(test.state)
    return test.behind
      ? `index > subject.first && match(subject, index - 1, ${state})`
      : `match(subject, index, ${state})`
  }

  /** A row that has an accept, or none, and then takes any unit to one state. */
  private relay(accept: Expression | undefined, next: number): number {
    if (accept === undefined && next === DEAD) return DEAD
    const key = `${next} ${accept}`
    const targets = Array.from(this.graph[DEAD]!.columns, (_, column) => (column === 0 ? DEAD : this.numberOf(next)))
    if (!this.numbers.has(key)) this.numbers.set(key, this.rows.push({ accept, targets }))
    return this.numbers.get(key)!
  }
}
