import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import { malformedEscape } from '../../model/faults.js'
import type { Problem } from '../../model/notification.js'
import { isLineBreak, isOneChar } from '../../model/text.js'
import { isRecordOf, type Expectation } from '../shared/validation.js'

/**
 * Reads one escape. It is called just after the backslash, and returns the text that the escape stands for, a problem
 * with what it consumed, or `undefined` for an unknown escape.
 *
 * @category Defining a lexer
 */
export type EscapeReader = (cursor: TextCursor) => Either<Problem, string> | string | undefined

/**
 * How a literal escapes characters: a named set, a record from the character after the backslash to its text, or your
 * own reader. In a record, the key `'\n'` stands for any line break.
 *
 * @category Defining a lexer
 */
export type Escapes = 'standard' | 'json' | 'none' | 'doubled' | { readonly [char: string]: string } | EscapeReader

export const ESCAPES: Expectation = [
  (value) =>
    ['standard', 'json', 'none', 'doubled'].some((name) => name === value) ||
    typeof value === 'function' ||
    isRecordOf(value, (text, char) => typeof text === 'string' && isOneChar(char)),
  "'standard', 'json', 'none', 'doubled', a record from one character to its text, or a function",
]

const COMMON = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"' }
const readSimple = /* @__PURE__ */ recordReader({ ...COMMON, 0: '\0', "'": "'", '\n': '' })
const readSimpleJson = /* @__PURE__ */ recordReader({ ...COMMON, b: '\b', f: '\f', '/': '/' })

const isHexDigit = (char = ''): boolean => char !== '' && '0123456789abcdefABCDEF'.includes(char)

function recordReader(record: { readonly [char: string]: string }): (cursor: TextCursor) => string | undefined {
  const texts = new Map(Object.entries(record))
  return (cursor) => {
    const char = cursor.peek() ?? ''
    const text = texts.get(isLineBreak(char) ? '\n' : char)
    if (text !== undefined && isLineBreak(char)) cursor.lineEnding()
    else if (text !== undefined) cursor.next()
    return text
  }
}

function readUnit(cursor: TextCursor, length: number): Either<Problem, string> {
  let digits = ''
  while (digits.length < length && isHexDigit(cursor.peek())) digits += cursor.next()
  if (digits.length < length) return left(malformedEscape(`${length} hexadecimal digits`))
  return right(String.fromCharCode(parseInt(digits, 16)))
}

function readCodePoint(cursor: TextCursor): Either<Problem, string> {
  const digits = cursor.takeWhile(isHexDigit)
  if (!cursor.accept('}') || digits === '') return left(malformedEscape('hexadecimal digits between its braces'))
  const code = parseInt(digits, 16)
  return code > 0x10ffff ? left(malformedEscape('a code point up to 10FFFF')) : right(String.fromCodePoint(code))
}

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
  const simple = readSimple(cursor)
  if (simple !== undefined) return right(simple)
  if (cursor.accept('x')) return readUnit(cursor, 2)
  if (!cursor.accept('u')) return undefined
  return cursor.accept('{') ? readCodePoint(cursor) : readUnit(cursor, 4)
}

const readJsonEscape: EscapeReader = (cursor) => (cursor.accept('u') ? readUnit(cursor, 4) : readSimpleJson(cursor))

/** There is none where the backslash is an ordinary character. */
export function escapeReader(escapes: Escapes, close: string): EscapeReader | undefined {
  if (typeof escapes === 'function') return escapes
  if (typeof escapes === 'object') return recordReader(escapes)
  if (escapes !== 'json' && escapes !== 'standard') return undefined
  const read = escapes === 'json' ? readJsonEscape : readEscape
  const [delimiter = ''] = close
  return (cursor) => read(cursor) ?? (cursor.accept(delimiter) ? delimiter : undefined)
}
