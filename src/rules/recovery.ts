import { translate } from '../automaton/translate.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import { probeFor } from '../cursor/text-search.js'
import type { Chars } from '../model/chars.js'
import {
  BOOLEAN,
  CHARS,
  FUNCTION,
  isRecord,
  isRegExp,
  isText,
  type Validator,
  type Schema,
} from './shared/validation.js'

/**
 * What to do after an error whose end is in doubt: extend it while characters match, up to `until`, or by hand with
 * `run`. `stop` ends the run at the first error of any kind.
 *
 * @category Errors
 */
export type Recovery =
  | Chars
  | { readonly until: Chars }
  | {
      /** Moves the cursor, which starts at the error's end, over what else belongs to the error. */
      readonly run: (cursor: TextCursor) => unknown
    }
  | { readonly stop: boolean }

/** Moves a cursor from an error's end over what else belongs to it. */
export type Extend = (cursor: TextCursor) => unknown

export interface Strategy {
  readonly stops: boolean
  /** Called once for each mode in a run, so that what it gives may remember that run's input. */
  readonly extender?: (() => Extend) | undefined
  /** As in a `Variant`. */
  readonly resumes?: boolean
}

interface Ways {
  readonly until?: Chars
  readonly run?: Extend
  readonly stop?: boolean
}

const SCHEMA: Schema<Ways> = {
  until: [
    (value) => isText(value) || (isRegExp(value) && Boolean(translate(value))) || typeof value === 'function',
    'a text, a RegExp or a predicate',
  ],
  run: FUNCTION,
  stop: BOOLEAN,
}

const isChars = (how: Recovery): how is Chars => !isRecord(how)

export function strategyOf(how: Recovery, validator: Validator): Strategy {
  if (isChars(how)) {
    validator.expect('the argument', how, [CHARS[0], `${CHARS[1]}; or { until }, { run } or { stop }`])
    return { stops: false, extender: () => (cursor) => cursor.skipWhile(how), resumes: true }
  }
  const { until, run, stop = false } = validator.options<Ways>(how, SCHEMA)
  if (Object.keys(how).length !== 1)
    validator.complain('invalid-option', 'give exactly one of `until`, `run` and `stop`')
  if (until === undefined) return { stops: stop, extender: run && (() => run) }
  return { stops: false, extender: () => skipperTo(until), resumes: true }
}

/** `skipUntil` would follow a long match to its end after every error. */
function skipperTo(until: Chars): Extend {
  const matches = probeFor(until)
  if (!matches) return (cursor) => cursor.skipUntil(until)
  return (cursor) => {
    while (!cursor.atEnd() && !matches(cursor, cursor.offset)) cursor.next()
  }
}
