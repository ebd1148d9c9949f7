// From the text of a well-formed number to its value.
import { left, right } from '../model/either.js'
import { numberOutOfRange } from '../model/faults.js'
import { Pieces } from './pieces.js'
import type { OwnValue, Verdict } from './verdict.js'

/** What decides a number's value, besides its base and its suffix. */
interface Notation {
  readonly separator: string | false
  readonly bigint: boolean
  readonly rounding: boolean
  readonly max: number | bigint | undefined
}

export interface Base {
  readonly prefix: string
  readonly radix: number
  /** In every case that they have. */
  readonly digits: readonly string[]
  /** The value of each digit, unless they are the usual ones. */
  readonly values: ReadonlyMap<string, number> | undefined
  /** The letter of its exponent, if it has floats. */
  readonly exponent: string | undefined
}

/** What an integer's value needs of its base. */
type Radix = Pick<Base, 'prefix' | 'radix' | 'values'>

/** So many decimal digits always fit a double. */
export const SAFE_DIGITS = 15

const PRECISION = 53
const LEAST_EXPONENT = -1074

/** The radixes that `Number` and `BigInt` can read. */
const HOST_PREFIXES: Readonly<Record<number, string>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' }

const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30

export function baseOf(prefix: string, radix: number | string): Base {
  if (typeof radix === 'string') {
    const digits = [...radix]
    const values = new Map(digits.map((digit, value) => [digit, value]))
    return { prefix, radix: digits.length, digits, values, exponent: undefined }
  }
  const lower = '0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, radix)
  const exponent = radix === 10 ? 'e' : radix === 16 ? 'p' : undefined
  return { prefix, radix, digits: [...new Set(lower + lower.toUpperCase())], values: undefined, exponent }
}

export const DECIMAL = /* @__PURE__ */ baseOf('', 10)

/**
 * A sign, decimal digits and perhaps a point. On a short text a loop is several times as fast as `Number`, and as exact:
 * the digits and the power of ten both fit a double, so only their quotient is rounded.
 */
export function plainNumber(text: string): number {
  if (text.length > SAFE_DIGITS) return Number(text)
  let digits = 0
  let scale = 0
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code >= ZERO) {
      digits = digits * 10 + (code - ZERO)
      scale *= 10
    } else if (code === POINT) scale = 1
  }
  const value = scale === 0 ? digits : digits / scale
  return text.charCodeAt(0) === MINUS ? -value : value
}

/** Making a `bigint` is slow, and most integers in a program are small. */
const SMALL = /* @__PURE__ */ Array.from({ length: 256 }, (_, value) => BigInt(value))

const toBigInt = (value: number): bigint => (value >= 0 && value < SMALL.length ? SMALL[value]! : BigInt(value))

export const plainBigInt = (text: string): bigint =>
  text.length > SAFE_DIGITS ? BigInt(text) : toBigInt(plainNumber(text))

/** Exact if the result is a safe integer. */
function roughValue(text: string, radix: number): number {
  let value = 0
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    // Either case of a letter, from 10 for `a`.
    value = value * radix + (code < ZERO + 10 ? code - ZERO : (code & 31) + 9)
  }
  return value
}

/** By halves, since a digit at a time is quadratic. */
function join(digits: readonly number[], radix: bigint): bigint {
  if (digits.length <= 16) return digits.reduce((value, digit) => value * radix + BigInt(digit), 0n)
  const low = digits.length >> 1
  return join(digits.slice(0, -low), radix) * radix ** BigInt(low) + join(digits.slice(-low), radix)
}

const digitsOf = (text: string, { radix, values }: Radix): number[] =>
  Array.from(text, (digit) => values?.get(digit) ?? roughValue(digit, radix))

function magnitude(text: string, base: Radix, bigint: boolean): number | bigint {
  const { radix, values } = base
  let rough = values ? 0 : roughValue(text, radix)
  if (values) for (const digit of text) rough = rough * radix + (values.get(digit) ?? roughValue(digit, radix))
  if (rough <= Number.MAX_SAFE_INTEGER) return bigint ? toBigInt(rough) : rough
  const prefix = values ? undefined : HOST_PREFIXES[radix]
  if (prefix !== undefined) return (bigint ? BigInt : Number)(prefix + text)
  if (!bigint && rough === Infinity) return rough
  const exact = join(digitsOf(text, base), BigInt(radix))
  return bigint ? exact : Number(exact)
}

/** Rounds once, to nearest and then to even. Scaling a rounded mantissa would round a subnormal twice. */
export function hexFloat(text: string): number {
  const [mantissa = '', power = '0'] = text.split(/p/i)
  const [whole, fraction = ''] = mantissa.split('.')
  const bits = BigInt(`0x${whole}${fraction}`)
  const length = bits.toString(2).length
  const exponent = Number(power) - 4 * fraction.length
  const excess = Math.max(length - PRECISION, LEAST_EXPONENT - exponent, 0)
  if (bits === 0n || excess > length) return 0
  const shift = BigInt(excess)
  const bias = excess > 0 ? (1n << (shift - 1n)) - 1n + ((bits >> shift) & 1n) : 0n
  return Number((bits + bias) >> shift) * 2 ** (exponent + excess)
}

/** `replaceAll` holds an object for each match. */
function without(separator: string, text: string): string {
  const kept = new Pieces()
  let from = 0
  for (let to; (to = text.indexOf(separator, from)) >= 0; from = to + separator.length) kept.add(text.slice(from, to))
  return kept.text() + text.slice(from)
}

/** Takes off the sign, the prefix, the suffix and the separators, and gives `read` the rest. */
function decoder(
  { prefix }: Pick<Base, 'prefix'>,
  suffix: string,
  isSigned: boolean,
  { separator }: Notation,
  read: (digits: string) => number | bigint,
): (text: string) => number | bigint {
  return (text) => {
    const sign = isSigned && (text[0] === '-' || text[0] === '+') ? text[0] : ''
    const digits = text.slice(sign.length + prefix.length, text.length - suffix.length)
    const value = read(separator && digits.includes(separator) ? without(separator, digits) : digits)
    return sign === '-' ? -value : value
  }
}

export function integerValue(base: Radix, suffix: string, isSigned: boolean, notation: Notation): OwnValue {
  const { bigint, rounding, max } = notation
  const decode = decoder(base, suffix, isSigned, notation, (digits) => magnitude(digits, base, bigint))
  const check = (text: string): Verdict => {
    const value = decode(text)
    if (max !== undefined && value > max) return left(numberOutOfRange(text, `is larger than ${max}`))
    if (bigint || rounding || Number.isSafeInteger(value)) return right(value)
    return left(numberOutOfRange(text, 'is past 2^53 - 1, so it cannot be held exactly'))
  }
  return max === undefined && (bigint || rounding) ? { decode } : { check }
}

/** `read` is `Number`, or `hexFloat`. */
export function floatValue(
  base: Pick<Base, 'prefix'>,
  suffix: string,
  isSigned: boolean,
  notation: Notation,
  read: (digits: string) => number,
): OwnValue {
  const decode = decoder(base, suffix, isSigned, notation, read)
  const check = (text: string): Verdict => {
    const value = decode(text)
    return Number.isFinite(value) ? right(value) : left(numberOutOfRange(text, 'is too large for a float'))
  }
  return notation.rounding ? { decode } : { check }
}
