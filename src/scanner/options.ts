import type { SourceOptions } from '../source/source.js'

/**
 * Bounds on what one run may hold. Passing one ends the run with `limit-exceeded`.
 *
 * @category Running a lexer
 */
export interface Limits {
  /** How far matching may look past a token's start, in UTF-16 units. By default 2^26. */
  readonly tokenLength?: number | undefined
  /** How many modes, or levels of indentation, may be open. By default 100,000. */
  readonly depth?: number | undefined
}

/**
 * Options of one run.
 *
 * @category Running a lexer
 */
export interface RunOptions<Trivia extends boolean = boolean> extends SourceOptions {
  /** Yields skipped tokens too, so that the texts of all tokens and errors, joined, are the source. */
  readonly trivia?: Trivia | undefined
  /** Bounds on memory. */
  readonly limits?: Limits | undefined
}

export interface RunSettings {
  readonly trivia: boolean
  readonly tokenLength: number
  readonly depth: number
}

export function settingsOf({ trivia = false, limits }: RunOptions): RunSettings {
  const tokenLength = limit('tokenLength', limits?.tokenLength ?? 2 ** 26, 1)
  return { trivia, tokenLength, depth: limit('depth', limits?.depth ?? 100_000, 0) }
}

function limit(name: string, value: number, least: number): number {
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return value
  throw new RangeError(`limits.${name} must be a whole number from ${least}, or Infinity`)
}
