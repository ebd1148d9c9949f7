// Finds the next stretch, whatever it takes. The scanner's hot loop answers the common cases before they get here.
import { left } from '#fp/Either'
import type { Gates, State } from '../automaton/dfa.js'
import { FailureMemo, SuccessMemo } from '../automaton/memo.js'
import { Search } from '../automaton/search.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import { unexpectedCharacters } from '../model/faults.js'
import { faultOf, severityOf, type Fault } from '../model/notification.js'
import { charAt, isInLine } from '../model/text.js'
import type { Context, CustomContext } from '../rules/shared/options.js'
import type { Extend } from '../rules/recovery.js'
import { judge, type Rule, type Verdict } from '../rules/shared/rule.js'
import { UNMATCHED, type Action } from '../compiler/action.js'
import type { Lookahead, Waiting } from './lookahead.js'
import type { Mode } from '../compiler/mode.js'
import type { Place } from './place.js'

/** What the input holds from a run's offset up to `end`. */
export interface Stretch {
  readonly action: Action
  readonly end: number
  /** Left out if the action cannot fail. */
  readonly verdict?: Verdict | undefined
  /** What a hand reader raised. */
  readonly notes?: readonly Fault[] | undefined
}

interface Candidate extends Stretch {
  readonly exit: number
}

export class Matcher implements Gates {
  readonly failures = new FailureMemo()
  private readonly successes = new SuccessMemo()
  private extenders: Map<Mode, Extend> | undefined

  constructor(
    private readonly input: Lookahead,
    private readonly place: Place,
  ) {}

  isOpen(gate: number): boolean {
    return Boolean(this.place.frame.mode.guards[gate]!(this.context()))
  }

  /** The automaton's state at an offset that the window's text covers, with the guards applied. */
  startAt(offset: number): State {
    const { text, base } = this.input.window
    return this.place.frame.mode.table.dfa.startAt(text, offset - base, this)
  }

  /** The stretch at the run's offset, where there must be text. */
  *next(): Waiting<Stretch> {
    const start = this.place.offset
    const candidates = yield* this.candidates(start)
    const found = candidates.length > 0 ? this.choose(start, candidates) : yield* this.unmatched(start)
    this.input.allow(start, found.end)
    const isInDoubt = found.verdict?._tag === 'Left' && (found.action === UNMATCHED || found.action.variant.recovers)
    const stretch = isInDoubt ? { ...found, end: yield* this.recover(start, found.end) } : found
    yield* this.input.settle(stretch.end)
    return stretch
  }

  private context(): Context<unknown> {
    return { previous: this.place.previous, state: this.place.state }
  }

  private *search(start: number, successes?: SuccessMemo): Waiting<Search> {
    const { input } = this
    const search = new Search(this.place.frame.mode.table.dfa, this.startAt(start), start, this.failures, successes)
    if (!(yield* input.complete(search, input.cap(start)))) input.allow(start, input.cap(start))
    return search
  }

  /** The automaton's longest matches, and those of the rules that it hands over to. */
  private *candidates(start: number): Waiting<Candidate[]> {
    const { actions } = this.place.frame.mode
    const search = yield* this.search(start)
    const found: Candidate[] = search.accepts.map((exit) => ({ exit, action: actions[exit]!, end: search.end }))
    for (const exit of search.externals) {
      const candidate = { exit, ...(yield* this.handOver(actions[exit]!, start, search.reached.get(exit)!)) }
      if (candidate.end > start) found.push(candidate)
    }
    return found
  }

  private *handOver(action: Action, start: number, reached: number): Waiting<Stretch> {
    const { kind, native, reader, resumes } = action.variant
    if (native) return { action, end: yield* this.input.native(native, kind, start) }
    const read = reader!(this.input.window.slice(start, reached))
    let notes: Fault[] = []
    const context: CustomContext<unknown> = {
      ...this.context(),
      notify: (problem) => {
        notes.push({ ...faultOf(problem), severity: severityOf(problem) === 'info' ? 'info' : 'warning' })
      },
    }
    const attempt = (cursor: TextCursor): Verdict | undefined => {
      notes = []
      return read(cursor, context)
    }
    const [verdict, end] = yield* this.input.byHand(start, start, attempt, resumes)
    return { action, end: verdict ? end : -1, verdict, notes }
  }

  /** Of the longest, the first that is well-formed; or else the first. A rule has only one try. */
  private choose(start: number, candidates: Candidate[]): Stretch {
    const end = Math.max(...candidates.map((candidate) => candidate.end))
    const longest = candidates.filter((candidate) => candidate.end === end).sort((a, b) => a.exit - b.exit)
    const failed = new Map<Rule, Stretch>()
    for (const candidate of longest) {
      if (failed.has(candidate.action.rule)) continue
      const judged = this.judged(start, candidate)
      if (judged.verdict?._tag !== 'Left') return judged
      failed.set(candidate.action.rule, judged)
    }
    return [...failed.values()][0]!
  }

  judged(start: number, stretch: Stretch): Stretch {
    const { action, end, verdict, notes } = stretch
    if (!action.fallible && !verdict) return stretch
    const text = this.input.window.excerpt(start, end)
    return { action, end, verdict: judge(action.variant, action.rule, text, verdict), notes }
  }

  /** The run of characters at none of which a rule matches: a fallback's token, or an error. */
  private *unmatched(start: number): Waiting<Stretch> {
    const { input } = this
    const { window } = input
    const { table, fallbacks } = this.place.frame.mode
    let end = start
    while (yield* input.has(end)) {
      const { text, base } = window
      const skipped = base + table.skipUnmatchable(text, end - base, Math.min(window.end, input.cap(start)) - base)
      if (skipped === end && end > start && (yield* this.matchesAt(end))) break
      end = skipped > end ? skipped : end + charAt(text, end - base).length
      input.allow(start, end)
    }
    const fallback = fallbacks.find(({ rule: { settings } }) => !settings.when || settings.when(this.context()))
    if (fallback) return this.judged(start, { action: fallback, end })
    return { action: UNMATCHED, end, verdict: left(unexpectedCharacters(window.excerpt(start, end))) }
  }

  private *matchesAt(offset: number): Waiting<boolean> {
    try {
      const probe = yield* this.search(offset, this.successes)
      if (probe.succeeded) return true
      for (const exit of probe.externals) {
        if ((yield* this.handOver(this.place.frame.mode.actions[exit]!, offset, probe.reached.get(exit)!)).end > offset)
          return true
      }
      return false
    } catch (error) {
      // A match that is too long still ends the run before it, and is reported in its turn.
      if (this.input.isLimit(error)) return true
      throw error
    }
  }

  private *recover(start: number, end: number): Waiting<number> {
    const { mode } = this.place.frame
    const { recovery, margin } = mode
    if (!recovery?.extender) return end
    const extend = (this.extenders ??= new Map<Mode, Extend>()).get(mode) ?? recovery.extender()
    this.extenders.set(mode, extend)
    const read = (cursor: TextCursor): unknown => extend(margin ? cursor.view(isInLine) : cursor)
    return (yield* this.input.byHand(start, end, read, recovery.resumes))[1]
  }
}
