import type { NumberFormat } from '../grammar/grammar.js'
import { numbersOf } from '../grammar/number/forms.js'
import { isOneChar } from '../model/text.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { BOOLEAN, isRecordOf, isRegExp, isText, TEXT, type Schema, type Validator } from './validation.js'

/**
 * Options of `.number` and `readNumber`.
 *
 * @category Defining a lexer
 */
export interface NumberOptions<
  Big extends boolean = boolean,
  Float extends boolean = boolean,
  FloatKind extends string = string,
  SuffixKind extends string = string,
> {
  /**
   * The texts that are well formed, in place of the built-in grammar. The longest that it can match counts, whatever the
   * order of its alternatives. `signed`, `leadingDot`, `leadingZeros` and `trailingDot` are refused beside it; the other
   * options say what a text is worth. Floats may then be hexadecimal: `0x1.8p3`.
   */
  readonly shape?: RegExp
  /** With `false`, there are no fractions or exponents. */
  readonly float?: Float
  /** A kind of their own for numbers with a fraction or an exponent. */
  readonly floatKind?: FloatKind
  /** Integers are `bigint`s, of any size. */
  readonly bigint?: Big
  /** The largest integer. */
  readonly max?: number | bigint
  /** Rounds as `Number()` does, in place of `number-out-of-range`. `max` still holds. */
  readonly rounding?: boolean
  /**
   * From a prefix, in either case, to a radix or to a string of digits. By default `0x`, `0o` and `0b`. The prefix `''`
   * replaces decimal numbers.
   */
  readonly bases?: { readonly [prefix: string]: number | string }
  /** What may stand between two digits. By default `_`. */
  readonly separator?: string | false
  /** With `true`, `+` or `-` may stand in front; with `'-'`, only the minus. */
  readonly signed?: boolean | '-'
  /** With `false`, `.5` is no number. */
  readonly leadingDot?: boolean
  /** With `false`, `01` is invalid. */
  readonly leadingZeros?: boolean
  /** With `true`, `1.` and `1.e5` are floats, but `1..2` and `1.foo` split. With `'always'`, the dot always joins. */
  readonly trailingDot?: boolean | 'always'
  /** From a suffix to a kind. A suffix whose kind is `floatKind` makes an integer a float. */
  readonly suffixes?: { readonly [suffix: string]: SuffixKind }
  /** What is glued to a number starts the next token: `12px` is `12`, then `px`. A `RegExp` says what alone may. */
  readonly allowAdjacent?: boolean | RegExp
}

function isBase(base: unknown): boolean {
  if (typeof base !== 'string') return Number.isInteger(base) && Number(base) >= 2 && Number(base) <= 36
  return new Set(base).size >= 2 && new Set(base).size === [...base].length
}

const SCHEMA: Schema<NumberOptions> = {
  shape: [isRegExp, 'a RegExp'],
  float: BOOLEAN,
  floatKind: TEXT,
  bigint: BOOLEAN,
  max: [
    (value) => (typeof value === 'number' || typeof value === 'bigint') && value >= 0,
    'a number or bigint, 0 or more',
  ],
  rounding: BOOLEAN,
  bases: [
    (value) => isRecordOf(value, isBase),
    'a record from prefix to a radix from 2 to 36, or to a string of two or more different digits',
  ],
  separator: [
    (value) => value === false || (isText(value) && isOneChar(value) && !/[\da-z.+-]/i.test(value)),
    'false, or one character that is no digit, letter, dot or sign',
  ],
  signed: [(value) => typeof value === 'boolean' || value === '-', "true, false or '-'"],
  leadingDot: BOOLEAN,
  leadingZeros: BOOLEAN,
  trailingDot: [(value) => typeof value === 'boolean' || value === 'always', "true, false or 'always'"],
  suffixes: [
    (value) => isRecordOf(value, (kind, suffix) => isText(kind) && isText(suffix)),
    'a record from suffix to kind',
  ],
  allowAdjacent: [(value) => typeof value === 'boolean' || isRegExp(value), 'true, false or a RegExp'],
}

const BUILT_IN_SPELLING = ['signed', 'leadingDot', 'leadingZeros', 'trailingDot'] as const

export function numberRule(kind: string, options?: NumberOptions & Settings): Declaration {
  return declareRule<NumberOptions>(kind, options, SCHEMA, (own, validator) => {
    if (own.float === false && own.floatKind) {
      validator.complain('invalid-option', '`floatKind` has no use with `float: false`; drop one of them')
    }
    for (const name of BUILT_IN_SPELLING.filter((name) => own.shape && name in own)) {
      validator.complain('invalid-option', `\`${name}\` has no use beside \`shape\`; say it in the shape`)
    }
    const format = formatOf(kind, own, validator)
    if (!format.shape || numbersOf(format)) return { type: 'number', format }
    const remedy = 'write + for its counted repetitions, and let none overlap the next'
    validator.complain('invalid-option', `\`shape\` can be read in too many ways; ${remedy}`)
  })
}

const longestFirst = <V>(record: Record<string, V>): [string, V][] =>
  Object.entries(record).sort(([a], [b]) => b.length - a.length)

function formatOf(kind: string, options: NumberOptions, validator: Validator): NumberFormat {
  const { shape, bases = { '0x': 16, '0o': 8, '0b': 2 }, allowAdjacent = false } = options
  return {
    kind,
    shape: shape && validator.part('the shape', shape),
    float: options.float ?? true,
    floatKind: options.floatKind,
    bigint: options.bigint ?? false,
    max: options.max,
    rounding: options.rounding ?? false,
    bases: longestFirst({ '': 10, ...bases }),
    separator: options.separator ?? '_',
    signed: options.signed ?? false,
    leadingDot: options.leadingDot ?? true,
    leadingZeros: options.leadingZeros ?? true,
    trailingDot: options.trailingDot ?? false,
    suffixes: longestFirst(options.suffixes ?? {}),
    allowAdjacent: isRegExp(allowAdjacent) ? validator.part('`allowAdjacent`', allowAdjacent) : allowAdjacent,
  }
}
