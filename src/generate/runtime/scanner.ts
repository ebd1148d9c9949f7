// The scanner of a generated lexer. It takes the same steps as the library's, but only on a whole string.
//
// In this folder, a statement with a label is left out of a lexer that lacks the feature of that name.
import { CHANGE_MODE, POP, PUSH } from '../../compiler/action.js'
import { modeUnderflow, tokenTooLong, tooDeep } from '../../model/faults.js'
import { faultAs, type Fault } from '../../model/notification.js'
import { charAt } from '../../model/text.js'
import type { Result } from '../../model/token.js'
import { frameBefore, frameOf, withBrackets } from '../../scanner/frame.js'
import { Halt } from '../../scanner/input.js'
import { DEPTH, TOKEN_LENGTH } from '../../scanner/options.js'
import type { Verdict } from '../../values/verdict.js'
import type { Match } from './automaton.js'
import type { Lines } from './lines.js'
import { lexemeFor, matchWithin } from './matcher.js'
import { enter, frameAfter, leaveModes } from './modes.js'
import { emit, halt, notify } from './output.js'
import type { Action, Mode, Program, Run, Scan } from './program.js'
import { isTerminated } from './terminators.js'

/** In place of a run's `count` and `taken`: it has ended, and no result waits. */
export const OVER = -1

/** A run over `text` from the index `first`. The fields of a feature are added only with it. */
export function runOf(
  match: Match,
  scan: Scan,
  program: Program,
  mode: Mode,
  text: string,
  first: number,
  lines: Lines,
  trivia: boolean,
): Run {
  const memo = { reach: 0, notes: 0 }
  const results: Result[] = []
  const phase = 'running'
  const core = {
    text,
    first,
    memo,
    end: 0,
    stop: 0,
    match,
    scan,
    program,
    lines,
    trivia,
    offset: first,
    phase,
    mode,
    results,
    count: 0,
    taken: 0,
  }
  const run = core as Run
  frames: run.frame = frameOf('root', mode)
  previous: run.previous = undefined
  guards: run.last = undefined
  state: run.state = program.initial
  externals: run.externals = undefined
  actions: [run.actions, run.action] = [[], undefined]
  guests: run.relay = run.host = undefined
  layout: run.layout = program.layoutOf?.(run)
  return run
}

/** The next result, unless the run is over. It is short, so that V8 inlines it and what it calls into the user's loop. */
export const take = (run: Run): Result | undefined => (run.count === 0 ? step(run) : undefined) ?? proceed(run)

/** After a step that has returned no token, or in place of one: takes steps until a result waits, and hands that out. */
function proceed(run: Run): Result | undefined {
  for (;;) {
    insertions: if (run.taken === 0) run.layout?.review?.()
    actions: run.action = run.actions[run.taken]
    const result = run.taken < run.count ? run.results[run.taken++] : undefined
    if (run.taken === run.count) run.taken = run.count = run.phase === 'running' ? 0 : OVER
    if (result !== undefined || run.count === OVER) return result
    const plain = step(run)
    if (plain !== undefined) return plain
  }
}

/**
 * Reads what comes next: a guest's result, a template's text, a terminator, what the layout reads, the end of a mode or the
 * input, or a lexeme. It returns a token that has no effect, and adds all other results to the run's.
 */
export function step(run: Run): Result | undefined {
  guests: if (run.relay !== undefined) return void run.relay()
  terminators: if (run.frame.until !== undefined) return void stepWithin(run)
  indentation: if (run.layout?.prepare()) return
  return run.scan(run)
}

