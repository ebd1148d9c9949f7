// How the reference lexer finds the match at one place.
import type { Form, GuardContext, Mode, Options } from './reference-grammar.js'

type ContextAt = (offset: number) => GuardContext

export interface Match extends Omit<Form, 'regexp'> {
  readonly end: number
  readonly options: Options
  readonly isTrivia?: boolean
}

const stickies = new WeakMap<RegExp, RegExp>()

const widthAt = (text: string, offset: number) => (text.codePointAt(offset)! > 0xffff ? 2 : 1)

/** Where the match at `offset` ends; `none` if there is none. */
export function endOfMatch(regexp: RegExp, text: string, offset: number, none = offset): number {
  // Asked to start inside a surrogate pair, V8 starts before it, which is no match at this place.
  if (widthAt(text, offset - 1) === 2 && /[uv]/.test(regexp.flags)) return none
  const sticky = stickies.get(regexp) ?? new RegExp(regexp, regexp.flags.replace('y', '') + 'y')
  stickies.set(regexp, sticky)
  sticky.lastIndex = offset
  return sticky.test(text) ? sticky.lastIndex : none
}

/** It may be empty, but does not start inside a character. */
export const isTerminatorAt = (until: string | RegExp, text: string, offset: number) =>
  widthAt(text, offset - 1) === 1 &&
  (typeof until === 'string' ? text.startsWith(until, offset) : endOfMatch(until, text, offset, -1) >= 0)

/** The first character after the one at `offset` where something matches, or the end. */
export function endOfUnmatched(text: string, offset: number, matches: (offset: number) => boolean): number {
  do offset += widthAt(text, offset)
  while (offset < text.length && !matches(offset))
  return offset
}

/** The first place from `start` where the mode ends, or else `end`. */
export function upToModeEnd({ endsAt = '', isEnd }: Mode, text: string, start: number, end: number): number {
  while (start < end && !isEnd?.(start) && ![...endsAt].some((char) => text.startsWith(char, start))) start++
  return start
}

function parsed(match: Match, text: string): Match {
  const { parse, refine } = match.options
  const verdict = parse?.(text)
  return { ...match, error: match.error ?? (verdict?.left ?? refine?.(verdict!.right).left)?.code }
}

function bestMatch(mode: Mode, text: string, start: number, contextAt: ContextAt): Match | undefined {
  const matches = mode.rules
    .filter(({ options }) => options.when?.(contextAt(start)) ?? true)
    .flatMap(({ forms, options, isTrivia }) => forms.map((form) => ({ ...form, options, isTrivia })))
    .map((form) => ({ ...form, end: endOfMatch(form.regexp, text, start) }))
    .map((form) => (form.isSpace ? { ...form, end: upToModeEnd(mode, text, start, form.end) } : form))
    .filter(({ end }) => end > start)
  const opened = ({ opener = '' }: Match) =>
    typeof opener === 'string' ? opener.length : endOfMatch(opener, text, start) - start
  const longestOpener = Math.max(...matches.map(opened))
  const isMalformed = (match: Match) => Number(parsed(match, text.slice(start, match.end)).error !== undefined)
  const tier = ({ fixed, error, wellShaped, layout }: Match) => (layout ? -1 : fixed ? 0 : error && !wellShaped ? 2 : 1)
  const ranked = matches
    .filter((match) => match.opener === undefined || opened(match) === longestOpener)
    .sort((a, b) => b.end - a.end || isMalformed(a) - isMalformed(b) || tier(a) - tier(b))
  const continues = (match: Match) =>
    match.end === ranked[0]!.end && match.options.skip && match.options.when && !isMalformed(match)
  const best = (ranked[0]?.layout === 'break' && ranked.find(continues)) || ranked[0]
  return best && parsed(best, text.slice(start, best.end))
}

export function stretchAt(mode: Mode, text: string, start: number, contextAt: ContextAt): Match {
  // Where white space runs up to a terminator, it is as if the input ended there.
  const spaces = mode.rules.filter(
    ({ forms, options }) => forms[0]!.isSpace && (options.when?.(contextAt(start)) ?? true),
  )
  const stop = Math.max(
    start,
    ...spaces.map(({ forms }) => upToModeEnd(mode, text, start, endOfMatch(forms[0]!.regexp, text, start))),
  )
  const match = bestMatch(mode, stop > start && mode.isEnd?.(stop) ? text.slice(0, stop) : text, start, contextAt)
  if (match) return match
  // Unless it is skipped, the unmatched text will stand on the line of what follows it.
  const ahead = (offset: number) => ({ ...contextAt(offset), ...(!mode.fallback?.skip && { startsLine: false }) })
  const matches = (offset: number) => bestMatch(mode, text, offset, ahead) !== undefined
  const end = upToModeEnd(mode, text, start, endOfUnmatched(text, start, matches))
  const { fallback } = mode
  if (fallback && (fallback.when?.(contextAt(start)) ?? true)) {
    return parsed({ kind: 'text', end, options: fallback }, text.slice(start, end))
  }
  return { kind: '', end, options: {}, error: 'unexpected-character', inDoubt: true }
}
