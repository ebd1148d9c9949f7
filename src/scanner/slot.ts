import type { Action } from '../compiler/action.js'
import type { Notification } from '../model/notification.js'
import type { Result, Token } from '../model/token.js'
import type { Window } from '../source/window.js'

/** What makes a token of a text. The actions of a generated lexer have as much. */
export type TokenAction = Pick<Action, 'kind'> & Partial<Pick<Action, 'exact' | 'eager' | 'decode' | 'map'>>

type Source = Pick<Window, 'excerpt' | 'span'>

/** Holds one result. A token is only an action and two offsets until it is asked for. */
export class Slot<A extends TokenAction = Action> {
  /** Left out for a notification, and while the slot is empty. */
  action: A | undefined = undefined
  start = 0
  end = 0
  /** What an eager action found. */
  value: unknown = undefined
  built: Result | undefined = undefined

  set(action: A | undefined, start: number, end: number, value?: unknown, built?: Result): this {
    this.action = action
    this.start = start
    this.end = end
    this.value = value
    this.built = built
    return this
  }

  setNotification(made: Notification): this {
    return this.set(undefined, made.span.start, made.span.end, undefined, { _tag: 'Left', left: made })
  }

  copy({ action, start, end, value, built }: Slot<A>): this {
    return this.set(action, start, end, value, built)
  }

  /** Builds the result, if there is one, and gives the same object from then on. */
  result(window: Source): Result | undefined {
    const { action, built } = this
    if (built !== undefined || action === undefined) return built
    return (this.built = { _tag: 'Right', right: tokenOf(window, action, this.start, this.end, this.value) })
  }

  token(window: Source): Token | undefined {
    const result = this.result(window)
    return result?._tag === 'Right' ? result.right : undefined
  }
}

export function tokenOf(window: Source, action: TokenAction, start: number, end: number, found: unknown): Token {
  const text = action.exact !== undefined ? action.exact : window.excerpt(start, end)
  return { kind: action.kind, text, value: valueOf(action, text, found), span: window.span(start, end) }
}

export function valueOf(action: TokenAction, text: string, found: unknown): unknown {
  const value = action.eager === true ? found : action.decode !== undefined ? action.decode(text) : text
  return action.map !== undefined ? action.map(value) : value
}
