// Narrows what an edit lexed again to what came out differently.
import type { Span } from '../model/span.js'
import type { Slot } from '../scanner/slot.js'
import type { Edited, Replacement } from './edit.js'
import { Reader } from './reader.js'
import type { Store } from './store.js'
import { Comparison } from './structure.js'
import type { Changed } from './token-list.js'
import { viewerFinder } from './viewer.js'

export function changedBy({ from, to, insert }: Replacement, old: Store, edited: Edited): Changed {
  const { store, behind } = edited
  const [a, b] = [new Reader(old), new Reader(store)]
  const [before, after] = [viewerFinder(old), viewerFinder(store)]
  const growth = insert.length - (to - from)
  const hasMoved = (x: number, y: number): boolean => (x <= from && x === y) || (x >= to && x + growth === y)
  const isSameSpan = (x: Span, y: Span): boolean => hasMoved(x.start, y.start) && hasMoved(x.end, y.end)

  /** For two results whose text the edit has not touched. */
  function isSame(i: number, j: number, shift: number, values: Comparison): boolean {
    const action = a.action(i)
    if (action !== b.action(j) || a.start(i) + shift !== b.start(j) || a.end(i) + shift !== b.end(j)) return false
    if (action && (!action.contextual || action.variant.contextFree)) return true
    return values.isAlike(contentOf(before().slot(i)), contentOf(after().slot(j)))
  }

  const [heads, tails] = [new Comparison(isSameSpan), new Comparison(isSameSpan)]
  let [index, oldEnd, end] = [edited.before, a.length - behind, b.length - behind]
  while (index < oldEnd && index < end && a.end(index) <= from && isSame(index, index, 0, heads)) index++
  while (index < oldEnd && index < end && a.start(oldEnd - 1) >= to && isSame(oldEnd - 1, end - 1, growth, tails)) {
    oldEnd--
    end--
  }
  return { index, removed: oldEnd - index, added: end - index }
}

const contentOf = ({ action, value, built }: Slot): unknown => (action ? value : built)
