import type { Span } from '../model/span.js'
import { lastAtOrBefore } from './bisect.js'
import type { Window } from './window.js'

const BLOCK_LENGTH = 4096

/** What is known at the start of a block, from which its lines can be counted again. */
interface Block {
  readonly start: number
  readonly line: number
  readonly lineStart: number
}

/**
 * Turns offsets into lines and columns, on demand and in any order.
 *
 * Matching never counts lines. They are found a block at a time with `indexOf`, which is far faster than a test for
 * each character; after that, most spans cost two comparisons.
 */
export class Lines {
  private line = 1
  private lineStart = 0
  /** `line` is right from `lineStart` up to here, exclusive. */
  private lineEnd = 0
  private readonly blocks: Block[] = []
  /** The loaded block: the offsets it covers, both inclusive, its first line, and where each of its lines starts. */
  private from = 0
  private to = -1
  private firstLine = 1
  private starts: number[] = []

  constructor(private readonly window: Window) {}

  span(start: number, end: number): Span {
    if (start >= this.lineEnd || start < this.lineStart) this.seek(start)
    const line = this.line
    const column = start - this.lineStart + 1
    if (end >= this.lineEnd) this.seek(end)
    return { start, end, line, column, endLine: this.line, endColumn: end - this.lineStart + 1 }
  }

  /** Gives up the offsets before `offset`. Returns the earliest one whose text is still needed. */
  forget(offset: number): number {
    if (offset > this.to) this.seek(offset)
    this.blocks.splice(0, lastAtOrBefore(this.blocks, offset))
    return this.blocks[0]!.start
  }

  private seek(offset: number): void {
    if (offset < this.from || offset > this.to) this.loadBlockOf(offset)
    const { starts } = this
    let index = this.line - this.firstLine
    while (index + 1 < starts.length && starts[index + 1]! <= offset) index++
    while (starts[index]! > offset) index--
    this.line = this.firstLine + index
    this.lineStart = starts[index]!
    this.lineEnd = index + 1 < starts.length ? starts[index + 1]! : this.to + 1
  }

  private loadBlockOf(offset: number): void {
    const { blocks, window } = this
    if (blocks.length === 0) blocks.push({ start: window.origin, line: 1, lineStart: window.origin })
    for (let index = lastAtOrBefore(blocks, offset); ; index++) {
      const block = blocks[index]!
      const known = window.end > offset && window.awaitsLineFeed(window.end) ? window.end - 1 : window.end
      this.load(block, blocks[index + 1]?.start ?? Math.min(block.start + BLOCK_LENGTH, known))
      if (index + 1 === blocks.length && this.to > block.start) {
        blocks.push({ start: this.to, line: block.line + this.starts.length - 1, lineStart: this.starts.at(-1)! })
      }
      if (offset <= this.to) return
    }
  }

  private load({ start, line, lineStart }: Block, end: number): void {
    // One unit more, to tell a CR from a CRLF.
    const text = this.window.slice(start, end + 1)
    const starts = [lineStart]
    let lf = text.indexOf('\n')
    let cr = text.indexOf('\r')
    while (lf >= 0 || cr >= 0) {
      if (cr >= 0 && (lf < 0 || cr < lf)) {
        if (cr + 1 !== lf) starts.push(start + cr + 1)
        cr = text.indexOf('\r', cr + 1)
      } else {
        starts.push(start + lf + 1)
        lf = text.indexOf('\n', lf + 1)
      }
    }
    if (starts.at(-1)! > end) starts.pop()
    this.starts = starts
    this.from = start
    this.to = end
    this.line = this.firstLine = line
  }
}
