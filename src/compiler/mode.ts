import { Dfa } from '../automaton/dfa.js'
import type { Branch } from '../automaton/nfa.js'
import { codePoints, external, oneOf, sequence } from '../automaton/pattern.js'
import { Prefilter } from '../automaton/prefilter.js'
import { Table, type Acceptance } from '../automaton/table.js'
import type { CharTest } from '../model/chars.js'
import { isLineBreak } from '../model/text.js'
import type { Strategy } from '../rules/recovery.js'
import { rank, type Ranked, type Rule, type Variant } from '../rules/shared/rule.js'
import { BRACKET, CHANGE_MODE, END_LINE, type Action, type Actions } from './action.js'
import type { ModeDefinition } from './definition.js'
import type { Layout } from './layout.js'

/** A set of rules, compiled into one automaton. */
export class Mode {
  readonly name: string
  readonly mayEnd: boolean
  readonly endsAt: CharTest | undefined
  readonly recovery: Strategy | undefined
  /** The characters that end white space and errors. */
  readonly stops: CharTest | undefined
  /** By the number of its guard. */
  readonly rules: readonly Rule[]
  /** By label. */
  readonly actions: readonly Action[]
  readonly fallbacks: readonly Action[]
  readonly lineEnds: readonly Action[]
  /** What a line's leading white space is, where indentation owns it. */
  readonly indentation: Action | undefined
  /** The branches whose every match is a skipped token. */
  readonly skipping = new Set<Branch<unknown>>()
  readonly dfa: Dfa
  readonly prefilter: Prefilter
  private readonly tables: (Table | undefined)[] = []

  constructor(
    { name, rules: declared, recovery, mayEnd, endsAt }: ModeDefinition,
    readonly layout: Layout | undefined,
    registry: Actions,
  ) {
    this.name = name
    this.mayEnd = mayEnd || endsAt !== undefined
    this.endsAt = endsAt
    this.recovery = recovery
    this.stops = layout ? isLineBreak : endsAt
    const context = { rules: declared, stops: this.stops }
    this.rules = declared.map((rule) => (rule.inMode ? { ...rule, ...rule.inMode(context) } : rule))

    const endsLines = declared.some(({ role }) => role === 'lineEnd')
    const effectsOf = (ranked: Ranked): number =>
      endsLines && ranked.rule.settings.skip ? END_LINE : layout?.mayBeBracket(ranked) ? BRACKET : 0
    const own = rank(this.rules).map((ranked) =>
      registry.add(ranked, effectsOf(ranked), layout?.bracketOf(ranked.variant)),
    )
    this.actions = [...(layout?.actions ?? []), ...own]
    this.fallbacks = own.filter(({ rule }) => rule.role === 'fallback')
    this.lineEnds = own.filter(({ rule }) => rule.role === 'lineEnd')
    this.indentation = layout?.indentationLike(this.rules.find(({ role }) => role === 'whitespace'))

    const branches: Branch<Variant | undefined>[] = [...(layout?.branches ?? [])]
    for (const [guard, rule] of this.rules.entries()) {
      const skips = endsLines && own.every((action) => action.rule !== rule || (action.skip && !action.eager))
      for (const branch of rule.branches) {
        branches.push(rule.settings.when ? { ...branch, guard } : branch)
        if (skips) this.skipping.add(branches.at(-1)!)
      }
    }
    // The scanner leaves the mode before it matches here. This branch only makes the table and the prefilter stop.
    if (endsAt) branches.push({ pattern: sequence(oneOf(codePoints(endsAt)), external(undefined)) })
    this.dfa = new Dfa(
      branches,
      this.actions.map(({ variant }) => variant),
    )
    this.prefilter = new Prefilter(this.dfa)
  }

  /** Without `trivia`, a table passes over the skipped tokens that have no effect. */
  table(trivia: boolean): Table {
    return (this.tables[+trivia] ??= new Table(this.dfa, (label) => this.acceptance(this.actions[label]!, trivia)))
  }

  private acceptance({ id, skip, effects, variant, rule }: Action, trivia: boolean): Acceptance {
    // Where indentation ends, the scanner must find the start of the next match, and so that of a comment.
    const isSilent = skip && !trivia && effects === 0 && (!this.layout || rule.role === 'whitespace')
    const isPlain = effects === 0 && (trivia || !skip)
    const as = isSilent ? 'skipped' : variant.malformed ? 'searched' : isPlain ? 'plain' : 'listed'
    return { as, label: id, last: (effects & CHANGE_MODE) !== 0 }
  }
}
