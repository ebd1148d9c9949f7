import { Block, CELLS, NO_ROW, UNITS } from '../automaton/arena.js'
import { ASCII, exitOf, FIRST_EXIT, LINE_BREAK, type Table } from '../automaton/table.js'
import type { Span } from '../model/span.js'
import { detach, LF } from '../model/text.js'
import type { Result } from '../model/token.js'
import type { Window } from '../source/window.js'
import { SKIPPED, TOKEN, type Action } from '../compiler/action.js'
import type { Program } from '../compiler/program.js'

// V8 compiles a module's own constants into a loop, but loads imported ones each time.
const cells = CELLS
const units = UNITS
const noRow = NO_ROW
const ascii = ASCII
const firstExit = FIRST_EXIT
const lineBreak = LINE_BREAK
const lf = LF

/**
 * The hot loop. It takes plain tokens: those that end where the automaton stops, and have no check or effect.
 *
 * Its shape is measured. `sprint` calls nothing while it loops, and has no `continue`: either spoils V8's code. With `span`
 * and `make` it is just small enough to be inlined into a generator. Comparisons are spelled out, as a test of truth costs
 * several branches.
 */
export abstract class Sprinter {
  start = 0
  end = 0
  /** The line that the loop has come to, and where it starts. */
  private line = 0
  private lineStart = 0
  /** The same for the start of the last match that held a line break. */
  private firstLine = 0
  private firstLineStart = 0

  // Copies of what a match reads: the mode's, and the window's.
  protected table: Table
  protected actions: readonly Action[]
  protected source = ''
  protected base = 0

  /** The greatest flow that it yields, and the one that it passes over, if any. */
  protected readonly yields: number
  private readonly skips: number
  protected readonly block = new Block()

  constructor(
    readonly program: Program,
    protected readonly window: Window,
    trivia: boolean,
  ) {
    this.table = program.root.table
    this.actions = program.root.actions
    this.yields = trivia && !program.remembers ? SKIPPED : TOKEN
    this.skips = trivia ? -1 : SKIPPED
  }

  /** The match at `start` has come to no exit, or to one that the loop cannot take. */
  protected abstract leave(start: number, end: number, exit: number): undefined

  /** Lets the loop go on after the token at `span`, reading nothing from the offset `stop` on. */
  protected open({ start, end, line, column, endLine, endColumn }: Span, stop: number): void {
    this.firstLine = line
    this.firstLineStart = start - column + 1
    this.line = endLine
    this.lineStart = end - endColumn + 1
    this.block.open(this.table.entry(), this.source, this.base, end, stop)
  }

  /** Moves to the next token, and returns its action; or nothing, if the block is closed or the loop has left. */
  protected sprint(): Action | undefined {
    const { entry, start: origin } = this.block
    if (entry === noRow) return undefined
    let from = this.end - origin
    let index = from
    let cell = entry
    for (;;) {
      for (; ; index++) {
        const unit = units[index]!
        cell = cells[cell + (unit < ascii ? unit : this.table.columns[unit]!)]!
        if (cell <= 0) break
      }
      if (cell < lineBreak) {
        cell = lineBreak - cell
        // A CRLF is counted at its LF.
        if (units[index++] === lf || units[index] !== lf) {
          if (origin + from >= this.lineStart) {
            this.firstLine = this.line
            this.firstLineStart = this.lineStart
          }
          this.line++
          this.lineStart = origin + index
        }
      } else {
        if (cell > firstExit) break
        const action = this.actions[firstExit - cell]!
        if (action.flow <= this.yields) {
          this.start = origin + from
          this.end = origin + index
          return action
        }
        if (action.flow !== this.skips) break
        from = index
        cell = entry
      }
    }
    return this.leave(origin + from, origin + index, exitOf(cell))
  }

  /** Only for offsets in the loop's last match, whose lines it still knows. */
  protected span(start: number, end: number): Span {
    const { line: endLine, lineStart } = this
    const line = start < lineStart ? this.firstLine : endLine
    const column = start - (start < lineStart ? this.firstLineStart : lineStart) + 1
    return { start, end, line, column, endLine, endColumn: end - lineStart + 1 }
  }

  /** The span of the last token, though the loop may have looked further since. */
  protected lastSpan(): Span {
    const { start, end } = this
    return end >= this.lineStart ? this.span(start, end) : this.window.span(start, end)
  }

  protected make(action: Action, span: Span): Result {
    const text = action.exact !== undefined ? action.exact : this.excerpt()
    const value = action.decode !== undefined ? action.decode(text) : text
    return { _tag: 'Right', right: { kind: action.kind, text, value, span } }
  }

  protected excerpt(): string {
    const text = this.source.slice(this.start - this.base, this.end - this.base)
    return this.window.chunked === true ? detach(text) : text
  }
}
