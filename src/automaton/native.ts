import { nativeOverflow } from '../model/faults.js'
import { splitsPair } from '../model/text.js'
import type { Window } from '../source/window.js'
import { Dfa } from './dfa.js'
import { firstChars } from './measure.js'
import { Memos } from './memo.js'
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
  readonly sticky: RegExp
  private readonly wide: boolean
  private readonly approximation: Pattern
  private dfa: Dfa | undefined

  constructor({ source, flags }: RegExp, { pattern, obstacle = '', lookbehind }: Translation) {
    this.obstacle = obstacle
    this.lookbehind = lookbehind
    this.first = { type: 'choice', items: firstChars(pattern) }
    this.sticky = new RegExp(source, flags.replace(/[dgy]/g, '') + 'y')
    this.wide = /[uv]/.test(flags)
    this.approximation = pattern
  }

  /** A search that is over once it has read all that the native engine could look at. */
  extent(window: Window, start: number): Search {
    this.dfa ??= new Dfa([{ pattern: this.approximation }], [])
    // It never accepts, so a memo would take all that it read for a failure.
    return new Search(this.dfa, { window, memos: new Memos() }, start)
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

  /** The captures of a match that `match` has just found, given the same `stop`. */
  exec({ text, base }: Window, start: number, stop: number): RegExpExecArray {
    this.sticky.lastIndex = start - base
    return this.sticky.exec(text.slice(0, stop - base))!
  }
}
