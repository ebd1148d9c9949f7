import type { Either } from 'fp-ts/lib/Either.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import type { CustomContext } from '../grammar/callbacks.js'
import { ANY_UNIT } from '../grammar/char-set.js'
import type { Chars } from '../model/chars.js'
import type { Problem } from '../model/notification.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { CHARS, FUNCTION } from './validation.js'

/**
 * Reads one token by hand, and returns its value, a problem, or `undefined` if there is no such token here.
 *
 * @typeParam P - What it reports: a `Problem`, a string or an `Error`.
 * @category Defining a lexer
 */
export type CustomReader<V, S = undefined, P = Problem> = (
  cursor: TextCursor,
  context: CustomContext<S>,
) => Either<P, V> | undefined

/**
 * Options of `.custom`.
 *
 * @category Defining a lexer
 */
export interface CustomOptions {
  /** The reader is tried only at these characters. Without this it is tried at every token, which is slow. */
  readonly startsWith?: Chars
}

export function customRule(kind: string, read: unknown, options?: CustomOptions & Settings): Declaration {
  return declareRule<CustomOptions>(kind, options, { startsWith: CHARS }, (own, validator) => {
    if (!validator.expect('the reader', read, FUNCTION)) return undefined
    const startsWith = own.startsWith === undefined ? ANY_UNIT : validator.set(own.startsWith)
    return { type: 'custom', kind, read: validator.callback(read), startsWith }
  })
}

export const fallbackRule = (kind: string, options?: Settings): Declaration =>
  declareRule<object>(kind, options, {}, () => ({ type: 'fallback', kind }))
