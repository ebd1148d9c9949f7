import type { List } from '../../list/list.js'
import { toUnion } from '../../model/either.js'
import type { Span } from '../../model/span.js'

/**
 * A place as the protocol counts it.
 *
 * @category Language servers
 */
export interface Position {
  /** The line, from 0. */
  line: number
  /** UTF-16 units from the start of the line. A byte-order mark is one. */
  character: number
}

/**
 * A part of a document.
 *
 * @category Language servers
 */
export interface Range {
  /** Where it starts. */
  start: Position
  /** Just past it. */
  end: Position
}

export const isBefore = (a: Position, b: Position): boolean =>
  a.line < b.line || (a.line === b.line && a.character < b.character)

/** A byte-order mark takes no column in a span. So after one, and only then, a first line's offsets equal its columns. */
const positionOf = (offset: number, line: number, column: number): Position => ({
  line: line - 1,
  character: line === 1 && offset === column ? column : column - 1,
})

export const startOf = (span: Span): Position => positionOf(span.start, span.line, span.column)

const endOf = (span: Span): Position => positionOf(span.end, span.endLine, span.endColumn)

/** The protocol has no position between a CR and its LF, so such an offset moves back to the end of its line. */
export function rangeOf(list: List, span: Span): Range {
  // After a CR that has no LF, the column is 1.
  const placed = (offset: number, line: number, column: number): Position =>
    column > 1 && list.slice(offset - 1, offset) === '\r'
      ? positionOf(offset - 1, line, column - 1)
      : positionOf(offset, line, column)
  return { start: placed(span.start, span.line, span.column), end: placed(span.end, span.endLine, span.endColumn) }
}

/** The first index whose result ends after a position, or the list's length. */
export function indexAt(list: List, position: Position): number {
  let [low, high] = [0, list.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isBefore(position, endOf(toUnion(list.at(middle)!).span))) high = middle
    else low = middle + 1
  }
  return low
}
