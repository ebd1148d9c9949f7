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

/** The attributes that colour a result, in the input and in the table alike. */
export const paintOf = ({ style, severity }: Label): Record<string, string> => ({
  class: `token ${severity ?? style ?? 'plain'}`,
})
