/**
 * A range of the input. Offsets count UTF-16 units from 0; lines and columns count from 1. Ends are exclusive.
 *
 * @category Results
 */
export interface Span {
  /** The offset of the first unit. */
  readonly start: number
  /** The offset just past the last unit. */
  readonly end: number
  /** The line of `start`. LF, CRLF and a lone CR each end one line. */
  readonly line: number
  /** The column of `start`, in UTF-16 units. */
  readonly column: number
  /** The line of `end`. */
  readonly endLine: number
  /** The column of `end`. */
  readonly endColumn: number
}

/**
 * A place between two characters, counted as in a {@link Span}.
 *
 * @category Results
 */
export interface Position {
  /** UTF-16 units from the start of the input. */
  readonly offset: number
  /** The line, from 1. */
  readonly line: number
  /** The column, from 1. */
  readonly column: number
}

/**
 * The smallest span that covers both.
 *
 * @example
 * ```ts
 * import { collect, joinSpans, lexer } from 'lexloom'
 *
 * const [a, b] = collect(lexer().whitespace().identifier().build().tokenize('one two')).tokens
 * if (a && b) console.log(joinSpans(a.span, b.span).end) // 7
 * ```
 * @category Results
 */
export function joinSpans(a: Span, b: Span): Span {
  const { start, line, column } = a.start <= b.start ? a : b
  const { end, endLine, endColumn } = a.end >= b.end ? a : b
  return { start, end, line, column, endLine, endColumn }
}

export function emptySpan({ offset, line, column }: Position): Span {
  return { start: offset, end: offset, line, column, endLine: line, endColumn: column }
}