/** `step`, in a frame that has a terminator. */
function stepWithin(run: Run): void {
  const { text, frame, offset } = run
  if (offset >= text.length) return finish(run)
  templates: if (frame.role === 'text') {
    const lexemes = frame.template!.read(run)
    if (lexemes.length === 0) leaveModes(run, frame.outer!, frame.outer)
    for (const { action, end, verdict } of lexemes) if (run.phase === 'running') act(run, action, end, verdict)
    return
  }
  if (isTerminated(run, offset)) {
    templates: if (frame.role === 'code')
      return void act(run, frame.outer!.template!.close, offset + frame.until!.text.length)
    return finish(run)
  }
  indentation: if (run.layout?.prepare()) return
  settle(run, matchWithin(run))
}

/** Leaves the modes that end at the offset. Returns whether there are any. */
function leavesHere(run: Run): boolean {
  const { frame } = run
  const rest = frameBefore(frame, charAt(run.text, run.offset))
  if (rest !== frame) leaveModes(run, rest, rest)
  return rest !== frame
}

/** Takes what is at the offset, where the automaton has just found the accept `matched`, or none. */
export function settle(run: Run, matched: Action | undefined): void {
  const { stop, offset } = run
  if (offset >= run.text.length) return finish(run)
  // No match starts at a character that ends the mode.
  endsAt: if (matched === undefined && leavesHere(run)) return
  const { action, end, verdict, notes } = lexemeFor(run, matched)
  if (Math.max(stop, end) - offset > TOKEN_LENGTH) halt(run, tokenTooLong(TOKEN_LENGTH))
  else dispatch(run, action, end, verdict, notes)
}

/** Has the layout take a lexeme, if there is one. */
export function dispatch(run: Run, action: Action, end: number, verdict?: Verdict, notes?: readonly Fault[]): void {
  layout: if (run.layout !== undefined) return run.layout.onMatch(action, end, verdict, notes)
  act(run, action, end, verdict, notes)
}

/** Takes the lexeme from the offset up to `end`, with all its effects. Returns whether it gave a token. */
export function act(run: Run, action: Action, end: number, verdict?: Verdict, notes?: readonly Fault[]): boolean {
  const { offset: start, lines } = run
  modes: if (action.effects & PUSH && run.frame.depth >= DEPTH) {
    halt(run, tooDeep('modes', DEPTH))
    return false
  }
  run.offset = end
  externals: if (notes !== undefined) for (const note of notes) notify(run, lines.report(note, start, end, action.kind))
  let fault = verdict?._tag === 'Left' ? verdict.left : undefined
  modes: if (action.effects & POP && run.frame.role !== 'mode') fault ??= modeUnderflow(run.text.slice(start, end))
  warnings: if (action.warn !== undefined && !fault) {
    const warning = action.warn.call(undefined, run.text.slice(start, end))
    if (warning) notify(run, lines.report(faultAs('warning', warning), start, end, action.kind))
  }
  if (fault) notify(run, lines.report(fault, start, end, action.kind))
  else emit(run, action, start, end, verdict?._tag === 'Right' ? verdict.right : undefined)
  terminators: if (
    run.frame.until !== undefined &&
    !(fault || action.skip || action.isDelimited || action.effects & CHANGE_MODE)
  )
    run.frame = withBrackets(run.frame, run.frame.until.brackets!, run.text.slice(start, end))
  modes: if (action.effects & CHANGE_MODE) enter(run, frameAfter(run, action, start))
  guests: if (action.embed !== undefined && run.phase === 'running') action.embed(run, start)
  return !fault
}

/** Closes what is open at the end of the input. */
function finish(run: Run): void {
  modes: if (run.frame.role !== 'root') leaveModes(run, frameBefore(run.frame, ''))
  stops: if (run.phase !== 'running') return
  layout: run.layout?.finish()
  eof: if (run.program.eof) emit(run, run.program.eof, run.offset, run.offset)
  run.phase = 'ended'
}

/** What a step threw. A limit ends the run with an error, and anything else is thrown on. */
export function interrupt(run: Run, error: unknown): Result {
  if (!(error instanceof Halt)) throw error
  run.taken = run.count = 0
  halt(run, error.fault)
  return proceed(run)!
}
