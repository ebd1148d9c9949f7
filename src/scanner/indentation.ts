// What a scanner knows under `.indent`. It reads no input, and makes no token.
import type { Bracket } from '../compiler/action.js'
import { inconsistentDedent, mixedIndentation } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import { isUsual, type IndentOptions } from '../rules/indent.js'

/** The stack of open blocks. Each one's indentation is a prefix of the innermost's, so they keep only its length. */
interface Block {
  readonly length: number
  readonly level: number
  readonly outer: Block | undefined
}

const NO_BLOCK: Block = { length: 0, level: 0, outer: undefined }

export class Indentation {
  constructor(
    /** Before the line's indentation, before its first token, or after that. Without `.indent`, always the last. */
    public line: 'start' | 'blank' | 'open',
    /** How many brackets are open, by counter. */
    private readonly brackets: number[],
    /** The indentation of the line being read, and that of the innermost block. */
    private ofLine = '',
    private ofBlock = '',
    private block = NO_BLOCK,
  ) {}

  get level(): number {
    return this.block.level
  }

  get isInBrackets(): boolean {
    return this.brackets.some((count) => count > 0)
  }

  copy(): Indentation {
    return new Indentation(this.line, this.brackets.slice(), this.ofLine, this.ofBlock, this.block)
  }

  equals(other: Indentation): boolean {
    for (let a = this.block, b = other.block; a !== b; a = a.outer!, b = b.outer!) {
      if (a.length !== b.length || a.level !== b.level) return false
    }
    const isSameLine = this.line === other.line && this.ofLine === other.ofLine && this.ofBlock === other.ofBlock
    return isSameLine && this.brackets.every((count, counter) => count === other.brackets[counter])
  }

  /** What would be wrong with a line that is indented so. */
  faultOf(indentation: string, { width }: IndentOptions): Fault | undefined {
    if (indentation === this.ofBlock) return undefined
    if (isMixed(this.ofBlock, indentation)) return mixedIndentation
    return !width && this.blockAt(indentation.length).length > indentation.length ? inconsistentDedent : undefined
  }

  startLine(indentation: string): void {
    this.line = 'blank'
    this.ofLine = indentation
  }

  /** At a line's first token. Between two blocks, the deeper stays, and takes on the new length. */
  openLine({ width }: IndentOptions): void {
    const { ofLine, ofBlock, line } = this
    this.line = 'open'
    // A parser that pushes a mode at the start of a line leaves its indentation unread.
    if (line === 'start' || ofLine === ofBlock || isMixed(ofBlock, ofLine)) return
    const { length } = (this.ofBlock = ofLine)
    const found = this.blockAt(length)
    const isDeeper = length > found.length
    const level = width ? length / width : found.level + +isDeeper
    this.block = length === found.length ? found : { length, level, outer: isDeeper ? found : found.outer }
  }

  /** At a line break. Returns whether it ends a logical line. */
  breakLine(): boolean {
    const { line } = this
    if (this.isInBrackets) return false
    this.line = 'start'
    return line === 'open'
  }

  count(bracket: Bracket | undefined, mayOpen: boolean): void {
    if (bracket === undefined) return
    if (bracket.closes && this.brackets[bracket.counter]! > 0) this.brackets[bracket.counter]!--
    else if (bracket.opens && mayOpen) this.brackets[bracket.counter]!++
  }

  /** The outermost block that is indented by at least so much; the innermost if none is. */
  private blockAt(length: number): Block {
    let { block } = this
    while (block.outer && block.outer.length >= length) block = block.outer
    return block
  }
}

const isMixed = (a: string, b: string): boolean =>
  !(isUsual(a) && isUsual(b)) && (b.length > a.length ? !b.startsWith(a) : !a.startsWith(b))
