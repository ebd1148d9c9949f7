import type { Inserter } from '../compiler/program.js'
import type { Insertion } from '../grammar/callbacks.js'
import {
  faultAs,
  isRatedProblem,
  RATED_PROBLEM,
  severityOf,
  type Fault,
  type Notification,
} from '../model/notification.js'
import { quote } from '../model/quote.js'
import type { Token } from '../model/token.js'
import type { Host, Layout, Seen } from '../scanner/layout.js'
import { Slot, type TokenAction } from '../scanner/slot.js'
import type { Phase } from '../scanner/snapshot.js'
import { typeName } from '../source/source.js'
import type { Window } from '../source/window.js'
import type { Verdict } from '../values/verdict.js'
import { Margin, type MarginSource, type MarginState } from './margin.js'

export interface InsertionsState {
  /** For each `.insert`: its state, and the token that it saw last. */
  readonly states: readonly unknown[]
  readonly seen: readonly (Token | undefined)[]
  readonly startsLine: boolean
  readonly margin: MarginState
}

type Reviewed = TokenAction & { readonly skip: boolean; readonly variant?: { readonly endsLine?: boolean } }

export interface InsertionsHost<A extends Reviewed> extends Pick<Host, 'offset' | 'act'> {
  readonly program: { readonly inserters: readonly Inserter<A>[]; readonly eof?: A | undefined }
  readonly phase: Phase
  readonly starved: boolean
  readonly window: MarginSource & Pick<Window, 'lineAt' | 'report'>
  readonly output: {
    readonly isFresh: boolean
    readonly hasWaiting: boolean
    readonly current: Slot<A>
    drain(): Slot<A>[]
    replace(slots: Slot<A>[]): void
  }
  stopsAt(made: Notification): boolean
}

/** `.insert`. It acts as a generator around the run would: it leaves all steps to another layout, and reviews their results. */
export class Insertions<A extends Reviewed> implements Layout {
  private readonly inserters: readonly Inserter<A>[]
  private states: unknown[]
  private seen: (Token | undefined)[]
  /** The line on which the last token or error with text ends; 0 at first, and after a `newline`. */
  private line = 0
  private readonly margin: Margin
  /** The results that take the place of those under review. */
  private reviewed: Slot<A>[] | undefined = undefined

  constructor(
    private readonly scanner: InsertionsHost<A>,
    private readonly inner: Layout | undefined,
  ) {
    this.inserters = scanner.program.inserters
    this.states = this.inserters.map(({ initial }) => initial)
    this.seen = this.inserters.map(() => undefined)
    this.margin = new Margin(scanner.window)
  }

  get isIdle(): boolean {
    return this.inner === undefined || this.inner.isIdle
  }

  prepare(): boolean {
    return this.inner !== undefined && this.inner.prepare()
  }

  onMatch(action: Seen, end: number, verdict?: Verdict, notes?: readonly Fault[]): void {
    if (this.inner === undefined) this.scanner.act(action, end, verdict, notes)
    else this.inner.onMatch(action, end, verdict, notes)
  }

  pause(): void {
    this.inner?.pause()
  }

  finish(): void {
    this.inner?.finish()
  }

  review(): void {
    const { scanner } = this
    const { output } = scanner
    this.reviewed = undefined
    // Nearly always there is one result, and nothing is inserted before it. Then it can stay where it is.
    if (output.isFresh === true && !output.hasWaiting && scanner.phase === 'running') {
      const goesOn = this.see(output.current)
      if (this.reviewed !== undefined && goesOn) this.add(output.drain())
    } else this.seeAll(output.drain())
    if (this.reviewed !== undefined) output.replace(this.reviewed)
    if (scanner.starved === true) this.margin.moveTo(scanner.offset)
  }

  save(): InsertionsState {
    const { window, offset } = this.scanner
    const startsLine = this.line === 0 || window.lineAt(offset) > this.line
    const margin = this.margin.save(offset)
    return { ...this.inner?.save(), states: this.states.slice(), seen: this.seen.slice(), startsLine, margin }
  }

