import type { TextCursor } from '../cursor/text-cursor.js'
import { probeFor } from '../cursor/text-search.js'
import { callbackOf, type Callbacks } from '../grammar/callbacks.js'
import { has, linkedSet } from '../grammar/char-set.js'
import type { RecoveryDefinition } from '../grammar/grammar.js'
import type { Chars } from '../model/chars.js'

/** Moves a cursor from an error's end over what else belongs to it. It may remember its input, so it serves one run. */
export type Extender = (cursor: TextCursor) => unknown

export function extenderOf(recovery: RecoveryDefinition, callbacks: Callbacks): Extender {
  if (recovery.type === 'run') return callbackOf(callbacks, recovery.run)
  if (recovery.type === 'while') {
    const chars = linkedSet(callbacks, recovery.chars)
    return (cursor) => cursor.skipWhile((char) => has(chars, char))
  }
  if (recovery.type !== 'until') return () => undefined
  const { until: end } = recovery
  const until: Chars =
    typeof end === 'string' ? end : 'callback' in end ? callbackOf(callbacks, end) : RegExp(end.source, end.flags)
  // `skipUntil` would follow a long match to its end after every error.
  const matches = probeFor(until)
  if (!matches) return (cursor) => cursor.skipUntil(until)
  return (cursor) => {
    while (!cursor.atEnd() && !matches(cursor, cursor.offset)) cursor.next()
  }
}
