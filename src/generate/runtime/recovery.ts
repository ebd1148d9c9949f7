// The ways to extend an error that need no cursor.
import type { CharTest } from '../../model/chars.js'
import { charAt, splitsPair } from '../../model/text.js'
import { subjectOf, type Subject } from './automaton.js'
import type { Mode, Run } from './program.js'
import { isTerminated } from './terminators.js'

type Recovery = NonNullable<Mode['recover']>

/** Whether there is a character at an index, and an error may take it. */
export function admits(run: Run, index: number): boolean {
  if (index >= run.text.length || run.mode.terminators?.(charAt(run.text, index))) return false
  terminators: if (isTerminated(run, index)) return false
  return true
}

/** Moves over what an error may take, up to where `isEnd` holds. */
function skip(run: Run, index: number, isEnd: (index: number) => boolean): number {
  while (admits(run, index) && !isEnd(index)) index += charAt(run.text, index).length
  return index
}

export const recoveryUntilChar =
  (isEnd: CharTest): Recovery =>
  (run, start) =>
    skip(run, start, (index) => isEnd(charAt(run.text, index)))

export const recoveryUntilText =
  (until: string): Recovery =>
  (run, start) =>
    skip(run, start, (index) => {
      const end = index + until.length
      return (
        run.text.startsWith(until, index) && !splitsPair(run.text, end) && skip(run, index, (at) => at >= end) >= end
      )
    })

/** The text that errors may take, as a pattern sees it. The last one is kept, as a long line may have many errors. */
interface View {
  readonly frame: unknown
  readonly start: number
  readonly subject: Subject
}

export function recoveryUntilPattern(matches: (subject: Subject, index: number) => boolean): Recovery {
  const views = new WeakMap<Run, Map<string, View>>()
  const viewFrom = (run: Run, start: number): Subject => {
    const { mode, text, first } = run
    const until = run.frame?.until
    if (!mode.terminators && !until) return run
    const known = views.get(run) ?? new Map<string, View>()
    const key = `${mode.start} ${mode.name} ${until && run.frame.brackets.map(Math.sign)}`
    let view = known.get(key)
    if (!view || view.frame !== until || start < view.start || start > view.subject.text.length) {
      view = {
        frame: until,
        start,
        subject: subjectOf(
          text.slice(
            0,
            skip(run, start, () => false),
          ),
          first,
        ),
      }
      views.set(run, known.set(key, view))
    }
    return view.subject
  }
  return (run, start) => {
    const view = viewFrom(run, start)
    return skip(run, start, (index) => matches(view, index))
  }
}
