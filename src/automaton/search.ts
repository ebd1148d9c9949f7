import { START, Window } from '../source/window.js'
import { BOUNDARY, type CharClass } from './alphabet.js'
import type { Dfa, Edge, State } from './dfa.js'
import { FailureMemo, Memos, SPACING, SuccessMemo, type Trail } from './memo.js'
import type { Node } from './nfa.js'
import { assuresMatch, type Paths } from './step.js'

/** What all the searches in one input share. */
export interface Subject {
  readonly window: Window
  readonly memos: Memos
  /** Asks a guard, by its number, about a match that starts at an offset. */
  guard?(guard: number, offset: number): boolean
}

/** A place at which something other than the automaton should try. */
export interface External {
  readonly node: Node
  readonly offset: number
}

const NONE: readonly never[] = []

/**
 * One longest match in full. It backs up to the last accept, answers the questions of conditional edges, and can pause
 * wherever the text runs out.
 */
export class Search {
  /** The next offset to read. */
  offset: number
  /** The state there, until the search is over. */
  state: State | undefined
  /** The end of the longest match so far, and its labels, best first. */
  end = -1
  accepts: readonly number[] = NONE
  externals: readonly External[] = NONE
  /** Whether a probe found that something matches. */
  succeeded = false
  /** In a tagged automaton, it sees every step that is taken. */
  observer: ((step: Paths, offset: number) => void) | undefined = undefined
  /** Since the last accept. */
  private trail: Trail | undefined = undefined
  /** A conditional edge that waits for its lookahead. */
  private pending: { readonly charClass: CharClass; readonly edge: Edge; readonly lookahead: Search } | undefined =
    undefined

  constructor(
    readonly dfa: Dfa,
    private readonly subject: Subject,
    readonly start: number,
    /** A probe asks only whether anything matches, and stops as soon as that is certain. */
    private readonly probes = false,
    state = dfa.start,
    /** No later search starts before this. */
    private readonly floor = start,
  ) {
    this.offset = start
    this.state = state
  }

  /** The finished search at an index of a whole string. */
  static of(dfa: Dfa, text: string, start: number): Search {
    const search = new Search(dfa, { window: Window.of(text, START, ''), memos: new Memos() }, start)
    search.run(text.length, true)
    return search
  }

  /** The offset of the unit that it waits for. */
  get needs(): number {
    return this.pending ? this.pending.lookahead.needs : this.offset
  }

  /** Reads up to the offset `stop`, where the input ends if `final`. Returns whether the match is now certain. */
  run(stop: number, final: boolean): boolean {
    const { dfa, pending } = this
    const { window } = this.subject
    if (pending && !this.follow(pending.charClass, pending.edge, stop, final)) return false
    if (this.state) window.rewind(this.offset)
    for (let state = this.state; state !== undefined; state = this.state) {
      const { offset } = this
      if (offset >= stop && !final) return this.pause(state)
      if (offset % SPACING === 0 && offset > this.start && offset < stop && this.recall(state)) break
      const charClass = offset < stop ? dfa.alphabet.classAt(window.text, offset - window.base) : BOUNDARY
      const edge = dfa.edge(state, charClass)
      if (edge.isOrdinary === true && (edge.eventful === false || this.probes === false)) this.skim(edge, stop)
      else if (edge.question === undefined) this.take(edge)
      // A probe stops if its answer is certain already, as it would if a chunk ended here. The question might pass a limit.
      else if (this.probes === true && this.pause(state)) break
      else if (!this.follow(charClass, edge, stop, final)) return false
    }
    return true
  }

