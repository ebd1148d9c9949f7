// Finds the lexeme at an offset, whatever it takes. The table answers the common cases before they get here.
import { Memos } from '../automaton/memo.js'
import { Search, type External, type Subject } from '../automaton/search.js'
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'
import { extenderOf, type Extender } from '../compiler/recovery.js'
import type { ExternalReader } from '../compiler/variant.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import type { CustomContext, GuardContext } from '../grammar/callbacks.js'
import { has } from '../grammar/char-set.js'
import { left, right } from '../model/either.js'
import { unexpectedCharacters } from '../model/faults.js'
import { faultAs, severityOf, type Fault } from '../model/notification.js'
import { charAt } from '../model/text.js'
import type { Window } from '../source/window.js'
import { CLOSERS } from '../values/terminator.js'
import { judge, type Verdict } from '../values/verdict.js'
import type { Frame } from './frame.js'
import type { Input } from './input.js'
import { bestOf, lexemeOf, type Lexeme } from './lexeme.js'
import { TerminatorSearch } from './terminator-search.js'

/** The most units that are searched at once for where a terminator may be. */
const HORIZON = 1024

/** One try at an offset, by all the rules of a mode. It keeps its progress while it waits for input. */
class Attempt {
  /** What the search's externals have given so far, in their order. */
  readonly read: Lexeme[] = []
  reader: ExternalReader | undefined = undefined
  /** Before a terminator: how far white space is known to go on. */
  spaces: number
  /** Where nothing matches: how far that is known to go on, and the try there. */
  unmatched: number
  probe: Attempt | undefined = undefined
  lexeme: Lexeme | undefined = undefined
  /** Whether an error has had its rule's `rest`, and its mode's recovery. */
  completed = false
  recovered = false

  constructor(readonly search: Search) {
    this.spaces = this.unmatched = search.start
  }
}

export class Matcher implements Subject {
  readonly window: Window
  /** The attempt that is waiting for more input, if there is one. */
  attempt: Attempt | undefined = undefined
  mode!: Mode
  private until: TerminatorSearch | undefined = undefined
  private extenders: Map<Mode, Extender> | undefined = undefined

  constructor(
    private readonly input: Input,
    private readonly program: Program,
    /** Gives the mode stack, and what callbacks see at an offset. */
    private readonly run: { readonly frame: Frame; contextAt(offset: number): GuardContext<unknown> },
    readonly memos = new Memos(),
  ) {
    this.window = input.window
  }

  /** A guard's number is that of an action of its rule. */
  guard(guard: number, offset: number): boolean {
    return this.allows(this.program.actions.all[guard]!, offset)
  }

  allows({ when }: Action, offset: number): boolean {
    return when === undefined || Boolean(when(this.run.contextAt(offset)))
  }

  /** Whether the frame ends at an offset where there is text. It may throw what an `Input` does. */
  isTerminated(offset: number): boolean {
    const { until, brackets } = this.run.frame
    if (until === undefined || this.clearUntil(offset) > offset) return false
    return !brackets[CLOSERS.indexOf(this.window.charAt(offset))] && this.until!.isAt(offset)
  }

  /** In a frame that has a terminator: up to where, from an offset, the text has no character that bears on that. */
  clearUntil(offset: number): number {
    const until = this.run.frame.until!
    if (this.until?.terminator !== until)
      this.until = new TerminatorSearch(until, this.input, this.window.outer ?? this.window, this.memos)
    return this.until.next(offset, HORIZON)
  }

  /** The lexeme at an offset where there is text. It may throw what an `Input` does. */
  match(mode: Mode, start: number): Lexeme {
    this.mode = mode
    const attempt = (this.attempt ??= new Attempt(new Search(mode.dfa, this, start)))
    if (this.run.frame.until !== undefined && !attempt.lexeme) this.stopSpaces(attempt)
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
    if (
      verdict?._tag === 'Left' &&
      !attempt.recovered &&
      (action === this.program.unmatched || action.variant.recovers)
    ) {
      lexeme = attempt.lexeme = { action, end: this.recover(start, end), verdict, notes }
      attempt.recovered = true
    }
    this.input.settle(lexeme.end)
    this.attempt = undefined
    return lexeme
  }

  /** The skipped token that the waiting attempt is certain to give, whatever follows: how far it is known to reach, or -1. */
  endOfSkipped(): number {
    const { attempt, mode } = this
    if (!attempt) return -1
    const { search, lexeme } = attempt
    if (lexeme) return lexeme.action.skip && lexeme.verdict?._tag !== 'Left' ? lexeme.end : -1
    const { state } = search
    const certain = state && search.needs === search.offset ? mode.dfa.certain(state).accepts : []
    const action = mode.actions[certain[0] ?? search.accepts[0] ?? -1]
    const isOpen = search.externals.length > 0 || state?.threads.some(({ branch }) => !mode.skipping.has(branch))
    return !action?.skip || action.eager || isOpen ? -1 : certain.length > 0 ? search.offset : search.end
  }

