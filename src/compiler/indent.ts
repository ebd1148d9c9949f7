import type { Branch } from '../automaton/nfa.js'
import { isTrivia, type Indent, type Rule } from '../grammar/grammar.js'
import { mayStartWith } from '../grammar/measure.js'
import { LINE_BREAK, accept, sequence, text } from '../grammar/pattern.js'
import { charAt } from '../model/text.js'
import { LAYOUT, type Action, type Actions, type Bracket } from './action.js'
import type { Syntax, Variant } from './variant.js'

const CALL = 'indent()'

/** A new one each time, as an automaton tells variants apart by identity. */
const space = (): Variant => ({ kind: 'whitespace' })

/** The actions and branches that `.indent` adds to a root mode. */
export class IndentActions {
  readonly newline: Action
  readonly indent: Action
  readonly dedent: Action
  /** What a line break matches as. Where it ends a logical line, it becomes `newline`. */
  readonly lineBreak: Action
  /** The line break, and the continuation if there is one. */
  readonly matched: readonly Action[]
  readonly branches: readonly Branch<Variant>[]
  /** By text. */
  readonly brackets = new Map<string, Bracket>()

  constructor(
    readonly options: Indent,
    private readonly actions: Actions,
  ) {
    const { kinds, brackets: pairs, continuation } = options
    this.newline = actions.addImplied(CALL, { kind: kinds.newline, endsLine: true })
    this.indent = actions.addImplied(CALL, { kind: kinds.indent, contextual: true })
    this.dedent = actions.addImplied(CALL, { kind: kinds.dedent, contextual: true })
    this.lineBreak = actions.addImplied(CALL, space(), true, LAYOUT)
    this.matched = continuation ? [this.lineBreak, actions.addImplied(CALL, space(), true)] : [this.lineBreak]
    this.branches = this.matched.map(({ variant }, i) => ({
      pattern: sequence(text(i === 0 ? '' : continuation!), LINE_BREAK, accept(variant)),
    }))
    const groups = pairs.reduce<string[][]>((apart, pair) => {
      const joined = apart.filter((group) => pair.some((text) => group.includes(text)))
      return [...apart.filter((group) => !joined.includes(group)), [...pair, ...joined.flat()]]
    }, [])
    for (const text of pairs.flat()) {
      const isOn = (side: number): boolean => pairs.some((pair) => pair[side] === text)
      this.brackets.set(text, {
        counter: groups.findIndex((group) => group.includes(text)),
        opens: isOn(0),
        closes: isOn(1),
      })
    }
  }

  /** A line's leading white space has the kind and the value of the mode's own, and is kept if that is. */
  marginAmong(rules: readonly Rule[]): Action {
    const own = rules.find((rule) => rule.type === 'whitespace')
    if (!own) return this.actions.addImplied(CALL, space(), true)
    const { type, kind, chars, skip, value } = own
    return this.actions.add(
      { name: CALL, skip, value, map: (own.parse ?? own.refine) ? undefined : own.map, type, kind, chars },
      { kind },
    )
  }

  /** Adds the action of a root mode's variant, which the layout must see if it may be a bracket. */
  addOwn(rule: Rule, variant: Variant, { branches }: Syntax): Action {
    const texts = isTrivia(rule) ? [] : [...this.brackets.keys()]
    const { fixed } = variant
    if (fixed === undefined) {
      const starts = (char: string): boolean =>
        branches.some(({ opener, pattern }) => mayStartWith(opener ?? pattern, char))
      const mayBeBracket = texts.some((text) => rule.type === 'fallback' || starts(charAt(text, 0)))
      return this.actions.add(rule, variant, mayBeBracket ? LAYOUT : 0)
    }
    const ignoreCase = 'ignoreCase' in rule && rule.ignoreCase
    const bracket = this.brackets.get(
      texts.find((text) => ignoreCase && text.toLowerCase() === fixed.toLowerCase()) ?? fixed,
    )
    return this.actions.add(rule, variant, bracket ? LAYOUT : 0, bracket)
  }
}
