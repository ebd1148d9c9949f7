import { left, right } from '#fp/Either'
import { Batch } from '../automaton/batch.js'
import { SPACING } from '../automaton/memo.js'
import { BRACKET, BREAK_LINE, CHANGE_MODE, END_LINE, type Action } from '../compiler/action.js'
import type { Layout } from '../compiler/layout.js'
import type { Program } from '../compiler/program.js'
import { modeOpened, modeUnderflow, tooDeep, unclosedMode } from '../model/faults.js'
import { faultOf, notification, type Detail, type Fault, type Notification } from '../model/notification.js'
import { emptySpan, type Position } from '../model/span.js'
import type { Result } from '../model/token.js'
import { measure } from '../rules/indent.js'
import type { Context } from '../rules/shared/options.js'
import type { Verdict } from '../rules/shared/rule.js'
import type { Window } from '../source/window.js'
import { enter, faultOfIndentation, isMixed, NO_BLOCK, type Block } from './blocks.js'
import { WIDTH, type Columns } from './columns.js'
import { Halt, Input, STARVED } from './input.js'
import { Matcher } from './matcher.js'
import type { RunSettings } from './options.js'
import { Slot, tokenOf, valueOf } from './slot.js'
import type { Frame, Line, Phase, Queue, Snapshot } from './state.js'
import type { Checkpoint, Scanner as PublicScanner } from './types.js'

/** One run over one input. Every way of lexing drives it, and `step` is its whole algorithm. */
export class Scanner implements PublicScanner {
  // What a `Snapshot` saves.
  private offset: number
  private phase: Phase = 'start'
  private frame: Frame
  private state: unknown
  private queue: Queue | undefined = undefined
  private line: Line
  private indentation = ''
  private blockIndentation = ''
  private block = NO_BLOCK
  private brackets: number[]
  /** The last token that was not skipped, and a slot for any other result. One of them is `current`. */
  private readonly previous = new Slot()
  private readonly other = new Slot()
  current = this.other

  /** After `advance` has returned `false`: whether it wants more input, or else has ended. */
  starved = false
  /** Whether a plain token is all that the next step could give: nothing is queued, and no line is about to open. */
  private idle = false
  /** Whether this step has given a result, and the last that it queued. */
  private emitted = false
  private tail: Queue | undefined = undefined
  /** How far a look along a badly indented line had come when it starved. */
  private ahead: readonly [Snapshot, endOfIndentation: number] | undefined = undefined
  private readonly actions: readonly Action[]
  private readonly batch = new Batch()
  private readonly input: Input
  private readonly matcher: Matcher

  constructor(
    readonly program: Program,
    readonly window: Window,
    private readonly settings: RunSettings,
  ) {
    this.offset = window.origin.offset
    this.other.set(undefined, this.offset, this.offset)
    this.frame = { mode: program.mode(settings.startMode, true), outer: undefined, depth: 0, opener: undefined }
    this.state = program.definition.initial
    this.brackets = Array<number>(program.layout?.brackets.size ?? 0).fill(0)
    this.line = program.layout ? 'start' : 'open'
    this.actions = program.actions.all
    this.input = new Input(window, settings.tokenLength)
    this.matcher = new Matcher(this.input, program.unmatched, this)
  }

  get kind(): string | undefined {
    return this.current.action?.kind
  }

  get start(): number {
    return this.current.start
  }

  get end(): number {
    return this.current.end
  }

  get text(): string {
    const { action, start, end, built } = this.current
    if (built) return (built._tag === 'Right' ? built.right : built.left).text
    return action?.exact ?? this.window.excerpt(start, end)
  }

  get value(): unknown {
    const { action, value, built } = this.current
    return built?._tag === 'Right' ? built.right.value : action && valueOf(action, this.text, value)
  }

  get mode(): string {
    return this.frame.mode.name
  }

  get position(): Position {
    const offset = Math.max(this.end, this.window.first)
    const { line, column } = this.window.span(offset, offset)
    return { offset, line, column }
  }

  /** Whether the current result is the last that its step gave, and more steps will follow. */
  get isBetweenSteps(): boolean {
    return this.queue === undefined && this.phase === 'running' && this.offset === this.end
  }