  /** The value or the fault of an eager action's match. `read` is what its reader made of it. */
  judge(action: Action, start: number, end: number, read?: Verdict): Verdict {
    const { captures } = action.variant
    if (captures) read = right(captures(this, start, this.input))
    return judge(action, this.window.excerpt(start, end), read)
  }

  /** If white space runs up to the terminator, the search takes that for the end of the input. */
  private stopSpaces(attempt: Attempt): void {
    const { input, window } = this
    const { search } = attempt
    const { start } = search
    const isSpace = (offset: number): boolean =>
      this.mode.spaces.some(
        (action) => has(action.variant.spaces!, window.charAt(offset)) && this.allows(action, start),
      )
    for (; input.has(attempt.spaces); attempt.spaces += window.charAt(attempt.spaces).length) {
      input.allow(start, attempt.spaces)
      if (attempt.spaces > start && this.isTerminated(attempt.spaces)) return void search.run(attempt.spaces, true)
      if (!isSpace(attempt.spaces)) return
    }
  }

  /** The best of the longest matches. */
  longest(attempt: Attempt): Lexeme | undefined {
    const { search } = attempt
    this.input.complete(search)
    const { start, accepts } = search
    const { mode } = this
    const { actions } = mode
    const read = this.readExternals(attempt)
    let { end } = search
    for (const each of read) end = Math.max(end, each.end)
    if (end <= start) return undefined

    const first = end === search.end ? actions[accepts[0]!]! : undefined
    if (first?.eager === false && first !== mode.indent?.lineBreak && !read.some((each) => each.end === end)) {
      return lexemeOf(first, end)
    }
    let rivals = end === search.end ? accepts.map((label) => lexemeOf(actions[label]!, end)) : []
    if (read.length > 0) {
      const rankOf = ({ action }: Lexeme): number => actions.indexOf(action)
      rivals = [...rivals, ...read.filter((each) => each.end === end)].sort((a, b) => rankOf(a) - rankOf(b))
    }
    rivals.unshift(...rivals.filter(({ action }) => mode.givesWay(rivals[0]!.action, action)))
    return bestOf(rivals, ({ action, verdict }) => this.judge(action, start, end, verdict))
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
    const { previous, state } = this.run.contextAt(start)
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
        const isBounded = this.run.frame.until !== undefined
        if (isBounded && end > start && this.isTerminated(end)) break
        const bound = isBounded ? this.clearUntil(end + window.charAt(end).length) : window.end
        window.rewind(end)
        const { text, base } = window
        const stop = Math.min(bound, input.cap(start)) - base
        const next = base + mode.prefilter.skip(isBounded ? text.slice(0, bound - base) : text, end - base, stop)
        if (next > end) end = next
        else if (end === start) end += charAt(text, end - base).length
        else {
          const seen = mode.dfa.glance(mode.dfa.start, text, end - base, stop)
          window.look(end + Math.abs(seen) + 1)
          if (seen > 0) break
          if (seen < 0) end++
          else attempt.probe = new Attempt(new Search(mode.dfa, this, end, true))
        }
      }
      if (attempt.probe) {
        if (this.succeeds(attempt.probe)) break
        attempt.probe = undefined
        end += window.charAt(end).length
      }
      input.allow(start, end)
    }
    window.look(end + 2)
    for (const action of mode.fallbacks) {
      if (this.allows(action, start))
        return lexemeOf(action, end, action.eager ? this.judge(action, start, end) : undefined)
    }
    return lexemeOf(this.program.unmatched, end, left(unexpectedCharacters(window.excerpt(start, end))))
  }

  private succeeds(probe: Attempt): boolean {
    const { search } = probe
    if (search.offset === search.start && this.mode.endsAt?.(this.window.charAt(search.start))) return true
    try {
      this.input.complete(search)
      return search.succeeded || this.readExternals(probe, true).some(({ end }) => end > search.start)
    } catch (error) {
      // A match that is too long still ends the run before it, and is reported in its turn.
      if (this.input.isLimit(error)) return true
      throw error
    }
  }

  private recover(start: number, end: number): number {
    const { mode } = this
    const { recovery, terminators } = mode
    if (recovery.type === 'none' || recovery.type === 'stop') return end
    const extend = (this.extenders ??= new Map()).get(mode) ?? extenderOf(recovery, this.program.grammar.callbacks)
    this.extenders.set(mode, extend)
    const read = (cursor: TextCursor): unknown => {
      let { offset } = cursor
      // A view asks once about each character, in their order.
      const admits = (char: string): boolean =>
        !(terminators && has(terminators, char)) && !this.isTerminated((offset += char.length) - char.length)
      return extend((terminators ?? this.run.frame.until) ? cursor.view(admits) : cursor)
    }
    return this.input.read(start, end, read, recovery.type !== 'run')[1]
  }
}

/** For `explain`: what a search of a whole text comes to, before any fallback or recovery. It may have started from any state. */
export function conclude(matcher: Matcher, mode: Mode, search: Search): Lexeme | undefined {
  matcher.mode = mode
  return matcher.longest(new Attempt(search))
}
