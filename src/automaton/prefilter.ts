import { finderOf, type Finder } from '../model/finder.js'
import { ASCII_CODES, charAt, splitsPair } from '../model/text.js'
import type { Dfa } from './dfa.js'
import { firstChars } from '../grammar/measure.js'

/** A native search for a whole class costs about as much to start as this many units do to test. */
const SHORT_RUN = 3

/** Skips the text at which no match can start. */
export class Prefilter {
  /** Finds the next unit that might start one. */
  private find: Finder | undefined = undefined
  /** Whether the finder stops at every unit beyond ASCII. That is assumed until it is made. */
  private coarse = true

  constructor(private readonly dfa: Dfa) {}

  /** The first index from `from` at which a match might start, or `stop`. It never stops inside a character. */
  skip(text: string, from: number, stop: number): number {
    let index = from
    while (index < stop && !this.mayStart(text, index)) {
      index += charAt(text, index).length
      if (this.coarse && (index - from < SHORT_RUN || text.charCodeAt(index) > 0x7f)) continue
      const found = (this.find ??= this.compile())(text, index)
      index = found < 0 ? stop : splitsPair(text, found) ? found + 1 : found
    }
    return Math.min(index, stop)
  }

  private mayStart(text: string, index: number): boolean {
    const { dfa } = this
    const { next, question } = dfa.edge(dfa.start, dfa.alphabet.classAt(text, index))
    return next !== undefined || question !== undefined
  }

  private compile(): Finder {
    const firsts = this.dfa.branches.flatMap(({ opener, pattern }) => firstChars(opener ?? pattern))
    const named = firsts.flatMap((first) => (first.type === 'unit' ? [first.code] : []))
    this.coarse = named.length < firsts.length
    const ascii = this.coarse ? ASCII_CODES : []
    return finderOf([...named, ...ascii.filter((code) => this.mayStart(String.fromCharCode(code), 0))], this.coarse)
  }
}
