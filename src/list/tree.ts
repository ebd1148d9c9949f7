// A persistent AVL tree of chunks. Its nodes hold lengths and not offsets, so an edit makes a few and shares the rest.
import type { Position } from '../model/span.js'
import { START } from '../source/window.js'
import type { Chunk, Summary } from './chunk.js'

export type Tree = Chunk | Branch

class Branch implements Summary {
  readonly height: number
  readonly chunks: number
  readonly results: number
  readonly notifications: number
  readonly units: number
  readonly reach: number
  private measured: Position | undefined = undefined

  constructor(
    readonly left: Tree,
    readonly right: Tree,
  ) {
    this.height = Math.max(left.height, right.height) + 1
    this.chunks = left.chunks + right.chunks
    this.results = left.results + right.results
    this.notifications = left.notifications + right.notifications
    this.units = left.units + right.units
    this.reach = Math.max(left.reach, left.units + right.reach)
  }

  get extent(): Position {
    return (this.measured ??= after(this.left.extent, this.right.extent))
  }
}

/** Where a text ends that starts at `position`, if from `START` it would end at `extent`. */
const after = (position: Position, extent: Position): Position => ({
  offset: position.offset + extent.offset,
  line: position.line + extent.line - START.line,
  column: extent.line > START.line ? extent.column : position.column + extent.column - START.column,
})

export function treeOf(chunks: readonly Chunk[], from = 0, to = chunks.length): Tree {
  const middle = (from + to) >> 1
  return middle === from ? chunks[from]! : new Branch(treeOf(chunks, from, middle), treeOf(chunks, middle, to))
}

/** A chunk, and how much of everything comes before it. */
export interface Located {
  readonly chunk: Chunk
  readonly chunks: number
  readonly results: number
  readonly notifications: number
  readonly units: number
}

/** The chunk that holds the item of this number, or the last. By `reach`: the first that looked at this unit. */
export function locate(tree: Tree, by: Exclude<keyof Located, 'chunk'> | 'reach', number: number): Located {
  const before = { chunks: 0, results: 0, notifications: 0, units: 0 }
  while (tree instanceof Branch) {
    const { left, right } = tree
    const isLeft: boolean = number < before[by === 'reach' ? 'units' : by] + left[by]
    tree = isLeft ? left : right
    if (isLeft) continue
    before.chunks += left.chunks
    before.results += left.results
    before.notifications += left.notifications
    before.units += left.units
  }
  return { chunk: tree, ...before }
}

/** Where the chunk of this number starts. */
export function positionOf(tree: Tree, number: number, origin: Position): Position {
  if (!(tree instanceof Branch)) return origin
  const { left, right } = tree
  if (number < left.chunks) return positionOf(left, number, origin)
  return positionOf(right, number - left.chunks, after(origin, left.extent))
}

/** Adds the text from one unit up to another, in pieces. */
export function collectText(tree: Tree, from: number, to: number, pieces: string[]): void {
  if (to <= Math.max(from, 0) || from >= tree.units) return
  if (tree instanceof Branch) {
    collectText(tree.left, from, to, pieces)
    return collectText(tree.right, from - tree.left.units, to - tree.left.units, pieces)
  }
  for (const piece of tree.pieces) {
    if (from < piece.length && to > 0) pieces.push(piece.slice(Math.max(from, 0), to))
    from -= piece.length
    to -= piece.length
  }
}

/** Replaces the chunks from one number up to another, at least one, with those of `inserted`. */
export function splice(tree: Tree, from: number, to: number, inserted: Tree): Tree {
  const [before, behind] = [slice(tree, 0, from), slice(tree, to, tree.chunks)]
  const front = before ? join(before, inserted) : inserted
  return behind ? join(front, behind) : front
}

function slice(tree: Tree, from: number, to: number): Tree | undefined {
  if (to <= 0 || from >= tree.chunks) return undefined
  if (!(tree instanceof Branch) || (from <= 0 && to >= tree.chunks)) return tree
  const left = slice(tree.left, from, to)
  const right = slice(tree.right, from - tree.left.chunks, to - tree.left.chunks)
  return left && right ? join(left, right) : (left ?? right)
}

function join(left: Tree, right: Tree): Tree {
  if (left instanceof Branch && left.height > right.height + 1) return balance(left.left, join(left.right, right))
  if (right instanceof Branch && right.height > left.height + 1) return balance(join(left, right.left), right.right)
  return new Branch(left, right)
}

/** Joins two trees whose heights differ by two at most. */
function balance(left: Tree, right: Tree): Tree {
  if (left instanceof Branch && left.height > right.height + 1) {
    const { left: outer, right: inner } = left
    if (!(inner instanceof Branch) || inner.height <= outer.height) return new Branch(outer, new Branch(inner, right))
    return new Branch(new Branch(outer, inner.left), new Branch(inner.right, right))
  }
  if (right instanceof Branch && right.height > left.height + 1) {
    const { left: inner, right: outer } = right
    if (!(inner instanceof Branch) || inner.height <= outer.height) return new Branch(new Branch(left, inner), outer)
    return new Branch(new Branch(left, inner.left), new Branch(inner.right, outer))
  }
  return new Branch(left, right)
}
