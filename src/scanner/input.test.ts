import * as E from 'fp-ts/lib/Either.js'
import { expect, test } from 'vitest'
import { lexer } from '../index.js'

const show = ({ left, right }) => (right ? right.text || right.kind : `${left.code}@${left.span.start}`)

/** The results, which must be the same on every kind of source. */
function lex(builder, text, limits) {
  const built = builder.build()
  const whole = [...built.tokenize(text, { limits })]
  for (const source of [[text], [...text], Buffer.from(text)]) {
    expect([...built.tokenize(source, { limits })]).toEqual(whole)
  }
  return whole
}

const words = lexer().whitespace().identifier()
const digits = (cursor) => (cursor.takeWhile(/\d/) ? E.right(0) : undefined)

test.each([
  ['a token', words, 'abcd abcde a', ['abcd', 'limit-exceeded@5']],
  ['the last token', words, 'a abcd', ['a', 'abcd']],
  ['skipped text', words, 'a    b     c', ['a', 'b', 'limit-exceeded@6']],
  ['an error', words, '???? ?????', ['unexpected-character@0', 'limit-exceeded@5']],
  [
    'an error before a long token',
    words.pattern('p', /1+2/),
    '?111112',
    ['unexpected-character@0', 'limit-exceeded@1'],
  ],
  ['a fallback', words.fallback('text'), '????a?????', ['????', 'a', 'limit-exceeded@5']],
  ['recovery', words.recoverWith(/\w/), '?abc ?abcd', ['unexpected-character@0', 'limit-exceeded@5']],
  [
    'an attempt that would fail',
    words.singleChar('1').pattern('p', /1+2/),
    '11 111111',
    ['1', '1', 'limit-exceeded@3'],
  ],
  ['a margin', words.indent(), 'a\n     b', ['a', '\n', 'limit-exceeded@2']],
  ['a hand reader', words.custom('n', digits), '1234 12345', ['1234', 'limit-exceeded@5']],
  ['a nested comment', words.blockComment('(', ')', { nested: true }), '(())a((()))', ['a', 'limit-exceeded@5']],
  ['a native pattern', words.pattern('p', /(["'])\w*\1/), '"ab" "abcde"', ['"ab"', 'limit-exceeded@5']],
])('tokenLength bounds %s', (_, builder, text, expected) => {
  expect(lex(builder, text, { tokenLength: 4 }).map(show)).toEqual(expected)
})

test.each([
  ['modes', lexer().singleChar('(', { push: 'main' }).eof(), '(((', ['(', '(', 'limit-exceeded@2']],
  ['blocks', words.indent(), ' a\n  b\n   c', ['indent', 'a', '\n', 'indent', 'b', '\n', 'limit-exceeded@10']],
])('depth bounds %s', (what, builder, text, expected) => {
  const results = lex(builder, text, { depth: 2 })
  expect(results.map(show)).toEqual(expected)
  expect(results.at(-1).left.message).toBe(`${what} are nested more than 2 deep (\`limits.depth\`)`)
})

test.each([
  [{ tokenLength: 0 }, 'limits.tokenLength must be a whole number from 1, or Infinity'],
  [{ tokenLength: 1.5 }, 'limits.tokenLength must be a whole number from 1, or Infinity'],
  [{ depth: NaN }, 'limits.depth must be a whole number from 0, or Infinity'],
])('the limits %o are refused', (limits, message) => {
  expect(() => words.build().tokenize('', { limits })).toThrow(new RangeError(message))
})

test('a limit may be Infinity', () => {
  expect(lex(words.custom('n', digits), 'a 12', { tokenLength: Infinity, depth: Infinity }).map(show)).toEqual([
    'a',
    '12',
  ])
})

test('a native pattern that overflows its stack ends the run', () => {
  const built = words.pattern('quoted', /(")(?:(a)|(b))*\1/).build()
  const results = [...built.tokenize(`a "${'ab'.repeat(5_000_000)}" b`)]
  expect(results.map(show)).toEqual(['a', 'limit-exceeded@2'])
  expect(results[1].left.message).toBe("pattern 'quoted' overflowed the stack of the native RegExp engine")
})

test.each([
  ['a recovery', words.recoverWith({ until: /(")(?:(a)|(b))*\1/ })],
  ['a reader', words.custom('odd', (cursor) => void (cursor.next(), cursor.match(/(")(?:(a)|(b))*\1/)))],
])('so does one in %s', (_, rules) => {
  const results = [
    ...rules
      .singleChar('"')
      .build()
      .tokenize(`a ?"${'ab'.repeat(5_000_000)}" b`),
  ]
  expect(results.map(show)).toEqual(['a', 'limit-exceeded@2'])
  expect(results[1].left.message).toMatch(/overflowed the stack/)
})

test('a native pattern with the u flag does not start inside a surrogate pair', () => {
  const builder = lexer()
    .pattern('lead', /\ud83d/, { when: ({ previous }) => !previous })
    .pattern('rest', /(?<=(?=a)|)a|\S/u, { when: ({ previous }) => previous })
  expect(lex(builder, '😀', undefined).map(show)).toEqual(['\ud83d', 'unexpected-character@1'])
})

test('a reader that catches its interruption is run again all the same', () => {
  const guarded = (cursor) => {
    try {
      return digits(cursor)
    } catch {
      return undefined
    }
  }
  expect(lex(words.custom('n', guarded), '123 4', undefined).map(show)).toEqual(['123', '4'])
})

test('a lookahead that has matched asks no inner one, which could pass the limit, at any cut', () => {
  const built = lexer()
    .pattern('ahead', /[^a](?=(?:(?!aa)\P{Ll}){1,3})|a/iu)
    .build()
  for (const source of ['s𐐀a', 's𐐀a'.split('')]) {
    const [first] = built.tokenize(source, { limits: { tokenLength: 3 } })
    expect(first.right?.text).toBe('s')
  }
})
