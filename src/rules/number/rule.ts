import { EMPTY, NEVER, accept, choice, repeat, sequence, some, text, type Pattern } from '../../automaton/pattern.js'
import type { Rule, Settings, Syntax, Variant } from '../shared/rule.js'
import { defineRule, isRegExp, partOf, type Validator } from '../shared/validation.js'
import { builtInGrammar, DIGIT, DOT, firstDigit, shapedGrammar, type Grammar } from './grammar.js'
import { malformedNumbers, type Numbers } from './malformed.js'
import { NUMBER_SCHEMA, type NumberOptions } from './options.js'
import {
  basesOf,
  DECIMAL,
  floatValue,
  integerValue,
  plainBigInt,
  plainNumber,
  SAFE_DIGITS,
  type Base,
} from './value.js'

const GRAMMAR_OPTIONS = ['signed', 'leadingDot', 'leadingZeros', 'trailingDot'] as const

const TOO_INTRICATE =
  '`shape` can be read in too many ways; write + for its counted repetitions, and let none overlap the next'

/** One sort of well-formed number: a base, an integer or a float, and a suffix. */
interface Alternative {
  readonly pattern: Pattern
  readonly variant: Variant
}

/** The other number rules of a mode can see what this one matches. */
interface NumberSyntax extends Syntax {
  readonly numbers: Numbers
}

const isNumber = (syntax: Syntax): syntax is NumberSyntax => syntax.role === 'number'

export function numberRule(kind: string, options?: NumberOptions & Settings): Rule {
  return defineRule<NumberOptions>(kind, options, NUMBER_SCHEMA, (own, validator) => {
    if (own.float === false && own.floatKind) {
      validator.complain('invalid-option', '`floatKind` has no use with `float: false`; drop one of them')
    }
    for (const name of GRAMMAR_OPTIONS.filter((name) => own.shape && name in own)) {
      validator.complain('invalid-option', `\`${name}\` has no use beside \`shape\`; say it in the shape`)
    }
    return numberSyntax(kind, own, validator)
  })
}

function numberSyntax(kind: string, options: NumberOptions, validator: Validator): NumberSyntax | undefined {
  const { allowAdjacent } = options
  const shape = options.shape && partOf('the shape', options.shape, validator)
  const allowed = isRegExp(allowAdjacent) ? partOf('`allowAdjacent`', allowAdjacent, validator) : undefined
  const bases = basesOf(options)
  const grammar = shape ? shapedGrammar(shape, options, bases) : builtInGrammar(options, bases)
  const first = firstDigit(options, bases)
  const alternatives: Alternative[] = []
  const general: Pattern[] = []
  for (const base of bases) {
    const shortcuts = base === DECIMAL ? shortcutsOf(kind, options, first) : []
    for (const alternative of [...shortcuts, ...alternativesOf(kind, options, grammar, base)]) {
      const pattern = grammar.restrict(sequence(grammar.sign, alternative.pattern))
      if (!pattern && !shortcuts.includes(alternative)) return void validator.complain('invalid-option', TOO_INTRICATE)
      if (!pattern || pattern === NEVER) continue
      alternatives.push({ ...alternative, pattern })
      if (!shortcuts.includes(alternative)) general.push(pattern)
    }
  }
  const wellFormed = choice(...general)
  const adjacent = allowAdjacent === true ? EMPTY : allowed
  const numbers: Numbers = { kind, options, bases, sign: grammar.sign, wellFormed, shape, adjacent }
  const pattern = choice(...alternatives.map(({ pattern, variant }) => sequence(pattern, accept(variant))))
  const among = (others: readonly Numbers[]): Syntax => {
    const { variants, branches } = malformedNumbers(numbers, [numbers, ...others])
    return {
      variants: [...alternatives.map(({ variant }) => variant), ...variants],
      branches: [{ pattern }, ...branches],
    }
  }
  const syntax: NumberSyntax = { ...among([]), role: 'number', numbers }
  return shape || allowed ? { ...syntax, inMode: ({ rules }) => among(othersIn(rules, numbers)) } : syntax
}

/** A rule with a guard does not count, since it may not compete. */
const othersIn = (rules: readonly Rule[], own: Numbers): Numbers[] =>
  rules.flatMap((rule) => (isNumber(rule) && rule.numbers !== own && !rule.settings.when ? rule.numbers : []))

/**
 * Most numbers are plain, short decimals. Such a one cannot be out of range, and has nothing to take off. `first` is what
 * an integer other than 0 starts with.
 */
function shortcutsOf(kind: string, options: NumberOptions, first: Pattern): Alternative[] {
  const { float = true, floatKind = kind, bigint, rounding, max } = options
  const plain = (most: number): Pattern => choice(sequence(first, repeat(DIGIT, 0, most - 1)), text('0'))
  const below = max === undefined ? Infinity : Math.floor(Math.log10(Number(max)) - 1e-9)
  const most = max === undefined && (bigint || rounding) ? Infinity : Math.min(SAFE_DIGITS, below)
  const fraction = sequence(plain(rounding ? Infinity : SAFE_DIGITS), DOT, some(DIGIT))
  return [
    ...(float ? [{ pattern: fraction, variant: { kind: floatKind, decode: plainNumber } }] : []),
    ...(most > 0 ? [{ pattern: plain(most), variant: { kind, decode: bigint ? plainBigInt : plainNumber } }] : []),
  ]
}

/** Without their sign, in order of preference. */
function alternativesOf(kind: string, options: NumberOptions, grammar: Grammar, base: Base): Alternative[] {
  const { float = true, floatKind = kind } = options
  const alternatives: Alternative[] = []
  const add = (digits: Pattern, suffix: string, variant: Variant): void => {
    if (digits !== NEVER)
      alternatives.push({ pattern: sequence(text(base.prefix, true), digits, text(suffix)), variant })
  }

  const suffixes = Object.entries(options.suffixes ?? {}).sort(([a], [b]) => b.length - a.length)
  for (const [suffix, suffixKind] of float ? [...suffixes, ['', floatKind] as const] : []) {
    add(grammar.float(base, suffix), suffix, { kind: suffixKind, ...floatValue(base, suffix, options) })
  }
  for (const [suffix, suffixKind] of [...suffixes, ['', kind] as const]) {
    const isFloat = suffix !== '' && suffixKind === options.floatKind
    const [start = ''] = suffix
    // In `0x1f` the `f` is a digit, and no suffix.
    if (base.digits.includes(start) || (isFloat && base !== DECIMAL)) continue
    const value = (isFloat ? floatValue : integerValue)(base, suffix, options)
    add(grammar.integer(base, isFloat), suffix, { kind: suffixKind, ...value })
  }
  return alternatives
}
