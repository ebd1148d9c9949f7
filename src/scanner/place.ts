import type { Span } from '../model/span.js'
import type { Result, Token } from '../model/token.js'
import { NO_BLOCKS, NO_BRACKETS, type Blocks, type Brackets } from '../compiler/layout.js'
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'

/** The stack of modes, from its top. */
export interface Frame {
  readonly mode: Mode
  readonly outer: Frame | undefined
  readonly depth: number
  /** The token that pushed it. */
  readonly opener: Span | undefined
}

/** Results that wait to be handed out. A list is finished before its first item leaves, and never changes after. */
export interface Queue {
  readonly result: Result
  next: Queue | undefined
}

/** All that a run knows, besides its input. Every field is immutable, so a shallow copy is a checkpoint. */
export interface Place {
  offset: number
  phase: 'start' | 'running' | 'ended'
  frame: Frame
  state: unknown
  previous: Token | undefined
  queue: Queue | undefined
  /** Under `.indent`: before the line's leading white space, before its first token, or after that. */
  line: 'margin' | 'blank' | 'open'
  /** That of the line being read. */
  indentation: string
  blocks: Blocks
  brackets: Brackets
}

export function startOf(program: Program): Place {
  return {
    offset: 0,
    phase: 'start',
    frame: { mode: program.root, outer: undefined, depth: 0, opener: undefined },
    state: program.definition.initial,
    previous: undefined,
    queue: undefined,
    line: program.layout ? 'margin' : 'open',
    indentation: '',
    blocks: NO_BLOCKS,
    brackets: NO_BRACKETS,
  }
}
