import type { Update } from '../rules/shared/options.js'
import { isFallible, NOTHING, type Ranked, type Rule, type Settings, type Variant } from '../rules/shared/rule.js'

/** What a match does besides giving a token, as the bits of `Action.effects`. */
export const CHECK = 1
export const WARN = 2
export const UPDATE = 4
export const PUSH = 8
export const POP = 16
export const SWITCH = 32
/** Under `.indent`: its text may be a bracket. */
export const BRACKET = 64
/** Under `.indent`: it is a line break. */
export const BREAK_LINE = 128
/** Under `.lineEnd`: it is skipped, so a line break in it ends a line. */
export const END_LINE = 256

export const CHANGE_MODE = PUSH | POP | SWITCH

/** Pairs that have a text in common share a counter. */
export interface Bracket {
  readonly counter: number
  readonly opens: boolean
  readonly closes: boolean
}

/** What the scanner does with a match of one variant of a rule. All is worked out, and in one hidden class. */
export class Action implements Ranked {
  readonly variant: Variant
  readonly rule: Rule
  readonly kind: string
  readonly skip: boolean
  readonly effects: number
  /** Whether a line with nothing else is blank. */
  readonly blank: boolean
  /** Its text, if that is always the same. */
  readonly exact: string | undefined
  /** Whether its value is found with its match. Otherwise the text is decoded when the value is wanted. */
  readonly eager: boolean
  /** Whether a token of it is more than its text says. */
  readonly contextual: boolean
  readonly decode: ((text: string) => unknown) | undefined
  readonly map: Settings['map']
  readonly updates: readonly Update<unknown>[]
  readonly settings: Pick<Settings, 'when' | 'warn' | 'push' | 'pop' | 'switchTo'>

  constructor(
    /** Its index in `Actions.all`. */
    readonly id: number,
    ranked: Ranked,
    effects: number,
    updates: readonly Update<unknown>[],
    /** Under `.indent`, if its text is always that. */
    readonly bracket: Bracket | undefined,
  ) {
    const { variant, rule } = ranked
    const { skip = false, value, map, when, warn, push, pop, switchTo, update } = rule.settings
    this.variant = variant
    this.rule = rule
    this.kind = variant.kind
    this.skip = skip
    this.blank = skip || rule.role === 'whitespace' || rule.role === 'comment'
    this.exact = variant.ignoreCase ? undefined : variant.fixed
    this.contextual = Boolean(variant.reader ?? variant.captures ?? effects & CHECK)
    this.eager = this.contextual || isFallible(ranked)
    this.decode = value ?? variant.decode
    this.map = map
    this.updates = update ? [update, ...updates] : updates
    this.settings = { when, warn, push, pop, switchTo }
    if (this.eager) effects |= CHECK
    if (warn) effects |= WARN
    if (this.updates.length > 0) effects |= UPDATE
    effects |= push ? PUSH : switchTo ? SWITCH : pop ? POP : 0
    this.effects = effects
  }
}

/** The actions of one lexer, numbered as its modes are compiled. */
export class Actions {
  readonly all: Action[] = []

  /** `updates` run after every token. */
  constructor(private readonly updates: readonly Update<unknown>[]) {}

  add(ranked: Ranked, effects = 0, bracket?: Bracket): Action {
    const action = new Action(this.all.length, ranked, effects, this.updates, bracket)
    this.all.push(action)
    return action
  }

  /** For a token that no rule declares. With the effect `CHECK`, the scanner gives its value. */
  addOwn(kind: string, settings: Settings = {}, effects = 0, role?: Rule['role']): Action {
    return this.add(
      { variant: { kind }, rule: { ...NOTHING, name: 'indent()', role, settings, problems: [] } },
      effects,
    )
  }
}
