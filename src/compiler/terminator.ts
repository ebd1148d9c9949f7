// What ends a literal, an interpolation or a guest's text: a fixed text or a pattern, which may be known only in a run.
import { Dfa } from '../automaton/dfa.js'
import { Prefilter } from '../automaton/prefilter.js'
import { callbackOf, type Callbacks } from '../grammar/callbacks.js'
import { ANY_UNIT } from '../grammar/char-set.js'
import type { Common, End } from '../grammar/grammar.js'
import { mayStartWith, nextChars } from '../grammar/measure.js'
import { anyText, choice, oneOf, text, type Pattern } from '../grammar/pattern.js'
import { translate, type Regex } from '../grammar/regexp/translate.js'
import { perRegExp } from '../model/cache.js'
import { isRegExp, isText } from '../rules/validation.js'
import { CLOSERS, OPENERS, unusableTerminator } from '../values/terminator.js'

/** A callback may give a longer pattern, but that is compiled anew each time, as the cache would hold too much. */
const LONGEST_CACHED = 200

/** Where a terminator may be, as far as one character tells. */
interface Start {
  /** The indexes in `CLOSERS` of the brackets with which it may start. */
  readonly brackets: readonly number[]
  /** Stops at each character with which it may start, and at the partners of those brackets. */
  readonly prefilter: Prefilter
}

export class Terminator {
  /** Empty for a pattern. */
  readonly text: string
  /** As it is written. */
  readonly name: string
  readonly pattern: Pattern | undefined
  readonly dfa: Dfa | undefined
  private known: Start | undefined = undefined

  constructor(end: string | Regex) {
    const isFixed = typeof end === 'string'
    this.text = isFixed ? end : ''
    this.name = isFixed ? end : `/${end.source}/${end.flags}`
    this.pattern = isFixed ? undefined : end.pattern
    this.dfa = this.pattern && Dfa.of([this.pattern])
  }

  get start(): Start {
    if (this.known) return this.known
    const first = nextChars(this.pattern ?? text(this.text.charAt(0)))
    const brackets = [0, 1, 2].filter((index) => first && mayStartWith(first, CLOSERS[index]!))
    const stops = choice(first ?? oneOf(ANY_UNIT), anyText(brackets.map((index) => OPENERS[index]!)))
    return (this.known = { brackets, prefilter: new Prefilter(Dfa.of([stops])) })
  }
}

/** A pattern that needs the native engine is of no use, and counts as shorter than any. */
function compile(regexp: RegExp): readonly [Terminator, shortest: number] {
  const { regex, shortest } = translate(regexp)
  return [new Terminator(regex), regex.obstacle ? -1 : shortest]
}

/** Few are kept, as each has an automaton. */
const compileOnce = perRegExp(compile, 32)

/** Gives a rule's terminator for the text of its opener. */
export function terminatorAfter(
  end: End,
  callbacks: Callbacks,
  { name }: Common,
  least: number,
): (open: string) => Terminator {
  let fixed: Terminator | undefined
  if (typeof end === 'string' || !('callback' in end)) return () => (fixed ??= new Terminator(end))
  return (open) => {
    const computed = callbackOf<(open: string) => unknown>(callbacks, end)(open)
    if (isText(computed)) return new Terminator(computed)
    if (isRegExp(computed)) {
      const [terminator, shortest] = (computed.source.length > LONGEST_CACHED ? compile : compileOnce)(computed)
      if (shortest >= least) return terminator
    }
    throw unusableTerminator(name, least, open)
  }
}
