import type { Program } from '../compiler/program.js'
import type { Frame } from './frame.js'
import type { Indentation } from './indentation.js'
import type { SavedOutput } from './output.js'
import type { Checkpoint } from './types.js'

export type Phase = 'start' | 'running' | 'ended'

/** All that a scanner knows, besides its input. */
export interface Snapshot extends Checkpoint, SavedOutput {
  readonly program: Program
  readonly phase: Phase
  readonly frame: Frame
  readonly state: unknown
  readonly indentation: Indentation
}
