import { LAYOUT, PUSH, type Bracket } from '../compiler/action.js'
import type { Indent } from '../grammar/grammar.js'
import { left } from '../model/either.js'
import { tooDeep } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import type { Frame } from '../scanner/frame.js'
import { STARVED } from '../scanner/input.js'
import type { Host, Layout, Seen } from '../scanner/layout.js'
import { measure } from '../values/margin.js'
import type { Verdict } from '../values/verdict.js'
import { blockFor, faultIn, isMixed, NO_BLOCK, type Block } from './blocks.js'

export interface IndentationState {
  /** Before the line's margin, before its first token, or after that. */
  readonly line: 'start' | 'blank' | 'open'
  /** How many brackets are open, by counter. */
  readonly brackets: readonly number[]
  /** The indentation of the line being read, and that of the innermost block. */
  readonly ofLine: string
  readonly ofBlock: string
  readonly block: Block
}

export interface IndentationHost extends Host {
  readonly frame: Frame<{ readonly margin?: Seen | undefined }, unknown, unknown>
  readonly isOver: boolean
  readonly settings: { readonly depth: number }
  readonly window: { slice(from: number, to: number): string }
  readonly input: { indentationAt(offset: number): string; isLimit(error: unknown): boolean }
  readonly matcher: { attempt?: unknown; isTerminated(offset: number): boolean }
  readonly output: { startLine(): void; shift(): boolean }
  step(): void
  halt(fault: Fault): void
  save(): object
  restore(saved: object): void
}

export interface IndentationRules extends Readonly<Record<'newline' | 'indent' | 'dedent' | 'lineBreak', Seen>> {
  readonly options: Pick<Indent, 'brackets'> & Partial<Pick<Indent, 'tabWidth' | 'width'>>
  /** By text. */
  readonly brackets: ReadonlyMap<string, Bracket>
}

/** `.indent`: a `newline` after each logical line, and `indent` or `dedent`s at the first token of the next. */
export class Indentation implements Layout {
  private line: IndentationState['line'] = 'start'
  private brackets: number[]
  private openBrackets = 0
  private ofLine = ''
  private ofBlock = ''
  private block = NO_BLOCK
  /** While `holdsToken` looks along a line: whether it has found one. */
  private found: boolean | undefined = undefined
  /** How far that look had come when it ran out of input. */
  private paused: readonly [snapshot: object, margin: string] | undefined = undefined

  constructor(
    private readonly scanner: IndentationHost,
    private readonly actions: IndentationRules,
  ) {
    this.brackets = actions.options.brackets.map(() => 0)
  }

  get isIdle(): boolean {
    return this.line === 'open'
  }

  /** Reads the margin, if a line starts here. */
  prepare(): boolean {
    const { scanner } = this
    const action = this.line === 'start' ? scanner.frame.mode.margin : undefined
    if (action === undefined) return false
    const { options } = this.actions
    const margin = this.paused?.[1] ?? this.marginAt(scanner.offset)
    const { indentation, fault: uneven } = measure(margin, options)
    const fault = faultIn(this.block, this.ofBlock, indentation, options.width) ?? uneven
    const isWrong = fault !== undefined && margin !== '' && this.holdsToken(action, margin)
    this.line = 'blank'
    this.ofLine = indentation
    if (margin === '') return false
    scanner.act(action, scanner.offset + margin.length, isWrong ? left(fault) : undefined)
    return true
  }

  onMatch(action: Seen, end: number, verdict?: Verdict, notes?: readonly Fault[]): void {
    const { scanner, actions } = this
    const { offset: start } = scanner
    if (scanner.frame.inTemplate) return void scanner.act(action, end, verdict, notes)
    if (action === actions.lineBreak) return this.breakLine(end, verdict)
    if (this.line !== 'open' && action.blank === false && this.openLine()) return
    const isToken = scanner.act(action, end, verdict, notes)
    if (!(action.effects & LAYOUT)) return
    // The closer of an opener that pushes a mode stands in that mode, where brackets are not counted.
    const mayOpen = isToken && action.skip === false && !(action.effects & PUSH)
    this.count(action.bracket ?? actions.brackets.get(scanner.window.slice(start, end)), mayOpen)
  }

