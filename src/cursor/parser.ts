import type { Left, Right } from 'fp-ts/lib/Either.js'

/**
 * A function of a cursor. `undefined`, `false` and a `Left` fail; anything else succeeds.
 *
 * @category Cursors
 */
export type Parser<C, R> = (cursor: C) => R

/**
 * The value of a parser that returns `R` and succeeds. A `Right` is unwrapped.
 *
 * @category Cursors
 */
export type Success<R> = R extends Right<infer V> ? V : R extends Left<unknown> | false | void ? never : R

/**
 * How a combinator hands on the failure of a parser that returns `R`: its `Left`, or `undefined`.
 *
 * @category Cursors
 */
export type Failure<R> = R extends Left<unknown> ? R : R extends false | void ? undefined : never

const isTagged = (result: unknown): result is { _tag: unknown } =>
  typeof result === 'object' && result !== null && '_tag' in result

// A tag alone is not enough: a user's own `{ _tag: 'Left' }` may be a direction.

export const isLeftResult = (result: unknown): result is Left<unknown> =>
  isTagged(result) && result._tag === 'Left' && 'left' in result

const isRightResult = (result: unknown): result is Right<unknown> =>
  isTagged(result) && result._tag === 'Right' && 'right' in result

export const fails = (result: unknown): boolean => result === undefined || result === false || isLeftResult(result)

// TypeScript cannot narrow to a conditional type, so these two are the boundary.

export const success = <R>(result: R): Success<R> => (isRightResult(result) ? result.right : result) as Success<R>

export const failure = <R>(result: R): Failure<R> => (isLeftResult(result) ? result : undefined) as Failure<R>

export const outcome = <R>(result: R): Success<R> | Failure<R> => (fails(result) ? failure(result) : success(result))
