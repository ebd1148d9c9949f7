import { callbackOf, type GuardContext, type Update } from '../grammar/callbacks.js'
import { isTrivia, type Common, type Grammar, type Rule } from '../grammar/grammar.js'
import type { Valuation } from '../values/verdict.js'
import type { Variant } from './variant.js'

// What a match does besides giving a token, as the bits of `Action.effects`. The scanner's `act` applies them all. A match
// that has none is plain, and only such a match takes the scanner's shortcuts.
export const EAGER = 1
export const WARN = 2
export const UPDATE = 4
export const PUSH = 8
export const POP = 16
export const SWITCH = 32
/** The layout must see it, as it may be a line break or a bracket. */
export const LAYOUT = 64
/** It closes a template or its code, which `POP` cannot. */
export const LEAVE = 128
export const EMBED = 256

export const CHANGE_MODE = PUSH | POP | SWITCH | LEAVE

/** Under `.indent`. Pairs that have a text in common share a counter. */
export interface Bracket {
  readonly counter: number
  readonly opens: boolean
  readonly closes: boolean
}

/** What the scanner does with a match of one variant of a rule. Its callbacks are looked up, and all is in one hidden class. */
export class Action implements Valuation {
  readonly skip: boolean
  readonly effects: number
  /** Under `.indent`: whether a line that holds only such tokens counts as blank. */
  readonly blank: boolean
  /** Its text, if that is always the same. */
  readonly exact: string | undefined
  /** Whether a match may still turn out to be an error. */
  readonly fallible: boolean
  /** Whether a token of it is more than its text says. */
  readonly contextual: boolean
  /** Whether its value is found with its match. Otherwise the text is decoded when the value is wanted. */
  readonly eager: boolean
  readonly check: Valuation['check']
  readonly decode: Valuation['decode']
  readonly value: Valuation['value']
  readonly parse: Valuation['parse']
  readonly refine: Valuation['refine']
  readonly map: ((value: unknown) => unknown) | undefined
  readonly warn: ((text: string) => unknown) | undefined
  readonly when: ((context: GuardContext<unknown>) => unknown) | undefined
  /** Its rule's, and then those that run after every token. */
  readonly updates: readonly Update<unknown>[]
  /** The index of the mode that it pushes or switches to. */
  readonly target: number

  constructor(
    /** Its index in `Actions.all`. */
    readonly id: number,
    readonly rule: Rule,
    readonly variant: Variant,
    /** The one that has its rule, which may be a guest's. */
    readonly grammar: Grammar,
    effects: number,
    /** If its text is always that bracket. */
    readonly bracket: Bracket | undefined,
    /** With the prefixes of the hosts, if it is a guest's. */
    readonly kind = variant.kind,
  ) {
    const { callbacks, updates, modes } = grammar
    const target = rule.push ?? rule.switchTo
    this.skip = rule.skip
    this.blank = rule.skip || isTrivia(rule)
    this.exact = 'ignoreCase' in rule && rule.ignoreCase ? undefined : variant.fixed
    this.fallible = Boolean(variant.check ?? rule.parse ?? rule.refine)
    this.contextual = Boolean(variant.reader ?? variant.captures ?? variant.contextual)
    this.eager = this.contextual || this.fallible
    this.check = variant.check
    this.value = callbackOf(callbacks, rule.value)
    this.decode = this.value ?? variant.decode
    this.parse = callbackOf(callbacks, rule.parse)
    this.refine = callbackOf(callbacks, rule.refine)
    this.map = callbackOf(callbacks, rule.map)
    this.warn = callbackOf(callbacks, rule.warn)
    this.when = callbackOf(callbacks, rule.when)
    this.updates = (rule.update ? [rule.update, ...updates] : updates).map((each) => callbackOf(callbacks, each))
    this.target = target === undefined ? -1 : modes.findIndex(({ name }) => name === target)
    if (this.eager) effects |= EAGER
    if (rule.warn) effects |= WARN
    if (this.updates.length > 0) effects |= UPDATE
    if (rule.embed) effects |= EMBED
    this.effects = effects | (rule.push || variant.closerOf ? PUSH : rule.switchTo ? SWITCH : rule.pop ? POP : 0)
  }
}

/** The actions of one lexer, in the order of their numbers. */
export class Actions {
  readonly all: Action[] = []

  constructor(readonly grammar: Grammar) {}

  add(rule: Rule, variant: Variant, effects = 0, bracket?: Bracket): Action {
    const action = new Action(this.all.length, rule, variant, this.grammar, effects, bracket)
    this.all.push(action)
    return action
  }

  /** Stands for a guest's action among the host's results. The guest has applied its effects. */
  adopt({ rule, variant, grammar, kind }: Action, prefix: string): Action {
    const action = new Action(this.all.length, rule, variant, grammar, 0, undefined, prefix + kind)
    this.all.push(action)
    return action
  }

  /** For a token that no rule gives. */
  addImplied(call: string, variant: Variant, skip = false, effects = 0): Action {
    const common: Common = { name: call, skip }
    return this.add({ ...common, type: 'fixed', texts: [], ignoreCase: false }, variant, effects)
  }
}
