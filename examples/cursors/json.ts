// A JSON lexer written by hand on the text cursor. On valid JSON it yields just what lexloom/languages/json does.
import * as E from 'fp-ts/lib/Either.js'
import { cursor, type Captured, type Problem, type Result, type Source, type TextCursor } from 'lexloom'

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/
const WORDS = new Map(Object.entries({ true: true, false: false, null: null }))
const ESCAPES = new Map(Object.entries({ '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }))

const isSpace = (char: string) => char === ' ' || char === '\n' || char === '\t' || char === '\r'
const isPunctuation = (char: string) =>
  char === ':' || char === ',' || char === '{' || char === '}' || char === '[' || char === ']'
const isInWord = (char: string) => !isSpace(char) && !isPunctuation(char) && char !== '"'

/** Not a quote, a backslash or a control character. It sees most of the input, and codes compare faster than strings. */
function isPlain(char: string): boolean {
  const code = char.charCodeAt(0)
  return code !== 0x22 && code !== 0x5c && code >= 0x20
}

/** Lazily yields tokens and errors. Bad bytes and a failed read are reported last. */
export function* lexJson(source: Source): Generator<Result, void, undefined> {
  const input = cursor(source)
  try {
    for (;;) {
      const first = input.peek()
      if (first === undefined) break
      if (first === '"') yield string(input)
      else if (isPunctuation(first)) yield punctuation(input)
      else if (isSpace(first)) input.skipWhile(isSpace)
      else yield word(input)
    }
    yield* input.notifications.map(E.left)
  } finally {
    input.close()
  }
}

const token = (kind: string, value: unknown, { text, span }: Captured<unknown>): Result =>
  E.right({ kind, text, value, span })

const error = (problem: Problem, { text, span }: Captured<unknown>): Result =>
  E.left({ severity: 'error', ...problem, text, span, details: [] })

const readOne = (input: TextCursor) => input.next()!
const readWord = (input: TextCursor) => input.skipWhile(isInWord)

function punctuation(input: TextCursor): Result {
  const read = input.captureSpan(readOne)
  return token(read.value, read.value, read)
}

function word(input: TextCursor): Result {
  const read = input.captureSpan(readWord)
  const { text } = read
  if (WORDS.has(text)) return token(text, WORDS.get(text), read)
  if (NUMBER.test(text)) return token('number', Number(text), read)
  if (/^-?\d/.test(text)) return error({ code: 'invalid-number', message: 'number is malformed' }, read)
  return error({ code: 'unexpected-character', message: 'expected a value or punctuation' }, read)
}

function string(input: TextCursor): Result {
  const read = input.captureSpan(readString)
  return typeof read.value === 'string' ? token('string', read.value, read) : error(read.value, read)
}

/** Consumes the whole string even if it is malformed, so that lexing goes on after it. */
function readString(input: TextCursor): string | Problem {
  let problem: Problem | undefined
  input.next()
  let value = input.takeWhile(isPlain)
  while (!input.accept('"')) {
    if (input.atEnd() || input.isAt(/[\n\r]/)) {
      return { code: 'unterminated-string', message: `string has no closing '"'` }
    }
    if (input.next() === '\\') {
      const char = readEscape(input)
      if (char === undefined) problem ??= { code: 'invalid-escape', message: 'string holds a bad escape' }
      else value += char
    } else {
      problem ??= { code: 'invalid-character', message: 'string holds a control character' }
    }
    value += input.takeWhile(isPlain)
  }
  return problem ?? value
}

function readEscape(input: TextCursor): string | undefined {
  const escape = input.match(/["\\/bfnrt]|u[\da-fA-F]{4}/)
  return escape && (ESCAPES.get(escape) ?? String.fromCharCode(parseInt(escape.slice(1), 16)))
}
