// Terminators that a callback gives, and looking for any terminator.
import { perRegExp } from '../../model/cache.js'
import { stickyFlags } from '../../model/sticky.js'
import { splitsPair } from '../../model/text.js'
import { typeName } from '../../source/source.js'
import { CloserSearch } from '../../values/closer-search.js'
import { CLOSERS, NOT_EMPTY, TEXT_ONLY, unusableTerminator } from '../../values/terminator.js'
import type { Subject } from './automaton.js'
import type { Run, Terminator } from './program.js'

/** Matches on the native engine, as a sticky `RegExp`. The match's indexes count from the subject's `first`. */
export function nativeMatch(sticky: RegExp, { text, first }: Subject, index: number): RegExpExecArray | null {
  // Inside a surrogate pair, the native engine would step back and match what is already consumed.
  if (splitsPair(text, index) && /[uv]/.test(sticky.flags)) return null
  sticky.lastIndex = index - first
  return sticky.exec(first > 0 ? text.slice(first) : text)
}

export function nativeEnd(sticky: RegExp, subject: Subject, index: number): number {
  const match = nativeMatch(sticky, subject, index)
  return match ? index + match[0].length : -1
}

const stickyOf = /* @__PURE__ */ perRegExp(({ source, flags }) => RegExp(source, stickyFlags(flags)))

/** A computed text can be as long as the input, and nearly match everywhere. */
function computedText(text: string): Terminator {
  const search = new CloserSearch(text)
  const bracket = CLOSERS.indexOf(text[0]!)
  return {
    text,
    name: text,
    brackets: bracket < 0 ? [] : [bracket],
    find: (within, index) => within.indexOf(text[0]!, index),
    endAt: (subject, index) => (search.isAt({ at: (at) => subject.text.charAt(at) }, index) ? index + text.length : -1),
  }
}

/** Gives a rule's terminator for the text of its opener. `least` says which patterns will do. */
export const computedTerminator =
  (compute: (open: string) => unknown, rule: string, least: number) =>
  (open: string): Terminator => {
    const computed = compute(open)
    if (typeof computed === 'string' && computed !== '') return computedText(computed)
    if (typeName(computed) !== 'RegExp' || least === TEXT_ONLY) throw unusableTerminator(rule, least, open)
    const sticky = stickyOf(computed as RegExp)
    const endAt = (subject: Subject, index: number): number => {
      const end = nativeEnd(sticky, subject, index)
      if (end === index && least === NOT_EMPTY) throw unusableTerminator(rule, least, open)
      return end + +splitsPair(subject.text, end)
    }
    return { text: '', name: String(computed), brackets: [0, 1, 2], endAt }
  }

export const isAt = ({ text, endAt }: Terminator, subject: Subject, index: number): boolean =>
  endAt === undefined ? subject.text.startsWith(text, index) : endAt(subject, index) >= 0

/** Whether the frame ends at an index where there is text. */
export function isTerminated(run: Run, index: number): boolean {
  const { until, brackets } = run.frame
  return until !== undefined && isAt(until, run.host ?? run, index) && !brackets[CLOSERS.indexOf(run.text[index]!)]
}
