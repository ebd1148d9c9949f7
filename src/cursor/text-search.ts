// Finds where a text or a pattern ends, reading no more of the source than it takes to be certain.
import { Dfa } from '../automaton/dfa.js'
import { isOneCharacter } from '../grammar/measure.js'
import { Memos } from '../automaton/memo.js'
import { NativePattern } from '../automaton/native.js'
import { Search } from '../automaton/search.js'
import { translate } from '../grammar/regexp/translate.js'
import { perRegExp } from '../model/cache.js'
import { charTest, type Chars, type CharTest } from '../model/chars.js'
import { DefinitionError } from '../model/definition-error.js'
import { visible } from '../model/quote.js'
import { isLead, splitsPair } from '../model/text.js'
import type { Window } from '../source/window.js'
import { itemMatcher, type Extent, type MatchEnd } from './tape.js'
import type { TextTape } from './text-tape.js'

/** The text that may be searched. */
interface Searchable {
  readonly tape: TextTape
  readonly extent: Extent
}

const compile = /* @__PURE__ */ perRegExp((regexp): CharTest | Dfa | NativePattern => {
  const { regex } = translate(regexp)
  if (regex.obstacle) return new NativePattern(regex)
  return isOneCharacter(regex.pattern) ? charTest(regexp) : Dfa.of([regex.pattern])
})

export function textMatcher(input: Searchable, wanted: Chars): MatchEnd {
  if (typeof wanted === 'string') return (offset) => endOfText(input, wanted, offset)
  const { tape, extent } = input
  const { window } = tape
  const compiled = typeof wanted === 'function' ? wanted : compile(wanted)
  if (typeof compiled === 'function') return itemMatcher(tape, extent, compiled)
  if (compiled instanceof Dfa) {
    // Shared by the attempts of one `skipUntil`, which would otherwise be quadratic.
    const memos = new Memos()
    return (offset) => whole(window, longest(input, compiled, offset, memos).end)
  }
  const { lookbehind } = compiled.regex
  if (window.tracker) window.tracker.lookbehind = Math.max(window.tracker.lookbehind, lookbehind)
  else if (window.chunked && lookbehind > window.lookbehind) {
    const message = `it can look back more than ${window.lookbehind} characters, so it cannot run on chunks; bound its lookbehind, or pass one string`
    throw new DefinitionError([{ code: 'unbounded-lookbehind', rule: visible(String(wanted)), message }])
  }
  return (offset) => {
    const inside = extent.has(offset)
    if (!window.done || extent.end < window.end) complete(input, compiled.extent(window, offset))
    return whole(window, compiled.match(window, offset, inside ? extent.end : offset))
  }
}

/**
 * Tells whether a pattern matches at an offset, without finding where that ends; unless it is one that needs no automaton,
 * or has none. It learns from each call, so all must be on one input, within the same bounds.
 */
export function probeFor(wanted: Chars): ((input: Searchable, offset: number) => boolean) | undefined {
  const compiled = typeof wanted === 'object' && compile(wanted)
  if (!(compiled instanceof Dfa)) return undefined
  const memos = new Memos()
  return (input, offset) =>
    complete(input, new Search(compiled, { window: input.tape.window, memos }, offset, true)).succeeded
}

export function endOfText(input: Searchable, text: string, start: number): number {
  if (agreeing(input, text, start) < text.length) return -1
  return isLead(text.charCodeAt(text.length - 1)) ? whole(input.tape.window, start + text.length) : start + text.length
}

/** How many of the first units of `text` stand at `start`. */
export function agreeing({ tape: { window }, extent }: Searchable, text: string, start: number): number {
  let count = 0
  for (; count < text.length && extent.has(start + count); count++) {
    if (start + count < window.base) window.rewind(start + count)
    if (window.text.charCodeAt(start + count - window.base) !== text.charCodeAt(count)) break
  }
  return count
}

/** The finished search for the longest match at `start`. */
export function longest(input: Searchable, dfa: Dfa, start: number, memos = new Memos()): Search {
  return complete(input, new Search(dfa, { window: input.tape.window, memos }, start))
}

/** By input, as what nearly matches inside one literal may run past all that follow. */
const shared = new WeakMap<object, Memos>()

/** `longest`, for a search that is made again and again. It learns from all such searches in the same input. */
export function longestAgain(input: Searchable, dfa: Dfa, start: number): Search {
  const { tape, extent } = input
  const key = extent === tape ? tape.window : extent
  if (!shared.has(key)) shared.set(key, new Memos())
  return longest(input, dfa, start, shared.get(key))
}

function complete({ extent }: Searchable, search: Search): Search {
  // It reads nothing new until it must: the match may be certain without that.
  let final = false
  while (!search.run(Math.max(search.start < extent.first ? 0 : extent.end, search.needs), final))
    final = !extent.has(search.needs)
  return search
}

/** A match may not end inside a character. */
function whole({ text, base }: Window, end: number): number {
  return splitsPair(text, end - base) ? -1 : end
}
