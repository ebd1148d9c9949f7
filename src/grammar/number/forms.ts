// The sorts of well-formed number that a rule has, each with its pattern.
import { baseOf, DECIMAL, SAFE_DIGITS, type Base } from '../../values/number.js'
import type { NumberFormat } from '../grammar.js'
import { choice, NEVER, repeat, sequence, some, text, type Pattern } from '../pattern.js'
import { builtInSpelling, DIGIT, DOT, firstDigit, shapedSpelling, type Spelling } from './spelling.js'

/** A base, an integer or a float, and a suffix. */
export interface Form {
  readonly pattern: Pattern
  readonly kind: string
  readonly base: Base
  readonly suffix: string
  readonly isFloat: boolean
  /** Whether it is only a quick way for short decimals, which cannot be out of range and have nothing to take off. */
  readonly isShortcut: boolean
}

export interface Numbers {
  readonly format: NumberFormat
  readonly bases: readonly Base[]
  readonly sign: Pattern
  /** In order of preference. */
  readonly forms: readonly Form[]
  readonly wellFormed: Pattern
}

const known = new WeakMap<NumberFormat, Numbers | undefined>()

/** There are none if the `shape` can be read in too many ways. */
export function numbersOf(format: NumberFormat): Numbers | undefined {
  if (!known.has(format)) known.set(format, spell(format))
  return known.get(format)
}

function spell(format: NumberFormat): Numbers | undefined {
  const bases = format.bases.map(([prefix, radix]) => (prefix === '' && radix === 10 ? DECIMAL : baseOf(prefix, radix)))
  const spelling = format.shape ? shapedSpelling(format.shape.pattern, format, bases) : builtInSpelling(format, bases)
  const forms: Form[] = []
  for (const base of bases) {
    const shortcuts = base === DECIMAL ? shortcutsOf(format, firstDigit(format, bases)) : []
    for (const form of [...shortcuts, ...formsIn(base, format, spelling)]) {
      const pattern = spelling.restrict(sequence(spelling.sign, form.pattern))
      if (!pattern && !form.isShortcut) return undefined
      if (pattern && pattern !== NEVER) forms.push({ ...form, pattern })
    }
  }
  const wellFormed = choice(...forms.filter(({ isShortcut }) => !isShortcut).map(({ pattern }) => pattern))
  return { format, bases, sign: spelling.sign, forms, wellFormed }
}

/** `first` is what an integer other than 0 starts with. */
function shortcutsOf({ kind, float, floatKind = kind, bigint, rounding, max }: NumberFormat, first: Pattern): Form[] {
  const plain = (most: number): Pattern => choice(sequence(first, repeat(DIGIT, 0, most - 1)), text('0'))
  const below = max === undefined ? Infinity : Math.floor(Math.log10(Number(max)) - 1e-9)
  const most = max === undefined && (bigint || rounding) ? Infinity : Math.min(SAFE_DIGITS, below)
  const fraction = sequence(plain(rounding ? Infinity : SAFE_DIGITS), DOT, some(DIGIT))
  const common = { base: DECIMAL, suffix: '', isShortcut: true }
  return [
    ...(float ? [{ pattern: fraction, kind: floatKind, isFloat: true, ...common }] : []),
    ...(most > 0 ? [{ pattern: plain(most), kind, isFloat: false, ...common }] : []),
  ]
}

/** Their patterns have no sign yet. */
function formsIn(base: Base, { kind, float, floatKind, suffixes }: NumberFormat, spelling: Spelling): Form[] {
  const forms: Form[] = []
  const add = (digits: Pattern, suffix: string, kind: string, isFloat: boolean): void => {
    const pattern = sequence(text(base.prefix, true), digits, text(suffix))
    if (digits !== NEVER) forms.push({ pattern, kind, base, suffix, isFloat, isShortcut: false })
  }
  for (const [suffix, suffixKind] of float ? [...suffixes, ['', floatKind ?? kind] as const] : []) {
    add(spelling.float(base, suffix), suffix, suffixKind, true)
  }
  for (const [suffix, suffixKind] of [...suffixes, ['', kind] as const]) {
    const isFloat = suffix !== '' && suffixKind === floatKind
    const [start = ''] = suffix
    // In `0x1f` the `f` is a digit, and no suffix.
    if (base.digits.includes(start) || (isFloat && base !== DECIMAL)) continue
    add(spelling.integer(base, isFloat), suffix, suffixKind, isFloat)
  }
  return forms
}
