// What a stretch does to a run: the results that it queues, and its changes to modes, state and indentation.
import { left, right } from '#fp/Either'
import { modeOpened, modeUnderflow, tooDeep, unclosedMode } from '../model/faults.js'
import { faultOf, notification, type Detail, type Fault, type Notification } from '../model/notification.js'
import type { Span } from '../model/span.js'
import type { Result, Token } from '../model/token.js'
import type { Window } from '../source/window.js'
import { BOM, ownAction, UNMATCHED, type Action } from '../compiler/action.js'
import { NO_BLOCKS, type Blocks, type Layout } from '../compiler/layout.js'
import type { Stretch } from './matcher.js'
import type { Frame, Place, Queue } from './place.js'
import type { Program } from '../compiler/program.js'

export class Effects {
  private tail: Queue | undefined

  constructor(
    private readonly program: Program,
    private readonly window: Window,
    private readonly place: Place,
    private readonly trivia: boolean,
    private readonly maxDepth: number,
  ) {}

  /** Call this once the window knows whether there is a byte-order mark. */
  begin(): void {
    const { place, window } = this
    place.phase = 'running'
    place.offset = window.origin
    if (window.origin === 0) return
    const span = { start: 0, end: 1, line: 1, column: 1, endLine: 1, endColumn: 1 }
    this.token(BOM, { kind: BOM.kind, text: '\uFEFF', value: '\uFEFF', span })
  }

  /** Takes the stretch at the run's offset; unless it first changes the indentation, and so must be matched again. */
  commit({ action: matched, end, verdict, notes }: Stretch): void {
    const { place, window } = this
    const { layout } = this.program
    if (layout && place.line !== 'open' && !matched.blank && this.openLine(layout)) return
    const action = matched === layout?.lineBreak ? this.breakLine(layout) : matched
    const start = place.offset
    const { push, pop, switchTo, warn, update } = action.effects
    if (push && place.frame.depth >= this.maxDepth) return this.halt(tooDeep('modes', this.maxDepth), start)
    place.offset = end

    const kind = action === UNMATCHED ? undefined : action.kind
    if (notes) for (const note of notes) this.emit(left(window.report(note, start, end, kind)))
    const fault =
      window.damage.faultIn(start, end) ??
      (verdict?._tag === 'Left' ? verdict.left : undefined) ??
      (pop && !place.frame.outer ? modeUnderflow(window.excerpt(start, end)) : undefined)
    if (fault) {
      this.error(window.report(fault, start, end, kind))
    } else if (!action.skip || this.trivia || warn || update || this.program.definition.updates.length > 0) {
      const text = action.exact ?? window.excerpt(start, end)
      const value =
        verdict?._tag === 'Right'
          ? (action.rule.settings.map ?? ((same) => same))(verdict.right)
          : action.decode
            ? action.decode(text)
            : text
      const span = window.span(start, end)
      const warning = warn?.(text)
      if (warning) this.emit(left(notification({ ...faultOf(warning), severity: 'warning' }, text, span, kind)))
      this.token(action, { kind: action.kind, text, value, span })
      if (layout && place.frame.mode.margin && !action.blank && !push)
        place.brackets = layout.afterToken(place.brackets, text)
    }

    if (push) this.push(push, window.span(start, end))
    else if (pop) this.pop()
    else if (switchTo) place.frame = { ...place.frame, mode: this.program.mode(switchTo, place.frame.depth > 0) }
  }

  /** A push by the parser, between two results. */
  steer(name: string, opener: Span): void {
    const { place } = this
    if (place.frame.depth < this.maxDepth || place.phase === 'ended') return this.push(name, opener)
    // A checkpoint may share what is queued, so the error is added to a copy.
    let pending = place.queue
    for (place.queue = undefined; pending; pending = pending.next) this.emit(pending.result)
    this.halt(tooDeep('modes', this.maxDepth), place.offset)
  }

  private push(name: string, opener: Span): void {
    const outer = this.place.frame
    this.place.frame = { mode: this.program.mode(name, true), outer, depth: outer.depth + 1, opener }
  }

  pop(): boolean {
    const { outer } = this.place.frame
    if (outer) this.place.frame = outer
    return outer !== undefined
  }

  /** Closes what is open at the end of the input. */
  finish(): void {
    const { place, program } = this
    const { layout, definition } = program
    if (place.frame.outer) this.reportUnclosed()
    if (place.phase === 'ended') return
    if (layout && place.line === 'open') this.empty(layout.newline, '')
    if (layout) this.shift(layout, NO_BLOCKS)
    if (definition.eof) this.empty(ownAction('', definition.eof), '')
    place.phase = 'ended'
  }

  /** Ends the run with an error that reaches from its offset to `end`. */
  halt(fault: Fault, end: number): void {
    this.emit(left(this.window.report(fault, this.place.offset, end)))
    this.place.offset = end
    this.place.phase = 'ended'
  }

  private emit(result: Result): void {
    const last: Queue = { result, next: undefined }
    if (this.place.queue) this.tail!.next = last
    else this.place.queue = last
    this.tail = last
  }

  private error(error: Notification): void {
    this.emit(left(error))
    if (this.place.frame.mode.recovery?.stops) this.place.phase = 'ended'
  }

  private token({ skip, effects }: Action, token: Token): void {
    const { place } = this
    if (effects.update) place.state = effects.update(place.state, token, place.previous)
    for (const update of this.program.definition.updates) place.state = update(place.state, token, place.previous)
    if (!skip) place.previous = token
    if (!skip || this.trivia) this.emit(right(token))
  }

  private empty(action: Action, value: unknown): void {
    const { offset } = this.place
    this.token(action, { kind: action.kind, text: '', value, span: this.window.span(offset, offset) })
  }

  /** At a logical line's first token. Returns whether that gave results. */
  private openLine(layout: Layout): boolean {
    const { place } = this
    // A parser that pushes a mode at the start of a line leaves its margin unread.
    const blocks = place.line === 'blank' ? layout.enter(place.blocks, place.indentation) : place.blocks
    const changes = blocks.level !== place.blocks.level
    place.line = 'open'
    if (blocks.level > this.maxDepth) this.halt(tooDeep('blocks', this.maxDepth), place.offset)
    else this.shift(layout, blocks)
    return changes
  }

  private breakLine(layout: Layout): Action {
    const { place } = this
    if (place.brackets.length > 0) return layout.lineBreak
    const action = place.line === 'open' ? layout.newline : layout.lineBreak
    place.line = 'margin'
    return action
  }

  private shift(layout: Layout, blocks: Blocks): void {
    let { level } = this.place.blocks
    this.place.blocks = blocks
    while (level < blocks.level) this.empty(layout.indent, ++level)
    while (level > blocks.level) this.empty(layout.dedent, --level)
  }

  private reportUnclosed(): void {
    const { offset, frame: top } = this.place
    const unclosed: Frame[] = []
    for (let frame = top; frame.outer; frame = frame.outer) if (!frame.mode.mayEnd) unclosed.push(frame)
    if (!unclosed[0]) return
    const details = unclosed.map(({ mode, opener }): Detail => ({ ...modeOpened(mode.name), span: opener! }))
    this.error(
      notification(unclosedMode(unclosed[0].mode.name), '', this.window.span(offset, offset), undefined, details),
    )
  }
}
