// The `escapes` option: every way to write it becomes a list of entries.
import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import { LINE_BREAK, choice, codePoints, many, oneOf, optional, repeat } from '../../automaton/pattern.js'
import { sequence, some, text, type Pattern } from '../../automaton/pattern.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import { Cache } from '../../model/cache.js'
import { invalidEscape, malformedEscape } from '../../model/faults.js'
import { faultOf, type Problem } from '../../model/notification.js'
import { isLead, isOneChar, isTrail } from '../../model/text.js'
import { EscapeSet, type Entry, type Meaning } from '../delimited/escape-set.js'
import type { Escaping, OwnEscapes } from '../delimited/style.js'
import { isRecord, isRecordOf, isRegExp, partOf, type Expectation, type Validator } from '../shared/validation.js'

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
 * for what follows the backslash with its meaning. In a record, the key `'\n'` stands for any line break.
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

const LAST_CODE_POINT = 0x10ffff
const UNDERSCORE = 0x5f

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

const record = (texts: { readonly [char: string]: string }): Entry[] =>
  Object.entries(texts).flatMap(([key, meaning]): Entry | [] =>
    key === '\n' ? { pattern: LINE_BREAK, meaning } : key === '\r' ? [] : { pattern: text(key), meaning, key },
  )

const tooLarge = (max: number, radix: number): Meaning =>
  malformedEscape(`a code point up to ${max.toString(radix).toUpperCase()}`)

const NO_DIGIT = 36

/** The worth of each ASCII unit as a digit of any radix. A test for a letter would often be mispredicted. */
const WORTHS = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, unit) => {
  const worth = parseInt(String.fromCharCode(unit), NO_DIGIT)
  return worth >= 0 ? worth : NO_DIGIT
})

function numeric(radix: number, max = LAST_CODE_POINT, scalar = false): (escape: string) => Meaning {
  return (escape) => {
    let code = -1
    let inRun = false
    for (let index = 0; index < escape.length; index++) {
      const unit = escape.charCodeAt(index)
      const digit = unit < 128 ? WORTHS[unit]! : NO_DIGIT
      if (digit < radix) code = inRun ? code * radix + digit : digit
      if (unit !== UNDERSCORE) inRun = digit < radix
    }
    if (code < 0) return malformedEscape(`digits in base ${radix}`)
    if (code > max) return tooLarge(max, radix)
    if (code > 0xffff) return String.fromCodePoint(code)
    const isSurrogate = isLead(code) || isTrail(code)
    return scalar && isSurrogate ? malformedEscape('a code point that is not a surrogate') : String.fromCharCode(code)
  }
}

/** A named set, and its malformed escapes. */
function preset(name: 'standard' | 'json'): [entries: Entry[], misses: Entry[]] {
  const digit = oneOf(codePoints('0123456789abcdefABCDEF'))
  const hex = numeric(16)
  const common = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"' }
  const entries = record(
    name === 'json' ? { ...common, b: '\b', f: '\f', '/': '/' } : { ...common, 0: '\0', "'": "'", '\n': '' },
  )
  const misses: Entry[] = []
  const fixed = (letter: string, length: number): void => {
    entries.push({ pattern: sequence(text(letter), repeat(digit, length, length)), meaning: hex })
    const meaning = malformedEscape(`${length} hexadecimal digits`)
    misses.push({ pattern: sequence(text(letter), repeat(digit, 0, length)), meaning })
  }
  fixed('u', 4)
  if (name === 'json') return [entries, misses]
  fixed('x', 2)
  const braced = (...inside: Pattern[]): Pattern => sequence(text('u{'), ...inside)
  const plane = optional(choice(text('10'), digit))
  entries.push({ pattern: braced(many(text('0')), plane, repeat(digit, 1, 4), text('}')), meaning: hex })
  misses.push(
    { pattern: braced(some(digit), text('}')), meaning: tooLarge(LAST_CODE_POINT, 16) },
    {
      pattern: braced(many(digit), optional(text('}'))),
      meaning: malformedEscape('hexadecimal digits between its braces'),
    },
  )
  return [entries, misses]
}

let standard: EscapeSet | undefined

/**
 * The reader of the `'standard'` escapes, to build your own on. The cursor is just after the backslash.
 *
 * @example
 * ```ts
 * import { collect, lexer, readEscape } from 'lexloom'
 *
 * const bells = lexer().string({ escapes: (text) => (text.accept('a') ? '🔔' : readEscape(text)) })
 * console.log(collect(bells.build().tokenize('"\\a\\x41"')).tokens[0]?.value) // 🔔A
 * ```
 * @category Readers
 */
export function readEscape(cursor: TextCursor): Either<Problem, string> | undefined {
  if (!standard) {
    const [entries, misses] = preset('standard')
    standard = new EscapeSet(entries, new EscapeSet(misses))
  }
  const meaning = standard.read(cursor)
  return typeof meaning === 'string' ? right(meaning) : meaning && left(meaning)
}

/** A function counts as no entry. */
export const listOf = (escapes: Escapes): readonly EscapeEntry[] =>
  typeof escapes === 'function' || escapes === 'none' ? [] : [escapes].flat()

const isPattern = (entry: EscapeEntry): entry is readonly [RegExp, EscapeMeaning] => Array.isArray(entry)

function own(read: EscapeReader): OwnEscapes {
  return (cursor) => {
    const result = read(cursor)
    if (typeof result === 'string') return result
    return result?._tag === 'Right' ? String(result.right ?? '') : result ? faultOf(result.left) : undefined
  }
}

function meaningOf(meaning: EscapeMeaning, prefix: string): Entry['meaning'] {
  if (typeof meaning === 'string') return meaning
  if (typeof meaning === 'object') return numeric(meaning.radix, meaning.max, meaning.scalar)
  return (escape) => {
    const result: unknown = meaning(escape)
    return typeof result === 'string' ? result : invalidEscape(prefix + escape)
  }
}

/** A named set holds nothing of a user's, so all lexers share its automaton. */
const named = new Cache<Escaping | undefined>()

/** There is none where the backslash is an ordinary character. */
export function escapingOf(escapes: Escapes, prefix: string, validator: Validator): Escaping | undefined {
  if (typeof escapes === 'function') return { prefix, before: () => own(escapes), own: true }
  if (typeof escapes !== 'string') return listedEscaping(escapes, prefix, validator)
  const key = `${escapes} ${prefix}`
  return named.get(key) ?? named.add(key, listedEscaping(escapes, prefix, validator))
}

function listedEscaping(escapes: Escapes, prefix: string, validator: Validator): Escaping | undefined {
  const misses: Entry[] = []
  const groups = listOf(escapes).flatMap((entry): [entries: Entry[], takesCloser?: boolean][] => {
    if (entry === 'doubled') return []
    if (isPattern(entry))
      return [[[{ pattern: partOf('the escape', entry[0], validator), meaning: meaningOf(entry[1], prefix) }]]]
    if (typeof entry === 'object') return [[record(entry)]]
    const [entries, malformed] = preset(entry)
    misses.push(...malformed)
    return [[entries, true]]
  })
  if (groups.length === 0) return undefined
  const worded = new EscapeSet(misses)
  const sets = new Cache<EscapeSet>()
  const compile = (delimiter: string): EscapeSet => {
    const closer = record({ [delimiter]: delimiter })
    return new EscapeSet(
      groups.flatMap(([entries, takesCloser]) => (takesCloser ? [...entries, ...closer] : entries)),
      worded,
    )
  }
  return { prefix, before: (delimiter) => sets.get(delimiter) ?? sets.add(delimiter, compile(delimiter)) }
}
