import { left, right } from '#fp/Either'
import { Batch } from '../automaton/batch.js'
import { SPACING } from '../automaton/memo.js'
import { BRACKET, BREAK_LINE, END_LINE, POP, PUSH, SWITCH, WARN, type Action } from '../compiler/action.js'
import type { Layout } from '../compiler/layout.js'
import type { Program } from '../compiler/program.js'
import { modeUnderflow, tooDeep } from '../model/faults.js'
import { faultAs, type Fault, type Notification } from '../model/notification.js'
import { emptySpan, type Position } from '../model/span.js'
import type { Result } from '../model/token.js'
import { measure } from '../rules/indent.js'
import type { Context } from '../rules/shared/options.js'
import type { Verdict } from '../rules/shared/rule.js'
import type { Window } from '../source/window.js'
import { unclosedModes, type Frame } from './frame.js'
import { Indentation } from './indentation.js'
import { Halt, Input, STARVED } from './input.js'
import { Matcher } from './matcher.js'
import type { RunSettings } from './options.js'
import { Output } from './output.js'
import { tokenOf, valueOf, type Slot } from './slot.js'
import type { Phase, Snapshot } from './snapshot.js'
import type { Checkpoint, Scanner as PublicScanner } from './types.js'

/**
 * One run over one input. Every way of lexing drives it, and `step` is its whole algorithm.
 *
 * Where every token passes, a field is compared with `true` or `undefined`: to V8 a test for truth is a dozen instructions.
 */
export class Scanner implements PublicScanner {
  // What a `Snapshot` saves.
  private offset: number
  private phase: Phase = 'start'
  private frame: Frame
  private state: unknown
  private indentation: Indentation
  private readonly output: Output

