import { SPACING } from '../automaton/memo.js'
import { CONDITIONAL, type Table } from '../automaton/table.js'
import type { Position } from '../model/span.js'
import { detach } from '../model/text.js'
import type { Result } from '../model/token.js'
import type { Window } from '../source/window.js'
import { SKIPPED, TOKEN, type Action } from './action.js'
import type { Waiting } from './lookahead.js'
import type { Mode } from './mode.js'
import type { RunSettings } from './options.js'
import type { Place } from './place.js'
import type { Program } from './program.js'
import { Run } from './run.js'
import type { Checkpoint, Scanner } from './scanner.js'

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
 * The one scanner, which every way of lexing drives. It has three speeds: a loop that only moves offsets, for plain
 * rules; one commit, for a certain match with effects; and a `Run`'s step, for all else.
 */
export class Machine implements Scanner {
  start = 0
  end = 0
  /** The current token's action, if the hot loop found it. Then `end` is ahead of the run's offset. */
  private action: Action | undefined = undefined
  private made: Result | undefined = undefined
  /** A step that waits for input. */
  private task: Waiting<void> | undefined = undefined
  private readonly run: Run
  /** The greatest flow that the hot loop yields. */
  private readonly yields: number

  /** Whether the hot loop may read on from `end`. */
  private hot = false

  // Copies of what the hot loop reads, made for this mode. A step or a jump voids them.
  private mode: Mode | undefined = undefined
  private table: Table
  private actions: readonly Action[]
  private source = ''
  private base = 0
  /** The index in `source` at which the table must give up, and whether the input ends there. */
  private stop = 0
  private final = false

  constructor(
    readonly program: Program,
    private readonly window: Window,
    private readonly settings: RunSettings,
  ) {
    this.run = new Run(program, window, settings)
    this.table = program.root.table
    this.actions = program.root.actions
    this.yields = settings.trivia && !program.remembers ? SKIPPED : TOKEN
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
    return action ? action.kind : made?._tag === 'Right' ? made.right.kind : undefined
  }

  get text(): string {
    const { action, made } = this
    if (action) return action.exact ?? this.excerpt()
    return made ? (made._tag === 'Right' ? made.right : made.left).text : ''
  }

  advance(): boolean {
    if (!this.hot) return this.resume()
    const { table, source, base } = this
    for (let from = this.end - base; ; from = table.end) {
      const exit = table.match(source, from, this.stop, this.final)
      if (exit < 0) return this.leave(from, exit)
      const action = this.actions[exit]!
      if (action.flow <= this.yields) return this.standOn(action, from)
      if (action.flow !== SKIPPED || this.settings.trivia) return this.leave(from, exit)
    }
  }

  result(): Result {
    const { action, start, end, window } = this
    if (this.made) return this.made
    if (!action) throw new Error('there is no result here: call advance() first, and stop when it returns false')
    const text = action.exact ?? this.excerpt()
    const value = action.decode ? action.decode(text) : text
    const result: Result = {
      _tag: 'Right',
      right: { kind: action.kind, text, value, span: window.lines.span(start, end) },
    }
    // Storing a young object in an old one is slow, so it is kept only if it will be wanted as `previous`.
    if (this.program.remembers) this.made = result
    return result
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

  /** The text of the token that the hot loop found. */
  private excerpt(): string {
    const text = this.source.slice(this.start - this.base, this.end - this.base)
    return this.window.chunked ? detach(text) : text
  }

  /** Tells the run what the hot loop did. */
  private cool(offset: number): void {
    if (!this.hot) return
    const { place } = this.run
    this.hot = false
    place.offset = offset
    if (!this.action || !this.program.remembers) return
    const result = this.result()
    if (result._tag === 'Right') place.previous = result.right
  }

  /** The hot loop has met something that it cannot do, at the index `from`. */
  private leave(from: number, exit: number): boolean {
    const end = this.table.end
    this.cool(this.base + from)
    if (!(this.final && from === this.stop) && !this.commit(exit, end)) this.task = this.run.step()
    return this.resume()
  }

  /** Takes the table's answer for the run's offset, if that is a token. */
  private commit(exit: number, end: number): boolean {
    const { table, base, run } = this
    const start = run.place.offset
    if (exit === CONDITIONAL) {
      exit = table.match(this.source, start - base, this.stop, this.final, table.rowOf(run.matcher.startAt(start)))
      end = table.end
    }
    if (exit < 0) return false
    const stretch = run.matcher.judged(start, { action: this.actions[exit]!, end: base + end })
    if (stretch.verdict?._tag === 'Left') return false
    run.effects.commit(stretch)
    return true
  }

  /** Takes steps until there is a result, or input is needed, or the run is over. */
  private resume(): boolean {
    const { run, window } = this
    const { place } = run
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
        this.hot = !place.queue && phase === 'running' && place.line === 'open' && this.end === offset
        if (this.hot) this.load()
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
    if (!action || action.flow > this.yields || place.line !== 'open') return this.commit(exit, table.end)
    return (this.hot = this.standOn(action, place.offset - base))
  }

  /** Makes the table's last match, from the index `from`, the current token. */
  private standOn(action: Action, from: number): true {
    this.action = action
    this.made = undefined
    this.start = this.base + from
    this.end = this.base + this.table.end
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
    if (offset < run.matcher.deadEnds.horizon) stop = Math.min(stop, offset + 2 * SPACING)
    this.stop = stop - window.base
    this.final = window.done && stop === window.end
  }
}
