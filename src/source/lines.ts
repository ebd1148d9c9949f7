import type { Span } from '../model/span.js'
import { lastAtOrBefore } from './bisect.js'
import type { Window } from './window.js'

const BLOCK_LENGTH = 2048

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
 * To go back, it counts again from the start of a block.
 */
export class Lines {
  private line = 1
  private lineStart = 0
  /** `line` is right from `lineStart` up to here, exclusive. */
  private lineEnd = 0
  private readonly blocks: Block[] = []
  /** The loaded block: the offsets that it covers, both inclusive, and its text, in which every line ends with an LF. */
  private from = 0
  private to = -1
  private text = ''

  constructor(private readonly window: Window) {}

  span(start: number, end: number): Span {
    if (start >= this.lineEnd || start < this.lineStart) this.seek(start)
    const line = this.line
    const column = start - this.lineStart + 1
    if (end >= this.lineEnd) this.seek(end)
    return { start, end, line, column, endLine: this.line, endColumn: end - this.lineStart + 1 }
  }

  /** Takes what a reader has counted by itself, so that the text before it need not be searched. */
  learn(start: number, line: number, lineStart: number): void {
    if (start > this.blocks.at(-1)!.start + BLOCK_LENGTH) this.blocks.push({ start, line, lineStart })
    else if (start >= this.lineEnd && start <= this.to) this.enter(start, line, lineStart)
  }

  /** Gives up the offsets before `offset`. Returns the earliest one whose text is still needed. */
  forget(offset: number): number {
    if (offset > this.to) this.seek(offset)
    this.blocks.splice(0, lastAtOrBefore(this.blocks, offset))
    return this.blocks[0]!.start
  }

  private seek(offset: number): void {
    if (offset > this.to || offset < this.from || offset < this.lineStart) this.loadBlockOf(offset)
    while (offset >= this.lineEnd) this.enter(this.lineEnd, this.line + 1, this.lineEnd)
  }

  /** Moves to the line of an offset in the loaded block. */
  private enter(offset: number, line: number, lineStart: number): void {
    this.line = line
    this.lineStart = lineStart
    const index = this.text.indexOf('\n', offset - this.from)
    this.lineEnd = (index < 0 ? this.to : this.from + index) + 1
  }

  private loadBlockOf(offset: number): void {
    const { blocks, window } = this
    if (blocks.length === 0) blocks.push({ start: window.origin, line: 1, lineStart: window.origin })
    const known = window.end > offset && window.awaitsLineFeed(window.end) ? window.end - 1 : window.end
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
    const text = this.window.slice(start, end + 1)
    this.text = (text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text).slice(0, end - start)
    this.from = start
    this.to = end
    this.enter(start, line, lineStart)
  }
}
