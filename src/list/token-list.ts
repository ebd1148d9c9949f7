import type { Notification } from '../model/notification.js'
import type { Result, Token } from '../model/token.js'

/**
 * A change to a text, in UTF-16 offsets.
 *
 * @category Token lists
 */
export interface Edit {
  /** Where the range to replace starts. */
  readonly from: number
  /** Where it ends. By default `from`. */
  readonly to?: number | undefined
  /** What takes its place. By default nothing. */
  readonly insert?: string | undefined
}

/**
 * The results that an edit replaced. All others are as they were, but for their position.
 *
 * @category Token lists
 */
export interface Changed {
  /** The index of the first, in both lists. */
  readonly index: number
  /** How many of the old list are gone. */
  readonly removed: number
  /** How many of the new list stand in their place. */
  readonly added: number
}

/**
 * All the results of a text, in compact columns. It is immutable, and builds a result only when asked.
 *
 * @category Token lists
 */
export interface TokenList<T extends Token = Token> extends Iterable<Result<T>> {
  /** How many results it has, tokens and notifications alike. */
  readonly length: number
  /** The source. After an edit it is joined when it is first read. */
  readonly text: string
  /** Its errors, warnings and infos, in order. */
  readonly notifications: readonly Notification[]
  /** What the last edit replaced. On a fresh list, all results are added. */
  readonly changed: Changed
  /** A token's kind, or `undefined` for a notification. Outside the list it throws a `RangeError`. */
  kind(index: number): T['kind'] | undefined
  /** The offset at which a result starts. Outside the list it throws a `RangeError`. */
  start(index: number): number
  /** The offset just past a result. Outside the list it throws a `RangeError`. */
  end(index: number): number
  /** A result, as `tokenize` yields it, or `undefined`. Negative indexes count from the end. */
  at(index: number): Result<T> | undefined
  /** The first index whose result ends after the offset, or `length`. */
  indexAt(offset: number): number
  /** The results from one index up to another, by default the end, lazily. */
  results(from: number, to?: number): Generator<Result<T>, void, undefined>
  /**
   * The list of the text with a range replaced. A range outside the text throws a `RangeError`.
   *
   * It equals a fresh run if callbacks are pure, do not depend on where in the file a span is, and do not tell two plain
   * objects with the same contents apart by their identity.
   */
  edit(edit: Edit): TokenList<T>
}
