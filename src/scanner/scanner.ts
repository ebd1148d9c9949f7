import { Batch } from '../automaton/batch.js'
import { SPACING, type Memos } from '../automaton/memo.js'
import { CHANGE_MODE, EMBED, POP, PUSH, WARN, type Action } from '../compiler/action.js'
import type { Embedding, Program } from '../compiler/program.js'
import type { Terminator } from '../compiler/terminator.js'
import type { GuardContext } from '../grammar/callbacks.js'
import { isDelimited } from '../grammar/grammar.js'
import { right } from '../model/either.js'
import { modeUnderflow, tooDeep } from '../model/faults.js'
import { faultAs, type Fault, type Notification } from '../model/notification.js'
import { emptySpan, type Position } from '../model/span.js'
import type { Result } from '../model/token.js'
import type { Window } from '../source/window.js'
import type { Verdict } from '../values/verdict.js'
import { LazyGuardContext } from './guard-context.js'
import { Guest } from './guest.js'
import { Halt, Input, STARVED } from './input.js'
import type { Layout } from './layout.js'
import type { RunSettings } from './options.js'
import { Output } from './output.js'
import { tokenOf, valueOf, type Slot } from './slot.js'
import type { GuestSnapshot, Phase, Snapshot } from './snapshot.js'
import { TemplateReader } from './template-reader.js'
import type { Checkpoint, Scanner as PublicScanner } from './types.js'
import { unclosedFrames } from './unclosed.js'
import { frameAfter, frameBefore, frameOf, withBrackets, type Frame } from './frame.js'
import { Matcher } from './matcher.js'

/**
 * One run over one input. Every way of lexing drives it: `step` finds the next match, and `act` applies its effects.
 *
 * Where every token passes, a field is compared with `true` or `undefined`: to V8 a test for truth is a dozen instructions.
 */
export class Scanner implements PublicScanner {
  // What a `Snapshot` saves, with `frame`. Only the scanner changes these; its layout may read them.
  offset: number
  phase: Phase = 'start'
  private state: unknown
  guest: Guest | undefined = undefined
  readonly output: Output
  private readonly layout: Layout | undefined

  /** After `advance` has returned `false`: whether it wants more input, or else has ended. */
  starved = false
  /** Whether a plain match can be handed out at once: the run `isQuiet`, and no layout reviews its results. */
  idle = false
  private readonly actions: readonly Action[]
  /** Whether anything asks what the last token was. */
  private readonly tracksTokens: boolean
  private readonly isReviewed: boolean
  readonly batch = new Batch()
  readonly input: Input
  readonly matcher: Matcher
  private templateReader: TemplateReader | undefined = undefined

