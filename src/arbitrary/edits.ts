// The edits that may make a text shorter or plainer. They know nothing of the lexer.
import { PLAIN } from './characters.js'

/** One sort of edit, such as cutting three tokens. It can be made at `count` places, and gives some texts for each. */
export interface Pass {
  readonly count: number
  readonly edits: (place: number) => Iterable<string>
}

/** Runs up to this length are cut at every place, and in lists up to that length, every two items are. */
const SHORT_RUN = 10
const SHORT_LIST = 32
/** The lengths of the runs to cut: the powers of two from 2^24 down to 16, and then all the short ones. */
export const RUNS = [
  ...Array.from({ length: 21 }, (_, index) => 2 ** (24 - index)),
  ...Array.from({ length: SHORT_RUN }, (_, index) => SHORT_RUN - index),
]

const REPLACEMENTS = [...PLAIN, '\n', '"', 'é', '😀']

const rankOf = (char: string): number =>
  PLAIN.includes(char) ? PLAIN.indexOf(char) - PLAIN.length : char.charCodeAt(0)

/** The shorter text comes first, and then the plainer. */
export function compare(a: string, b: string): number {
  if (a.length !== b.length) return a.length - b.length
  let index = 0
  while (index < a.length && a[index] === b[index]) index++
  return index < a.length ? rankOf(a[index]!) - rankOf(b[index]!) : 0
}

const plainerThan = (char: string): string[] => REPLACEMENTS.filter((plain) => compare(plain, char) < 0)

/** A text as a list of tokens, or of characters. */
export class Pieces {
  readonly text: string
  private readonly starts = [0]

  constructor(readonly items: readonly string[]) {
    this.text = items.join('')
    for (const { length } of items) this.starts.push(this.starts.at(-1)! + length)
  }

  /** The text, with a filler in place of some items. `to` may be past the last. */
  replace(from: number, to: number, filler: string): string {
    const { text, starts } = this
    return text.slice(0, starts[from]) + filler + text.slice(starts[to] ?? text.length)
  }
}

/** Puts each filler in place of a run of items. Long runs overlap by half. */
export function cuts(pieces: Pieces, run: number, fillers: readonly string[]): Pass {
  const stride = run > SHORT_RUN ? run / 2 : 1
  return {
    count: Math.max(Math.ceil((pieces.items.length - run) / stride) + 1, 0),
    edits: (place) => fillers.map((filler) => pieces.replace(place * stride, place * stride + run, filler)),
  }
}

/** Leaves out two items that stand apart, such as a pair of brackets. */
export function pairCuts({ items }: Pieces): Pass {
  return {
    count: items.length <= SHORT_LIST ? items.length : 0,
    *edits(first) {
      for (let second = first + 2; second < items.length; second++)
        yield items.filter((_, index) => index !== first && index !== second).join('')
    },
  }
}

/** Puts a plainer character in place of one. */
export function replacements(chars: Pieces): Pass {
  return {
    count: chars.items.length,
    edits: (place) => plainerThan(chars.items[place]!).map((plain) => chars.replace(place, place + 1, plain)),
  }
}

/** Drops or replaces a character wherever it stands, since a closer may have to repeat its opener. */
export function substitutions(text: string): Pass {
  const chars = [...new Set(text)]
  return {
    count: chars.length,
    edits: (place) => ['', ...plainerThan(chars[place]!)].map((plain) => text.replaceAll(chars[place]!, plain)),
  }
}