  advance(): boolean {
    const { batch } = this
    if (this.idle === true && batch.slot < batch.count) {
      // All that `step` would do for a token with no effects.
      const action = this.actions[batch.code >> 2]!
      if (action.effects === 0 && action.skip === false) {
        this.current = this.previous.set(action, batch.startFrom(this.offset), (this.offset = batch.end))
        batch.pass()
        return true
      }
    }
    return this.proceed()
  }

  /** `advance`, again and again, over tokens with no effects. It stops when `columns` is full, or at the offset `stop`. */
  drain(columns: Columns, stop: number): void {
    const { batch, actions } = this
    const { cells, base, used: first } = columns
    let { offset } = this
    let used = first
    if (this.idle !== true) return
    for (; batch.slot < batch.count && used < cells.length && offset < stop; batch.slot += 2, used += WIDTH) {
      const id = batch.code >> 2
      const action = actions[id]!
      if (action.effects !== 0 || (action.skip && !this.settings.trivia)) break
      cells[used] = id
      cells[used + 1] = batch.startFrom(offset) - base
      cells[used + 2] = (offset = batch.end) - base
    }
    columns.used = used
    this.offset = offset
    for (let cell = used - WIDTH; cell >= first; cell -= WIDTH) {
      const action = actions[cells[cell]!]!
      if (action.skip && cell < used - WIDTH) continue
      const slot = (action.skip ? this.other : this.previous).set(
        action,
        base + cells[cell + 1]!,
        base + cells[cell + 2]!,
      )
      if (cell === used - WIDTH) this.current = slot
      if (!action.skip) break
    }
  }

  result(): Result {
    const result = this.current.result(this.window)
    if (result) return result
    throw new Error('there is no result here: call advance() first, and stop when it returns false')
  }

  /** `advance` and then `result`. Storing a young object in an old one is slow, so it is kept only if a callback may see it. */
  take(): Result | undefined {
    if (!this.advance()) return undefined
    const { current, window } = this
    if (current.built !== undefined) return current.built
    const result: Result = {
      _tag: 'Right',
      right: tokenOf(window, current.action!, current.start, current.end, current.value),
    }
    if (this.program.remembers === true) current.built = result
    return result
  }

  context(): Context<unknown> {
    return { previous: this.program.remembers ? this.previous.token(this.window) : undefined, state: this.state }
  }

  save(): Snapshot {
    const { program, offset, phase, frame, state, queue, line, indentation, blockIndentation, block } = this
    const previous = program.remembers ? this.previous.token(this.window) : undefined
    const current = new Slot().copy(this.current)
    const layout = { line, indentation, blockIndentation, block, brackets: this.brackets.slice() }
    return Object.freeze({
      program,
      offset,
      phase,
      frame,
      state,
      queue,
      current,
      previous,
      previousAction: this.previous.action,
      ...layout,
    })
  }

  restore(checkpoint: Checkpoint): void {
    const saved = checkpoint as Snapshot
    if (saved?.program !== this.program)
      throw new Error('this checkpoint is foreign: it was not saved by a scanner of this lexer')
    if (saved.offset > this.window.end) throw new RangeError('this checkpoint lies past the end of the text')
    this.offset = saved.offset
    this.phase = saved.phase
    this.frame = saved.frame
    this.state = saved.state
    this.queue = saved.queue
    this.line = saved.line
    this.indentation = saved.indentation
    this.blockIndentation = saved.blockIndentation
    this.block = saved.block
    this.brackets = saved.brackets.slice()
    this.previous.set(saved.previousAction, 0, 0, undefined, saved.previous && right(saved.previous))
    this.current = this.other.copy(saved.current)
    this.idle = false
    this.batch.drop()
  }

  pushMode(name: string): void {
    const { first } = this.window
    if (this.frame.depth < this.settings.depth || this.phase === 'ended') {
      return this.push(name, Math.max(this.start, first), Math.max(this.end, first))
    }
    // A checkpoint may share what is queued, so the error is added to a copy.
    let waiting = this.queue
    for (this.queue = undefined; waiting; waiting = waiting.next) this.enqueue(waiting.slot)
    this.emitted = true
    this.idle = false
    this.halt(tooDeep('modes', this.settings.depth), this.offset)
  }

