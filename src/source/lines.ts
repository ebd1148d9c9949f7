import type { Position, Span } from '../model/span.js'
import { lastAtOrBefore } from './bisect.js'

const BLOCK_LENGTH = 2048

/** The text whose lines are counted. */
export interface CountedText {
  readonly end: number
  slice(from: number, to: number): string
  /** Whether an offset is the end so far, and follows a CR. */
  awaitsLineFeed(offset: number): boolean
}

/** What is known at the start of a block, from which its lines can be counted again. */
interface Block {
  readonly start: number
  readonly line: number
  readonly lineStart: number
}

/**
 * Turns offsets into lines and columns, on demand and in any order.
 *
 * Lines are found with `indexOf`, which is far faster than a test for each character, and most spans cost two comparisons.
 * To go back further than the loaded block, it counts again from the start of an earlier one.
 */
export class Lines {
  private line = 1
  private lineStart = 0
  /** `line` is right from `lineStart` up to here, exclusive. */
  private lineEnd = 0
  private readonly blocks: Block[]
  /** The loaded block: the offsets that it covers, both inclusive, and its text, in which every line ends with an LF. */
  private from = 0
  private to = -1
  private text = ''
  /** Where its first line starts, which may be before it. */
  private firstLineStart = 0

  constructor(
    private readonly source: CountedText,
    offset: number,
    { line, column }: Position,
  ) {
    this.blocks = [{ start: offset, line, lineStart: offset - column + 1 }]
  }

  span(start: number, end: number): Span {
    if (start >= this.lineEnd || start < this.lineStart) this.seek(start)
    const line = this.line
    const column = start - this.lineStart + 1
    if (end >= this.lineEnd) this.seek(end)
    return { start, end, line, column, endLine: this.line, endColumn: end - this.lineStart + 1 }
  }

  lineAt(offset: number): number {
    if (offset >= this.lineEnd || offset < this.lineStart) this.seek(offset)
    return this.line
  }

  /** Gives up the offsets before `offset`. Returns the earliest one whose text is still needed. */
  forget(offset: number): number {
    if (offset > this.to) this.seek(offset)
    this.blocks.splice(0, lastAtOrBefore(this.blocks, offset))
    return this.blocks[0]!.start
  }

  private seek(offset: number): void {
    if (offset > this.to || offset < this.from) this.loadBlockOf(offset)
    while (offset >= this.lineEnd) this.enter(this.lineEnd, this.line + 1, this.lineEnd)
    while (offset < this.lineStart && this.lineStart > this.firstLineStart) {
      const lineBreak = this.lineStart - 1 - this.from
      const before = lineBreak > 0 ? this.text.lastIndexOf('\n', lineBreak - 1) : -1
      this.lineEnd = this.lineStart
      this.lineStart = before < 0 ? this.firstLineStart : this.from + before + 1
      this.line--
    }
  }

  /** Moves to the line of an offset in the loaded block. */
  private enter(offset: number, line: number, lineStart: number): void {
    this.line = line
    this.lineStart = lineStart
    const index = this.text.indexOf('\n', offset - this.from)
    this.lineEnd = (index < 0 ? this.to : this.from + index) + 1
  }

  private loadBlockOf(offset: number): void {
    const { blocks, source } = this
    const known = source.end > offset && source.awaitsLineFeed(source.end) ? source.end - 1 : source.end
    for (;;) {
      // Only when the lines of the last block are counted is the next one known.
      if (offset > this.to && this.to > blocks.at(-1)!.start) {
        this.seek(this.to)
        blocks.push({ start: this.to, line: this.line, lineStart: this.lineStart })
      }
      const index = lastAtOrBefore(blocks, offset)
      const block = blocks[index]!
      this.load(block, blocks[index + 1]?.start ?? Math.min(block.start + BLOCK_LENGTH, known))
      if (offset <= this.to) return
    }
  }

  private load({ start, line, lineStart }: Block, end: number): void {
    // One unit more, to tell a CR from a CRLF.
    const text = this.source.slice(start, end + 1)
    this.text = (text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text).slice(0, end - start)
    this.from = start
    this.to = end
    this.firstLineStart = lineStart
    this.enter(start, line, lineStart)
  }
}
