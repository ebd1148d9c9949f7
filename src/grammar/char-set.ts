import { Cache } from '../model/cache.js'
import { charTest, classTest, type CharTest } from '../model/chars.js'
import { callbackOf, type Callback, type Callbacks } from './callbacks.js'

/**
 * A set of characters. A class stays in the notation of a RegExp, and the native engine says what it holds, so `\p{…}`
 * and case folding need no tables.
 */
export type CharSet =
  | Simple
  | { readonly type: 'predicate'; readonly test: CharTest }
  | { readonly type: 'union'; readonly sets: readonly CharSet[] }
  | { readonly type: 'difference'; readonly of: CharSet; readonly without: CharSet }

type Simple =
  | { readonly type: 'list'; readonly chars: string }
  | { readonly type: 'class'; readonly source: string; readonly flags: string; readonly wide: boolean }

/** A set as a rule holds it: a predicate goes by its number. */
export type DeclaredSet = Simple | Callback

export const linkedSet = (callbacks: Callbacks, set: DeclaredSet): CharSet =>
  'callback' in set ? { type: 'predicate', test: callbackOf(callbacks, set) } : set

/** Equal sets are one object, since an automaton asks each of its sets about every new character. */
const shared = new Cache<Simple>()
const share = (key: string, set: Simple): Simple => shared.get(key) ?? shared.add(key, set)

export const charList = (chars: string): Simple => share(`:${chars}`, { type: 'list', chars })

/** What a RegExp for one character matches. */
export const charClass = ({ source, flags }: Pick<RegExp, 'source' | 'flags'>, wide = /[uv]/.test(flags)): Simple =>
  share(`${+wide}${flags}/${source}`, { type: 'class', source, flags, wide })

/** One character, as a RegExp with these flags sees it. */
export function charOf(code: number, flags: string): CharSet {
  const hex = code.toString(16).padStart(4, '0')
  return charClass({ source: /[uv]/.test(flags) ? `\\u{${hex}}` : `\\u${hex}`, flags })
}

export const union = (...sets: (CharSet | undefined)[]): CharSet => ({
  type: 'union',
  sets: sets.filter((set) => set !== undefined),
})

export const difference = (of: CharSet, ...sets: (CharSet | undefined)[]): CharSet => ({
  type: 'difference',
  of,
  without: union(...sets),
})

/** Whether it sees whole code points. Otherwise it sees UTF-16 units, as a RegExp without the `u` flag does. */
export const isWide = (set: CharSet): boolean => set.type !== 'class' || set.wide

const tests = new WeakMap<CharSet, CharTest>()

export function has(set: CharSet, char: string): boolean {
  if (set.type === 'predicate') return Boolean(set.test(char))
  if (set.type === 'union') return set.sets.some((each) => has(each, char))
  if (set.type === 'difference') return has(set.of, char) && !has(set.without, char)
  let test = tests.get(set)
  if (!test) tests.set(set, (test = set.type === 'list' ? charTest(set.chars) : classTest(set)))
  return test(char)
}

export const ANY_UNIT = charClass(/[^]/)
export const LINE_BREAKS = charList('\r\n')
export const IN_LINE = charClass(/[^\r\n]/)

/** Letters, digits and `_`, of any script. The Unicode class is slow to compile, so ASCII is not asked of it. */
export const WORD = union(
  charClass(/\w/),
  difference(charClass(/[^\0-\x7f]/), charClass({ source: '\\P{XID_Continue}', flags: 'u' })),
)
