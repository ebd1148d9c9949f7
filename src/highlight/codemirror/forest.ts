// A token list as a Lezer tree, in a persistent B-tree, so that an edit builds only a few nodes.
//
// A flat tree will not do: CodeMirror's highlighter steps over every sibling before the viewport. Nor will plain chunks:
// it matches brackets only among siblings. So each level groups what is balanced, and hands the other brackets up.
import { NodeProp, Tree, type NodeType } from '@lezer/common'
import type { List } from '../../list/list.js'
import { isError, type Styler } from '../styles.js'
import type { JoinedRanges } from './joined-ranges.js'
import type { NodeTypes } from './node-types.js'

const LEAF_RESULTS = 128
const FAN_OUT = 16
/** Levels above the leaves. A root then holds up to half a million results. */
const HEIGHT = 3
/** How many brackets that face one way a branch hands up. With no bound, a text of unpaired ones would be a flat tree. */
const MOST_UNPAIRED = 128

interface Item {
  readonly type: NodeType
  readonly from: number
  readonly to: number
}

/** A group, or a bracket whose partner is elsewhere. */
interface Part extends Item {
  readonly tree: Tree
}

/** Consecutive results of a list. It holds no offset, so an edit before it leaves it as it is. */
interface Branch {
  readonly results: number
  readonly notifications: number
  /** In UTF-16 units. */
  readonly length: number
  readonly parts: readonly Part[]
  readonly children: readonly Branch[]
}

export type Forest = readonly Branch[]

const resultsIn = (forest: Forest): number => forest.reduce((sum, each) => sum + each.results, 0)
export const notificationsIn = (forest: Forest): number => forest.reduce((sum, each) => sum + each.notifications, 0)

/** Builds the forests of one language. */
export class ForestBuilder {
  /** Each leaf as it was last placed among gaps. An edit leaves the gaps of most leaves as they were. */
  private readonly placed = new WeakMap<Branch, { readonly layout: string; readonly leaf: Branch }>()

  constructor(
    private readonly styler: Styler,
    private readonly types: NodeTypes,
  ) {}

  /** The forest of a list, from that of the list that it was edited from. */
  update(forest: Forest, list: List): Forest {
    const { index, added } = list.changed
    const splice = (siblings: Forest, height: number, first: number, offset: number, removed: number): Forest => {
      let from = 0
      for (; from < siblings.length - 1 && first + siblings[from]!.results <= index; from++) {
        first += siblings[from]!.results
        offset += siblings[from]!.length
      }
      let [to, end] = [from, first]
      while (to < siblings.length && (to === from || end < index + removed)) end += siblings[to++]!.results

      let made: Branch[]
      if (height === 0) {
        made = evenly(first, end + added - removed, LEAF_RESULTS, (start, end) => {
          const leaf = this.leaf(list, start, end, offset)
          offset += leaf.length
          return leaf
        })
      } else {
        // Those between the first and the last go whole, so that cutting off a long text visits none of it.
        const outer = siblings.filter((_, at) => at === from || at === to - 1)
        const between = end - first - resultsIn(outer)
        const touched = outer.flatMap(({ children }) => children)
        const children = splice(touched, height - 1, first, offset, removed - between)
        made = evenly(0, children.length, FAN_OUT, (start, end) => this.parent(children.slice(start, end)))
      }
      return [...siblings.slice(0, from), ...made, ...siblings.slice(to)]
    }
    return splice(forest, HEIGHT, 0, 0, list.changed.removed)
  }

  /** The tree of the tokens before `end`, with the gaps between the ranges put back. A token across a gap spans it. */
  top(forest: Forest, end: number, ranges: JoinedRanges): Tree {
    const place = (siblings: Forest, offset: number): Forest => {
      const placed: Branch[] = []
      for (const branch of siblings) {
        if (offset >= end) break
        const [from, to] = [offset, (offset += branch.length)]
        if (to <= end && ranges.endOf(to) - ranges.endOf(from) === branch.length) placed.push(branch)
        else if (branch.children.length > 0) placed.push(this.parent(place(branch.children, from)))
        else placed.push(this.placeLeaf(branch, from, end, ranges))
      }
      return placed
    }
    return treeOf(this.types.top, partsOf(place(forest, 0)), 0, ranges.endOf(end) - ranges.origin)
  }

