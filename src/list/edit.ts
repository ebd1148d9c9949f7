// Lexes again from the first chunk that looked at the changed text, until the scanner is as it was before.
// (Wagner and Graham, "General Incremental Lexical Analysis", 1997.)
import type { Boundary } from './chunk.js'
import { Convergence } from './convergence.js'
import { CHARACTER, type Slice } from './run.js'
import { Store } from './store.js'
import { locate, splice, treeOf } from './tree.js'

export interface Replacement {
  readonly from: number
  readonly to: number
  readonly insert: string
}

/** The store of the new text, and how many results at its start and at its end were not lexed again. */
export interface Edited {
  readonly store: Store
  readonly before: number
  readonly behind: number
}

/** A chunk of one long token counts for no more units than this: after the edit it may be many tokens. */
const LONGEST_CHUNK = 2 ** 15

/** If it would lex more than `most` chunks past the change, it ends the text with the last of those. */
export function edit(old: Store, replacement: Replacement, most: number): Edited {
  const { setup, tree, start, lookbehind } = old
  const { from, to, insert } = replacement
  const growth = insert.length - (to - from)
  const slice: Slice = (a, b) =>
    [
      ...old.slice(a, Math.min(b, from)),
      insert.slice(Math.max(a - from, 0), Math.max(b - from, 0)),
      ...old.slice(Math.max(a - growth, to), b - growth),
    ].filter((piece) => piece !== '')

  const first = locate(tree, 'reach', from - start)
  // A chunk can stay only if it starts where no pattern looks back at the edit.
  let next = locate(tree, 'units', to + lookbehind + CHARACTER - 1 - start).chunks + 1
  const startOf = (chunk: number): number =>
    growth + (chunk < tree.chunks ? start + locate(tree, 'chunks', chunk).units : old.end)
  const end = Math.min(startOf(next + most), to + growth + most * LONGEST_CHUNK)
  const entry = first.chunk.entryAt(old.positionOf(first))
  const run = old.resume(first, entry, slice, end)
  const convergence = new Convergence(entry.offset, lookbehind + CHARACTER)
  let boundary: Boundary | undefined
  for (; ; next++) {
    const offset = startOf(next)
    if (offset >= end) boundary = run.lexTo(Infinity)
    else if (!boundary || boundary.snapshot.offset < offset) boundary = run.lexTo(offset)
    if (!boundary) break
    // What has seen an end that is not the text's cannot be joined to the rest.
    const isMisled = run.scanner.window.done && end < old.end + growth
    const { chunk } = locate(tree, 'chunks', next)
    const mayStop = boundary.snapshot.offset === offset && !isMisled && run.mayEndBefore(chunk)
    if (mayStop && convergence.isReached(chunk.entry, boundary)) break
  }

  // A hand-written reader has looked further back than any before it, and may have missed some text.
  const lookedBehind = run.tracking.lookbehind
  if (lookedBehind > lookbehind) return edit(new Store(setup, tree, lookedBehind), replacement, most)

  const spliced = splice(tree, first.chunks, boundary ? next : tree.chunks, treeOf(run.finish(boundary)))
  const behind = boundary ? tree.results - locate(tree, 'chunks', next).results : 0
  return { store: new Store(setup, spliced, lookbehind), before: first.results, behind }
}
