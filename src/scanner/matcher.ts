// Finds the lexeme at an offset, whatever it takes. The table answers the common cases before they get here.
import { left, right } from '#fp/Either'
import { Memos } from '../automaton/memo.js'
import { Search, type External, type Subject } from '../automaton/search.js'
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import { unexpectedCharacters } from '../model/faults.js'
import { faultAs, severityOf, type Fault } from '../model/notification.js'
import { charAt } from '../model/text.js'
import type { Extend } from '../rules/recovery.js'
import type { Context, CustomContext } from '../rules/shared/options.js'
import { judge, type ExternalReader, type Verdict } from '../rules/shared/rule.js'
import type { Window } from '../source/window.js'
import type { Input } from './input.js'

/** What the input holds from some offset up to `end`. */
export interface Lexeme {
  readonly action: Action
  readonly end: number
  /** Its value or its fault, if its action is eager. */
  readonly verdict: Verdict | undefined
  /** What a hand-written reader raised. */
  readonly notes: readonly Fault[] | undefined
}

/** One try at an offset, by all the rules of a mode. It keeps its progress while it waits for input. */
class Attempt {
  /** What the search's externals have given so far, in their order. */
  readonly read: Lexeme[] = []
  reader: ExternalReader | undefined = undefined
  /** Where nothing matches: how far that is known to go on, and the try there. */
  unmatched: number
  probe: Attempt | undefined = undefined
  lexeme: Lexeme | undefined = undefined
  /** Whether an error has had its rule's `rest`, and its mode's recovery. */
  completed = false
  recovered = false
  /** How far its match has been searched for a line break; `Infinity` once one is found. */
  unbroken: number

  constructor(readonly search: Search) {
    this.unmatched = this.unbroken = search.start
  }
}

export class Matcher implements Subject {
  readonly window: Window
  readonly memos = new Memos()
  /** One that has not come to an end. */
  attempt: Attempt | undefined = undefined
  private mode!: Mode
  private extenders: Map<Mode, Extend> | undefined = undefined

  constructor(
    private readonly input: Input,
    private readonly unmatched: Action,
    /** Gives what callbacks see. */
    private readonly run: { context(): Context<unknown> },
  ) {
    this.window = input.window
  }

  guard(guard: number): boolean {
    return this.allows(this.mode.rules[guard]!)
  }

  allows({ settings: { when } }: Pick<Action, 'settings'>): boolean {
    return when === undefined || Boolean(when(this.run.context()))
  }

  /** The lexeme at an offset where there is text. It may throw what an `Input` does. */
  match(mode: Mode, start: number): Lexeme {
    this.mode = mode
    const attempt = (this.attempt ??= new Attempt(new Search(mode.dfa, this, start)))
    let lexeme = (attempt.lexeme ??= this.longest(attempt) ?? this.skipUnmatched(attempt))
    const { action, notes } = lexeme
    const { rest } = action.variant
    this.input.allow(start, lexeme.end)
    if (rest !== undefined && !attempt.completed) {
      const [, end] = this.input.read(start, lexeme.end, rest, true)
      lexeme = attempt.lexeme = lexemeOf(action, end, this.judge(action, start, end))
      attempt.completed = true
    }
    const { end, verdict } = lexeme
    if (verdict?._tag === 'Left' && !attempt.recovered && (action === this.unmatched || action.variant.recovers)) {
      lexeme = attempt.lexeme = { action, end: this.recover(start, end), verdict, notes }
      attempt.recovered = true
    }
    this.input.settle(lexeme.end)
    this.attempt = undefined
    return lexeme
  }

  /** What a search of a whole text comes to, before any fallback or recovery. It may have started from any state. */
  conclude(mode: Mode, search: Search): Lexeme | undefined {
    this.mode = mode
    return this.longest(new Attempt(search))
  }

  /** Whether the attempt that is not over has just become certain to give a skipped token that holds a line break. */
  skipsLineBreak(): boolean {
    const { attempt, mode } = this
    if (!attempt) return false
    const { search, lexeme } = attempt
    const { state } = search
    const certain = state && search.needs === search.offset ? mode.dfa.certain(state).accepts : []
    const end = lexeme?.end ?? (certain.length > 0 ? search.offset : search.end)
    const action = lexeme?.action ?? mode.actions[certain[0] ?? search.accepts[0] ?? -1]
    const isOpen = search.externals.length > 0 || state?.threads.some(({ branch }) => !mode.skipping.has(branch))
    if (!action?.skip || (lexeme ? lexeme.verdict?._tag === 'Left' : action.eager || isOpen)) return false
    const holds = this.window.holdsLineBreak(attempt.unbroken, end)
    attempt.unbroken = holds ? Infinity : Math.max(attempt.unbroken, end)
    return holds
  }

  /** The value or the fault of an eager action's match. `read` is what its reader made of it. */
  judge({ variant, rule }: Action, start: number, end: number, read?: Verdict): Verdict {
    if (variant.captures) read = right(variant.captures(this, start, this.input))
    return judge(variant, rule, this.window.excerpt(start, end), read)
  }