  popMode(): boolean {
    const { outer } = this.frame
    if (outer) this.enter(outer)
    return outer !== undefined
  }

  /** Takes steps until there is a result, or input is needed, or the run is over. */
  private proceed(): boolean {
    const { window, queue } = this
    this.idle = this.emitted = false
    if (queue) {
      this.queue = queue.next
      // A queued token that is also `previous` was built, so the two are one object.
      this.current = this.other.copy(queue.slot)
      return true
    }
    if (this.starved && window.end < this.input.wanted && !window.closed) return false
    this.starved = false
    try {
      while (!this.emitted && this.phase !== 'ended') this.step()
    } catch (error) {
      this.interrupt(error)
    }
    if (!this.emitted) this.current = this.other.set(undefined, this.offset, this.offset)
    this.idle = this.queue === undefined && this.line === 'open' && this.phase === 'running'
    return this.emitted
  }

  /** Reads what comes next: the start of the input, a line's indentation, the end of a mode or the input, or a lexeme. */
  private step(): void {
    const { batch, input, matcher } = this
    const { mode } = this.frame
    if (this.phase === 'start') return this.begin()
    if (this.line === 'start' && mode.layout) return this.readIndentation(mode.layout, mode.indentation!)

    if (batch.slot < batch.count) {
      const action = this.actions[batch.code >> 2]!
      const { end } = batch
      this.offset = batch.startFrom(this.offset)
      const verdict = action.eager ? matcher.judge(action, this.offset, end) : undefined
      // If it is malformed, another rule of the same length may not be, and only the matcher knows of those.
      if (verdict?._tag !== 'Left') {
        if (this.changesBlock(action)) return
        batch.pass()
        return this.act(action, end, verdict)
      }
    } else if (matcher.attempt === undefined) {
      this.offset = batch.restFrom(this.offset)
      if (!batch.stuck) return this.fill()
    }

    if (!input.has(this.offset)) return this.finish()
    if (matcher.endsMode(mode, this.offset)) return void this.popMode()
    const { action, end, verdict, notes } = matcher.match(mode, this.offset)
    if (this.changesBlock(action)) return
    batch.seek(end)
    this.act(action, end, verdict, notes)
  }

  /** The table knows nothing of limits, bad bytes or failed attempts, so it stops short of them. */
  private fill(): void {
    const { window, offset, settings } = this
    let stop = Math.min(window.end, offset + settings.tokenLength)
    if (window.damage.length > 0) stop = Math.min(stop, window.damage.next(offset))
    if (offset < (this.matcher.memos.failures?.horizon ?? 0)) stop = Math.min(stop, offset + 2 * SPACING)
    window.rewind(offset)
    this.batch.fill(this.frame.mode.table(settings.trivia), window, offset, stop, window.done && stop === window.end)
  }

  /** Takes the lexeme at the offset. */
  private act(action: Action, end: number, verdict?: Verdict, notes?: readonly Fault[]): void {
    const { window, offset: start, frame } = this
    const { effects, settings } = action
    if (effects & BREAK_LINE) action = this.breakLine(frame.mode.layout!)
    if (effects & END_LINE && verdict?._tag !== 'Left' && window.holdsLineBreak(start, end)) this.endLine()
    if (effects & CHANGE_MODE && settings.push && frame.depth >= this.settings.depth) {
      return this.halt(tooDeep('modes', this.settings.depth), start)
    }
    this.offset = end

    const kind = action === this.program.unmatched ? undefined : action.kind
    if (notes) for (const note of notes) this.notify(window.report(note, start, end, kind))
    let fault = window.damage.length > 0 ? window.damage.faultIn(start, end) : undefined
    if (verdict?._tag === 'Left') fault ??= verdict.left
    if (settings.pop && !frame.outer) fault ??= modeUnderflow(window.excerpt(start, end))
    if (fault) {
      this.fail(window.report(fault, start, end, kind))
    } else {
      const warning = settings.warn?.(window.excerpt(start, end))
      if (warning) this.notify(window.report({ ...faultOf(warning), severity: 'warning' }, start, end, kind))
      this.emit(action, start, end, verdict?._tag === 'Right' ? verdict.right : undefined)
      if (effects & BRACKET && !action.blank)
        this.countBracket(frame.mode.layout!, action.exact ?? window.slice(start, end))
    }

    if (!(effects & CHANGE_MODE)) return
    if (settings.push) this.push(settings.push, start, end)
    else if (settings.switchTo) this.enter({ ...frame, mode: this.program.mode(settings.switchTo, !frame.outer) })
    else this.popMode()
  }

