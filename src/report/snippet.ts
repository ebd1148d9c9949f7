// Picks the lines that show a span. It reads only near the span's two ends, so its cost does not grow with the input.
import { visible } from '../model/quote.js'
import type { Span } from '../model/span.js'
import { isLineBreak, isTrail } from '../model/text.js'

/** The most UTF-16 units that are shown of one line. */
export const LONGEST_LINE = 120
/** Of those, how many a long span leaves to each side. */
const LEAST_CONTEXT = 24
const TAB = '    '
const CUT = '…'

/** As much of the input as is at hand, and the offset at which that starts. */
export interface Excerpt {
  readonly text: string
  readonly start: number
}

/** A line, ready to print, in three parts. */
export interface Row {
  readonly line: number
  readonly before: string
  readonly marked: string
  readonly after: string
}

/** The first line of a span, and its last if that is another. None if the excerpt does not hold the span. */
export function rowsOf(span: Span, { text, start }: Excerpt): Row[] {
  const from = span.start - start
  if (from < 0 || text === '' || span.end - start > text.length) return []
  // A span that ends with a line break does not reach into the next line.
  const endsLine = span.endLine > span.line && span.endColumn === 1
  const lastLine = span.endLine - (endsLine ? 1 : 0)
  const to = beforeBreak(text, span.end - start - (endsLine ? 1 : 0))

  const lineStart = from - (span.column - 1)
  const begin = beforeBreak(text, from)
  const before = text.slice(Math.max(lineStart, begin - LONGEST_LINE - 1, 0), begin)
  const lead = lineStart < 0 ? CUT + before : before
  const after = restOfLine(text, to)
  if (lastLine === span.line) return [fit(span.line, lead, text.slice(begin, to), after)]
  // Each is cut at its far end, and short enough that `fit` does not cut it again.
  const opening = head(restOfLine(text, begin), roomBetween(lead, '') - 2)
  const closing = tail(startOfLine(text, to), roomBetween('', after) - 2)
  return [fit(span.line, lead, opening, ''), fit(lastLine, '', closing, after)]
}

/** An index inside a CRLF stands for the one before it. */
const beforeBreak = (text: string, index: number): number =>
  text[index] === '\n' && text[index - 1] === '\r' ? index - 1 : index

// These two stop once they have more than can be shown.
function restOfLine(text: string, from: number): string {
  let to = from
  while (to < text.length && to - from <= LONGEST_LINE && !isLineBreak(text[to]!)) to++
  return text.slice(from, to)
}

function startOfLine(text: string, to: number): string {
  let from = to
  while (from > 0 && to - from <= LONGEST_LINE && !isLineBreak(text[from - 1]!)) from--
  return text.slice(from, to)
}

const roomBetween = (before: string, after: string): number =>
  LONGEST_LINE - Math.min(before.length, LEAST_CONTEXT) - Math.min(after.length, LEAST_CONTEXT)

function fit(line: number, before: string, marked: string, after: string): Row {
  const middle = ends(marked, roomBetween(before, after))
  const room = LONGEST_LINE - middle.length
  const left = tail(before, Math.max(room >> 1, room - after.length))
  const right = head(after, Math.max(room >> 1, room - before.length))
  return { line, before: printable(left), marked: printable(middle), after: printable(right) }
}

const printable = (text: string): string => visible(text.replaceAll('\t', TAB))

/** An index at which to cut: one inside a surrogate pair moves past it. */
const whole = (text: string, index: number): number => index + (isTrail(text.charCodeAt(index)) ? 1 : 0)

export const head = (text: string, length: number): string =>
  whole(text, length) >= text.length ? text : text.slice(0, whole(text, length)) + CUT

const tail = (text: string, length: number): string =>
  text.length <= length ? text : CUT + text.slice(whole(text, text.length - length))

const ends = (text: string, length: number): string =>
  text.length <= length ? text : head(text, length >> 1) + tail(text, (length >> 1) - 1).slice(CUT.length)
