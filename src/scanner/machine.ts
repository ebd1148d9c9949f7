import { SPACING } from '../automaton/memo.js'
import { CONDITIONAL, UNFILLED } from '../automaton/table.js'
import type { Position } from '../model/span.js'
import type { Result } from '../model/token.js'
import type { Window } from '../source/window.js'
import type { Action } from '../compiler/action.js'
import type { Waiting } from './lookahead.js'
import type { Mode } from '../compiler/mode.js'
import type { RunSettings } from './options.js'
import type { Place } from './place.js'
import type { Program } from '../compiler/program.js'
import { Run } from './run.js'
import type { Checkpoint, Scanner } from './scanner.js'
import { Sprinter } from './sprinter.js'

class Saved implements Checkpoint {
  readonly offset: number

  constructor(
    readonly program: Program,
    readonly place: Readonly<Place>,
    readonly current: Result | undefined,
  ) {
    this.offset = place.offset
    Object.freeze(this)
  }
}

/**
 * The one scanner, which every way of lexing drives. It has three speeds: the `Sprinter`'s hot loop, for plain
 * rules; one commit, for a certain match with effects; and a `Run`'s step, for all else.
 */
export class Machine extends Sprinter implements Scanner {
  /** The current token's action, if the hot loop found it. Then `end` is ahead of the run's offset. */
  private action: Action | undefined = undefined
  private made: Result | undefined = undefined
  /** A step that waits for input. */
  private task: Waiting<void> | undefined = undefined
  private readonly run: Run

  /** Whether the hot loop has the run. */
  private hot = false
  /** The mode for which the copies were made. A step or a jump voids them. */
  private mode: Mode | undefined = undefined
  /** The index in `source` at which the table must give up, and whether the input ends there. */
  private stop = 0
  private final = false

  constructor(
    program: Program,
    window: Window,
    private readonly settings: RunSettings,
  ) {
    super(program, window, settings.trivia)
    this.run = new Run(program, window, settings)
  }

  /** After `advance` has returned `false`: whether it wants more input, or else has ended. */
  get starved(): boolean {
    return this.task !== undefined
  }

  get position(): Position {
    const offset = Math.max(this.end, this.window.origin)
    const { line, column } = this.window.span(offset, offset)
    return { offset, line, column }
  }

  get kind(): string | undefined {
    const { action, made } = this
    return action !== undefined ? action.kind : made?._tag === 'Right' ? made.right.kind : undefined
  }

  get text(): string {
    const { action, made } = this
    if (action) return action.exact ?? this.excerpt()
    return made ? (made._tag === 'Right' ? made.right : made.left).text : ''
  }

  advance(): boolean {
    const action = this.sprint()
    if (action === undefined) return this.resume()
    this.action = action
    this.made = undefined
    return true
  }

  result(): Result {
    const { action, made } = this
    if (made !== undefined) return made
    if (!action) throw new Error('there is no result here: call advance() first, and stop when it returns false')
    return this.keep(action, this.make(action, this.lastSpan()))
  }

  /** `advance` and then `result`, for a driver that asks nothing else: `kind` and `text` do not follow. */
  take(): Result | undefined {
    const action = this.sprint()
    if (action === undefined) return this.takeSlowly()
    return this.keep(action, this.make(action, this.span(this.start, this.end)))
  }

  save(): Checkpoint {
    this.cool(this.end)
    return new Saved(this.program, { ...this.run.place }, this.action || this.made ? this.result() : undefined)
  }

  restore(checkpoint: Checkpoint): void {
    if (!(checkpoint instanceof Saved) || checkpoint.program !== this.program) {
      throw new Error('this checkpoint is foreign: it was not saved by a scanner of this lexer')
    }
    if (checkpoint.offset > this.window.end) throw new RangeError('this checkpoint lies past the end of the text')
    Object.assign(this.run.place, checkpoint.place)
    this.hot = false
    this.block.close()
    this.mode = undefined
    this.show(checkpoint.current)
  }

  pushMode(name: string): void {
    this.cool(this.end)
    const { window } = this
    this.run.effects.steer(name, window.span(Math.max(this.start, window.origin), Math.max(this.end, window.origin)))
  }

