// Which code points a set holds, and a test for it in generated code.
import { has, type CharSet } from '../grammar/char-set.js'
import { atoms } from '../grammar/measure.js'
import { translate } from '../grammar/regexp/translate.js'
import type { Finder } from '../model/finder.js'
import { call, literal, type Code, type Expression } from './code.js'

export const FIRST_ASTRAL = 0x10000
export const CODE_POINTS = 0x110000
export const FIRST_LEAD = 0xd800
export const FIRST_TRAIL = 0xdc00
export const AFTER_TRAILS = 0xe000

/** A set that is made of no others. */
export type Leaf = Exclude<CharSet, { type: 'union' | 'difference' }>

type Class = Pick<RegExp, 'source' | 'flags'>

/** From the first code up to the second, exclusive. */
export type Range = readonly [from: number, to: number]

export function leavesOf(set: CharSet): Leaf[] {
  if (set.type === 'union') return set.sets.flatMap(leavesOf)
  return set.type === 'difference' ? [...leavesOf(set.of), ...leavesOf(set.without)] : [set]
}

/** Whether it may have too many ranges to write down. Then generated code asks it as the library does. */
export const isLarge = (leaf: Leaf): boolean =>
  leaf.type === 'predicate' || (leaf.type === 'class' && /[uv]/.test(leaf.flags) && /\\p\{/i.test(leaf.source))

function textOf(from: number, to: number): string {
  const pieces: string[] = []
  for (let start = from; start < to; start += 4096)
    pieces.push(String.fromCodePoint(...Array.from({ length: Math.min(4096, to - start) }, (_, i) => start + i)))
  return pieces.join('')
}

/** All characters, in three texts, so that no two surrogates make a pair. */
const PARTS: readonly Range[] = [
  [0, FIRST_TRAIL],
  [FIRST_TRAIL, FIRST_ASTRAL],
  [FIRST_ASTRAL, CODE_POINTS],
]
const texts: string[] = []
const partText = (part: number): string => (texts[part] ??= textOf(...PARTS[part]!))

/** The codes in one of `PARTS` at which the answer of a pattern for one character changes. */
function changesIn(part: number, { source, flags }: Class): number[] {
  const [from, to] = PARTS[part]!
  const text = partText(part)
  const searches = [source, `(?!${source})[^]`].map((each) => RegExp(each, `${flags.replace(/[^isuv]/g, '')}g`))
  const changes: number[] = []
  for (let index = 0; ;) {
    const search = searches[changes.length % 2]!
    search.lastIndex = index
    index = search.exec(text)?.index ?? -1
    if (index < 0) return changes
    changes.push(from + (index * (to - from)) / text.length)
  }
}

/** A class with the `u` flag, if it is valid so. */
function widened({ source, flags }: Class): Class {
  try {
    return /[uv]/.test(flags) ? { source, flags } : RegExp(source, `${flags}u`)
  } catch {
    return { source, flags }
  }
}

/** The astral code points at which either half passes one of these units. */
export function pairChanges(units: readonly number[]): number[] {
  const leads = Array.from({ length: 1024 }, (_, lead) => FIRST_ASTRAL + 1024 * lead)
  return units.flatMap((unit) => {
    if (unit > FIRST_LEAD && unit < FIRST_TRAIL) return leads[unit - FIRST_LEAD]!
    return unit > FIRST_TRAIL && unit < AFTER_TRAILS
      ? leads.flatMap((first) => [first, first + unit - FIRST_TRAIL])
      : []
  })
}

function findChanges(leaf: Leaf): number[] {
  if (leaf.type === 'list') return [...leaf.chars].flatMap((char) => [char.codePointAt(0)!, char.codePointAt(0)! + 1])
  if (leaf.type === 'predicate') {
    const changes: number[] = []
    for (let code = 0; code < CODE_POINTS; code++)
      if (has(leaf, String.fromCodePoint(code)) === (changes.length % 2 === 0)) changes.push(code)
    return changes
  }
  // A user's class may be written as `a|b` or `\s+`, and may mean more with the `u` flag, which it gets for an astral character.
  const parts = [leaf, widened(leaf)].flatMap((each) => atoms(translate(each).regex.pattern))
  const classes = parts.flatMap((part) => (part.type === 'set' && part.set.type === 'class' ? part.set : []))
  const units = [
    ...parts.flatMap((part) => (part.type === 'unit' ? [part.code, part.code + 1] : [])),
    ...classes.flatMap((each) => [...changesIn(0, each), ...changesIn(1, each)]),
  ]
  // No other notation tells one astral character from another.
  const wide = classes.filter(({ source, flags }) => /[uv]/.test(flags) && /\\p\{|\\u[{d]|[^\0-\x7f]/i.test(source))
  return [...units, ...pairChanges([...new Set(units)]), ...wide.flatMap((each) => changesIn(2, each))]
}

const known = new WeakMap<Leaf, readonly number[]>()

/** Every code point at which a set may begin or cease to hold, and perhaps more, in no order. */
export function changesOf(leaf: Leaf): readonly number[] {
  if (!known.has(leaf)) known.set(leaf, [...new Set(findChanges(leaf))])
  return known.get(leaf)!
}

/** Cuts a range at each of `changes`, and wherever surrogates begin and end. */
export function piecesOf([from, to]: Range, changes: Iterable<number>): Range[] {
  const inside = [...new Set([...changes, FIRST_LEAD, FIRST_TRAIL, AFTER_TRAILS, FIRST_ASTRAL])].filter(
    (code) => code > from && code < to,
  )
  const starts = [from, ...inside.sort((a, b) => a - b)]
  return starts.map((start, index) => [start, starts[index + 1] ?? to])
}

/** Joins those that touch. They are in order. */
export function joined(ranges: readonly Range[]): Range[] {
  const all: Range[] = []
  for (const [from, to] of ranges) all.push(all.at(-1)?.[1] === from ? [all.pop()![0], to] : [from, to])
  return all
}

export const rangesOf = (set: CharSet, within: Range): Range[] =>
  joined(piecesOf(within, leavesOf(set).flatMap(changesOf)).filter(([from]) => has(set, String.fromCodePoint(from))))

/** The units at which a finder stops. One that stops at the last stops at all beyond ASCII. */
export function unitsFoundBy(find: Finder): Range[] {
  const isCoarse = find('\ufffe\uffff', 0) === 0 && find('\uffff', 0) === 0
  const text = isCoarse ? textOf(0, 0x80) : [0, 1].map(partText).join('')
  const found: Range[] = []
  for (let unit = find(text, 0); unit >= 0; unit = find(text, unit + 1)) found.push([unit, unit + 1])
  return joined(isCoarse ? [...found, [0x80, FIRST_ASTRAL]] : found)
}

/** A class of a `RegExp` literal. A `wide` one needs the `u` flag. */
export function classOf(ranges: readonly Range[], wide: boolean): string {
  const spell = (code: number): string => {
    const hex = code.toString(16)
    if (code < 0x80 && /[\w "#%&',:;=@`~!$*+.?(){}|]/.test(String.fromCharCode(code))) return String.fromCharCode(code)
    if (code < 0x100) return `\\x${hex.padStart(2, '0')}`
    return wide && code >= FIRST_LEAD ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`
  }
  return `[${ranges.map(([from, to]) => spell(from) + (to - from > 2 ? '-' : '') + (to - from > 1 ? spell(to - 1) : '')).join('')}]`
}

/** Whether a set holds the character in the variable `char`, which is known to lie `within` a range. */
export function membership(set: CharSet, code: Code, within: Range = [0, CODE_POINTS]): Expression {
  const each = (part: CharSet): Expression => membership(part, code, within)
  if (set.type === 'list' || !leavesOf(set).some(isLarge))
    return `/${classOf(rangesOf(set, within), true)}/u.test(char)`
  if (set.type === 'union') return `(${set.sets.map(each).join(' || ')})`
  if (set.type === 'difference') return `(${each(set.of)} && !${each(set.without)})`
  if (set.type === 'predicate') return `(0, ${code.callback(set.test)})(char)`
  const { source, flags } = set
  const test = code.constant(
    'set',
    call('lazyTest', literal(`^(?:${source})$`), literal(flags.replace(/[^isuv]/g, ''))),
  )
  return `${test}(char)`
}

export const charTestOf = (set: CharSet, code: Code): Expression =>
  code.constant('isIn', `(char) => ${membership(set, code)}`)
