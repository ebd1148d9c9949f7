import { omittedFrom, type Detail, type Notification } from '../model/notification.js'
import { visible } from '../model/quote.js'
import type { Span } from '../model/span.js'
import { painter, type Paint, type Style } from './paint.js'
import { LONGEST_LINE, rowsOf, type Excerpt, type Row } from './snippet.js'
import { widthOf } from './width.js'

const MOST_NOTES = 5

/**
 * How to render a notification.
 *
 * @category Errors
 */
export interface FormatOptions {
  /** The whole input. Without it, or if it is not the input that was lexed, the notification's own text is shown. */
  readonly source?: string | undefined
  /** The input's name, put before the line and column. */
  readonly file?: string | undefined
  /** Adds ANSI colours. Off by default. */
  readonly color?: boolean | undefined
}

/**
 * Renders a notification as compilers do: the place, the message and the code, then the source line with the place
 * underlined, then the first five details in the same way. There is no final line break.
 *
 * A long line is cut around the place, and a span of several lines shows its first and last. Control and other
 * invisible characters are spelled out wherever they stand, so the result is safe to print on a terminal.
 *
 * @example
 * ```ts
 * import { collect, formatNotification, lexer } from 'lexloom'
 *
 * const source = '1 + 2'
 * const { notifications } = collect(lexer().whitespace().number().build().tokenize(source))
 * for (const each of notifications) console.log(formatNotification(each, { source, file: 'sum.txt' }))
 * ```
 * ```text
 * sum.txt:1:3: error: unexpected character '+' [unexpected-character]
 *   1 | 1 + 2
 *     |   ^
 * ```
 * @category Errors
 */
export function formatNotification(notification: Notification, options: FormatOptions = {}): string {
  const { source = '' } = options
  if (typeof source !== 'string') throw new TypeError('`source` is the input as a string; for bytes, leave it out')
  return render(notification, { text: source, start: 0 }, options)
}

/** As `formatNotification`, for callers that hold only a part of the input. */
export function render(
  notification: Notification,
  known: Excerpt,
  { file, color = false }: Omit<FormatOptions, 'source'> = {},
): string {
  const { severity, code, message, text, span, details } = notification
  const excerpt = holds(known, notification) ? known : { text, start: span.start }
  const paint = painter(color)
  const entry = (style: Style, at: Span, words: string): string[] => {
    const place = `${file === undefined ? '' : `${visible(file)}:`}${at.line}:${at.column}:`
    const heading = `${paint('bold', place)} ${paint(style, `${style}:`)} ${words}`
    return [heading, ...draw(rowsOf(at, excerpt), style, paint)]
  }
  const notes = details.filter((detail) => !repeats(detail, notification))
  const more = notes.length - MOST_NOTES + omittedFrom(notification)
  return [
    ...entry(severity, span, `${visible(message)} ${paint('faint', `[${visible(code)}]`)}`),
    ...notes.slice(0, MOST_NOTES).flatMap((note) => entry('note', note.span, visible(note.message))),
    ...(more > 0 ? [`  … and ${more} more`] : []),
  ].join('\n')
}

/** Compares only what could be shown, as the text may be huge. */
function holds({ text: known, start }: Excerpt, { text, span }: Notification): boolean {
  const inside = span.start >= start && span.end <= start + known.length
  return inside && known.startsWith(text.slice(0, LONGEST_LINE), span.start - start)
}

const repeats = (detail: Detail, { message, span }: Notification): boolean =>
  detail.message === message && detail.span.start === span.start && detail.span.end === span.end

function draw(rows: readonly Row[], style: Style, paint: Paint): string[] {
  const digits = String(rows.at(-1)?.line).length
  const gutter = (label: string, bar = '|'): string => paint('faint', `  ${label.padStart(digits)} ${bar}`)
  return rows.flatMap(({ line, before, marked, after }, i) => {
    const underline = ' '.repeat(widthOf(before)) + paint(style, '^'.repeat(Math.max(widthOf(marked), 1)))
    const gap = i > 0 && line > rows[i - 1]!.line + 1 ? [gutter('', ':')] : []
    return [...gap, `${gutter(String(line))} ${before}${marked}${after}`.trimEnd(), `${gutter('')} ${underline}`]
  })
}