  /** `take`, for an ordinary edge and those after it, up to the next offset at which threads are remembered. */
  private skim(edge: Edge, stop: number): void {
    const { alphabet } = this.dfa
    const { text, base } = this.subject.window
    const end = Math.min(stop, this.offset - (this.offset % SPACING) + SPACING)
    for (let { offset } = this, { edges } = edge.next!; ;) {
      if (edge.eventful === true) {
        this.accepts = edge.accepts
        this.end = offset
        this.trail = undefined
      }
      const next = ++offset < end ? edges[alphabet.classAt(text, offset - base).id] : undefined
      // Most edges lead back to their state. Here the processor can guess so, and need not wait for the lookup.
      if (next === edge) continue
      if (next === undefined || next.isOrdinary === false || (next.eventful === true && this.probes === true)) {
        this.offset = offset
        this.state = edge.next
        return
      }
      edge = next
      edges = next.next!.edges
    }
  }

  private take(edge: Edge): void {
    this.observer?.(edge.paths!, this.offset)
    if (edge.eventful === true) this.note(edge)
    if (edge.next === undefined || this.succeeded === true) return this.finish()
    this.state = edge.next
    this.offset++
  }

  /** Takes a conditional edge. Returns `false` if a lookahead needs more text. */
  private follow(charClass: CharClass, edge: Edge, stop: number, final: boolean): boolean {
    const { dfa, subject, offset } = this
    const { window } = subject
    for (let question; (question = edge.question);) {
      let answer: boolean
      if (question.op === 'lookahead') {
        const lookahead =
          this.pending?.lookahead ?? new Search(dfa, subject, offset, true, dfa.startOf(question), this.floor)
        this.pending = lookahead.run(stop, final) ? undefined : { charClass, edge, lookahead }
        if (this.pending) return false
        window.rewind(offset)
        answer = lookahead.succeeded
      } else if (question.op === 'guard') {
        answer = subject.guard!(question.arg, offset)
      } else {
        const index = offset - 1 - window.base
        answer = index >= 0 && dfa.alphabet.classAt(window.text, index).sets[question.arg] === true
      }
      edge = dfa.answer(this.state!, charClass, edge, answer)
    }
    this.take(edge)
    return true
  }

  /** Ends the search if no more text is needed, and returns whether it did. */
  private pause(state: State): boolean {
    const certain = this.dfa.certain(state)
    if (certain.waiting && !(this.probes && assuresMatch(certain))) return false
    this.observer?.(certain, this.offset)
    this.note(certain)
    this.finish()
    return true
  }

  private note(events: Pick<Edge, 'accepts' | 'externals' | 'opened'>): void {
    const { accepts, externals, opened } = events
    const { offset } = this
    if (this.probes === true && assuresMatch(events)) return void (this.succeeded = true)
    if (opened === true && this.externals.length > 0) this.externals = this.externals.filter(({ node }) => !node.inBody)
    for (let i = 0; i < externals.length; i++) {
      const external = { node: externals[i]!, offset }
      this.externals = this.externals.length > 0 ? [...this.externals, external] : [external]
    }
    if (accepts.length + externals.length > 0) this.trail = undefined
    if (accepts.length === 0) return
    this.accepts = accepts
    this.end = offset
  }

  /** Ends the search if an earlier one has shown where this state leads, and otherwise leaves a trail for later ones. */
  private recall(state: State): boolean {
    const { offset } = this
    const { failures, successes } = this.subject.memos
    this.succeeded = this.probes && successes !== undefined && successes.has(offset, state)
    const memo = this.succeeded ? successes : failures?.has(offset, state) ? failures : undefined
    if (!memo) {
      this.trail ??= { offset, threads: [] }
      this.trail.threads.push(state.threads)
      return false
    }
    this.subject.window.look(memo.reach)
    this.finish()
    return true
  }

  private finish(): void {
    const { trail } = this
    const { window, memos } = this.subject
    this.state = undefined
    // The class of a lead surrogate depends on the unit after it.
    window.look(this.offset + 2)
    // A short way is cheaper to repeat than to remember.
    if (trail === undefined || trail.threads.length < 2) return
    const memo = this.succeeded ? (memos.successes ??= new SuccessMemo()) : (memos.failures ??= new FailureMemo())
    memo.add(this.floor, trail, window.tracker?.reach ?? 0)
  }
}
