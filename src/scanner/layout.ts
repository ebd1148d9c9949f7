import type { Action } from '../compiler/action.js'
import type { Fault } from '../model/notification.js'
import type { Verdict } from '../values/verdict.js'

/** What a layout knows of an action. The actions of a generated lexer have as much. */
export type Seen = Pick<Action, 'skip' | 'effects'> & Partial<Pick<Action, 'blank' | 'bracket'>>

/** What every layout needs of a run. It hands back only actions that it got from that run, or from its program. */
export interface Host {
  readonly offset: number
  act(action: Seen, end: number, verdict?: Verdict, notes?: readonly Fault[]): boolean
  emit(action: Seen, start: number, end: number, value?: unknown): void
}

/**
 * What happens between the tokens of one run. The scanner calls these in the order in which they stand here, and holds
 * no state of indentation, line ends or insertions.
 */
export interface Layout {
  /** Whether plain tokens need neither `prepare` nor `onMatch` for now. */
  readonly isIdle: boolean
  /** Before a match. Returns whether it has read something itself, in place of the match. */
  prepare(): boolean
  /** Has the scanner act on a match. Or it emits tokens that guards must see first, and the match is made again. */
  onMatch(action: Seen, end: number, verdict?: Verdict, notes?: readonly Fault[]): void
  /** The text has run out in the middle of a step. */
  pause(): void
  /** The input has ended, and `eof` comes next. */
  finish(): void
  /** The scanner has new results, and none has left yet. No rule sees what it adds now. */
  review?(): void
  /** Its state, as immutable plain data. Two runs whose states are equal go on alike. */
  save(): object
  restore(saved: object): void
}
