import { Dfa } from '../automaton/dfa.js'
import { Table } from '../automaton/table.js'
import { isLineBreak } from '../model/text.js'
import type { Context } from '../rules/shared/options.js'
import type { Strategy } from '../rules/recovery.js'
import { rank } from '../rules/shared/rule.js'
import { Action } from './action.js'
import type { Layout } from './layout.js'
import type { ModeDefinition } from './program.js'

/** A set of rules, compiled into one automaton. */
export class Mode {
  readonly name: string
  readonly mayEnd: boolean
  readonly recovery: Strategy | undefined
  readonly table: Table
  /** By exit. */
  readonly actions: readonly Action[]
  readonly fallbacks: readonly Action[]
  /** What a line's leading white space is, where indentation owns it. */
  readonly margin: Action | undefined
  /** By gate. */
  readonly guards: readonly (((context: Context<unknown>) => boolean) | undefined)[]

  /** `watched` says that every token must be seen, by an `update`. */
  constructor(
    { name, rules: declared, recovery, mayEnd }: ModeDefinition,
    layout: Layout | undefined,
    watched: boolean,
  ) {
    const context = { rules: declared, stops: layout && isLineBreak }
    const rules = declared.map((rule) => ({ ...rule, ...rule.inMode?.(context) }))
    this.name = name
    this.mayEnd = mayEnd
    this.recovery = recovery
    this.guards = rules.map(({ settings }) => settings.when)
    const own = rank(rules).map((exit) => new Action(exit, watched || (layout?.mayBeBracket(exit) ?? false)))
    this.actions = [...(layout?.actions ?? []), ...own]
    this.fallbacks = own.filter(({ rule }) => rule.role === 'fallback')
    this.margin = layout?.marginFor(rules.find(({ role }) => role === 'whitespace'))
    const branches = rules.flatMap((rule, gate) => {
      const chosen = rule.branches
      return rule.settings.when ? chosen.map((branch) => ({ ...branch, gate })) : chosen
    })
    const variants = this.actions.map(({ variant }) => variant)
    this.table = new Table(Dfa.of([...(layout?.branches ?? []), ...branches], variants))
  }
}
