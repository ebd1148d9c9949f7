// The slow and obvious reader of a number with a shape: it tries every length, and decodes with the native RegExp.

export interface Numerals {
  readonly shape: RegExp
  readonly allowAdjacent: boolean | RegExp
  readonly bases: Readonly<Record<string, number>>
  readonly suffixes: Readonly<Record<string, string>>
  readonly bigint: boolean
  readonly rounding: boolean
}

/** A token of the kind `int`, `float` or a suffix's; or an error. */
export type Numeral = { kind: string; text: string; value: number | bigint } | { code: string; text: string }

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz'

const integerOf = (digits: string, radix: number): bigint =>
  [...digits].reduce((value, digit) => value * BigInt(radix) + BigInt(parseInt(digit, radix)), 0n)

/** Every binary fraction has an exact decimal form, which `Number` rounds. */
function hexFloat(whole: string, fraction: string, exponent: number): number {
  const bits = integerOf(whole + fraction, 16)
  const power = Math.max(-5000, Math.min(exponent - 4 * fraction.length, 5000))
  return power >= 0 ? Number(bits << BigInt(power)) : Number(`${bits * 5n ** BigInt(-power)}e${power}`)
}

function decode(text: string, { bases, suffixes, bigint, rounding }: Numerals): Numeral | undefined {
  const [, sign, unsigned = ''] = /^([+-]?)(.*)/.exec(text)!
  const digitsOf = (prefix: string) => DIGITS.slice(0, Math.max(bases[prefix] ?? 10, 10))
  const counts = (prefix: string) => RegExp(`^${prefix.replace('$', '\\$')}.*[${digitsOf(prefix)}]`, 'i').test(unsigned)
  const prefixes = [...Object.keys(bases).filter(counts), ''].sort((a, b) => b.length - a.length)

  for (const suffix of ['', ...Object.keys(suffixes)].filter((each) => unsigned.endsWith(each))) {
    const bare = unsigned.slice(0, unsigned.length - suffix.length)
    const hasFloatSuffix = suffixes[suffix] === 'float'
    const isFloat = hasFloatSuffix || /\.|^[\d_]+e|p/i.test(bare)
    const prefix = prefixes.find((each) => !isFloat || !/^\d+$/.test(each))!
    const radix = bases[prefix] ?? 10
    const digit = `[${DIGITS.slice(0, radix)}]`
    const body = bare.slice(prefix.length)
    const letter = radix === 10 ? 'e' : 'p'
    const parts = RegExp(`^((?:${digit}|_)*)(?:\\.((?:${digit}|_)*))?(?:${letter}([+-]?_*\\d[\\d_]*))?$`, 'i').exec(
      body,
    )
    const [, whole = '', fraction, exponent] = parts?.map((part) => part?.replaceAll('_', '')) ?? []
    if (whole + (fraction ?? '') === '') continue
    const hasFloatForm = fraction !== undefined || exponent !== undefined
    if (hasFloatForm ? radix !== 10 && radix !== 16 : hasFloatSuffix && prefix !== '') continue
    if (exponent === undefined && RegExp(`^${digit}`, 'i').test(suffix)) continue

    const kind = suffixes[suffix] ?? (isFloat ? 'float' : 'int')
    const exact = !isFloat && bigint
    const magnitude = !isFloat
      ? (exact ? BigInt : Number)(integerOf(whole, radix))
      : radix === 16
        ? hexFloat(whole, fraction ?? '', Number(exponent ?? 0))
        : Number(`0${whole}.${fraction ?? ''}e${exponent ?? 0}`)
    const fits = exact || rounding || (isFloat ? magnitude < Infinity : magnitude <= Number.MAX_SAFE_INTEGER)
    return fits ? { kind, text, value: sign === '-' ? -magnitude : magnitude } : { code: 'number-out-of-range', text }
  }
  return undefined
}

/** What stands at the start of the input, if it starts like a number. The shape must look at nothing outside itself. */
export function readNumeral(input: string, options: Numerals): Numeral | undefined {
  const { shape, allowAdjacent } = options
  const whole = RegExp(`^(?:${shape.source})$`, shape.flags)
  let end = input.length
  while (end > 0 && !whole.test(input.slice(0, end))) end--
  if (end === 0) return undefined
  const rest = input.slice(end)
  const isAllowed = typeof allowAdjacent === 'boolean' ? allowAdjacent : rest.search(allowAdjacent) === 0
  const [glued] = /^(?:\w|\.\d)*/.exec(rest)!
  const error = { code: 'invalid-number', text: input.slice(0, end) + (allowAdjacent === true ? '' : glued) }
  return ((glued === '' || isAllowed) && decode(input.slice(0, end), options)) || error
}
