// Narrows what an edit lexed again to what came out differently.
import type { Rule } from '../grammar/grammar.js'
import { atoms } from '../grammar/measure.js'
import type { Pattern } from '../grammar/pattern.js'
import { translate } from '../grammar/regexp/translate.js'
import type { Span } from '../model/span.js'
import type { Slot } from '../scanner/slot.js'
import type { Edited, Replacement } from './edit.js'
import { ColumnCursor } from './column-cursor.js'
import type { Store } from './store.js'
import { Comparison } from './structure.js'
import type { Changed } from './token-list.js'
import { viewerFinder, type Viewer } from './viewer.js'

export function changedBy({ from, to, insert }: Replacement, old: Store, edited: Edited, viewers: Viewer[]): Changed {
  const { store, behind } = edited
  const [a, b] = [new ColumnCursor(old), new ColumnCursor(store)]
  const [before, after] = [viewerFinder(old, viewers), viewerFinder(store, viewers)]
  const growth = insert.length - (to - from)
  const hasMoved = (x: number, y: number): boolean => (x <= from && x === y) || (x >= to && x + growth === y)
  const isSameSpan = (x: Span, y: Span): boolean => hasMoved(x.start, y.start) && hasMoved(x.end, y.end)

  /** For two results whose text the edit has not touched. */
  function isSame(i: number, j: number, shift: number, values: Comparison): boolean {
    const action = a.action(i)
    if (action !== b.action(j) || a.start(i) + shift !== b.start(j) || a.end(i) + shift !== b.end(j)) return false
    if (action && (!action.contextual || isContextFree(action.rule))) return true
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

const contextFree = new WeakMap<Rule, boolean>()

/** Whether it is a pattern whose groups are the same wherever it matches the same text. */
function isContextFree(rule: Rule): boolean {
  if (rule.type !== 'pattern' || rule.regexp.obstacle) return false
  if (!contextFree.has(rule)) contextFree.set(rule, !capturesByContext(translate(rule.regexp, true).regex.pattern))
  return contextFree.get(rule)!
}

/** Whether the text around a match may decide its captures. An assertion at either end decides only whether it matches. */
function capturesByContext(pattern: Pattern): boolean {
  const items = pattern.type === 'sequence' ? pattern.items : [pattern]
  return items.some((item, index) => {
    const isAssertion = atoms(item).map(({ type }) => type === 'look' || type === 'lookahead')
    const isAtEnd = index === 0 || index === items.length - 1
    return isAssertion.includes(true) && (!isAtEnd || isAssertion.includes(false))
  })
}
