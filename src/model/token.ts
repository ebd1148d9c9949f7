import type { Either } from 'fp-ts/lib/Either.js'
import type { Notification } from './notification.js'
import type { Span } from './span.js'

/**
 * A piece of input that a rule matched. Plain data.
 *
 * @category Results
 */
export interface Token<K extends string = string, V = unknown> {
  /** What it is. Testing this narrows `value`. */
  readonly kind: K
  /** The source under `span`. */
  readonly text: string
  /** The text, unless the rule decodes it. */
  readonly value: V
  /** Where it is. */
  readonly span: Span
}

/**
 * What a lexer yields: a token on the right, or a notification on the left.
 *
 * @category Results
 */
export type Result<T = Token> = Either<Notification, T>

/**
 * One token type for each kind in `K`, so that `Extract` and `switch` can tell them apart.
 *
 * @category Type helpers
 */
export type Tokens<K extends string, V> = K extends string ? Token<K, V> : never
