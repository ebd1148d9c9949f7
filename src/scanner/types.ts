import type { Result, Token } from '../model/token.js'

/**
 * A scanner's position, modes, indentation and state. It is immutable, and can be restored any number of times.
 *
 * @category Running a lexer
 */
export interface Checkpoint {
  /** Where the scanner will read on. */
  readonly offset: number
}

/**
 * The hot path: it moves from token to token, and builds one only when asked.
 *
 * @category Running a lexer
 */
export interface Scanner<T extends Token = Token> {
  /** Moves to the next token or notification. Returns `false` at the end. */
  advance(): boolean
  /** The current token's kind, or `undefined` on a notification. */
  readonly kind: T['kind'] | undefined
  /** The offset at which it starts. */
  readonly start: number
  /** The offset just past it. */
  readonly end: number
  /** Its text. */
  readonly text: string
  /** The current token's value, or `undefined` on a notification. */
  readonly value: T['value'] | undefined
  /** The name of the mode that reads the next token. */
  readonly mode: string
  /** The current result, in full, as `tokenize` would yield it. Throws unless the last `advance` returned `true`. */
  result(): Result<T>
  /** Where the scanner is now. */
  save(): Checkpoint
  /**
   * Goes back, or forward, to a checkpoint. That may come from another scanner of the same lexer, if the text is the same
   * as far as that one had looked.
   */
  restore(checkpoint: Checkpoint): void
  /** Enters a mode, from the end of the current token. Throws if there is no such mode. */
  pushMode(name: string): void
  /** Returns to the enclosing mode. Returns `false` if there is none. */
  popMode(): boolean
}
