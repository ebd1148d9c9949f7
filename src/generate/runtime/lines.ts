import { notification, type Detail, type Fault, type Notification } from '../../model/notification.js'
import type { Position, Span } from '../../model/span.js'

/** Turns the indexes of a whole text into spans, in any order. Most cost two comparisons. */
export class Lines {
  /** The offset of index 0. */
  readonly base: number
  /** The text, in which every line ends with an LF. */
  private readonly breaks: string
  private line: number
  private lineStart: number
  /** `line` is right from `lineStart` up to here, exclusive. */
  private lineEnd: number

  /** The text starts at the index `first`, after any byte-order mark. */
  constructor(
    readonly text: string,
    readonly first: number,
    readonly origin: Position,
  ) {
    this.base = origin.offset
    this.breaks = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text
    this.line = origin.line
    this.lineStart = first + 1 - origin.column
    this.lineEnd = this.breaks.indexOf('\n') + 1 || text.length + 1
  }

  span(start: number, end: number): Span {
    back: if (start < this.lineStart) this.seek(start)
    if (start >= this.lineEnd) this.seek(start)
    const { base, line } = this
    const column = start - this.lineStart + 1
    if (end >= this.lineEnd) this.seek(end)
    return {
      start: base + start,
      end: base + end,
      line,
      column,
      endLine: this.line,
      endColumn: end - this.lineStart + 1,
    }
  }

  /** Places a fault in the text. */
  report(fault: Fault, start: number, end: number, kind?: string): Notification {
    const span = this.span(start, end)
    let details: Detail[] | undefined
    details: details = fault.parts?.map((part) => ({
      code: part.code,
      message: part.message,
      span: this.span(start + part.start, start + part.end),
    }))
    const text = this.text.slice(start, end)
    faults: return notification(fault, text, span, kind, details)
    return { severity: 'error', ...fault, text, span, details: [] }
  }

  private seek(index: number): void {
    const { breaks } = this
    back: for (; index < this.lineStart; this.line--) {
      this.lineEnd = this.lineStart
      const before = this.lineEnd > 1 ? breaks.lastIndexOf('\n', this.lineEnd - 2) : -1
      this.lineStart = before + 1 || this.first + 1 - this.origin.column
    }
    for (; index >= this.lineEnd; this.line++) {
      this.lineStart = this.lineEnd
      this.lineEnd = breaks.indexOf('\n', this.lineEnd) + 1 || breaks.length + 1
    }
  }
}
