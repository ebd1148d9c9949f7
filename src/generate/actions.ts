// Writes actions. Equal ones get equal text, so that modes which share a rule can share its states.
import { tagged } from '../automaton/captures.js'
import { CHANGE_MODE, type Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import type { Program } from '../compiler/program.js'
import type { Syntax } from '../compiler/variant.js'
import { isDelimited, isTemplate, type Embed, type Rule, type TemplateRule } from '../grammar/grammar.js'
import type { Regex } from '../grammar/regexp/translate.js'
import type { Path } from '../values/groups.js'
import { MAY_BE_EMPTY } from '../values/terminator.js'
import type { ActionList } from './action-list.js'
import { call, list, literal, longRecord, record, type Expression, type Fields } from './code.js'
import type { Context } from './context.js'
import { STOP } from './graph.js'
import { LiteralWriter } from './literals.js'
import { numberFields } from './numbers.js'
import { sticky, terminatorAfter, terminatorOf } from './terminators.js'

export class ActionWriter {
  /** Whether any mode extends its errors. */
  private readonly recovers: boolean
  private readonly known = new Map<string, Fields>()

  constructor(
    private readonly context: Context,
    private readonly program: Program,
    private readonly actions: ActionList,
    /** Whether a frame may count brackets. */
    private readonly countsBrackets: boolean,
    private readonly guestOf: (embed: Embed) => Expression,
  ) {
    this.recovers = context.grammar.modes.some(
      ({ recovery }) => recovery && recovery.type !== 'none' && recovery.type !== 'stop',
    )
  }

  /** Makes an action a constant. One that a mode's rule gives needs that mode. */
  named(action: Action, mode?: Mode): Expression {
    return this.actions.named(this.fieldsOf(action, mode))
  }

  fieldsOf(action: Action, mode?: Mode): Fields {
    const { context } = this
    const { code, grammar } = context
    const { rule, variant, eager, bracket } = action
    const index = mode?.rules.indexOf(rule) ?? -1
    const own = index < 0 ? {} : this.sharedFields(action, mode!.syntaxes[index]!, mode!)
    const value = context.callback(rule.value)
    const fields = {
      kind: literal(action.kind),
      exact: action.exact !== undefined && literal(action.exact),
      skip: action.skip && 'true',
      effects: action.effects !== 0 && literal(action.effects),
      eager: eager && 'true',
      ...own,
      decode: value ?? own.decode,
      value: eager && value,
      parse: context.callback(rule.parse),
      refine: context.callback(rule.refine),
      map: context.callback(rule.map),
      warn: context.callback(rule.warn),
      when:
        (rule.type === 'fallback' || rule.type === 'lineEnd' || (mode?.indent && action.skip)) &&
        context.callback(rule.when),
      updates: this.updatesOf(action),
      target: action.target >= 0 && literal(action.target),
      blank: grammar.indent && action.blank && 'true',
      bracket: bracket && literal({ ...bracket }),
      variant: variant.endsLine && literal({ endsLine: true }),
      isDelimited: this.countsBrackets && isDelimited(rule) && 'true',
      recovers: this.recovers && variant.recovers && 'true',
      embed: rule.embed && this.embeddingOf(rule.embed, rule),
    }
    if (fields.decode || fields.map) code.need('values')
    if (action.effects !== 0) code.need('effects')
    if (eager) code.need('verdicts')
    if (fields.value || fields.parse || fields.refine) code.need('parsers')
    if (fields.warn) code.need('warnings')
    if (rule.when) code.need('guards')
    if (action.effects & CHANGE_MODE) code.need('modes')
    return fields
  }

  updatesOf({ updates }: Action): Expression | undefined {
    const { code } = this.context
    if (updates.length === 0) return undefined
    code.need('updates')
    return code.constant('updates', list(updates.map((update) => code.callback(update))))
  }

  /** Equal where a rule does the same in two modes. Of a mode's other rules, only numbers and comments bear on that. */
  keyOf(rule: Rule, mode: Mode): string {
    const { rules } = this.context.grammar
    const neighbours = mode.rules.filter(({ type }) => type === rule.type && (type === 'number' || type === 'comment'))
    return String([rule, ...neighbours].map((each) => rules.indexOf(each)))
  }

  private sharedFields(action: Action, syntax: Syntax, mode: Mode): Fields {
    const key = `${this.keyOf(action.rule, mode)} ${syntax.variants.indexOf(action.variant)}`
    if (!this.known.has(key)) this.known.set(key, this.variantFields(action, syntax, mode))
    return this.known.get(key)!
  }

  /** What the library's variant has as functions. */
  private variantFields({ rule, variant }: Action, syntax: Syntax, { rules }: Mode): Fields {
    const { context } = this
    if (rule.type === 'number') return numberFields(rule, variant, syntax.variants.indexOf(variant), rules, context)
    if (isTemplate(rule)) return { template: this.templateOf(rule, variant, syntax) }
    if (isDelimited(rule)) return new LiteralWriter(rule, rules, context).fieldsOf(variant, syntax)
    if (rule.type === 'custom')
      return { read: call('customReader', call('checkedReader', context.callback(rule.read), literal(rule.kind))) }
    if (rule.type !== 'pattern') return {}
    if (rule.groups) context.code.need('captures')
    if (!variant.native) return { captures: rule.groups && this.capturesOf(rule.regexp, rule.name) }
    const native = context.code.constant('native', sticky(rule.regexp))
    return {
      read: call('nativeReader', native, literal(rule.kind)),
      captures: rule.groups && call('nativeCaptures', native),
    }
  }

  private capturesOf(regex: Regex, rule: string): Expression {
    const [dfa, keys] = tagged(regex)
    const pathOf = ({ from, tags }: Path): Expression =>
      literal({ from, tags: tags.map(({ arg, negate }) => ({ arg, negate: negate || undefined })) })
    const automaton = this.context.automata.named('captures', `${regex.flags}/${regex.source}`, () => ({
      dfa,
      ruleOf: () => rule,
      acceptOf: () => undefined,
      noting({ paths, accepted }, move) {
        if (!accepted && paths.every(({ from, tags }, index) => from === index && tags.length === 0)) return move
        const test = call('tag', 'subject', 'index', list(paths.map(pathOf)), accepted && pathOf(accepted))
        return { test, notes: true, ifTrue: move, ifFalse: STOP }
      },
    }))
    return call('taggedCaptures', automaton, literal(keys))
  }

  private templateOf(rule: TemplateRule, variant: Action['variant'], syntax: Syntax): Expression {
    const { context } = this
    const { code, automata, grammar } = context
    const { interpolation, shorthand, mode } = rule.template
    const { close, ...inText } = this.program.templates.get(rule)!.actions
    const writer = new LiteralWriter(rule, [], context)
    const [delimiters, prefix] = writer.quotesOf(variant, syntax)
    const actions = record(
      Object.fromEntries(Object.entries(inText).map(([part, action]) => [part, this.named(action)])),
    )
    const name = shorthand && automata.ofPatterns('shorthand', rule.name, [[shorthand.pattern, 'true']])
    code.need('templates')
    const fields = {
      closerOf: writer.closerOf(delimiters, prefix),
      read: call('templateReader', writer.literalOf(delimiters), literal(interpolation), actions, name),
      close: this.named(close),
      endOfCode: terminatorOf(interpolation[1], rule.name, 'until', context),
      mode: mode !== undefined && literal(grammar.modes.findIndex((each) => each.name === mode)),
    }
    return code.constant('template', longRecord(fields))
  }

  private embeddingOf(embed: Embed, { name }: Rule): Expression {
    const { context } = this
    const { until, prefix, betweenTokens } = embed
    context.code.need('guests')
    if (betweenTokens) context.code.need('terminators')
    const untilAfter = terminatorAfter(until, name, MAY_BE_EMPTY, context)
    return context.code.constant(
      'embedding',
      call('embedding', this.guestOf(embed), untilAfter, literal(prefix), literal(betweenTokens)),
    )
  }
}
