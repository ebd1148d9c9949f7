import type { TextCursor } from '../cursor/text-cursor.js'
import type { RecoveryDefinition } from '../grammar/grammar.js'
import { translate } from '../grammar/regexp/translate.js'
import type { Chars } from '../model/chars.js'
import { BOOLEAN, CHARS, FUNCTION, isRecord, isRegExp, isText, type Schema, type Validator } from './validation.js'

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

interface Ways {
  readonly until?: Chars
  readonly run?: unknown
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

export function recoveryOf(how: Recovery, validator: Validator): RecoveryDefinition {
  if (isChars(how)) {
    const isValid = validator.expect('the argument', how, [CHARS[0], `${CHARS[1]}; or { until }, { run } or { stop }`])
    return isValid ? { type: 'while', chars: validator.set(how) } : { type: 'none' }
  }
  const { until, run, stop } = validator.options<Ways>(how, SCHEMA)
  if (Object.keys(how).length !== 1)
    validator.complain('invalid-option', 'give exactly one of `until`, `run` and `stop`')
  if (run) return { type: 'run', run: validator.callback(run) }
  if (until === undefined) return { type: stop ? 'stop' : 'none' }
  if (typeof until === 'function') return { type: 'until', until: validator.callback(until) }
  return { type: 'until', until: typeof until === 'string' ? until : translate(until).regex }
}
