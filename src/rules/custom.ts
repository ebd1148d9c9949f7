import { left } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import { ANY_UNIT, codePoints, external, oneOf, sequence } from '../automaton/pattern.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import type { Chars } from '../model/chars.js'
import { faultOf, type Problem } from '../model/notification.js'
import { quote } from '../model/quote.js'
import type { CustomContext } from './shared/options.js'
import { CHARS, defineRule, FUNCTION } from './shared/validation.js'
import type { Variant, ExternalReader, Rule, Settings } from './shared/rule.js'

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

export function customRule(
  kind: string,
  read: CustomReader<unknown, unknown, unknown>,
  options?: CustomOptions & Settings,
): Rule {
  const reader: ExternalReader = (cursor, context) => {
    const start = cursor.offset
    const result = read(cursor, context)
    if (result === undefined) return undefined
    if (result?._tag === 'Left') {
      if (cursor.offset === start) cursor.next()
      return left(faultOf(result.left))
    }
    if (result?._tag !== 'Right') throw new TypeError(`custom rule ${quote(kind)} must return undefined or an Either`)
    if (cursor.offset > start) return result
    throw new Error(`custom rule ${quote(kind)} succeeded without consuming anything; return undefined for no match`)
  }
  return defineRule<CustomOptions>(kind, options, { startsWith: CHARS }, ({ startsWith }, validator) => {
    if (!validator.expect('the reader', read, FUNCTION)) return undefined
    const variant: Variant = { kind, reader: () => reader, recovers: true }
    const first = oneOf(startsWith === undefined ? ANY_UNIT : codePoints(startsWith))
    return { variants: [variant], branches: [{ pattern: sequence(first, external(variant)) }] }
  })
}

export function fallbackRule(kind: string, options?: Settings): Rule {
  return defineRule<object>(kind, options, {}, () => ({ variants: [{ kind }], branches: [], role: 'fallback' }))
}
