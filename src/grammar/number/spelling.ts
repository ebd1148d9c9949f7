// Which texts are numbers: those of the built-in spelling, or those of a shape that can be decoded.
import { DECIMAL, type Base } from '../../values/number.js'
import { charClass, WORD } from '../char-set.js'
import type { NumberFormat } from '../grammar.js'
import { EMPTY, NEVER, choice, many, notBefore, oneOf, optional, sequence, text, type Pattern } from '../pattern.js'
import { anyOf, intersection } from './intersection.js'

export const DIGIT = oneOf(charClass(/\d/))
export const DOT = text('.')
const SIGN = oneOf(charClass(/[+-]/))

export interface Spelling {
  readonly sign: Pattern
  /** What stands between the prefix and the suffix. */
  integer(base: Base, hasFloatSuffix: boolean): Pattern
  float(base: Base, suffix: string): Pattern
  /** The well-formed texts among those of a whole number's pattern, unless a pattern for them would be too large. */
  restrict(number: Pattern): Pattern | undefined
}

/** Where `0` is a prefix, as for C's octals, `08` is no decimal integer. */
export const isZeroPrefix = (bases: readonly Base[]): boolean => bases.some(({ prefix }) => prefix === '0')

export const firstDigit = ({ leadingZeros }: NumberFormat, bases: readonly Base[]): Pattern =>
  leadingZeros && !isZeroPrefix(bases) ? DIGIT : oneOf(charClass(/[1-9]/))

export const separatorOf = ({ separator }: NumberFormat): Pattern => (separator ? text(separator) : NEVER)

export function builtInSpelling(format: NumberFormat, bases: readonly Base[]): Spelling {
  const { signed, leadingDot, leadingZeros, trailingDot } = format
  const run = (digit: Pattern, first = digit): Pattern =>
    sequence(first, many(sequence(optional(separatorOf(format)), digit)))
  const digits = run(DIGIT)
  const decimal = choice(run(DIGIT, firstDigit(format, bases)), text('0'))
  const whole = leadingZeros ? digits : decimal
  const exponent = sequence(text('e', true), optional(SIGN), digits)
  return {
    sign: signed ? optional(signed === '-' ? text('-') : SIGN) : EMPTY,
    integer: (base) => (base === DECIMAL ? decimal : run(anyOf(base.digits))),
    float(base, suffix) {
      if (base !== DECIMAL) return NEVER
      const unfollowed = suffix === '' ? sequence(notBefore(WORD), notBefore(charClass(/\./))) : NEVER
      return choice(
        sequence(leadingDot ? optional(whole) : whole, DOT, digits, optional(exponent)),
        trailingDot ? sequence(whole, DOT, choice(exponent, trailingDot === 'always' ? EMPTY : unfollowed)) : NEVER,
        sequence(whole, exponent),
      )
    },
    restrict: (number) => number,
  }
}

/** It spells all that can be decoded, and leaves it to the shape to say what is well formed. */
export function shapedSpelling(shape: Pattern, format: NumberFormat, bases: readonly Base[]): Spelling {
  const { separator, suffixes } = format
  const gap = many(separatorOf(format))
  const more = (digit: Pattern): Pattern => many(choice(digit, separatorOf(format)))
  const run = (digit: Pattern): Pattern => sequence(gap, digit, more(digit))
  const affixes = bases.flatMap(({ prefix, digits }) => [prefix.toLowerCase(), prefix.toUpperCase(), ...digits])
  const alphabet = [
    ...new Set(['0123456789+-.eEpP', separator || '', ...affixes, ...suffixes.map(([suffix]) => suffix)].join('')),
  ]
  return {
    sign: optional(SIGN),
    integer(base, hasFloatSuffix) {
      if (base !== DECIMAL || hasFloatSuffix || !isZeroPrefix(bases)) return run(anyOf(base.digits))
      return sequence(gap, choice(sequence(firstDigit(format, bases), more(DIGIT)), sequence(text('0'), gap)))
    },
    float(base, suffix) {
      // A prefix that is made only of digits is ignored in a float.
      if (!base.exponent || /^\d+$/.test(base.prefix)) return NEVER
      const digit = anyOf(base.digits)
      const exponent = sequence(text(base.exponent, true), optional(SIGN), run(DIGIT))
      // In `0x1.8f` the `f` is a digit, but not in `0x1.8p0f`.
      const end = base.digits.includes(suffix.charAt(0)) ? exponent : optional(exponent)
      return choice(
        sequence(run(digit), choice(sequence(DOT, more(digit), end), exponent)),
        sequence(gap, DOT, run(digit), end),
      )
    },
    restrict: (number) => intersection(shape, number, alphabet),
  }
}
