import { edit, type Replacement } from '../../list/edit.js'
import { Reader } from '../../list/reader.js'
import { Store } from '../../list/store.js'
import type { TokenList } from '../../list/token-list.js'
import { locate, splice } from '../../list/tree.js'

/** How many of a list's chunks after an edit the lexer has, to become as it was. */
const CHUNKS = 6

/**
 * Whether an edit would lex far: an opened comment may change every token after it, and an opened bracket every state. An
 * edit cannot be interrupted, so it is tried on a list that is cut short. `changed` would not tell, as it leaves out the
 * tokens that came out the same; hence the look at the list's store.
 */
export function spreads(list: TokenList, replacement: Replacement): boolean {
  if (!(list instanceof Reader)) return false
  const { setup, tree, lookbehind } = list['store']
  const last = locate(tree, 'units', replacement.to).chunks + CHUNKS
  if (last >= tree.chunks - 1) return false
  const short = splice(tree, last, tree.chunks, locate(tree, 'chunks', last).chunk)
  return edit(new Store(setup, short, lookbehind), replacement).behind === 0
}
