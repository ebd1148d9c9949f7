import type { Action } from '../compiler/action.js'
import type { Fault } from '../model/notification.js'
import type { Verdict } from '../values/verdict.js'

/** What the input holds from some offset up to `end`. */
export interface Lexeme<A = Action> {
  readonly action: A
  readonly end: number
  /** Its value or its fault, if its action is eager. */
  readonly verdict: Verdict | undefined
  /** What a hand-written reader raised. */
  readonly notes: readonly Fault[] | undefined
}

export const lexemeOf = <A = Action>(action: A, end: number, verdict?: Verdict): Lexeme<A> => ({
  action,
  end,
  verdict,
  notes: undefined,
})

/** Of equally long matches, the first that is well-formed; or else the first. A rule has only one try. */
export function bestOf<A extends { readonly eager?: boolean; readonly rule?: unknown }>(
  rivals: readonly Lexeme<A>[],
  judge: (rival: Lexeme<A>) => Verdict,
): Lexeme<A> {
  const failed: Lexeme<A>[] = []
  for (const rival of rivals) {
    const { action, end, notes } = rival
    if (!action.eager) return rival
    if (failed.some((each) => each.action.rule === action.rule)) continue
    const lexeme = { action, end, verdict: judge(rival), notes }
    if (lexeme.verdict._tag === 'Right') return lexeme
    failed.push(lexeme)
  }
  return failed[0]!
}
