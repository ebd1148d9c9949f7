import { left } from '#fp/Either'
import type { Branch } from '../../automaton/nfa.js'
import { EMPTY, NEVER, accept, charClass, choice, codePoints, many, notBefore } from '../../automaton/pattern.js'
import { oneOf, optional, repeat, sequence, some, text, type Pattern } from '../../automaton/pattern.js'
import { invalidNumber } from '../../model/faults.js'
import { NUMBER_SCHEMA, type NumberOptions } from './options.js'
import { baseOf, DECIMAL, floatValue, integerValue, type Base } from './value.js'
import { defineRule } from '../shared/validation.js'
import type { Variant, Rule, Settings, Syntax } from '../shared/rule.js'
import { WORD } from '../shared/sets.js'

/** So many decimal digits always fit a double. */
const SAFE_DIGITS = 15

const DIGIT = oneOf(charClass(/\d/))
const DOT = text('.')
const SIGN = oneOf(charClass(/[+-]/))

/** A well-formed number without its sign. */
interface Shape {
  readonly pattern: Pattern
  readonly variant: Variant
}

const anyOf = (shapes: readonly Shape[]): Pattern => choice(...shapes.map(({ pattern }) => pattern))

export function numberRule(kind: string, options?: NumberOptions & Settings): Rule {
  return defineRule<NumberOptions>(kind, options, NUMBER_SCHEMA, (own, validator) => {
    if (own.float === false && own.floatKind) {
      validator.complain('invalid-option', '`floatKind` has no use with `float: false`; drop one of them')
    }
    return { ...new Numerals(kind, own).syntax(), role: 'number' }
  })
}

class Numerals {
  private readonly sign: Pattern
  private readonly separator: Pattern
  /** Those with a prefix, longest first, then the one without. */
  private readonly bases: Base[]

  constructor(
    private readonly kind: string,
    private readonly options: NumberOptions,
  ) {
    const { signed, separator = '_', bases = { '0x': 16, '0o': 8, '0b': 2 } } = options
    this.sign = signed ? optional(signed === '-' ? text('-') : SIGN) : EMPTY
    this.separator = separator ? text(separator) : NEVER
    this.bases = Object.entries({ '': 10, ...bases })
      .map(([prefix, digits]) => (prefix === '' && digits === 10 ? DECIMAL : baseOf(prefix, digits)))
      .sort((a, b) => b.prefix.length - a.prefix.length)
  }

  syntax(): Syntax {
    const based = this.bases.flatMap((base) => (base === DECIMAL ? [] : this.integers(base)))
    const decimal = this.bases.includes(DECIMAL) ? this.decimals() : []
    const shapes = [...based, ...decimal]
    const malformed = this.malformed(anyOf(based), anyOf(decimal))
    const valid = choice(...shapes.map(({ pattern, variant }) => sequence(pattern, accept(variant))))
    return {
      variants: [...shapes.map(({ variant }) => variant), ...malformed.variants],
      branches: [{ pattern: sequence(this.sign, valid) }, ...malformed.branches],
    }
  }

  private digits(digit: Pattern, first = digit): Pattern {
    return sequence(first, many(sequence(optional(this.separator), digit)))
  }

  /** Longest first, and none last. */
  private suffixes(kind: string): [suffix: string, kind: string][] {
    const given = Object.entries(this.options.suffixes ?? {}).sort(([a], [b]) => b.length - a.length)
    return [...given, ['', kind]]
  }

  private integers(base: Base, digits?: Pattern): Shape[] {
    const { options } = this
    const body = digits ?? this.digits(oneOf(codePoints((char) => base.valueOf(char) !== undefined)))
    // In `0x1f` the `f` is a digit, and no suffix.
    const usable = this.suffixes(this.kind).filter(([[first = '']]) => base.valueOf(first) === undefined)
    return usable.flatMap(([suffix, kind]) => {
      const isFloat = suffix !== '' && kind === options.floatKind
      if (isFloat && base !== DECIMAL) return []
      const variant = { kind, ...(isFloat ? floatValue(suffix, options) : integerValue(base, suffix, options)) }
      return [{ pattern: sequence(text(base.prefix, true), body, text(suffix)), variant }]
    })
  }

