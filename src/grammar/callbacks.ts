// What a lexer's callbacks see, and how a grammar refers to them.
import type { Problem } from '../model/notification.js'
import type { Token } from '../model/token.js'

/** The number of a user's function, or of a value such as an initial state, in its grammar's table. */
export interface Callback {
  readonly callback: number
}

export type Callbacks = readonly unknown[]

/** The table holds values of any type. This is the boundary at which each gets its type back. */
export function callbackOf<F>(callbacks: Callbacks, reference: Callback): F
export function callbackOf<F>(callbacks: Callbacks, reference: Callback | undefined): F | undefined
export function callbackOf(callbacks: Callbacks, reference: Callback | undefined): unknown {
  return reference && callbacks[reference.callback]
}

/**
 * What a guard and a hand-written rule see.
 *
 * @category Modes and state
 */
export interface Context<S = undefined> {
  /** The last token that was not skipped. */
  readonly previous: Token | undefined
  /** The lexer's state. */
  readonly state: S
}

/**
 * What a guard sees, of the place where its token would start.
 *
 * @category Modes and state
 */
export interface GuardContext<S = undefined> extends Context<S> {
  /** Whether no token or error with text has come yet, or a skipped line break or `.indent`'s `newline` follows the last. */
  readonly startsLine: boolean
  /** The column, from 1. */
  readonly column: number
}

/**
 * What a hand-written rule sees.
 *
 * @category Modes and state
 */
export interface CustomContext<S = undefined> extends Context<S> {
  /** Raises a warning, or an info, that is yielded just before this rule's result. */
  readonly notify: (problem: (Problem & { readonly severity?: 'warning' | 'info' }) | string | Error) => void
}

/**
 * Makes the next state from a token and the last one before it that was not skipped.
 *
 * @category Modes and state
 */
export type Update<S> = (state: S, token: Token, previous: Token | undefined) => S

/**
 * The place before a token that is not skipped, or at the end of the input, as `.insert` sees it.
 *
 * @category Between tokens
 */
export interface Gap {
  /** The token after the gap, already matched; `undefined` at the end. */
  readonly next: Token | undefined
  /** The `next` of the gap before. */
  readonly previous: Token | undefined
  /** As for a {@link GuardContext | guard}; but `false` before an empty token. */
  readonly startsLine: boolean
  /** The spaces, tabs and form feeds that start the line of `next`. */
  readonly indentation: string
}

/**
 * What `.insert` does in one gap.
 *
 * @category Between tokens
 */
export interface Insertion<K extends string = string, S = unknown> {
  /** Replaces its state. */
  readonly state?: S
  /** Each kind gives an empty token, and each problem an empty notification. */
  readonly insert?: readonly (K | RatedProblem)[] | undefined
}

/**
 * A problem that need not be an error.
 *
 * @category Errors
 */
export interface RatedProblem extends Problem {
  /** By default `error`. */
  readonly severity?: 'error' | 'warning' | 'info' | undefined
}
