import type { Notification } from './notification.js'
import type { Result } from './token.js'

/**
 * A whole run, sorted into tokens and notifications.
 *
 * @category Results
 */
export interface Collected<T> {
  /** The tokens, in order. */
  readonly tokens: T[]
  /** Errors, warnings and infos, in order. */
  readonly notifications: Notification[]
  /** Whether there was no error. Warnings and infos do not count. */
  readonly ok: boolean
}

/**
 * Reads all results.
 *
 * @example
 * ```ts
 * import { collect, lexer } from 'lexloom'
 *
 * const { tokens, notifications, ok } = collect(lexer().number().build().tokenize('1?2'))
 * console.log(tokens.length, notifications[0]?.code, ok) // 2 unexpected-character false
 * ```
 * @category Results
 */
export function collect<T>(results: Iterable<Result<T>>): Collected<T> {
  const tokens: T[] = []
  const notifications: Notification[] = []
  for (const result of results) {
    if (result._tag === 'Right') tokens.push(result.right)
    else notifications.push(result.left)
  }
  return { tokens, notifications, ok: notifications.every(({ severity }) => severity !== 'error') }
}
