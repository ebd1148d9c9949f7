import type { Embedding, Program } from '../compiler/program.js'
import type { Terminator } from '../compiler/terminator.js'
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
  readonly guest: GuestSnapshot | undefined
}

export interface GuestSnapshot {
  readonly embedding: Embedding
  readonly until: Terminator
  /** How far the guest has come in its text. */
  readonly distance: number
  readonly snapshot: Snapshot
}

/** That of the scanner which is reading: the innermost guest. Its frames stand on those of its hosts. */
export const innermost = (snapshot: Snapshot): Snapshot =>
  snapshot.guest ? innermost(snapshot.guest.snapshot) : snapshot