  /** A guest's scanner is given its root frame, and its host's memos if the two see the same text. */
  constructor(
    readonly program: Program,
    readonly window: Window,
    readonly settings: RunSettings,
    private readonly layoutOf: (scanner: Scanner) => Layout | undefined,
    public frame = frameOf('root', program.mode(settings.startMode, true)),
    memos?: Memos,
  ) {
    this.offset = window.origin.offset
    this.state = program.initial
    this.output = new Output(window, program.showsTokens)
    this.output.clear(this.offset)
    this.actions = program.actions.all
    this.tracksTokens = program.showsTokens || program.hasLineEnds
    this.input = new Input(window, settings.tokenLength)
    this.matcher = new Matcher(this.input, program, this, memos)
    this.layout = layoutOf(this)
    this.isReviewed = this.layout?.review !== undefined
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

  /** Where it will read on. */
  get position(): Position {
    const offset = Math.max(this.offset, this.window.first)
    const { line, column } = this.window.span(offset, offset)
    return { offset, line, column }
  }

  get isOver(): boolean {
    return this.phase === 'ended' || this.phase === 'stopped'
  }

  advance(): boolean {
    return this.idle === true && this.batch.isPlain ? this.passPlain() : this.proceed()
  }

  /** `advance` and `result` in one, for a driver that never reads `current`. */
  take(): Result | undefined {
    const { batch, window } = this
    if (this.idle === false || !batch.isPlain) return this.proceed() ? this.output.current.result(window) : undefined
    const action = this.actions[batch.label]!
    const start = batch.startFrom(this.offset)
    const end = (this.offset = batch.end)
    batch.pass()
    const result: Result = { _tag: 'Right', right: tokenOf(window, action, start, end, undefined) }
    // To store a young object in an old one is slow.
    if (this.tracksTokens === true) this.output.setToken(action, start, end, undefined, result)
    return result
  }

  result(): Result {
    const result = this.current.result(this.window)
    if (result) return result
    throw new Error('there is no result here: call advance() first, and stop when it returns false')
  }

  contextAt(offset: number): GuardContext<unknown> {
    return new LazyGuardContext(this.output.previousToken(), this.state, this, offset)
  }

  save(): Snapshot {
    const { program, offset, phase, frame, state } = this
    const { current, waiting, index, previous, startsLine } = this.output.save(offset)
    const layout = this.layout?.save()
    return Object.freeze({
      program,
      offset,
      phase,
      frame,
      state,
      layout,
      guest: this.guest?.save(),
      current,
      waiting,
      index,
      previous,
      startsLine,
    })
  }

  restore(checkpoint: Checkpoint): void {
    const saved = checkpoint as Snapshot
    if (saved?.program !== this.program)
      throw new Error('this checkpoint is foreign: it was not saved by a scanner of this lexer')
    if (saved.offset > this.window.end) throw new RangeError('this checkpoint lies past the end of the text')
    this.offset = saved.offset
    this.phase = saved.phase
    this.state = saved.state
    this.output.restore(saved, saved.offset)
    this.layout?.restore(saved.layout!)
    this.idle = false
    this.enter(saved.frame)
    this.restoreGuest(saved.guest)
  }

  pushMode(name: string): void {
    const { window, frame } = this
    if (frame.depth < this.settings.depth || this.isOver) {
      const opener = window.span(Math.max(this.start, window.first), Math.max(this.end, window.first))
      return this.enter(frameOf('mode', this.program.mode(name, false), frame, opener))
    }
    this.output.reopen()
    this.idle = false
    this.halt(tooDeep('modes', this.settings.depth))
  }

  popMode(): boolean {
    const { role, outer } = this.frame
    if (role === 'mode') this.enter(outer!)
    return role === 'mode'
  }

  /**
   * Reads what comes next: the start of the input, a guest's result, a template's text, a terminator, what the layout reads,
   * the end of a mode or the input, or a lexeme.
   */
  step(): void {
    const { batch, layout, matcher } = this
    if (this.phase === 'start') return this.begin()
    if (this.guest !== undefined) return this.relay(this.guest)
    if (this.frame.until !== undefined && this.readWithin(this.frame.until)) return
    if (layout !== undefined && layout.prepare()) return

    if (batch.slot < batch.count) {
      const action = this.actions[batch.label]!
      const { end } = batch
      this.offset = batch.startFrom(this.offset)
      const verdict = action.eager === true ? matcher.judge(action, this.offset, end) : undefined
      // If it is malformed, another rule of the same length may not be, and only the matcher knows of those.
      if (verdict === undefined || verdict._tag === 'Right')
        return layout === undefined ? void this.act(action, end, verdict) : layout.onMatch(action, end, verdict)
    } else if (matcher.attempt === undefined) {
      const { offset } = this
      this.offset = batch.restFrom(offset)
      if (batch.stuck === false) return this.fill()
      // A terminator may follow what the batch has skipped.
      if (this.frame.until !== undefined && this.offset > offset) return
    }

    const { frame, offset } = this
    if (!this.input.has(offset)) return this.finish()
    const rest = frame.mode.endsAt ? frameBefore(frame, this.window.charAt(offset)) : frame
    if (rest !== frame) return this.leaveModes(rest, rest)
    const { action, end, verdict, notes } = matcher.match(frame.mode, offset)
    if (layout === undefined) this.act(action, end, verdict, notes)
    else layout.onMatch(action, end, verdict, notes)
  }

  /** Takes the lexeme from the offset up to `end`, with all its effects. Returns whether it gave a token. */
  act(action: Action, end: number, verdict?: Verdict, notes?: readonly Fault[]): boolean {
    const { offset: start, frame } = this
    const { effects } = action
    if (effects & PUSH && frame.depth >= this.settings.depth) {
      this.halt(tooDeep('modes', this.settings.depth))
      return false
    }
    this.offset = end
    this.batch.passTo(end)
    const isSound = (verdict === undefined || verdict._tag === 'Right') && this.window.damage.length === 0
    const isQuiet = isSound && notes === undefined && !(effects & WARN) && !(effects & POP && frame.role !== 'mode')
    const isToken = isQuiet || this.report(action, start, verdict, notes)
    if (isToken)
      this.emit(action, start, end, verdict !== undefined && verdict._tag === 'Right' ? verdict.right : undefined)
    if (effects & CHANGE_MODE) this.enter(frameAfter(frame, action, this.program, this.window, start, end))
    else if (frame.until !== undefined && isToken && !action.skip && !isDelimited(action.rule))
      this.frame = withBrackets(frame, frame.until.start.brackets, this.window.slice(start, end))
    if (effects & EMBED && !this.isOver) this.embed(this.program.embeddings.get(action.rule)!, start)
    return isToken
  }

  /** Gives a token to the state's updates, and then to the user. */
  emit(action: Action, start: number, end: number, value?: unknown, built?: Result): void {
    const { output } = this
    const { updates } = action
    if (updates.length > 0) {
      const previous = output.previousToken()
      const token = built?._tag === 'Right' ? built.right : tokenOf(this.window, action, start, end, value)
      built = right(token)
      for (let i = 0; i < updates.length; i++) this.state = updates[i]!(this.state, token, previous)
    }
    if (action.skip === false || this.settings.trivia === true) output.addToken(action, start, end, value, built)
  }

  /** Under the recovery `stop`, an error ends the run. Returns whether this one does. */
  stopsAt({ severity }: Notification): boolean {
    if (severity === 'error' && this.frame.mode.recovery.type === 'stop') this.phase = 'stopped'
    return this.phase === 'stopped'
  }

  /** Ends the run with an error that reaches from the offset to `end`. */
  halt(fault: Fault, end = this.offset): void {
    this.output.addNotification(this.window.report(fault, this.offset, end))
    this.offset = end
    this.phase = 'stopped'
  }

  /** Takes steps until there is a result, or input is needed, or the run is over. */
  private proceed(): boolean {
    const { output, layout, isReviewed } = this
    this.idle = false
    if (!output.shift()) {
      if (this.starved === true && !this.input.isReplenished) return false
      this.starved = false
      if (!this.isOver) {
        try {
          do {
            if (isReviewed === true && this.isQuiet && this.batch.isPlain) output.isFresh = this.passPlain()
            else this.step()
          } while (output.isFresh === false && this.phase === 'running')
        } catch (error) {
          this.interrupt(error)
        }
        if (isReviewed === true) layout!.review!()
      }
      if (output.isFresh === false) output.clear(this.offset)
    }
    this.idle = isReviewed === false && this.isQuiet
    return output.isFresh
  }

  /** Whether a plain match needs no step: the run is under way, with no guest, no result waits, and the layout need not see it. */
  private get isQuiet(): boolean {
    const { layout } = this
    const isOwn = this.phase === 'running' && this.guest === undefined
    return isOwn && !this.output.hasWaiting && (layout === undefined || layout.isIdle)
  }

  /** Makes the batch's next match, which is plain, the current result. */
  private passPlain(): true {
    const { batch } = this
    this.output.setToken(this.actions[batch.label]!, batch.startFrom(this.offset), (this.offset = batch.end))
    batch.pass()
    return true
  }

  /** The table knows nothing of limits, bad bytes, failed attempts or terminators, so it stops short of them. */
  private fill(): void {
    const { window, offset, settings } = this
    const { failures } = this.matcher.memos
    let stop = Math.min(window.end, offset + settings.tokenLength)
    if (window.damage.length > 0) stop = Math.min(stop, window.damage.next(offset))
    if (failures !== undefined && offset < failures.horizon) stop = Math.min(stop, offset + 2 * SPACING)
    // The table may read the unit at which a terminator could start, but must end no match after it.
    const clear = this.frame.until === undefined ? stop : this.matcher.clearUntil(offset)
    const final = window.done && Math.min(stop, clear) === window.end
    window.rewind(offset)
    this.batch.fill(this.frame.mode.table(settings.trivia), window, offset, Math.min(stop, clear + 1), final)
  }

  /** Gives the notifications of the lexeme that was just passed. Returns whether it is still a token. */
  private report(action: Action, start: number, verdict?: Verdict, notes: readonly Fault[] = []): boolean {
    const { window, offset: end } = this
    const kind = action === this.program.unmatched ? undefined : action.kind
    for (const note of notes) this.notify(window.report(note, start, end, kind))
    let fault = window.damage.length > 0 ? window.damage.faultIn(start, end) : undefined
    if (verdict?._tag === 'Left') fault ??= verdict.left
    if (action.effects & POP && this.frame.role !== 'mode') fault ??= modeUnderflow(window.excerpt(start, end))
    const { warn } = action
    const warning = fault ? undefined : warn?.(window.excerpt(start, end))
    if (fault || warning) this.notify(window.report(fault ?? faultAs('warning', warning), start, end, kind))
    return !fault
  }

  notify(made: Notification): void {
    this.output.addNotification(made)
    this.stopsAt(made)
  }

  /** What a step threw: it ran out of input, it cannot go on, or a callback failed. */
  private interrupt(error: unknown): void {
    const { window, matcher } = this
    this.starved = error === STARVED
    if (this.starved || error instanceof Halt) {
      this.layout?.pause()
      this.output.settle(this.offset)
      window.hold(this.offset, this.input.resumeAt)
    }
    if (this.starved) return
    matcher.attempt = undefined
    if (!(error instanceof Halt)) throw error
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
    const { offset, frame } = this
    const { eof } = this.program
    if (frame.role !== 'root') this.leaveModes(frameBefore(frame, ''), undefined)
    if (this.isOver) return
    this.layout?.finish()
    if (eof) this.emit(eof, offset, offset)
    this.phase = 'ended'
    this.batch.drop()
  }

  /** Goes on with the stack `rest`, and reports as unclosed the modes above `downTo`, or else all. */
  private leaveModes(rest: Frame, downTo: Frame | undefined): void {
    const { frame, offset } = this
    this.enter(rest)
    for (const made of unclosedFrames(frame, downTo, this.window.span(offset, offset))) this.notify(made)
  }

  private enter(frame: Frame): void {
    this.frame = frame
    // Matches that were found ahead may run past a terminator.
    this.batch.moveTo(frame.until === undefined ? frame.mode.table(this.settings.trivia) : undefined, this.offset)
  }

  /** Reads a template's text, or else the frame's terminator. Returns whether it did. */
  private readWithin(until: Terminator): boolean {
    const { frame, offset, input, matcher } = this
    if (matcher.attempt !== undefined) return false
    const hasText = input.has(offset)
    if (frame.role === 'text' && hasText) {
      const lexemes = (this.templateReader ??= new TemplateReader(input)).read(frame, offset)
      if (lexemes.length === 0) this.leaveModes(frame.outer!, frame.outer)
      for (const { action, end, verdict } of lexemes) if (!this.isOver) this.act(action, end, verdict)
    } else if (hasText && !matcher.isTerminated(offset)) {
      return false
    } else if (hasText && frame.role === 'code') {
      input.settle(offset + until.text.length)
      this.act(frame.outer!.template!.actions.close, offset + until.text.length)
    } else this.finish()
    return true
  }

  /** Hands over to a guest, after the token from `start`. */
  private embed(embedding: Embedding, start: number): void {
    const { window, offset, frame, settings } = this
    if (frame.depth >= settings.depth) return this.halt(tooDeep('modes', settings.depth))
    const until = embedding.untilAfter(window.excerpt(start, offset))
    const mode = embedding.program.modeAt(0, true)
    const root = frameOf('root', mode, frame, window.span(start, offset), embedding.betweenTokens ? until : undefined)
    this.guest = this.guestOf(embedding, until, offset, root)
  }

  private guestOf(embedding: Embedding, until: Terminator, first: number, frame: Frame): Guest {
    const { settings, layoutOf } = this
    const { memos } = this.matcher
    const scannerOn = (window: Window): Scanner =>
      new Scanner(embedding.program, window, settings, layoutOf, frame, embedding.betweenTokens ? memos : undefined)
    return new Guest(embedding, until, this.input, memos, first, this.offset, scannerOn)
  }

  /** Passes on the guest's next result, or goes on after its last. */
  private relay(guest: Guest): void {
    const { scanner } = guest
    try {
      if (!guest.relay(this)) this.guest = undefined
    } finally {
      this.offset = scanner.offset
    }
    if (this.guest !== undefined) return
    if (scanner.phase === 'stopped') this.phase = 'stopped'
    this.enter(this.frame)
  }

  private restoreGuest(saved: GuestSnapshot | undefined): void {
    if (!saved || !this.guest?.canRestore(saved)) {
      this.guest?.scanner.batch.drop()
      this.guest =
        saved && this.guestOf(saved.embedding, saved.until, this.offset - saved.distance, saved.snapshot.frame)
    }
    this.guest?.scanner.restore(saved!.snapshot)
  }
}

/**
 * Lets a token list consume plain matches straight from the batch. It must leave the last that is not skipped. As a method this
 * would be in every bundle.
 */
export function bypass(scanner: Scanner, consume: (batch: Batch, offset: number) => number): void {
  if (scanner.idle === true) scanner.offset = consume(scanner.batch, scanner.offset)
}