  pause(): void {}

  finish(): void {
    if (this.line === 'open') this.endLine(this.scanner.offset)
    this.emitLevels(this.block.level, 0)
  }

  save(): IndentationState {
    const { line, ofLine, ofBlock, block } = this
    return { line, brackets: this.brackets.slice(), ofLine, ofBlock, block }
  }

  restore({ line, brackets, ofLine, ofBlock, block }: IndentationState): void {
    this.line = line
    this.brackets = brackets.slice()
    this.openBrackets = brackets.reduce((sum, count) => sum + count, 0)
    this.ofLine = ofLine
    this.ofBlock = ofBlock
    this.block = block
  }

  /** Like other white space, it stops at a terminator. */
  private marginAt(start: number): string {
    const { input, frame, matcher } = this.scanner
    const margin = input.indentationAt(start)
    let length = frame.until ? 0 : margin.length
    while (length < margin.length && !matcher.isTerminated(start + length)) length++
    return length < margin.length ? margin.slice(0, length) : margin
  }

  private breakLine(end: number, verdict: Verdict | undefined): void {
    const endsLine = this.openBrackets === 0 && this.line === 'open'
    if (this.openBrackets === 0) this.line = 'start'
    if (endsLine) this.endLine(end)
    else this.scanner.act(this.actions.lineBreak, end, verdict)
  }

  private endLine(end: number): void {
    this.scanner.act(this.actions.newline, end)
    this.scanner.output.startLine()
  }

  /** At a line's first token. Returns whether its match must wait: guards see `indent` and `dedent`, so it is made again. */
  private openLine(): boolean {
    if (this.found !== undefined) return (this.found = true)
    const { scanner, ofLine, ofBlock, line } = this
    const { level } = this.block
    this.line = 'open'
    // A parser that pushes a mode at the start of a line leaves its margin unread.
    if (line === 'start' || ofLine === ofBlock || isMixed(ofBlock, ofLine)) return false
    this.ofBlock = ofLine
    this.block = blockFor(this.block, ofLine.length, this.actions.options.width)
    if (this.block.level > scanner.settings.depth) scanner.halt(tooDeep('blocks', scanner.settings.depth))
    else this.emitLevels(level, this.block.level)
    return this.block.level !== level
  }

  private emitLevels(level: number, target: number): void {
    const { scanner, actions } = this
    const { offset } = scanner
    while (level < target) scanner.emit(actions.indent, offset, offset, ++level)
    while (level > target) scanner.emit(actions.dedent, offset, offset, --level)
  }

  private count(bracket: Bracket | undefined, mayOpen: boolean): void {
    if (bracket === undefined) return
    const { counter, opens, closes } = bracket
    const change = closes === true && this.brackets[counter]! > 0 ? -1 : opens === true && mayOpen ? 1 : 0
    this.brackets[counter]! += change
    this.openBrackets += change
  }

  /** Whether the line holds more than white space and comments. It finds out by lexing on, and then goes back. */
  private holdsToken(action: Seen, margin: string): boolean {
    const { scanner, paused } = this
    const saved = scanner.save()
    this.paused = undefined
    this.found = false
    this.line = 'blank'
    try {
      if (paused) scanner.restore(paused[0])
      else scanner.act(action, scanner.offset + margin.length)
      while (!this.found && this.line === 'blank' && !scanner.isOver) {
        while (scanner.output.shift());
        scanner.step()
      }
      return this.found
    } catch (error) {
      if (error === STARVED) this.paused = [scanner.save(), margin]
      if (!scanner.input.isLimit(error)) throw error
      scanner.matcher.attempt = undefined
      return false
    } finally {
      this.found = undefined
      scanner.restore(saved)
    }
  }
}
