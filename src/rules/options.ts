import type { Either } from 'fp-ts/lib/Either.js'
import type { Context, GuardContext, Update } from '../grammar/callbacks.js'
import type { Problem } from '../model/notification.js'
import type { ValueOr } from './kinds.js'

/**
 * The options of every rule that matches text. Callbacks must be pure: they may be put off, abandoned or run again.
 *
 * @category Defining a lexer
 */
export interface RuleOptions<V = unknown, Skip extends boolean = boolean, S = undefined> {
  /** Do not yield the token, except as trivia. */
  readonly skip?: Skip
  /** Sets the value. */
  readonly value?: (text: string) => V
  /** Sets the value, or turns the match into an error. */
  readonly parse?: (text: string) => Either<Problem | string | Error, V>
  /** Raises a warning, and keeps the token. */
  readonly warn?: (text: string) => Problem | string | Error | undefined
  /** Enters this mode after the token. */
  readonly push?: string
  /** Returns to the enclosing mode after the token. */
  readonly pop?: boolean
  /** Replaces the current mode after the token. */
  readonly switchTo?: string
  /** The rule competes only if this is true. */
  readonly when?: (context: Context<S>) => boolean
  /** Replaces the state after the token. */
  readonly update?: Update<S>
}

/**
 * The option `when`, as the builder takes it.
 *
 * @category Modes and state
 */
export interface GuardOptions<S = undefined> {
  /** The rule competes only if this is true. */
  readonly when?: (context: GuardContext<S>) => boolean
}

/**
 * The options of every rule that matches text which build on its value: the decoded string or number, the groups, or
 * what `value`, `parse` or a reader gave. Write them in the order in which they run, so that their types are inferred.
 *
 * @category Defining a lexer
 */
export interface ValueOptions<Value, Refined = never, Mapped = never> {
  /** Replaces the value, or turns the match into an error. It runs on skipped tokens too. */
  readonly refine?: (value: Value) => Either<Problem | string | Error, Refined>
  /** Replaces the value, after `refine`. It is put off until the value is wanted. */
  readonly map?: (value: NoInfer<ValueOr<Refined, Value>>) => Mapped
}

/**
 * Options of `.pattern`.
 *
 * @category Defining a lexer
 */
export interface PatternOptions<HasGroups extends boolean = boolean> {
  /** The value is what the pattern captures, by number and by name. It cannot stand beside `value` or `parse`. */
  readonly groups?: HasGroups
}

/**
 * Options of `.whitespace` and the comment rules.
 *
 * @category Defining a lexer
 */
export interface TriviaOptions<K extends string = string> {
  /** By default `whitespace` or `comment`. */
  readonly kind?: K
}
