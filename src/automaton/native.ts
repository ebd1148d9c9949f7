import { nativeOverflow } from '../model/faults.js'
import { stickyFlags } from '../model/sticky.js'
import { splitsPair } from '../model/text.js'
import type { Window } from '../source/window.js'
import { Dfa } from './dfa.js'
import { firstChars } from '../grammar/measure.js'
import { Memos } from './memo.js'
import { choice, type Pattern } from '../grammar/pattern.js'
import { Search } from './search.js'
import type { Regex } from '../grammar/regexp/translate.js'

/** The native engine ran out of stack. */
export class Overflow extends RangeError {
  constructor(readonly pattern: string) {
    super(nativeOverflow(pattern).message)
  }
}

/** A RegExp that the automaton cannot express, and so runs on the native engine. */
export class NativePattern {
  /** Matches every character at which it might match. */
  readonly first: Pattern
  private readonly sticky: RegExp
  private readonly wide: boolean
  private dfa: Dfa | undefined

  constructor(readonly regex: Regex) {
    const { source, flags, pattern } = regex
    this.first = choice(...firstChars(pattern))
    this.sticky = new RegExp(source, stickyFlags(flags))
    this.wide = /[uv]/.test(flags)
  }

  /** A search that is over once it has read all that the native engine could look at. */
  extent(window: Window, start: number): Search {
    this.dfa ??= new Dfa([{ pattern: this.regex.pattern }], [])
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