  /** A gap at the start of a leaf belongs to that leaf. */
  private placeLeaf(leaf: Branch, offset: number, end: number, ranges: JoinedRanges): Branch {
    const last = Math.min(offset + leaf.length, end)
    const layout = ranges.layoutOf(offset, last)
    const known = this.placed.get(leaf)
    if (known?.layout === layout) return known.leaf

    const base = ranges.endOf(offset)
    const items: Item[] = []
    for (const part of leaf.parts) {
      const cursor = part.tree.cursor()
      do {
        const { type } = cursor
        const [from, to] = [offset + part.from + cursor.from, offset + part.from + cursor.to]
        if (type === this.types.group || to > end) continue
        items.push({ type, from: ranges.startOf(from) - base, to: ranges.endOf(to) - base })
      } while (cursor.next())
    }
    const placed = { ...leaf, length: ranges.endOf(last) - base, parts: this.grouped(items) }
    this.placed.set(leaf, { layout, leaf: placed })
    return placed
  }

  private leaf(list: List, start: number, end: number, offset: number): Branch {
    const { styler, types } = this
    const items: Item[] = []
    let length = 0
    let notifications = 0
    for (let index = start; index < end; index++) {
      const action = list.action(index)
      if (action === undefined) notifications++
      if (action === undefined && !isError(list.at(index)!)) continue
      const from = length
      length = list.end(index) - offset
      if (length === from) continue
      const style = action && styler.of(action, () => list.token(index))
      const type = action ? types.of(action, style, action.exact ?? list.textOf(index)) : types.error
      if (type) items.push({ type, from, to: length })
    }
    return { results: end - start, notifications, length, parts: this.grouped(items), children: [] }
  }

  private grouped(items: readonly Item[]): Part[] {
    const { types } = this
    return groupBalanced(
      items,
      ({ type, from, to }) => new Tree(type, [], [], to - from),
      (run, from, to) => {
        const buffer: number[] = []
        for (const item of run) buffer.push(item.type.id, item.from, item.to, 4)
        return Tree.build({ buffer, nodeSet: types.set, topID: types.group.id, start: from, length: to - from })
      },
    )
  }

  private parent(children: Forest): Branch {
    const parts = groupBalanced(
      partsOf(children),
      ({ tree }) => tree,
      (run, from, to) => treeOf(this.types.group, run, from, to),
    )
    const length = children.reduce((sum, each) => sum + each.length, 0)
    return { results: resultsIn(children), notifications: notificationsIn(children), length, parts, children }
  }
}

/** Cuts a range into as few pieces as will do, of nearly one size. */
function evenly<T>(from: number, to: number, most: number, make: (start: number, end: number) => T): T[] {
  const length = Math.ceil((to - from) / most)
  const cut = (piece: number): number => from + Math.floor(((to - from) * piece) / length)
  return Array.from({ length }, (_, piece) => make(cut(piece), cut(piece + 1)))
}

function partsOf(siblings: Forest): Part[] {
  const all: Part[] = []
  let offset = 0
  for (const { parts, length } of siblings) {
    for (const { type, from, to, tree } of parts) all.push({ type, from: offset + from, to: offset + to, tree })
    offset += length
  }
  return all
}

function treeOf(type: NodeType, parts: readonly Part[], from: number, to: number): Tree {
  const children = parts.map(({ tree }) => tree)
  const positions = parts.map((part) => part.from - from)
  return new Tree(type, children, positions, to - from)
}

/** Leaves alone each bracket that has no partner among the items, and makes one group of each run between those. */
function groupBalanced<I extends Item>(
  items: readonly I[],
  alone: (item: I) => Tree,
  group: (run: readonly I[], from: number, to: number) => Tree,
): Part[] {
  const open: number[] = []
  const unopened: number[] = []
  items.forEach(({ type }, index) => {
    if (type.prop(NodeProp.closedBy)) open.push(index)
    else if (type.prop(NodeProp.openedBy) && open.pop() === undefined) unopened.push(index)
  })

  const parts: Part[] = []
  const add = (start: number, end: number): void => {
    if (start >= end) return
    const [{ from }, { to }] = [items[start]!, items[end - 1]!]
    const tree = end - start === 1 ? alone(items[start]!) : group(items.slice(start, end), from, to)
    parts.push({ type: tree.type, from, to, tree })
  }
  let next = 0
  for (const index of [...unopened.slice(0, MOST_UNPAIRED), ...open.slice(-MOST_UNPAIRED)]) {
    add(next, index)
    add(index, (next = index + 1))
  }
  add(next, items.length)
  return parts
}
