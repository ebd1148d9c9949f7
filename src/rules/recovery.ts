import type { TextCursor } from '../cursor/text-cursor.js'
import type { Chars } from '../model/chars.js'
import { BOOLEAN, CHARS, FUNCTION, isRecord, isRegExp, isText, type Review, type Schema } from './review.js'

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

export interface Strategy {
  readonly stops: boolean
  readonly extend?: ((cursor: TextCursor) => unknown) | undefined
  /** As in a `Form`. */
  readonly resumes?: boolean
}

interface Ways {
  readonly until?: Chars
  readonly run?: (cursor: TextCursor) => unknown
  readonly stop?: boolean
}

const SCHEMA: Schema<Ways> = {
  until: [
    (value) => isText(value) || isRegExp(value) || typeof value === 'function',
    'a text, a RegExp or a predicate',
  ],
  run: FUNCTION,
  stop: BOOLEAN,
}

const isChars = (how: Recovery): how is Chars => !isRecord(how)

export function strategyOf(how: Recovery, review: Review): Strategy {
  if (isChars(how)) {
    review.expect('the argument', how, [CHARS[0], `${CHARS[1]}; or { until }, { run } or { stop }`])
    return { stops: false, extend: (cursor) => cursor.skipWhile(how), resumes: true }
  }
  const { until, run, stop = false } = review.options<Ways>(how, SCHEMA)
  if (Object.keys(how).length !== 1) review.complain('invalid-option', 'give exactly one of `until`, `run` and `stop`')
  if (until === undefined) return { stops: stop, extend: run }
  return { stops: false, extend: (cursor) => cursor.skipUntil(until), resumes: true }
}
