// From the text of a well-formed number to its value.
import { left, right } from '#fp/Either'
import { numberOutOfRange } from '../../model/faults.js'
import type { NumberOptions } from './options.js'
import type { Variant, Verdict } from '../shared/rule.js'

export interface Base {
  readonly prefix: string
  readonly radix: number
  /** The value of a digit, or `undefined` for any other character. */
  readonly valueOf: (char: string) => number | undefined
}

export function baseOf(prefix: string, digits: number | string): Base {
  const chars = [...(typeof digits === 'string' ? digits : '0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, digits))]
  const values = new Map(chars.map((char, value) => [char, value]))
  if (typeof digits === 'number') chars.forEach((char, value) => values.set(char.toUpperCase(), value))
  return { prefix, radix: chars.length, valueOf: (char) => values.get(char) }
}

export const DECIMAL = /* @__PURE__ */ baseOf('', 10)

/** By halves, since a digit at a time is quadratic. */
function join(digits: readonly number[], radix: bigint): bigint {
  if (digits.length <= 16) return digits.reduce((value, digit) => value * radix + BigInt(digit), 0n)
  const low = digits.length >> 1
  return join(digits.slice(0, -low), radix) * radix ** BigInt(low) + join(digits.slice(-low), radix)
}

function magnitude(digits: string, base: Base, bigint: boolean): number | bigint {
  if (base === DECIMAL) return bigint ? BigInt(digits) : Number(digits)
  const values = Array.from(digits, (char) => base.valueOf(char)!)
  const rough = values.reduce((value, digit) => value * base.radix + digit, 0)
  if (!bigint && (Number.isSafeInteger(rough) || rough === Infinity)) return rough
  const exact = join(values, BigInt(base.radix))
  return bigint ? exact : Number(exact)
}

function withoutSeparators(text: string, { separator = '_' }: NumberOptions): string {
  return separator && text.includes(separator) ? text.replaceAll(separator, '') : text
}

export function integerValue(base: Base, suffix: string, options: NumberOptions): Pick<Variant, 'check' | 'decode'> {
  const { bigint = false, rounding, max, signed } = options
  const decode = (text: string): number | bigint => {
    const sign = signed && (text[0] === '-' || text[0] === '+') ? text[0] : ''
    const digits = text.slice(sign.length + base.prefix.length, text.length - suffix.length)
    const value = magnitude(withoutSeparators(digits, options), base, bigint)
    return sign === '-' ? -value : value
  }
  const check = (text: string): Verdict => {
    const value = decode(text)
    if (max !== undefined && value > max) return left(numberOutOfRange(text, `is larger than ${max}`))
    if (bigint || rounding || Number.isSafeInteger(value)) return right(value)
    return left(numberOutOfRange(text, 'is past 2^53 - 1, so it cannot be held exactly'))
  }
  return max === undefined && (bigint || rounding) ? { decode } : { check }
}

export function floatValue(suffix: string, options: NumberOptions): Pick<Variant, 'check' | 'decode'> {
  const decode = (text: string): number =>
    Number(withoutSeparators(text.slice(0, text.length - suffix.length), options))
  const check = (text: string): Verdict => {
    const value = decode(text)
    return Number.isFinite(value) ? right(value) : left(numberOutOfRange(text, 'is too large for a float'))
  }
  return options.rounding ? { decode } : { check }
}
