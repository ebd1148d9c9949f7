import { mayStartWith } from '../automaton/measure.js'
import type { Branch } from '../automaton/nfa.js'
import { LINE_BREAK, accept, sequence, text } from '../automaton/pattern.js'
import { charAt } from '../model/text.js'
import { layoutKinds, type IndentOptions } from '../rules/indent.js'
import type { Ranked, Rule, Variant } from '../rules/shared/rule.js'
import { BREAK_LINE, CHECK, type Action, type Actions, type Bracket } from './action.js'

/** The actions and rules that `.indent` adds. */
export class Layout {
  readonly newline: Action
  readonly indent: Action
  readonly dedent: Action
  /** What a line break matches as. Where it ends a logical line, it becomes `newline`. */
  readonly lineBreak: Action
  /** That, and a continuation if there is one. */
  readonly actions: readonly Action[]
  readonly branches: readonly Branch<Variant>[]
  /** By text. */
  readonly brackets = new Map<string, Bracket>()

  constructor(
    readonly options: IndentOptions,
    private readonly registry: Actions,
  ) {
    const { brackets = ['()', '[]', '{}'], continuation } = options
    const kinds = layoutKinds(options)
    this.newline = registry.addOwn(kinds.newline)
    this.indent = registry.addOwn(kinds.indent, {}, CHECK)
    this.dedent = registry.addOwn(kinds.dedent, {}, CHECK)
    this.lineBreak = registry.addOwn('whitespace', { skip: true }, BREAK_LINE)
    this.actions = continuation ? [this.lineBreak, registry.addOwn('whitespace', { skip: true })] : [this.lineBreak]
    this.branches = this.actions.map(({ variant }, i) => ({
      pattern: sequence(text(i === 0 ? '' : continuation!), LINE_BREAK, accept(variant)),
    }))
    const pairs = brackets.map((pair) => [...pair])
    const groups = pairs.reduce<string[][]>((apart, pair) => {
      const joined = apart.filter((group) => pair.some((text) => group.includes(text)))
      return [...apart.filter((group) => !joined.includes(group)), [...pair, ...joined.flat()]]
    }, [])
    for (const text of pairs.flat()) {
      const [opens, closes] = [0, 1].map((side) => pairs.some((pair) => pair[side] === text))
      this.brackets.set(text, {
        counter: groups.findIndex((group) => group.includes(text)),
        opens: opens!,
        closes: closes!,
      })
    }
  }

  noBrackets(): number[] {
    return Array<number>(this.brackets.size).fill(0)
  }

  /** A line's leading white space goes by the name of the user's own, and is kept if that is. */
  indentationLike(whitespace: Rule | undefined): Action {
    const { skip = true, value, map, parse, refine } = whitespace?.settings ?? {}
    const settings = { skip, value, map: parse || refine ? undefined : map }
    return this.registry.addOwn(whitespace?.variants[0]!.kind ?? 'whitespace', settings, 0, 'whitespace')
  }

  /** Whether the best of some matches is a line break that gives way to another: a guarded skip continues the line. */
  yields(best: Action, { skip, settings }: Action): boolean {
    return best === this.lineBreak && skip && settings.when !== undefined
  }

  bracketOf({ fixed, ignoreCase }: Variant): Bracket | undefined {
    if (fixed === undefined) return undefined
    const isAlike = (text: string): boolean => Boolean(ignoreCase) && text.toLowerCase() === fixed.toLowerCase()
    return this.brackets.get([...this.brackets.keys()].find(isAlike) ?? fixed)
  }

  mayBeBracket({ variant, rule }: Ranked): boolean {
    if (rule.role === 'whitespace' || rule.role === 'comment') return false
    if (variant.fixed !== undefined) return this.bracketOf(variant) !== undefined
    const starts = (char: string): boolean =>
      rule.branches.some(({ opener, pattern }) => mayStartWith(opener ?? pattern, char))
    return rule.role === 'fallback' || [...this.brackets.keys()].some((bracket) => starts(charAt(bracket, 0)))
  }
}
