// The `escapes` option: every way to write it becomes a list of entries.
import type { Either } from 'fp-ts/lib/Either.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import type { EscapeDefinition, EscapesDefinition } from '../grammar/grammar.js'
import type { Problem } from '../model/notification.js'
import { isOneChar } from '../model/text.js'
import { LAST_CODE_POINT } from '../values/escape.js'
import { isRecord, isRecordOf, isRegExp, type Expectation, type Validator } from './validation.js'

/**
 * Reads one escape. It is called just after the backslash, and returns the text that the escape stands for, a problem
 * with what it consumed, or `undefined` for an unknown escape.
 *
 * @category Defining a lexer
 */
export type EscapeReader = (cursor: TextCursor) => Either<Problem, string> | string | undefined

/**
 * What an escape's match stands for: that text; the code point that its last run of digits in `radix` spells, which may
 * not pass `max` (0x10FFFF) or, under `scalar`, be a surrogate; or what a function returns, if not `undefined`.
 *
 * @category Defining a lexer
 */
export type EscapeMeaning =
  | string
  | { readonly radix: number; readonly max?: number; readonly scalar?: boolean }
  | ((text: string) => string | undefined)

/**
 * One entry in a list of escapes: a named set, a record from the character after the backslash to its text, or a pattern
 * for what follows the backslash with its meaning. In a record, the key `'\n'` stands for any line break. A pattern that
 * matches the empty string says what a backslash means where no other entry fits.
 *
 * @category Defining a lexer
 */
export type EscapeEntry =
  | 'standard'
  | 'json'
  | 'doubled'
  | { readonly [char: string]: string }
  | readonly [pattern: RegExp, meaning: EscapeMeaning]

/**
 * How a literal escapes characters: a named set, a record, a list, or your own reader. In a list the longest match
 * counts, and then the earlier entry.
 *
 * @category Defining a lexer
 */
export type Escapes =
  'standard' | 'json' | 'none' | 'doubled' | { readonly [char: string]: string } | readonly EscapeEntry[] | EscapeReader

const isWithin = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= most

function isMeaning(value: unknown): boolean {
  if (!isRecord(value)) return typeof value === 'string' || typeof value === 'function'
  const { radix, max = 0, scalar = false, ...unknown } = value
  const isNumeric = isWithin(radix, 2, 36) && isWithin(max, 0, LAST_CODE_POINT) && typeof scalar === 'boolean'
  return isNumeric && Object.keys(unknown).length === 0
}

/** For a rule that knows these named sets. */
export function escapesAmong(...names: readonly string[]): Expectation {
  const isNamed = (value: unknown): boolean =>
    names.some((name) => name === value) ||
    isRecordOf(value, (text, char) => typeof text === 'string' && isOneChar(char))
  const isEntry = (value: unknown): boolean =>
    Array.isArray(value) ? value.length === 2 && isRegExp(value[0]) && isMeaning(value[1]) : isNamed(value)
  return [
    (value) =>
      Array.isArray(value) ? value.every(isEntry) : value === 'none' || typeof value === 'function' || isNamed(value),
    `'none', a function, or one or a list of: '${names.join("', '")}', a record from one character to its text; a list may also hold [RegExp, meaning], where a meaning is a string, a function, or { radix: 2 to 36, max?: up to 0x10FFFF, scalar? }`,
  ]
}

/** A function counts as no entry. */
export const listOf = (escapes: Escapes): readonly EscapeEntry[] =>
  typeof escapes === 'function' || escapes === 'none' ? [] : [escapes].flat()

const isPattern = (entry: EscapeEntry): entry is readonly [RegExp, EscapeMeaning] => Array.isArray(entry)

/** There are none where the backslash is an ordinary character. */
export function escapesOf(escapes: Escapes, prefix: string, validator: Validator): EscapesDefinition | undefined {
  if (typeof escapes === 'function') return { prefix, entries: [], reader: validator.callback(escapes), isList: false }
  const listed = listOf(escapes).filter((entry) => entry !== 'doubled')
  const entries = listed.flatMap((entry): EscapeDefinition | EscapeDefinition[] => {
    if (typeof entry === 'string') return entry
    if (!isPattern(entry)) return Object.entries(entry).map(([char, meaning]) => ({ char, meaning }))
    const [regexp, meaning] = [validator.part('the escape', entry[0], true), entry[1]]
    if (typeof meaning !== 'object')
      return { regexp, meaning: typeof meaning === 'string' ? meaning : validator.callback(meaning) }
    const { radix, max = LAST_CODE_POINT, scalar = false } = meaning
    return { regexp, meaning: { radix, max, scalar } }
  })
  return listed.length > 0 ? { prefix, entries, isList: Array.isArray(escapes) } : undefined
}
