import { Dfa } from '../automaton/dfa.js'
import type { Branch } from '../automaton/nfa.js'
import { Prefilter } from '../automaton/prefilter.js'
import { Table, type Acceptance } from '../automaton/table.js'
import { callbackOf } from '../grammar/callbacks.js'
import { has, LINE_BREAKS, linkedSet, type CharSet } from '../grammar/char-set.js'
import { rulesOf, type ModeDefinition, type RecoveryDefinition, type Rule } from '../grammar/grammar.js'
import { external, oneOf, sequence } from '../grammar/pattern.js'
import type { CharTest } from '../model/chars.js'
import type { Fault } from '../model/notification.js'
import { CHANGE_MODE, EMBED, LAYOUT, type Action, type Actions } from './action.js'
import type { IndentActions } from './indent.js'
import { syntaxOf } from './syntax/syntax.js'
import type { Syntax, Variant } from './variant.js'

/** On equal length, fixed text wins, then the earlier rule, and what is always malformed comes last. */
const tierOf = ({ fixed, malformed }: Variant): number => (fixed !== undefined ? 0 : malformed ? 2 : 1)

/** A set of rules, compiled into one automaton. */
export class Mode {
  readonly name: string
  readonly mayEnd: boolean
  readonly endsAt: CharTest | undefined
  readonly unclosed: Fault | undefined
  readonly recovery: RecoveryDefinition
  /** The characters that end white space and errors. */
  readonly terminators: CharSet | undefined
  readonly rules: readonly Rule[]
  /** For each of those. */
  readonly syntaxes: readonly Syntax[]
  /** By the label of the automaton, best first. */
  readonly actions: readonly Action[]
  readonly fallbacks: readonly Action[]
  readonly spaces: readonly Action[]
  readonly lineEnds: readonly Action[]
  /** Under `.indent`: what a line's leading white space is. */
  readonly margin: Action | undefined
  /** For `.lineEnd`: the branches whose every match is a skipped token. */
  readonly skipping = new Set<Branch<unknown>>()
  readonly dfa: Dfa
  readonly prefilter: Prefilter
  private readonly tables: (Table | undefined)[] = [undefined, undefined]

  constructor(
    definition: ModeDefinition,
    readonly indent: IndentActions | undefined,
    registry: Actions,
  ) {
    const { grammar } = registry
    const { callbacks } = grammar
    const { name, mayEnd, endsAt, unclosed, recovery = grammar.modes[0]!.recovery } = definition
    const rules = (this.rules = rulesOf(grammar, definition))
    this.name = name
    this.mayEnd = mayEnd || endsAt !== undefined
    const ends = endsAt && linkedSet(callbacks, endsAt)
    this.endsAt = ends && ((char) => has(ends, char))
    this.unclosed = unclosed && { ...unclosed, data: callbackOf(callbacks, unclosed.data) }
    this.recovery = recovery ?? { type: 'none' }
    const terminators = (this.terminators = indent ? LINE_BREAKS : ends)
    this.syntaxes = rules.map((rule) => syntaxOf(rule, { callbacks, rules, terminators }))

    const endsLines = rules.some(({ type }) => type === 'lineEnd')
    const own: Action[] = []
    const branches: Branch<Variant | undefined>[] = [...(indent?.branches ?? [])]
    for (const [index, syntax] of this.syntaxes.entries()) {
      const rule = rules[index]!
      const added = syntax.variants.map((variant) =>
        indent
          ? indent.addOwn(rule, variant, syntax)
          : registry.add(rule, variant, endsLines && rule.skip ? LAYOUT : 0),
      )
      const guard = rule.when && added[0]?.id
      for (const action of added) own.push(action)
      for (const branch of syntax.branches) {
        branches.push(guard === undefined ? branch : { ...branch, guard })
        if (endsLines && rule.skip && !added.some(({ eager }) => eager)) this.skipping.add(branches.at(-1)!)
      }
    }
    this.fallbacks = own.filter(({ rule }) => rule.type === 'fallback')
    this.spaces = own.filter(({ variant }) => variant.spaces)
    this.lineEnds = own.filter(({ rule }) => rule.type === 'lineEnd')
    this.actions = [...(indent?.matched ?? []), ...own.sort((a, b) => tierOf(a.variant) - tierOf(b.variant))]
    this.margin = indent?.marginAmong(rules)

    // The scanner leaves the mode before it matches here. This branch only makes the table and the prefilter stop.
    if (ends) branches.push({ pattern: sequence(oneOf(ends), external(undefined)) })
    this.dfa = new Dfa(
      branches,
      this.actions.map(({ variant }) => variant),
    )
    this.prefilter = new Prefilter(this.dfa)
  }

  /** Whether the best of some equally long matches gives way to another: a guarded skip continues a line under `.indent`. */
  givesWay(best: Action, { skip, when }: Action): boolean {
    return best === this.indent?.lineBreak && skip && when !== undefined
  }

  /** Without `trivia`, a table passes over the skipped tokens that have no effect. */
  table(trivia: boolean): Table {
    return this.tables[trivia === true ? 1 : 0] ?? this.makeTable(trivia)
  }

  private makeTable(trivia: boolean): Table {
    return (this.tables[+trivia] = new Table(this.dfa, (label) => this.acceptance(this.actions[label]!, trivia)))
  }

  private acceptance({ id, skip, effects, variant, rule }: Action, trivia: boolean): Acceptance {
    // Where a line's margin ends, the scanner must find the start of the next match, and so that of a comment.
    const isSilent = skip && !trivia && effects === 0 && (!this.indent || rule.type === 'whitespace')
    const isPlain = effects === 0 && (trivia || !skip)
    const as = isSilent ? 'skipped' : variant.malformed ? 'searched' : isPlain ? 'plain' : 'listed'
    return { as, label: id, last: (effects & (CHANGE_MODE | EMBED)) !== 0 }
  }
}