  /** Greediest first. A short number cannot be out of range, so it has a form that needs no check. */
  private decimals(): Shape[] {
    const { kind, options } = this
    const { float = true, floatKind = kind, leadingZeros = true, bigint, max } = options
    // Where `0` is a prefix, as for C's octals, `08` is no decimal integer.
    const zeroIsPrefix = this.bases.some(({ prefix }) => prefix === '0')
    const first = leadingZeros && !zeroIsPrefix ? DIGIT : oneOf(charClass(/[1-9]/))
    const whole = choice(this.digits(DIGIT, first), text('0'))
    const short = choice(sequence(first, repeat(DIGIT, 0, SAFE_DIGITS - 1)), text('0'))
    const quick = (pattern: Pattern, variant: Variant): Shape[] => [{ pattern, variant }]
    const floats = this.suffixes(floatKind).map(([suffix, suffixKind]) => ({
      pattern: sequence(this.float(leadingZeros ? this.digits(DIGIT) : whole, suffix), text(suffix)),
      variant: { kind: suffixKind, ...floatValue(suffix, options) },
    }))
    return [
      ...(float ? [...quick(sequence(short, DOT, some(DIGIT)), { kind: floatKind, decode: Number }), ...floats] : []),
      ...(bigint || max !== undefined ? [] : quick(short, { kind, decode: Number })),
      ...this.integers(DECIMAL, whole),
    ]
  }

  private float(whole: Pattern, suffix: string): Pattern {
    const { leadingDot = true, trailingDot } = this.options
    const digits = this.digits(DIGIT)
    const exponent = sequence(text('e', true), optional(SIGN), digits)
    const unfollowed = suffix === '' ? sequence(notBefore(WORD), notBefore(charClass(/\./))) : NEVER
    return choice(
      sequence(leadingDot ? optional(whole) : whole, DOT, digits, optional(exponent)),
      trailingDot ? sequence(whole, DOT, choice(exponent, trailingDot === 'always' ? EMPTY : unfollowed)) : NEVER,
      sequence(whole, exponent),
    )
  }

  /** A number with something glued to it. The first thing glued on names the fault. */
  private malformed(based: Pattern, decimal: Pattern): Syntax {
    const { allowAdjacent, leadingZeros = true } = this.options
    const variants: Variant[] = []
    const glue = allowAdjacent ? DIGIT : choice(oneOf(WORD), sequence(DOT, DIGIT))
    const fault = (start: Pattern, reason: string, rest: Pattern = many(glue)): Pattern<Variant> => {
      const variant: Variant = {
        kind: this.kind,
        malformed: true,
        recovers: true,
        check: (run) => left(invalidNumber(run, reason)),
      }
      variants.push(variant)
      return sequence(start, rest, accept(variant))
    }
    const leadingZero = sequence(text('0'), optional(this.separator), DIGIT)
    const faults = leadingZeros || !this.bases.includes(DECIMAL) ? [] : [fault(leadingZero, 'has a leading zero')]
    if (!allowAdjacent) {
      const prefixes = this.bases.filter(({ prefix }) => /^\d\w/.test(prefix)).map(({ prefix }) => text(prefix, true))
      const prefix = choice(...prefixes)
      faults.push(fault(prefix, 'has no digits after its prefix', notBefore(WORD)))
      const glued = choice(
        fault(DIGIT, 'has a digit that its base does not have'),
        fault(sequence(DOT, DIGIT), 'has a decimal point where none may stand'),
        fault(text('_'), 'has an underscore where none may stand'),
        fault(oneOf(WORD), 'has letters that are no part of a number'),
      )
      faults.push(sequence(choice(based, prefix, decimal), glued))
    }
    const branches: Branch<Variant>[] = faults.map((pattern) => ({
      pattern: sequence(this.sign, pattern),
      ordered: true,
    }))
    return { variants, branches }
  }
}
