import type { Action } from '../compiler/action.js'
import type { Inserter } from '../compiler/program.js'
import { faultAs, isRatedProblem, severityOf, type Fault } from '../model/notification.js'
import { quote } from '../model/quote.js'
import type { Token } from '../model/token.js'
import type { Layout } from '../scanner/layout.js'
import type { Scanner } from '../scanner/scanner.js'
import { Slot } from '../scanner/slot.js'
import { typeName } from '../source/source.js'
import type { Verdict } from '../values/verdict.js'
import { Margin, type MarginState } from './margin.js'

export interface InsertionsState {
  /** For each `.insert`: its state, and the token that it saw last. */
  readonly states: readonly unknown[]
  readonly seen: readonly (Token | undefined)[]
  readonly startsLine: boolean
  readonly margin: MarginState
}

/** `.insert`. It acts as a generator around the run would: it leaves all steps to another layout, and reviews their results. */
export class Insertions implements Layout {
  readonly isIdle = false
  private readonly inserters: readonly Inserter[]
  private states: unknown[]
  private seen: (Token | undefined)[]
  /** The line on which the last token or error with text ends; 0 at first, and after a `newline`. */
  private line = 0
  private readonly margin: Margin
  /** What the gap at hand has been given so far. */
  private added: Slot[] | undefined = undefined

  constructor(
    private readonly scanner: Scanner,
    private readonly inner: Layout | undefined,
  ) {
    this.inserters = scanner.program.inserters
    this.states = this.inserters.map(({ initial }) => initial)
    this.seen = this.inserters.map(() => undefined)
    this.margin = new Margin(scanner.window)
  }

  prepare(): boolean {
    return this.inner !== undefined && this.inner.prepare()
  }

  take(action: Action, end: number, verdict?: Verdict, notes?: readonly Fault[]): void {
    if (this.inner === undefined) this.scanner.act(action, end, verdict, notes)
    else this.inner.take(action, end, verdict, notes)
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
    // The results are copied only once something is inserted among them. `gap` is the index before which that goes.
    let reviewed: Slot[] | undefined
    for (let index = 0, gap = 0, copied = 0; ; index++) {
      const slot = output.at(index)
      this.added = undefined
      const goesOn = this.see(slot)
      if (slot === undefined) gap = index
      if (this.added !== undefined || reviewed !== undefined) {
        for (reviewed ??= []; copied < gap; copied++) reviewed.push(new Slot().copy(output.at(copied)!))
        for (const each of this.added ?? []) reviewed.push(each)
      }
      if (!goesOn || slot === undefined) break
      if (!isWarningOfNext(slot)) gap = index + 1
    }
    if (reviewed !== undefined) output.replace(reviewed)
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

  /** Looks at one result, or at the end of those that the steps gave. Returns whether the run goes on. */
  private see(slot: Slot | undefined): boolean {
    const { scanner } = this
    const { window, program, offset } = scanner
    if (
      slot === undefined
        ? scanner.phase === 'ended' && !program.eof
        : slot.action !== undefined && slot.action === program.eof
    ) {
      return this.offer(0, undefined, window.lineAt(offset) > this.line, offset, this.margin.moveTo(offset))
    }
    if (slot === undefined || slot.action?.skip === true) return true
    const result = slot.result(window)!
    if (result._tag === 'Left') {
      if (result.left.severity === 'error' && slot.start < slot.end) this.line = result.left.span.endLine
      return true
    }
    const { start, end, line, endLine } = result.right.span
    const startsLine = start < end && line > this.line
    if (slot.action === program.indent?.newline) this.line = 0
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
    const { inserters, states, seen, scanner } = this
    for (let index = first; index < inserters.length; index++) {
      const { step, actions } = inserters[index]!
      const done = step(states[index], { next, previous: seen[index], startsLine, indentation })
      seen[index] = next
      if (!done) continue
      const { insert = [] } = done as { insert?: unknown }
      if (typeof done !== 'object' || Array.isArray(done) || !Array.isArray(insert))
        throw new TypeError(
          'the step of insert() must return undefined, or { state?, insert? } where `insert` is an array',
        )
      if ('state' in done) states[index] = done.state
      for (const entry of insert) {
        const action = actions.get(entry)
        const slot = new Slot().set(action, offset, offset)
        if (action && !this.offer(index + 1, slot.token(scanner.window), false, offset, indentation)) return false
        const made = action ? undefined : scanner.window.report(problemOf(entry, actions), offset, offset)
        ;(this.added ??= []).push(made ? slot.setNotification(made) : slot)
        if (made && scanner.stopsAt(made)) return false
      }
    }
    return true
  }
}

/** A warning or an info with text is that of the result after it. */
const isWarningOfNext = ({ built, start, end }: Slot): boolean =>
  built?._tag === 'Left' && built.left.severity !== 'error' && start < end

function problemOf(entry: unknown, actions: Inserter['actions']): Fault {
  if (isRatedProblem(entry)) return faultAs(severityOf(entry), entry)
  const given = typeof entry === 'string' ? quote(entry) : typeName(entry)
  const kinds = Array.from(actions.values(), ({ kind }) => `${quote(kind)}, `).join('')
  throw new TypeError(
    `insert() can insert ${kinds}${kinds && 'or '}a problem with a code and a message, but not ${given}`,
  )
}
