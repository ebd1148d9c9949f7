// The two ways to print tokens: a table for people, and JSON for programs.
import { inspect } from 'node:util'
import { visible } from '../model/quote.js'
import type { Token } from '../model/token.js'
import { painter } from '../report/paint.js'
import { head } from '../report/snippet.js'
import { widthOf } from '../report/width.js'

/** Gives one line for each token, with its line break. */
export type Listing = (tokens: readonly Token[]) => string[]

/** A text or value is cut after this many UTF-16 units. */
const LONGEST_CELL = 40

/** A stream's widest cell is not known ahead, so columns fit each batch, and never narrow. */
export function table(color: boolean): Listing {
  const paint = painter(color)
  const widths = { place: 8, kind: 10, text: 16 }
  const pad = (cell: string, width: number): string => cell + ' '.repeat(width - widthOf(cell) + 2)
  return (tokens) => {
    const rows = tokens.map(({ kind, text, value, span }) => ({
      place: `${span.line}:${span.column}`,
      kind: visible(kind),
      text: shown(text),
      value: value === text ? '' : shown(value),
    }))
    for (const row of rows) {
      for (const column of ['place', 'kind', 'text'] as const) {
        widths[column] = Math.max(widths[column], widthOf(row[column]))
      }
    }
    return rows.map(({ place, kind, text, value }) => {
      const rest = value === '' ? text : pad(text, widths.text) + paint('faint', value)
      return `${paint('faint', pad(place, widths.place))}${paint('note', pad(kind, widths.kind))}${rest}\n`
    })
  }
}

/** As a JavaScript literal, so that white space and the empty text can be seen. */
function shown(value: unknown): string {
  if (typeof value !== 'string') return visible(head(inspect(value, { breakLength: Infinity }), LONGEST_CELL))
  const mark = value.includes("'") && !value.includes('"') ? '"' : "'"
  return mark + visible(head(value, LONGEST_CELL).replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`)) + mark
}

export const jsonLines: Listing = (tokens) => tokens.map((token) => `${toJson(token)}\n`)

export const toJson = (data: object): string => escaped(JSON.stringify(data, portable))

/** What JSON would refuse, or turn into `null`, is written as a string. */
const portable = (_: string, value: unknown): unknown =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value

/** `JSON.stringify` leaves some characters that act on a terminal, or that end a line for some readers. */
const escaped = (json: string): string =>
  json.replace(/[\x7f-\x9f\u2028\u2029\p{Bidi_Control}]/gu, (char) => {
    return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
