import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'
import type { Span } from '../model/span.js'
import type { Token } from '../model/token.js'
import type { Block } from './blocks.js'
import type { Slot } from './slot.js'
import type { Checkpoint } from './types.js'

/** The mode stack, from its top. */
export interface Frame {
  readonly mode: Mode
  readonly outer: Frame | undefined
  readonly depth: number
  /** The token that pushed it. */
  readonly opener: Span | undefined
}

/** Results that wait to be handed out. A list is finished before its first item leaves, and never changes after. */
export interface Queue {
  readonly slot: Slot
  next: Queue | undefined
}

export type Phase = 'start' | 'running' | 'ended'

/** Under `.indent`: before the line's indentation, before its first token, or after that. Otherwise always the last. */
export type Line = 'start' | 'blank' | 'open'

/** All that a scanner knows, besides its input. */
export interface Snapshot extends Checkpoint {
  readonly program: Program
  readonly phase: Phase
  readonly frame: Frame
  readonly state: unknown
  readonly queue: Queue | undefined
  readonly current: Slot
  /** The last token that was not skipped, if a callback can see it; and its action in any case. */
  readonly previous: Token | undefined
  readonly previousAction: Action | undefined
  readonly line: Line
  /** That of the line being read, and that of the innermost block. */
  readonly indentation: string
  readonly blockIndentation: string
  readonly block: Block
  /** How many are open, by counter. */
  readonly brackets: readonly number[]
}