  /** Gives a token to the state's updates, and then to the user. */
  private emit(action: Action, start: number, end: number, value?: unknown, built?: Result): void {
    const { window, previous } = this
    const { skip, updates } = action
    if (updates.length > 0) {
      const token = built?._tag === 'Right' ? built.right : tokenOf(window, action, start, end, value)
      built = right(token)
      const before = previous.token(window)
      for (const update of updates) this.state = update(this.state, token, before)
    }
    if (skip && !this.settings.trivia) return
    if (this.emitted) {
      const slot = this.enqueue(new Slot().set(action, start, end, value, built))
      if (skip) return
      if (this.current === previous) this.current = this.other.copy(previous)
      if (this.program.remembers) slot.result(window)
      previous.copy(slot)
    } else {
      this.current = (skip ? this.other : previous).set(action, start, end, value, built)
      this.emitted = true
    }
  }

  private notify(made: Notification): void {
    const slot = this.emitted ? this.enqueue(new Slot()) : (this.current = this.other)
    slot.set(undefined, made.span.start, made.span.end, undefined, left(made))
    this.emitted = true
  }

  private enqueue(slot: Slot): Slot {
    const last: Queue = { slot, next: undefined }
    if (this.queue) this.tail!.next = last
    else this.queue = last
    this.tail = last
    return slot
  }

  private fail(error: Notification): void {
    this.notify(error)
    if (this.frame.mode.recovery?.stops) this.phase = 'ended'
  }

  /** Ends the run with an error that reaches from its offset to `end`. */
  private halt(fault: Fault, end: number): void {
    this.notify(this.window.report(fault, this.offset, end))
    this.offset = end
    this.phase = 'ended'
  }

  /** What a step threw: it ran out of input, it cannot go on, or a callback failed. */
  private interrupt(error: unknown): void {
    const { window, matcher } = this
    this.starved = error === STARVED
    if (!this.starved && !(error instanceof Halt)) {
      matcher.attempt = undefined
      throw error
    }
    // A prompt must answer at Enter, though the white space may go on.
    if (this.frame.mode.lineEnds.length > 0 && matcher.skipsLineBreak()) this.endLine()
    if (this.program.remembers) this.previous.result(window)
    window.keep = this.offset
    if (!(error instanceof Halt)) return
    matcher.attempt = undefined
    // What was read but is not certain goes with a failure, so that nothing is lost.
    this.halt(error.fault, error.fault === window.failure ? window.end : this.offset)
  }

  private begin(): void {
    const { window, offset } = this
    this.input.has(offset)
    this.phase = 'running'
    this.offset = window.first
    if (window.first === offset) return
    const span = { ...emptySpan(window.origin), end: window.first }
    this.emit(
      this.program.bom,
      offset,
      window.first,
      undefined,
      right({ kind: 'bom', text: '\uFEFF', value: '\uFEFF', span }),
    )
  }

  /** Closes what is open at the end of the input. */
  private finish(): void {
    const { offset, program } = this
    const { layout, eof } = program
    while (this.frame.mode.endsAt) this.popMode()
    const details: Detail[] = []
    let innermost: string | undefined
    for (let frame = this.frame; frame.outer; frame = frame.outer) {
      if (frame.mode.mayEnd) continue
      innermost ??= frame.mode.name
      details.push({ ...modeOpened(frame.mode.name), span: frame.opener! })
    }
    if (innermost)
      this.fail(notification(unclosedMode(innermost), '', this.window.span(offset, offset), undefined, details))
    if (this.phase === 'ended') return
    this.endLine()
    if (layout && this.line === 'open') this.emit(layout.newline, offset, offset)
    if (layout) this.shift(layout, NO_BLOCK)
    if (eof) this.emit(eof, offset, offset)
    this.phase = 'ended'
  }