  popMode(): boolean {
    this.cool(this.end)
    return this.run.effects.pop()
  }

  private takeSlowly(): Result | undefined {
    return this.resume() ? this.result() : undefined
  }

  /** Storing a young object in an old one is slow, so it is kept only if it will be wanted as `previous`. */
  private keep(action: Action, result: Result): Result {
    if (this.program.remembers === true) {
      this.action = action
      this.made = result
    }
    return result
  }

  /** Gives the run to the hot loop, which stands on the text from `start` to `end`. */
  private heat(start: number): void {
    this.load()
    this.hot = true
    this.open(this.window.span(start, this.end), this.base + this.stop)
  }

  /** Tells the run what the hot loop did. */
  private cool(offset: number): void {
    if (!this.hot) return
    const { place } = this.run
    this.hot = false
    this.block.close()
    place.offset = offset
    if (!this.action || !this.program.remembers) return
    const result = this.result()
    if (result._tag === 'Right') place.previous = result.right
  }

  protected leave(start: number, end: number, exit: number): undefined {
    const { line, column } = this.span(start, start)
    this.cool(start)
    this.window.lines.learn(start, line, start - column + 1)
    if (exit !== UNFILLED && !this.commit(exit, end)) this.task = this.run.step()
  }

  /** Takes the table's answer for the run's offset, if that is a token. */
  private commit(exit: number, end: number): boolean {
    const { table, base, run } = this
    const start = run.place.offset
    if (exit === CONDITIONAL) {
      exit = table.match(this.source, start - base, this.stop, this.final, run.matcher.startAt(start))
      end = base + table.end
    }
    if (exit < 0) return false
    const stretch = run.matcher.judged(start, { action: this.actions[exit]!, end })
    if (stretch.verdict?._tag === 'Left') return false
    run.effects.commit(stretch)
    return true
  }

  /** Takes steps until there is a result, or input is needed, or the run is over. */
  private resume(): boolean {
    const { run, window } = this
    const { place } = run
    this.cool(this.end)
    for (;;) {
      if (this.task) {
        this.mode = undefined
        if (!this.task.next().done) return false
        this.task = undefined
      }
      const { queue, phase, offset } = place
      if (queue || phase === 'ended') {
        place.queue = queue?.next
        this.show(queue?.result)
        if (!place.queue && phase === 'running' && place.line === 'open' && this.end === offset) this.heat(offset)
        return queue !== undefined
      }
      if (window.done && phase === 'start') run.effects.begin()
      else if (window.done && offset === window.end) run.effects.finish()
      else if (!this.tryTable()) this.task = run.step()
      else if (this.hot) return true
    }
  }

  /** One match by the table, outside the hot loop. Returns whether that took a stretch. */
  private tryTable(): boolean {
    const { place } = this.run
    if (place.phase === 'start' || place.line === 'margin') return false
    this.load()
    const { table, base } = this
    const exit = table.match(this.source, place.offset - base, this.stop, this.final)
    const action = exit >= 0 ? this.actions[exit] : undefined
    if (!action || action.flow > this.yields || place.line !== 'open') return this.commit(exit, base + table.end)
    this.action = action
    this.made = undefined
    this.start = place.offset
    this.end = base + table.end
    this.heat(this.start)
    return true
  }

  private show(result: Result | undefined): void {
    const span = result && (result._tag === 'Right' ? result.right : result.left).span
    this.action = undefined
    this.made = result
    this.start = span?.start ?? this.run.place.offset
    this.end = span?.end ?? this.start
  }

  private load(): void {
    const { window, run } = this
    const { offset, frame } = run.place
    if (frame.mode === this.mode) return
    window.rewind(offset)
    this.mode = frame.mode
    this.table = frame.mode.table
    this.actions = frame.mode.actions
    this.source = window.text
    this.base = window.base
    // The table knows nothing of limits, bad bytes or dead ends, so it stops short of them.
    let stop = Math.min(window.end, offset + this.settings.tokenLength)
    if (window.damage.length > 0) stop = Math.min(stop, window.damage.next(offset))
    if (offset < run.matcher.failures.horizon) stop = Math.min(stop, offset + 2 * SPACING)
    this.stop = stop - window.base
    this.final = window.done && stop === window.end
  }
}
