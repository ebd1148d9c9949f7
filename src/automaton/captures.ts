import { along, groupsAt, groupsIn, type Groups, type Slots } from '../values/groups.js'
import { Dfa } from './dfa.js'
import type { NativePattern } from './native.js'
import { Search, type Subject } from './search.js'
import { translate, type Regex } from '../grammar/regexp/translate.js'

interface SearchRunner {
  /** Runs a search to its end. */
  complete(search: Search): void
  /** The first offset that a match at `start` may not read. */
  cap(start: number): number
}

/** The text of each capture of the match at `start`, by number from 1 and by name. */
export type Captures = (subject: Subject, start: number, input: SearchRunner) => Groups

/** A pattern's tagged automaton, and the name of each of its captures. */
export function tagged(regex: Regex): [Dfa, keys: (string | undefined)[]] {
  const {
    regex: { pattern },
    names,
  } = translate(regex, true)
  // The native engine knows how a name may be escaped.
  return [
    Dfa.of([pattern], true),
    names.map((name) => name && Object.keys(RegExp(`(?<${name}>)`).exec('')!.groups!)[0]),
  ]
}

/** In linear time: each thread carries its slots along the path that its edge recorded. */
export function taggedCaptures(regex: Regex): Captures {
  const [dfa, keys] = tagged(regex)
  return (subject, start, input) => {
    let threads: Slots[] = [[]]
    let found: Slots = []
    const search = new Search(dfa, subject, start)
    search.observer = ({ paths, accepted }, offset) => {
      if (accepted) found = along(accepted, threads, offset)
      threads = paths.map((path) => along(path, threads, offset))
    }
    input.complete(search)
    return groupsAt(found, keys, subject.window)
  }
}

export const nativeCaptures =
  (native: NativePattern): Captures =>
  ({ window }, start, input) => {
    window.rewind(start)
    return groupsIn(native.exec(window, start, input.cap(start)))
  }
