import type { TokenList } from '../../list/token-list.js'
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

function positionOf(list: TokenList, offset: number, line: number, column: number): Position {
  // A byte-order mark takes no column in a span. The text is asked last, as it may have to be joined.
  const followsMark = line === 1 && offset === column && list.text.startsWith('\uFEFF')
  return { line: line - 1, character: followsMark ? column : column - 1 }
}

export const startOf = (list: TokenList, span: Span): Position => positionOf(list, span.start, span.line, span.column)

export const endOf = (list: TokenList, span: Span): Position => positionOf(list, span.end, span.endLine, span.endColumn)

/** The first index whose result ends after a position, or the list's length. */
export function indexAt(list: TokenList, position: Position): number {
  let [low, high] = [0, list.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    const result = list.at(middle)!
    const { span } = result._tag === 'Right' ? result.right : result.left
    if (isBefore(position, endOf(list, span))) high = middle
    else low = middle + 1
  }
  return low
}
