import { ROOT } from '../grammar/grammar.js'
import type { Position } from '../model/span.js'
import type { SourceOptions } from '../source/source.js'
import { START } from '../source/window.js'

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
  /** The mode in which the run starts, as its root. By default `main`. */
  readonly startMode?: string | undefined
  /**
   * Where the input stands in a larger document: positions count on from there. By default offset 0, line 1 and column 1.
   * The column shifts the first line only.
   */
  readonly origin?: Partial<Position> | undefined
}

export interface RunSettings {
  readonly trivia: boolean
  readonly tokenLength: number
  readonly depth: number
  readonly startMode: string
  readonly origin: Position
}

/** The limits of a run that sets none. */
export const TOKEN_LENGTH = 0x4000000
export const DEPTH = 100_000

export function settingsOf({ trivia, limits, startMode = ROOT, origin }: RunOptions): RunSettings {
  return {
    trivia: Boolean(trivia),
    tokenLength: limit('tokenLength', limits?.tokenLength ?? TOKEN_LENGTH, 1),
    depth: limit('depth', limits?.depth ?? DEPTH, 0),
    startMode,
    origin: originOf(origin),
  }
}

export const originOf = (origin: Partial<Position> | undefined): Position =>
  origin ? { offset: place(origin, 'offset'), line: place(origin, 'line'), column: place(origin, 'column') } : START

function limit(name: string, value: number, least: number): number {
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return value
  throw new RangeError(`limits.${name} must be a whole number from ${least}, or Infinity`)
}

function place(origin: Partial<Position>, name: keyof Position): number {
  const value = origin[name] ?? START[name]
  if (value >= START[name] && Number.isSafeInteger(value)) return value
  throw new RangeError(`origin.${name} must be a whole number from ${START[name]}`)
}
