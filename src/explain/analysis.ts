// Gathers all who had a claim on a place: the mode's rules, indentation, fallbacks, other modes and `.lineEnd`.
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import { ROOT } from '../grammar/grammar.js'
import { layoutIn } from '../layout/layout.js'
import { quote } from '../model/quote.js'
import type { Span } from '../model/span.js'
import { isIndentation } from '../values/margin.js'
import { Contest } from './contest.js'
import { remarksOn } from './message.js'
import type { Place } from './place.js'
import { LATER, refusal, Reports } from './reports.js'
import type { Trials } from './trials.js'
import type { Candidate, NearMiss } from './types.js'

export interface Analysis {
  readonly candidates: readonly Candidate[]
  readonly misses: readonly NearMiss[]
  readonly remarks: readonly string[]
}

export function analyse(trials: Trials, place: Place, offset: number): Analysis {
  const { window } = trials
  const { span, action, before } = place
  const { mode } = place.frame
  const lineEnds = refusedLineEnds(trials, place)
  if (!span || action === before.program.bom) return { candidates: lineEnds, misses: [], remarks: remarksOn(place) }

  const { start, end } = span
  const reports = new Reports(window, start)
  const inTemplate = claimOfTemplate(place)
  if (inTemplate) {
    const won = reports.candidate(mode, inTemplate[0], end, ['won', inTemplate[1]])
    return { candidates: [won], misses: [], remarks: remarksOn(place) }
  }
  if (mode.margin && layoutIn(before).line === 'start' && isIndentation(window.slice(start, start + 1))) {
    const won = reports.candidate(mode, mode.margin, end, ['won', "the line's indentation"])
    const losers = new Contest(trials, mode, start, reports, true).losers()
    return { candidates: [won, ...losers], misses: [], remarks: remarksOn(place) }
  }

  const contests = [new Contest(trials, mode, start, reports)]
  const { winner } = contests[0]!
  // No rule matches anywhere in an unmatched run, so why none does at the offset itself is as much of a question.
  const aside = !winner && offset > start && new Contest(trials, mode, offset, new Reports(window, offset, true))
  if (aside && !aside.winner && aside.losers().every(({ outcome }) => outcome === 'guard')) contests.push(aside)
  // A line break has its kind only once it is known to end a line.
  const own = winner
    ? [reports.candidate(mode, action ?? winner.action, Math.min(winner.end, end), ['won', 'and wins'])]
    : fallbacks(trials, mode, reports, span)
  const others = contests.flatMap((each) => [...each.losers(), ...inOtherModes(trials, mode, each)])
  const misses = contests.flatMap((each) => each.misses(winner && action ? winner.end : each.start))
  return {
    candidates: [...own, ...others, ...lineEnds],
    misses: misses.sort((a, b) => b.text.length - a.text.length),
    remarks: remarksOn(place, winner, own[0]?.outcome !== 'won'),
  }
}

/** The action, and why no rule competes with it, if the result is part of an open template. */
function claimOfTemplate({ frame: { template, role, outer }, action }: Place): [Action, string] | undefined {
  if (template) return [action ?? template.actions.text, "as no other rule is tried in a template's text"]
  const isCloser = role === 'code' && action === outer!.template!.actions.close
  return isCloser ? [action, 'which closes the code, and beats any token'] : undefined
}

/** The first that its guard allows takes the run, and stands first. */
function fallbacks(trials: Trials, mode: Mode, reports: Reports, { start, end }: Span): Candidate[] {
  const taker = mode.fallbacks.find((action) => trials.allows(action, start))
  const losers = mode.fallbacks
    .filter((action) => action !== taker)
    .map((action) =>
      reports.candidate(mode, action, end, trials.allows(action, start) ? LATER : refusal(trials.snapshot.previous)),
    )
  return taker ? [reports.candidate(mode, taker, end, ['won', 'as no other rule does']), ...losers] : losers
}

/** The winner of each other mode, where it is well formed, a rule that this mode lacks, and would make a difference. */
function inOtherModes(trials: Trials, current: Mode, { start, winner, reports }: Contest): Candidate[] {
  const { program } = trials.snapshot
  const seen = new Set(current.rules)
  return program.grammar.modes.flatMap(({ name }) => {
    const mode = name === current.name ? undefined : program.mode(name, name === ROOT)
    const lexeme = mode && trials.together(mode, start)
    if (!lexeme || lexeme.verdict?._tag === 'Left') return []
    const { action, end } = lexeme
    if (seen.has(action.rule) || (end === winner?.end && action.kind === winner.action.kind)) return []
    seen.add(action.rule)
    return reports.candidate(mode, action, end, ['mode', `but it is in mode ${quote(name)}`])
  })
}

/** Where a line ends with no token, the `.lineEnd` rules whose guards are the cause. */
function refusedLineEnds({ window }: Trials, { span, action, stopped, inserted, before, frame }: Place): Candidate[] {
  const endsLine = span ? action?.skip && window.holdsLineBreak(span.start, span.end) : !stopped
  if (
    !endsLine ||
    frame.inTemplate ||
    !layoutIn(before).hasToken ||
    inserted.some(([, { rule }]) => rule.type === 'lineEnd')
  )
    return []
  const offset = span?.start ?? window.end
  const reports = new Reports(window, offset)
  return frame.mode.lineEnds.map((each) => reports.candidate(frame.mode, each, offset, refusal(before.previous)))
}
