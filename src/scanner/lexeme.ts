import type { Action } from '../compiler/action.js'
import type { Fault } from '../model/notification.js'
import type { Verdict } from '../values/verdict.js'

/** What the input holds from some offset up to `end`. */
export interface Lexeme {
  readonly action: Action
  readonly end: number
  /** Its value or its fault, if its action is eager. */
  readonly verdict: Verdict | undefined
  /** What a hand-written reader raised. */
  readonly notes: readonly Fault[] | undefined
}

export const lexemeOf = (action: Action, end: number, verdict?: Verdict): Lexeme => ({
  action,
  end,
  verdict,
  notes: undefined,
})
