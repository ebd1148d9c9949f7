import { detach } from '../model/text.js'
import { Dfa } from './dfa.js'
import type { NativePattern } from './native.js'
import { Search, type Subject } from './search.js'
import type { Path } from './step.js'
import { translate, type Regex } from '../grammar/regexp/translate.js'

interface SearchRunner {
  /** Runs a search to its end. */
  complete(search: Search): void
  /** The first offset that a match at `start` may not read. */
  cap(start: number): number
}

/** The text of each capture of the match at `start`, by number from 1 and by name. */
export type Captures = (subject: Subject, start: number, input: SearchRunner) => Record<string, string | undefined>

/** Offsets, by slot. A capture whose end is missing took no part. */
type Slots = readonly (number | undefined)[]

/** In linear time, by a tagged automaton: each thread carries its slots along the path that its edge recorded. */
export function taggedCaptures(regex: Regex): Captures {
  const { regex: tagged, names } = translate(regex, true)
  const dfa = Dfa.of([tagged.pattern], true)
  // The native engine knows how a name may be escaped.
  const keys = names.map((name) => name && Object.keys(RegExp(`(?<${name}>)`).exec('')!.groups!)[0])
  return (subject, start, input) => {
    let threads: Slots[] = [[]]
    let found: Slots = []
    const search = new Search(dfa, subject, start)
    search.observer = ({ paths, accepted }, offset) => {
      if (accepted) found = along(accepted, threads, offset)
      threads = paths.map((path) => along(path, threads, offset))
    }
    input.complete(search)
    const texts = keys.map((_, index) => {
      const end = found[2 * index + 3]
      return end === undefined ? end : subject.window.excerpt(found[2 * index + 2]!, end)
    })
    // Several alternatives may use one name.
    const named = new Map<string, string | undefined>()
    for (const [index, key] of keys.entries()) if (key) named.set(key, texts[index] ?? named.get(key))
    return groupsOf(texts, [...named])
  }
}

export const nativeCaptures =
  (native: NativePattern): Captures =>
  ({ window }, start, input) => {
    window.rewind(start)
    const match = native.exec(window, start, input.cap(start))
    const own = (text: string | undefined): string | undefined => text && detach(text)
    return groupsOf(
      match.slice(1).map(own),
      Object.entries(match.groups ?? {}).map(([key, text]) => [key, own(text)]),
    )
  }

const groupsOf = <V>(texts: readonly V[], named: readonly [string, V][]): Record<string, V> =>
  Object.fromEntries([...texts.map((text, index) => [index + 1, text]), ...named])

function along({ from, tags }: Path, threads: readonly Slots[], offset: number): Slots {
  if (tags.length === 0) return threads[from]!
  const slots = threads[from]!.slice()
  for (const { arg, negate } of tags) slots[arg] = negate ? undefined : offset
  return slots
}
