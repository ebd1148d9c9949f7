// From what the automaton has matched to a lexeme: ties, externals, unmatched text and recovery.
import type { CustomContext } from '../../grammar/callbacks.js'
import { left, right } from '../../model/either.js'
import { unexpectedText } from '../../model/faults.js'
import { faultAs, severityOf, type Fault } from '../../model/notification.js'
import { charAt } from '../../model/text.js'
import { Halt } from '../../scanner/input.js'
import { bestOf, lexemeOf } from '../../scanner/lexeme.js'
import { judge, type Verdict } from '../../values/verdict.js'
import { allows } from './guards.js'
import type { Action, External, Lexeme, Run } from './program.js'
import { isTerminated } from './terminators.js'

/** Stands for text that no rule matches. */
const UNMATCHED = { skip: false, effects: 0, blank: false, recovers: true } as Action

/** For a branch: notes an external. */
export function handOver(run: Run, index: number, action: Action, inBody = false): void {
  run.externals = [...(run.externals ?? []), { action, index, inBody }]
  run.memo.notes++
}

/** For a branch: an opener has ended, which stops all that have a shorter one. */
export function opened(run: Run): void {
  if (run.externals === undefined) return
  run.externals = run.externals.filter(({ inBody }) => !inBody)
  run.memo.notes++
}

/** If white space runs from `start` up to the frame's terminator: the index of that. Otherwise the end of the text. */
function endOfSpaces(run: Run, start: number): number {
  const { text, mode } = run
  for (let index = start; mode.spaces && index < text.length;) {
    if (index > start && isTerminated(run, index)) return index
    const char = charAt(text, index)
    if (!mode.spaces.some(([isSpace, when]) => isSpace(char) && allows(when, run, start))) break
    index += char.length
  }
  return text.length
}

/** The match at the offset of a frame that has a terminator. White space takes that for the end of the input. */
export function matchWithin(run: Run): Action | undefined {
  const { text, offset, mode } = run
  const end = endOfSpaces(run, offset)
  if (end === text.length) return run.match(run, offset, mode.start)
  const cut = { ...run, text: text.slice(0, end), memo: { reach: 0, notes: 0 } }
  const action = run.match<Action>(cut, offset, mode.start)
  run.end = cut.end
  run.stop = cut.stop
  run.externals = cut.externals
  return action
}

/** The value or the fault of an eager action's match at the offset. `read` is what its reader made of it. */
function verdictOn(run: Run, action: Action, end: number, read?: Verdict): Verdict {
  captures: if (action.captures) read = right(action.captures(run, run.offset, end))
  const text = run.text.slice(run.offset, end)
  parsers: return judge(action, text, read)
  return read ?? action.check?.(text) ?? right(text)
}

function judged(run: Run, action: Action, end: number): Lexeme {
  let verdict: Verdict | undefined
  verdicts: if (action.eager === true) verdict = verdictOn(run, action, end)
  return lexemeOf(action, end, verdict)
}

function readExternal(run: Run, start: number, { action, index }: External): Lexeme {
  let notes: Fault[] | undefined
  const notify: CustomContext['notify'] = (problem) => {
    ;(notes ??= []).push(faultAs(severityOf(problem) === 'info' ? 'info' : 'warning', problem))
  }
  const [end, verdict] = action.read!(run, start, index, notify)
  return { action, end, verdict, notes }
}

/** The best of the longest matches, where the automaton has found several or has handed over. */
function bestRival(run: Run, matched: Action | undefined): Lexeme | undefined {
  let { end } = run
  let rivals = matched ? (matched.rivals ?? [matched]).map((action) => lexemeOf(action, end)) : []
  externals: if (run.externals !== undefined) {
    const { externals, offset } = run
    run.externals = undefined
    rivals.push(...externals.map((external) => readExternal(run, offset, external)))
    end = Math.max(...rivals.map((rival) => rival.end))
    if (end <= offset) return undefined
    rivals = rivals.filter((rival) => rival.end === end).sort((a, b) => (a.action.rank ?? -1) - (b.action.rank ?? -1))
  }
  // A guarded skip continues a line.
  indentation: if (rivals[0]!.action === run.program.lineBreak)
    rivals.unshift(...rivals.filter(({ action }) => action.skip && action.when))
  return bestOf(rivals, ({ action, verdict }) => verdictOn(run, action, end, verdict))
}

/** Whether any rule matches at an index. */
function matchesAt(run: Run, index: number): boolean {
  if (run.match(run, index, run.mode.start) !== undefined) return true
  externals: if (run.externals !== undefined) {
    const { externals } = run
    run.externals = undefined
    try {
      // What has an opener always comes to a lexeme.
      return (
        externals.some(({ inBody }) => inBody) || externals.some((each) => readExternal(run, index, each).end > index)
      )
    } catch (error) {
      // It is reported in its turn.
      if (error instanceof Halt) return true
      throw error
    }
  }
  return false
}

/** The run of characters at none of which a rule matches: a fallback's token, or an error. */
function unmatched(run: Run): Lexeme {
  const { text, mode, offset: start } = run
  let end = start
  while ((end += charAt(text, end).length) < text.length) {
    terminators: if (isTerminated(run, end)) break
    endsAt: if (mode.endsAt?.(charAt(text, end))) break
    if (matchesAt(run, end)) break
  }
  externals: run.externals = undefined
  fallbacks: for (const action of mode.fallbacks ?? []) {
    guards: if (!allows(action.when, run, start)) continue
    return judged(run, action, end)
  }
  return lexemeOf(UNMATCHED, end, left(unexpectedText(text.slice(start, end))))
}

/** The lexeme at the offset, where the automaton has just found the accept `matched`, or none. */
export function lexemeFor(run: Run, matched: Action | undefined): Lexeme {
  let lexeme: Lexeme | undefined
  rivals: if (matched?.rivals !== undefined || run.externals !== undefined) {
    lexeme = bestRival(run, matched)
    matched = undefined
  }
  lexeme ??= matched ? judged(run, matched, run.end) : unmatched(run)
  rests: if (lexeme.action.rest?.(run, lexeme.end)) lexeme = judged(run, lexeme.action, run.end)
  recovery: if (lexeme.verdict?._tag === 'Left' && lexeme.action.recovers && run.mode.recover)
    lexeme = { ...lexeme, end: run.mode.recover(run, lexeme.end) }
  return lexeme
}