  /** After `advance` has returned `false`: whether it wants more input, or else has ended. */
  starved = false
  /** Whether a plain token is all that the next step could give: nothing is queued, and no line is about to open. */
  private idle = false
  /** How far a look along a badly indented line had come when it starved. */
  private ahead: readonly [Snapshot, indentation: string] | undefined = undefined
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
    this.frame = { mode: program.mode(settings.startMode, true), outer: undefined, depth: 0, opener: undefined }
    this.state = program.definition.initial
    this.indentation = new Indentation(program.layout ? 'start' : 'open', program.layout?.noBrackets() ?? [])
    this.output = new Output(window, program.remembers)
    this.output.clear(this.offset)
    this.actions = program.actions.all
    this.input = new Input(window, settings.tokenLength)
    this.matcher = new Matcher(this.input, program.unmatched, this)
  }

  get current(): Slot {
    return this.output.current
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
    return this.output.queue === undefined && this.phase === 'running' && this.offset === this.end
  }

  advance(): boolean {
    const { batch, output } = this
    if (this.idle === false || !batch.isPlain) return this.proceed()
    // All that `step` would do for it.
    const action = this.actions[batch.label]!
    const slot = action.skip === true ? output.other : output.previous
    output.current = slot.set(action, batch.startFrom(this.offset), (this.offset = batch.end))
    batch.pass()
    return true
  }

  /** Lets `take` pass plain matches of the batch, and return where they end. It must leave the last that is not skipped. */
  bypass(take: (batch: Batch, offset: number) => number): void {
    if (this.idle === true && this.batch.hasPlainRun) this.offset = take(this.batch, this.offset)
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
    return { previous: this.output.previousToken(), state: this.state }
  }

  save(): Snapshot {
    const { program, offset, phase, frame, state } = this
    const indentation = this.indentation.copy()
    const { current, queue, previous, previousAction } = this.output.save()
    return Object.freeze({
      program,
      offset,
      phase,
      frame,
      state,
      indentation,
      current,
      queue,
      previous,
      previousAction,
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
    this.indentation = saved.indentation.copy()
    this.output.restore(saved)
    this.idle = false
    this.batch.drop()
  }

  pushMode(name: string): void {
    const { first } = this.window
    if (this.frame.depth < this.settings.depth || this.phase === 'ended') {
      return this.push(name, Math.max(this.start, first), Math.max(this.end, first))
    }
    this.output.reopen()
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
    const { output } = this
    this.idle = false
    if (!output.shift()) {
      if (this.starved === true && !this.input.isReplenished) return false
      this.starved = false
      try {
        while (output.isFresh === false && this.phase !== 'ended') this.step()
      } catch (error) {
        this.interrupt(error)
      }
      if (output.isFresh === false) output.clear(this.offset)
    }
    this.idle = output.queue === undefined && this.indentation.line === 'open' && this.phase === 'running'
    return output.isFresh
  }

  /** Reads what comes next: the start of the input, a line's indentation, the end of a mode or the input, or a lexeme. */
  private step(): void {
    const { batch, input, matcher } = this
    const { mode } = this.frame
    if (this.phase === 'start') return this.begin()
    if (this.indentation.line === 'start' && mode.layout) return this.readIndentation(mode.layout, mode.indentation!)

    if (batch.slot < batch.count) {
      const action = this.actions[batch.label]!
      const { end } = batch
      this.offset = batch.startFrom(this.offset)
      const verdict = action.eager === true ? matcher.judge(action, this.offset, end) : undefined
      // If it is malformed, another rule of the same length may not be, and only the matcher knows of those.
      if (verdict?._tag !== 'Left') {
        if (this.changesBlock(action)) return
        batch.pass()
        return this.act(action, end, verdict)
      }
    } else if (matcher.attempt === undefined) {
      this.offset = batch.restFrom(this.offset)
      if (batch.stuck === false) return this.fill()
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
    const isLeft = verdict !== undefined && verdict._tag === 'Left'
    if (effects & BREAK_LINE && this.indentation.breakLine()) action = frame.mode.layout!.newline
    if (effects & END_LINE && !isLeft && window.holdsLineBreak(start, end)) this.endLine()
    if (effects & PUSH && frame.depth >= this.settings.depth)
      return this.halt(tooDeep('modes', this.settings.depth), start)
    this.offset = end

    const isSound = !isLeft && notes === undefined && window.damage.length === 0
    const isQuiet = isSound && !(effects & WARN) && !(effects & POP && frame.depth === 0)
    const isToken = isQuiet || this.report(action, start, verdict, notes)
    if (isToken) this.emit(action, start, end, verdict?._tag === 'Right' ? verdict.right : undefined)
    if (effects & BRACKET) {
      // The closer of an opener that pushes a mode stands in that mode, where brackets are not counted.
      const mayOpen = isToken && !action.skip && !(effects & PUSH)
      this.indentation.count(action.bracket ?? frame.mode.layout!.brackets.get(window.slice(start, end)), mayOpen)
    }

    if (effects & PUSH) this.push(settings.push!, start, end)
    else if (effects & POP) this.popMode()
    else if (effects & SWITCH) this.enter({ ...frame, mode: this.program.mode(settings.switchTo!, frame.depth === 0) })
  }

  /** Gives the notifications of the lexeme that was just passed. Returns whether it is still a token. */
  private report(action: Action, start: number, verdict?: Verdict, notes: readonly Fault[] = []): boolean {
    const { window, offset: end, output } = this
    const { pop, warn } = action.settings
    const kind = action === this.program.unmatched ? undefined : action.kind
    for (const note of notes) output.addNotification(window.report(note, start, end, kind))
    let fault = window.damage.length > 0 ? window.damage.faultIn(start, end) : undefined
    if (verdict?._tag === 'Left') fault ??= verdict.left
    if (pop && this.frame.depth === 0) fault ??= modeUnderflow(window.excerpt(start, end))
    const warning = fault ? undefined : warn?.(window.excerpt(start, end))
    if (fault) this.fail(window.report(fault, start, end, kind))
    if (warning) output.addNotification(window.report(faultAs('warning', warning), start, end, kind))
    return !fault
  }

  /** Gives a token to the state's updates, and then to the user. */
  private emit(action: Action, start: number, end: number, value?: unknown, built?: Result): void {
    const { window, output } = this
    if (action.updates.length > 0) {
      const previous = output.previousToken()
      const token = built?._tag === 'Right' ? built.right : tokenOf(window, action, start, end, value)
      built = right(token)
      for (const update of action.updates) this.state = update(this.state, token, previous)
    }
    if (action.skip === false || this.settings.trivia === true) output.addToken(action, start, end, value, built)
  }

  private fail(error: Notification): void {
    this.output.addNotification(error)
    if (this.frame.mode.recovery?.stops) this.phase = 'ended'
  }

  /** Ends the run with an error that reaches from its offset to `end`. */
  private halt(fault: Fault, end: number): void {
    this.output.addNotification(this.window.report(fault, this.offset, end))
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
    this.output.previousToken()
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
    const token = { kind: 'bom', text: '\uFEFF', value: '\uFEFF', span }
    this.emit(this.program.bom, offset, window.first, undefined, right(token))
  }

  /** Closes what is open at the end of the input. */
  private finish(): void {
    const { offset, program } = this
    const { layout, eof } = program
    while (this.frame.mode.endsAt) this.popMode()
    const unclosed = this.frame.outer && unclosedModes(this.frame, this.window.span(offset, offset))
    if (unclosed) this.fail(unclosed)
    if (this.phase === 'ended') return
    this.endLine()
    if (layout && this.indentation.line === 'open') this.emit(layout.newline, offset, offset)
    if (layout) this.shift(layout, this.indentation.level, 0)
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
    const last = this.output.previous.action
    if (!last || last.rule.role === 'lineEnd') return
    const action = this.frame.mode.lineEnds.find((each) => this.matcher.allows(each))
    if (action) this.emit(action, this.offset, this.offset)
  }

  private readIndentation(layout: Layout, action: Action): void {
    const { offset: start } = this
    const text = this.ahead?.[1] ?? this.input.indentationAt(start)
    const end = start + text.length
    const { indentation, fault: uneven } = measure(text, layout.options)
    const fault = this.indentation.faultOf(indentation, layout.options) ?? uneven
    const counts = fault && end > start && this.holdsToken(action, text)
    this.indentation.startLine(indentation)
    if (end === start) return
    this.batch.seek(end)
    this.act(action, end, counts ? left(fault) : undefined)
  }

  /** Whether the line holds more than white space and comments. It finds out by lexing on, and then goes back. */
  private holdsToken(action: Action, indentation: string): boolean {
    const { input, matcher, ahead } = this
    const saved = this.save()
    this.ahead = undefined
    this.indentation.line = 'blank'
    try {
      if (ahead) this.restore(ahead[0])
      else this.act(action, this.offset + indentation.length)
      while (this.phase === 'running' && this.indentation.line === 'blank' && input.has(this.offset)) {
        this.output.queue = undefined
        const { mode } = this.frame
        if (matcher.endsMode(mode, this.offset) && this.popMode()) continue
        const lexeme = matcher.match(mode, this.offset)
        if (!lexeme.action.blank) return true
        this.act(lexeme.action, lexeme.end, lexeme.verdict)
      }
    } catch (error) {
      if (error === STARVED) this.ahead = [this.save(), indentation]
      if (!input.isLimit(error)) throw error
      matcher.attempt = undefined
    } finally {
      this.restore(saved)
    }
    return false
  }

  /** Whether a match is a line's first token, and opens or closes blocks. Guards see those, so it must be matched again. */
  private changesBlock(action: Action): boolean {
    const { indentation, settings } = this
    if (indentation.line === 'open' || action.blank === true) return false
    const layout = this.program.layout!
    const before = indentation.level
    indentation.openLine(layout.options)
    if (indentation.level > settings.depth) this.halt(tooDeep('blocks', settings.depth), this.offset)
    else this.shift(layout, before, indentation.level)
    return indentation.level !== before
  }

  private shift({ indent, dedent }: Layout, level: number, target: number): void {
    const { offset } = this
    while (level < target) this.emit(indent, offset, offset, ++level)
    while (level > target) this.emit(dedent, offset, offset, --level)
  }
}
