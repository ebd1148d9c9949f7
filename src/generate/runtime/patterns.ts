// Patterns that need more than a match's end: native ones, and those with `groups`.
import { nativeOverflow } from '../../model/faults.js'
import { Halt } from '../../scanner/input.js'
import { along, groupsAt, groupsIn, type Path, type Slots } from '../../values/groups.js'
import type { Automaton, Subject } from './automaton.js'
import type { Action } from './program.js'
import { nativeEnd, nativeMatch } from './terminators.js'

export const nativeReader =
  (sticky: RegExp, kind: string): Action['read'] =>
  (run, start) => {
    try {
      return [nativeEnd(sticky, run, start)]
    } catch {
      throw new Halt(nativeOverflow(kind))
    }
  }

export const nativeCaptures =
  (sticky: RegExp): Action['captures'] =>
  (run, start) =>
    groupsIn(nativeMatch(sticky, run, start)!)

/** A match of a tagged automaton, whose end is already known. */
interface Capturing extends Subject {
  readonly knownEnd: number
  threads: readonly Slots[]
  found: Slots
}

/** For a branch: moves the threads' slots along their paths. Returns whether the match goes on. */
export function tag(match: Capturing, index: number, paths: readonly Path[], accepted?: Path): boolean {
  const { threads } = match
  if (accepted) match.found = along(accepted, threads, index)
  match.threads = paths.map((path) => along(path, threads, index))
  match.memo.notes++
  return index < match.knownEnd
}

/** `keys` has the name of each capture, if it has one. */
export const taggedCaptures =
  (automaton: Automaton, keys: readonly (string | undefined)[]): Action['captures'] =>
  ({ text, first, memo }, start, knownEnd) => {
    const match: Capturing = { text, first, memo, end: 0, stop: 0, knownEnd, threads: [[]], found: [] }
    automaton(match, start)
    return groupsAt(match.found, keys, { excerpt: (from, to) => text.slice(from, to) })
  }