  private push(name: string, start: number, end: number): void {
    const outer = this.frame
    this.enter({
      mode: this.program.mode(name, false),
      outer,
      depth: outer.depth + 1,
      opener: this.window.span(start, end),
    })
  }

  private enter(frame: Frame): void {
    this.frame = frame
    this.batch.discard(this.offset)
  }

  private endLine(): void {
    const last = this.previous.action
    if (!last || last.rule.role === 'lineEnd') return
    const action = this.frame.mode.lineEnds.find((each) => this.matcher.allows(each))
    if (action) this.emit(action, this.offset, this.offset)
  }

  private readIndentation(layout: Layout, action: Action): void {
    const { offset: start } = this
    const end = this.ahead?.[1] ?? this.input.endOfIndentation(start)
    const { indentation, fault: uneven } = measure(this.window.slice(start, end), layout.options)
    const isSame = indentation === this.blockIndentation
    const fault =
      (isSame ? undefined : faultOfIndentation(this.block, this.blockIndentation, indentation, layout.options)) ??
      uneven
    const counts = fault && end > start && this.holdsToken(action, end)
    this.line = 'blank'
    this.indentation = indentation
    if (end === start) return
    this.batch.seek(end)
    this.act(action, end, counts ? left(fault) : undefined)
  }

  /** Whether the line holds more than white space and comments. It finds out by lexing on, and then goes back. */
  private holdsToken(indentation: Action, end: number): boolean {
    const { input, matcher, ahead } = this
    const saved = this.save()
    this.ahead = undefined
    this.line = 'blank'
    try {
      if (ahead) this.restore(ahead[0])
      else this.act(indentation, end)
      while (this.phase === 'running' && this.line === 'blank' && input.has(this.offset)) {
        this.queue = undefined
        const { mode } = this.frame
        if (matcher.endsMode(mode, this.offset) && this.popMode()) continue
        const lexeme = matcher.match(mode, this.offset)
        if (!lexeme.action.blank) return true
        this.act(lexeme.action, lexeme.end, lexeme.verdict)
      }
    } catch (error) {
      if (error === STARVED) this.ahead = [this.save(), end]
      if (!input.isLimit(error)) throw error
      matcher.attempt = undefined
    } finally {
      this.restore(saved)
      this.emitted = false
    }
    return false
  }

  /** Whether a match is a line's first token, and opens or closes blocks. Guards see those, so it must be matched again. */
  private changesBlock(action: Action): boolean {
    return this.line !== 'open' && !action.blank && this.openLine(this.program.layout!)
  }

  private openLine(layout: Layout): boolean {
    const { indentation, blockIndentation, block } = this
    // A parser that pushes a mode at the start of a line leaves its indentation unread.
    const stays = this.line === 'start' || indentation === blockIndentation || isMixed(blockIndentation, indentation)
    this.line = 'open'
    if (stays) return false
    const next = enter(block, indentation.length, layout.options)
    this.blockIndentation = indentation
    if (next.level > this.settings.depth) this.halt(tooDeep('blocks', this.settings.depth), this.offset)
    else this.shift(layout, next)
    return next.level !== block.level
  }

  private breakLine(layout: Layout): Action {
    if (this.brackets.some(Boolean)) return layout.lineBreak
    const action = this.line === 'open' ? layout.newline : layout.lineBreak
    this.line = 'start'
    return action
  }

  private shift(layout: Layout, block: Block): void {
    const { offset } = this
    let { level } = this.block
    this.block = block
    while (level < block.level) this.emit(layout.indent, offset, offset, ++level)
    while (level > block.level) this.emit(layout.dedent, offset, offset, --level)
  }

  private countBracket(layout: Layout, text: string): void {
    const bracket = layout.brackets.get(text)
    if (bracket) this.brackets[bracket.counter] = Math.max(this.brackets[bracket.counter]! + bracket.change, 0)
  }
}
