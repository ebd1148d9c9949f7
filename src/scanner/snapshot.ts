import type { Program } from '../compiler/program.js'
import type { Frame } from './frame.js'
import type { SavedOutput } from './output.js'
import type { Checkpoint } from './types.js'

/** A run has `ended` with its input, or was `stopped` by an error. */
export type Phase = 'start' | 'running' | 'ended' | 'stopped'

/** All that a scanner knows, besides its input. */
export interface Snapshot extends Checkpoint, SavedOutput {
  readonly program: Program
  readonly phase: Phase
  readonly frame: Frame
  readonly state: unknown
  readonly layout: object | undefined
}
