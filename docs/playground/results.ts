// Reads a run's columns.
import type { Label, Range, Run } from './protocol.js'

export interface Entry extends Label, Range {
  /** Its value or message; empty if the value is its text. */
  readonly shown: string
}

const NONE = new Uint32Array()

export const NO_RUN: Run = {
  labels: [],
  label: NONE,
  start: NONE,
  end: NONE,
  shown: '',
  shownEnd: NONE,
  notices: [],
  noticeCount: 0,
}

export const entryOf = ({ labels, label, start, end, shown, shownEnd }: Run, index: number): Entry => ({
  ...labels[label[index]!]!,
  from: start[index]!,
  to: end[index]!,
  shown: shown.slice(shownEnd[index - 1] ?? 0, shownEnd[index]),
})

/** The index of the first result that ends at or after `offset`, or the number of results. */
export function firstReaching({ end }: Run, offset: number): number {
  let [low, high] = [0, end.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (end[middle]! < offset) low = middle + 1
    else high = middle
  }
  return low
}

/** Kinds that most languages have. Hues are angles on the colour wheel, and red is kept for errors. */
const HUES: readonly (readonly [RegExp, number | undefined])[] = [
  [/^\P{L}*$|space|comment|punct|^op$|delim|^newline$/iu, undefined],
  [/string|text|template/i, 150],
  [/num/i, 60],
  [/name|^ident/i, 255],
]
const OTHER_HUES = [305, 200, 340, 100, 280, 175]

/** The attributes that colour a result, in the input and in the table alike. A kind keeps its colour from run to run. */
export function paintOf({ name, severity }: Label): Record<string, string> {
  if (severity) return { class: `token ${severity}` }
  const hash = [...name].reduce((sum, char) => (sum * 31 + char.codePointAt(0)!) % 65_521, 0)
  const [, hue] = HUES.find(([kinds]) => kinds.test(name)) ?? [undefined, OTHER_HUES[hash % OTHER_HUES.length]]
  return hue === undefined ? { class: 'token plain' } : { class: 'token', style: `--hue: ${hue}` }
}