  restore(saved: InsertionsState): void {
    const { window, offset } = this.scanner
    this.inner?.restore(saved)
    this.states = saved.states.slice()
    this.seen = saved.seen.slice()
    this.line = saved.startsLine ? 0 : window.lineAt(offset)
    this.margin.restore(saved.margin, offset)
  }

  private add(slots: readonly Slot<A>[]): void {
    for (const slot of slots) (this.reviewed ??= []).push(slot)
  }

  private seeAll(results: readonly Slot<A>[]): void {
    const { scanner } = this
    // A warning waits for its token, as what is inserted goes before both.
    const waiting: Slot<A>[] = []
    for (const slot of results) {
      waiting.push(slot)
      if (isWarningOfNext(slot)) continue
      if (!this.see(slot)) return
      this.add(waiting.splice(0))
    }
    this.add(waiting)
    if (scanner.phase === 'ended' && !scanner.program.eof) this.seeEnd()
  }

  private seeEnd(): boolean {
    const { window, offset } = this.scanner
    return this.offer(0, undefined, window.lineAt(offset) > this.line, offset, this.margin.moveTo(offset))
  }

  /** Offers the gap before a result, if there is one. Returns whether the run goes on. */
  private see(slot: Slot<A>): boolean {
    const { window, program } = this.scanner
    const { action } = slot
    if (action !== undefined && action.skip === true) return true
    if (action !== undefined && action === program.eof) return this.seeEnd()
    const result = slot.result(window)!
    if (result._tag === 'Left') {
      if (result.left.severity === 'error' && slot.start < slot.end) this.line = result.left.span.endLine
      return true
    }
    const { start, end, line, endLine } = result.right.span
    const startsLine = start < end && line > this.line
    if (action!.variant?.endsLine === true) this.line = 0
    else if (start < end) this.line = endLine
    return this.offer(0, result.right, startsLine, start, this.margin.before(result.right))
  }

  /** Calls the steps from the one at `first` on. Each sees what those before it insert. Returns whether the run goes on. */
  private offer(
    first: number,
    next: Token | undefined,
    startsLine: boolean,
    offset: number,
    indentation: string,
  ): boolean {
    const { inserters, states, seen } = this
    for (let index = first; index < inserters.length; index++) {
      const { step } = inserters[index]!
      const done = step(states[index], { next, previous: seen[index], startsLine, indentation })
      seen[index] = next
      if (done && !this.apply(index, done, offset, indentation)) return false
    }
    return true
  }

  /** Does what the step at an index has returned. Returns whether the run goes on. */
  private apply(index: number, done: Insertion, offset: number, indentation: string): boolean {
    const { scanner, states } = this
    const { actions } = this.inserters[index]!
    const { insert = [] } = done
    const isUsable =
      typeName(done) === 'Object' && Object.keys(done).every((key) => key === 'state' || key === 'insert')
    if (!isUsable || !Array.isArray(insert))
      throw new TypeError(
        'the step of insert() must return undefined, or { state?, insert? } where `insert` is an array',
      )
    if ('state' in done) states[index] = done.state
    for (const entry of insert) {
      const action = actions.get(entry)
      const slot = new Slot<A>().set(action, offset, offset)
      if (action && !this.offer(index + 1, slot.token(scanner.window), false, offset, indentation)) return false
      const made = action ? undefined : scanner.window.report(problemOf(entry, actions), offset, offset)
      this.add([made ? slot.setNotification(made) : slot])
      if (made && scanner.stopsAt(made)) return false
    }
    return true
  }
}

/** A warning or an info with text is that of the result after it. */
const isWarningOfNext = ({ built, start, end }: Slot<Reviewed>): boolean =>
  built?._tag === 'Left' && built.left.severity !== 'error' && start < end

function problemOf(entry: unknown, actions: Inserter<Reviewed>['actions']): Fault {
  if (isRatedProblem(entry)) return faultAs(severityOf(entry), entry)
  const given = typeof entry === 'string' ? quote(entry) : `this ${typeof entry}`
  const kinds = Array.from(actions.values(), ({ kind }) => `${quote(kind)}, `).join('')
  throw new TypeError(`insert() can insert ${kinds}${kinds && 'or '}${RATED_PROBLEM}, but not ${given}`)
}
