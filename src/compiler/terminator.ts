// What ends a literal, an interpolation or a guest's text: a fixed text or a pattern, which may be known only in a run.
import { Dfa } from '../automaton/dfa.js'
import { Prefilter } from '../automaton/prefilter.js'
import { callbackOf, type Callbacks } from '../grammar/callbacks.js'
import { ANY_UNIT } from '../grammar/char-set.js'
import type { End } from '../grammar/grammar.js'
import { mayStartWith, nextChars } from '../grammar/measure.js'
import { anyText, choice, oneOf, text, type Pattern } from '../grammar/pattern.js'
import { translate, type Regex } from '../grammar/regexp/translate.js'
import { Cache, perRegExp } from '../model/cache.js'
import { quote } from '../model/quote.js'
import { charAt } from '../model/text.js'
import { isRegExp, isText } from '../rules/validation.js'

export const OPENERS = '([{'
export const CLOSERS = ')]}'

/** A callback may give a longer pattern, but that is compiled anew each time, as the cache would hold too much. */
const LONGEST_CACHED = 200

/** Where a terminator may be, as far as one character tells. */
interface Start {
  /** The indexes in `CLOSERS` of the brackets with which it may start. */
  readonly brackets: readonly number[]
  /** Stops at each character with which it may start, and at the partners of those brackets. */
  readonly prefilter: Prefilter
}

/** Of texts, by their first character. */
const starts = new Cache<Start>()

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
    const { pattern } = this
    const char = charAt(this.text, 0)
    return (this.known ??= pattern ? startOf(pattern) : (starts.get(char) ?? starts.add(char, startOf(text(char)))))
  }
}

function startOf(pattern: Pattern): Start {
  const first = nextChars(pattern)
  const brackets = [0, 1, 2].filter((index) => first && mayStartWith(first, CLOSERS[index]!))
  const stops = choice(first ?? oneOf(ANY_UNIT), anyText(brackets.map((index) => OPENERS[index]!)))
  return { brackets, prefilter: new Prefilter(Dfa.of([stops])) }
}

/** With the fewest characters that it matches. There is none for a pattern that needs the native engine. */
function compile(regexp: RegExp): readonly [Terminator | undefined, shortest: number] {
  const { regex, shortest } = translate(regexp)
  return [regex.obstacle ? undefined : new Terminator(regex), shortest]
}

const compileOnce = perRegExp(compile)

/** Gives the terminator for the text of an opener. `what` names it in an error. Only an `until` may match nothing. */
export function terminatorAfter(
  end: End,
  callbacks: Callbacks,
  what: string,
  least: 0 | 1,
): (open: string) => Terminator {
  let fixed: Terminator | undefined
  if (typeof end === 'string' || !('callback' in end)) return () => (fixed ??= new Terminator(end))
  const compute = callbackOf<(open: string) => unknown>(callbacks, end)
  return (open) => {
    const computed = compute(open)
    if (isText(computed)) return new Terminator(computed)
    const [terminator, shortest = 0] = isRegExp(computed)
      ? (computed.source.length > LONGEST_CACHED ? compile : compileOnce)(computed)
      : []
    if (terminator && shortest >= least) return terminator
    const wanted = `a string that is not empty, or a RegExp that ${least ? 'consumes something and ' : ''}is not native`
    throw new TypeError(`${what} must return ${wanted}, but did not for ${quote(open)}`)
  }
}
