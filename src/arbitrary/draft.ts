// A source in the making. To add a token, only the last few are lexed again, so that drawing takes linear time.
import type { Judge, Lexed, Mark, Resumption } from './judge.js'
import { NO_LINES, type Outline } from './outline.js'

/** After every so many tokens, all but the last so many are settled: they are not lexed again. */
const UNSETTLED = 8

/** Where a token that was drawn stands, and the draft before it. */
interface Step {
  readonly start: number
  readonly end: number
  readonly before: Draft
}

/** Its end has no error, but modes may be open. */
export interface Draft {
  /** The last run over it, which started at `resumption` if there is one. */
  readonly lexed: Lexed
  readonly resumption: Resumption | undefined
  readonly outline: Outline
  /** How many tokens were drawn, and the last of them. */
  readonly count: number
  readonly last: Step | undefined
}

export function emptyDraft(judge: Judge): Draft {
  return { lexed: judge.lex(''), resumption: undefined, outline: NO_LINES, count: 0, last: undefined }
}

const settledText = ({ resumption }: Draft): string => resumption?.before ?? ''

export const textOf = (draft: Draft): string => settledText(draft) + draft.lexed.text

/** Adds a token, and the text around it. The result may have an error, and its outline is still the old one. */
export function extended(judge: Judge, before: Draft, separator: string, token: string, ahead: string): Draft {
  const { lexed, outline, count } = before
  const resumption = lexed.mark ? resumptionAt(lexed.mark, before) : before.resumption
  const text = lexed.text.slice((resumption?.before.length ?? 0) - settledText(before).length)
  const start = settledText(before).length + lexed.text.length + separator.length
  const last = { start, end: start + token.length, before }
  let settled: Step | undefined = (count + 1) % UNSETTLED === 0 ? last : undefined
  for (let back = 0; back < UNSETTLED; back++) settled = settled?.before.last
  const run = judge.lex(text + separator + token + ahead, resumption, settled?.end)
  return { lexed: run, resumption, outline, count: count + 1, last }
}

/** The text from the mark before this one stays, for patterns that look behind. */
function resumptionAt(mark: Mark, { lexed, resumption }: Draft): Resumption {
  if (!resumption) return { before: '', origin: undefined, mark }
  const { before } = resumption
  const origin = resumption.mark.position
  return { before: before + lexed.text.slice(0, origin.offset - before.length), origin, mark }
}

/** Whether a run has no error, and every token that was drawn in the part that it read is still one token. */
export function keeps({ error, tokens, start }: Lexed, { last }: Draft): boolean {
  for (let index = tokens.length - 1; last && last.start >= start; last = last.before.last) {
    while (index >= 0 && tokens[index]!.start > last.start) index--
    if (tokens[index]?.start !== last.start || tokens[index]!.end !== last.end) return false
  }
  return !error
}

/**
 * The draft, if its whole text lexes as its parts did. That fails if a token has changed a settled one, as a closer does
 * that makes a comment of all since some opener. Then it is a draft that comes just before such a token.
 */
export function lastSound(judge: Judge, draft: Draft): Draft {
  const isSound = (each: Draft): boolean => {
    if (!each.resumption) return true
    const whole = judge.lex(textOf(each))
    return keeps(whole, each) && whole.isComplete === each.lexed.isComplete
  }
  if (isSound(draft)) return draft
  const history: Draft[] = []
  for (let each = draft.last; each; each = each.before.last) history.push(each.before)
  let [unsound, sound] = [-1, history.length - 1]
  while (sound - unsound > 1) {
    const middle = (sound + unsound) >> 1
    if (isSound(history[middle]!)) sound = middle
    else unsound = middle
  }
  return history[sound]!
}
