import { nativeOverflow } from '../model/faults.js'
import { splitsPair } from '../model/text.js'
import type { Window } from '../source/window.js'
import { Dfa } from './dfa.js'
import { firstChars } from './measure.js'
import type { Pattern } from './pattern.js'
import { Search } from './search.js'
import type { Translation } from './translate.js'

/** The native engine ran out of stack. */
export class Overflow extends RangeError {
  constructor(readonly pattern: string) {
    super(nativeOverflow(pattern).message)
  }
}

/** A RegExp that the automaton cannot express, and so runs on the native engine. */
export class NativePattern {
  readonly obstacle: string
  readonly lookbehind: number
  /** Matches every character at which it might match. */
  readonly first: Pattern
  private readonly sticky: RegExp
  private readonly wide: boolean
  private readonly shadow: Pattern
  private dfa: Dfa | undefined

  constructor({ source, flags }: RegExp, { pattern, obstacle = '', lookbehind }: Translation) {
    this.obstacle = obstacle
    this.lookbehind = lookbehind
    this.first = { type: 'choice', items: firstChars(pattern) }
    this.sticky = new RegExp(source, flags.replace(/[dgy]/g, '') + 'y')
    this.wide = /[uv]/.test(flags)
    this.shadow = pattern
  }

  /** A search that is over once it has read all that the native engine could look at. */
  reach(window: Window, start: number): Search {
    const dfa = (this.dfa ??= Dfa.of([{ pattern: this.shadow }], []))
    return Search.at(dfa, window, start)
  }

  /** Where the match at `start` ends, or -1, as if the input ended at `stop`. May throw an `Overflow`. */
  match(window: Window, start: number, stop: number): number {
    const { sticky } = this
    window.rewind(start)
    const { text, base } = window
    const index = start - base
    // Inside a surrogate pair, the native engine would step back and match what is already consumed.
    if (this.wide && splitsPair(text, index)) return -1
    sticky.lastIndex = index
    try {
      return sticky.test(text.slice(0, stop - base)) ? base + sticky.lastIndex : -1
    } catch {
      throw new Overflow(sticky.source)
    }
  }
}
