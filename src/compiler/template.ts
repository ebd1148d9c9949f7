import type { TemplateRule } from '../grammar/grammar.js'
import { LEAVE, PUSH, type Action, type Actions } from './action.js'
import { Inside } from './syntax/inside.js'
import { Terminator } from './terminator.js'

/** What follows the opening quote of one `.template`. That quote is a variant in each mode that has the rule. */
export class Template {
  readonly actions: Readonly<Record<'text' | 'name' | 'end' | 'open' | 'close', Action>>
  /** What ends its code. */
  readonly close: Terminator
  readonly inside: Inside

  constructor(
    readonly rule: TemplateRule,
    registry: Actions,
  ) {
    const { kinds, interpolation } = rule.template
    const [open, close] = interpolation
    this.actions = {
      text: registry.add(rule, { kind: kinds.text, contextual: true }),
      name: registry.add(rule, { kind: kinds.name }),
      end: registry.add(rule, { kind: kinds.end }, LEAVE),
      open: registry.add(rule, { kind: kinds.open, fixed: open }, PUSH),
      close: registry.add(rule, { kind: kinds.close, fixed: close }, LEAVE),
    }
    this.close = new Terminator(close)
    this.inside = new Inside(rule, { callbacks: registry.grammar.callbacks, rules: [] })
  }
}