  /** Of the longest matches, the first that is well-formed; or else the first. A rule has only one try. */
  private longest(attempt: Attempt): Lexeme | undefined {
    const { search } = attempt
    this.input.complete(search)
    const { start, accepts } = search
    const { actions, layout } = this.mode
    const read = this.readExternals(attempt)
    let { end } = search
    for (const each of read) end = Math.max(end, each.end)
    if (end <= start) return undefined

    const first = end === search.end ? actions[accepts[0]!]! : undefined
    if (first?.eager === false && first !== layout?.lineBreak && !read.some((each) => each.end === end)) {
      return lexemeOf(first, end)
    }
    let rivals = end === search.end ? accepts.map((label) => lexemeOf(actions[label]!, end)) : []
    if (read.length > 0)
      rivals = [...rivals, ...read.filter((each) => each.end === end)].sort((a, b) => a.action.id - b.action.id)
    if (layout) rivals.unshift(...rivals.filter(({ action }) => layout.yields(rivals[0]!.action, action)))
    let failed: Lexeme[] | undefined
    for (const rival of rivals) {
      const { action, notes } = rival
      if (!action.eager) return rival
      if (failed?.some((each) => each.action.rule === action.rule)) continue
      const lexeme = { action, end, verdict: this.judge(action, start, end, rival.verdict), notes }
      if (lexeme.verdict._tag === 'Right') return lexeme
      ;(failed ??= []).push(lexeme)
    }
    return failed![0]
  }

  /** For a probe, it stops at the first that matches. */
  private readExternals(attempt: Attempt, probes = false): Lexeme[] {
    const { search, read } = attempt
    while (read.length < search.externals.length && !(probes && read.some(({ end }) => end > search.start))) {
      read.push(this.readExternal(attempt, search.externals[read.length]!))
      attempt.reader = undefined
    }
    return read
  }

  private readExternal(attempt: Attempt, { node, offset }: External): Lexeme {
    const { start } = attempt.search
    const action = this.mode.actions[node.arg]!
    const { kind, native, reader, resumes } = action.variant
    if (native) return lexemeOf(action, this.input.matchNative(native, kind, start))
    const read = (attempt.reader ??= reader!(this.window.slice(start, offset)))
    let notes: Fault[] | undefined
    const { previous, state } = this.run.context()
    const notify: CustomContext['notify'] = (problem) => {
      ;(notes ??= []).push(faultAs(severityOf(problem) === 'info' ? 'info' : 'warning', problem))
    }
    const [verdict, end] = this.input.read(start, start, (cursor) => read(cursor, { previous, state, notify }), resumes)
    return { action, end: verdict ? end : -1, verdict, notes }
  }

  /** The run of characters at none of which a rule matches: a fallback's token, or an error. */
  private skipUnmatched(attempt: Attempt): Lexeme {
    const { input, window, mode } = this
    const { start } = attempt.search
    let end = attempt.unmatched
    for (; input.has(end); attempt.unmatched = end) {
      if (!attempt.probe) {
        window.rewind(end)
        const { text, base } = window
        const next = base + mode.prefilter.skip(text, end - base, Math.min(window.end, input.cap(start)) - base)
        if (next > end) end = next
        else if (end === start) end += charAt(text, end - base).length
        else if (mode.prefilter.isCertain(text, end - base)) break
        else attempt.probe = new Attempt(new Search(mode.dfa, this, end, true))
      }
      if (attempt.probe) {
        if (this.succeeds(attempt.probe)) break
        attempt.probe = undefined
        window.rewind(end)
        end += charAt(window.text, end - window.base).length
      }
      input.allow(start, end)
    }
    window.look(end + 2)
    for (const action of mode.fallbacks) {
      if (this.allows(action)) return lexemeOf(action, end, action.eager ? this.judge(action, start, end) : undefined)
    }
    return lexemeOf(this.unmatched, end, left(unexpectedCharacters(window.excerpt(start, end))))
  }

  private succeeds(probe: Attempt): boolean {
    const { search } = probe
    if (search.offset === search.start && this.endsMode(this.mode, search.start)) return true
    try {
      this.input.complete(search)
      return search.succeeded || this.readExternals(probe, true).some(({ end }) => end > search.start)
    } catch (error) {
      // A match that is too long still ends the run before it, and is reported in its turn.
      if (this.input.isLimit(error)) return true
      throw error
    }
  }

  /** Whether the mode ends at an offset where there is text. */
  endsMode({ endsAt }: Mode, offset: number): boolean {
    return endsAt !== undefined && Boolean(endsAt(charAt(this.window.slice(offset, offset + 2), 0)))
  }

  private recover(start: number, end: number): number {
    const { mode } = this
    const { recovery, stops } = mode
    if (!recovery?.extender) return end
    const extend = (this.extenders ??= new Map<Mode, Extend>()).get(mode) ?? recovery.extender()
    this.extenders.set(mode, extend)
    const read = (cursor: TextCursor): unknown => extend(stops ? cursor.view((char) => !stops(char)) : cursor)
    return this.input.read(start, end, read, recovery.resumes)[1]
  }
}

const lexemeOf = (action: Action, end: number, verdict?: Verdict): Lexeme => ({
  action,
  end,
  verdict,
  notes: undefined,
})
