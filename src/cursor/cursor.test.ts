// What the laws in property-tests/cursors do not say: messages, mistakes, laziness, closing and memory.
import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { cursor, cursorOver, lexer } from '../index.js'

const words = lexer().whitespace().singleChar('+').identifier().number().eof().build()
const codes = (c) => c.notifications.map(({ code }) => code)
const oneToken = (text) => ({ kind: 'char', ...text.captureSpan(() => text.next()) })

/** A one-shot source that tells how far it was read, and whether it was closed. */
function watched(items, failure) {
  const seen = { pulled: 0, closed: false }
  function* source() {
    try {
      for (const item of items) yield (seen.pulled++, item)
      if (failure) throw failure
    } finally {
      seen.closed = true
    }
  }
  return [source(), seen]
}

test.each([
  [cursor('x'), (c) => c.expect('y'), 'unexpected-character', "expected 'y', found 'x'", 'x', 0, 1],
  [cursor('lexer'), (c) => c.expect('let'), 'unexpected-character', "expected 'let', found 'lex'", 'lex', 0, 3],
  [cursor(['l', 'e']), (c) => c.expect('let'), 'unexpected-end', "expected 'let', found 'le'", 'le', 0, 2],
  [cursor('😁x'), (c) => c.expect('😀'), 'unexpected-character', "expected '😀', found '😁' (U+1F601)", '😁', 0, 2],
  [
    cursor('\x1b'),
    (c) => c.expect(/\d+/),
    'unexpected-character',
    'expected a match for /\\d+/, found U+001B',
    '\x1b',
    0,
    1,
  ],
  [
    cursor(''),
    (c) => c.expect(() => true),
    'unexpected-end',
    'expected a character that passes the test, found the end of the input',
    '',
    0,
    0,
  ],
  [cursor('ab'), (c) => c.view(0).expect('a'), 'unexpected-end', "expected 'a', found the end of the input", '', 0, 0],
  [cursor('a😁x'), (c) => c.expect('a😀'), 'unexpected-character', "expected 'a😀', found 'a😁'", 'a😁', 0, 3],
  [
    words.cursor(' a'),
    (c) => c.view(0).expect('+'),
    'unexpected-end',
    "expected '+', found the end of the input",
    '',
    1,
    1,
  ],
  [cursorOver([1]), (c) => c.expect('1'), 'unexpected-token', "expected '1', found 1", '', 0, 1],
  [cursorOver([{}]), (c) => c.expect(null), 'unexpected-token', 'expected null, found an object', '', 0, 1],
  [words.cursor(' ab'), (c) => c.expect('+'), 'unexpected-token', "expected '+', found 'ab' (identifier)", 'ab', 1, 3],
  [words.cursor('+'), (c) => c.expect({ text: 'if' }), 'unexpected-token', "expected 'if', found '+'", '+', 0, 1],
  [
    words.cursor(' '),
    (c) => c.expect('number', 'a term'),
    'unexpected-end',
    'expected a term, found the end of the input',
    '',
    1,
    1,
  ],
  [
    lexer().whitespace().build().cursor('  '),
    (c) => c.expected('more'),
    'unexpected-end',
    'expected more, found the end of the input',
    '',
    2,
    2,
  ],
  [cursor('1x'), (c) => c.parse(() => false), 'invalid-literal', "'1x' is not a valid literal", '1x', 0, 2],
  [cursorOver([1, 2]), (c) => c.parse(() => false), 'invalid-literal', "'1 2' is not a valid literal", '', 0, 2],
  [
    words.cursor('1  a b'),
    (c) => c.view(2).parse(() => false),
    'invalid-literal',
    "'1  a' is not a valid literal",
    '1  a',
    0,
    4,
  ],
  [cursor('1'), (c) => c.parse(() => E.left({ code: 'odd', message: 'is odd' })), 'odd', 'is odd', '1', 0, 1],
])('failure %# says what and where, and consumes nothing', (c, act, code, message, text, start, end) => {
  expect(act(c).left).toMatchObject({ severity: 'error', code, message, text, span: { start, end } })
  expect(c.atStart()).toBe(true)
})

describe.each([
  ['text', () => cursor('abc')],
  ['chunks', () => cursor(['a', 'bc'])],
  ['items', () => cursorOver([1, 2])],
  ['tokens', () => words.cursor('a b')],
])('a mark on %s', (_, open) => {
  const uses = [(c, mark) => c.reset(mark), (c, mark) => c.release(mark), (c, mark) => c.slice(mark)]

  test.each([...uses, (c, mark) => c.view(mark)])('is refused once released, or if foreign: %s', (use) => {
    const c = open()
    const mark = c.mark()
    c.view(1).release(mark)
    expect(() => use(c, mark)).toThrow('this mark was released, and cannot be used again')
    expect(() => use(c, open().mark())).toThrow('this mark is foreign: it belongs to another cursor')
  })

  test.each(uses)('is no offset: %s', (use) => {
    expect(() => use(open(), 0)).toThrow('this is not a mark: make one with mark()')
  })
})

test.each([
  [() => cursor(1), 'a source is a string, bytes or an iterable of either, not Number'],
  [() => cursorOver(null), 'cursorOver takes an iterable'],
  [
    () =>
      cursor('a')
        .tokens(() => ({ span: {} }))
        .next(),
    'the function given to tokens() succeeded without consuming anything',
  ],
  [() => cursor(['a']).match(/(?<=b.*)a/), 'it can look back more than 256 characters, so it cannot run on chunks'],
  [
    () => [
      ...lexer()
        .custom('idle', () => E.right(1))
        .build()
        .tokenize('a'),
    ],
    "custom rule 'idle' succeeded without consuming anything; return undefined for no match",
  ],
])('the mistake %s throws', (act, message) => expect(act).toThrow(message))

describe('parsers', () => {
  test('a tag alone does not make an Either', () => {
    const turns = [{ _tag: 'Left' }, { _tag: 'Right' }]
    expect([...cursorOver(turns).many((c) => c.next())]).toEqual(turns)
  })

  test('undefined and NaN are items', () => {
    const c = cursorOver([undefined, NaN, undefined])
    expect([c.atEnd(), c.accept(undefined), c.accept(NaN), [...c]]).toEqual([false, true, true, [undefined]])
  })

  test('repetition ends even if a parser goes backwards', () => {
    const c = cursor('ab')
    const start = c.mark()
    c.next()
    expect([...c.many(() => c.seek(0))]).toEqual([])
    const tokens = c.tokens(() => c.reset(start))
    expect([[...tokens], tokens.notifications.map(({ text }) => text)]).toEqual([[], ['a', 'b']])
  })

  test('a context goes with views, and does not touch the cursor that it came from', () => {
    const c = cursor('ab')
    const inner = c.withContext(1).view(1)
    expect([inner.context, inner.withContext(2).context, inner.next(), inner.next()]).toEqual([1, 2, 'a', undefined])
    expect([c.context, c.next()]).toEqual([undefined, 'b'])
  })
})

describe('a view whose parent moves', () => {
  test('is empty before its start, and has consumed no more than itself after its end', () => {
    const c = cursor('aabbcc')
    c.take(2)
    const view = c.view(2)
    c.seek(0)
    expect([view.peek(), view.match(/a+/), view.match(/(a)\1/), view.consumed()]).toEqual([
      undefined,
      undefined,
      undefined,
      '',
    ])
    c.seek(5)
    expect([view.peek(), view.consumed()]).toEqual([undefined, 'bb'])
  })

  test('has ended if a one-shot source dropped what it had not seen', () => {
    const c = cursorOver(Array(1000).keys())
    const view = c.view(900)
    c.skipUntil(500)
    expect(view.atEnd()).toBe(true)
  })
})

describe('sources', () => {
  test.each([
    ['nothing', () => undefined, 0],
    ['a literal', (c) => c.accept('ab'), 2],
    ['a literal that fails', (c) => c.accept('xbcd'), 1],
    ['a pattern that is certain', (c) => c.match(/ab/), 2],
    ['a run', (c) => c.takeWhile('ab'), 3],
    ['a full view', (c) => [...c.view(2)], 2],
    ['one of many', (c) => c.many(() => c.next()).next(), 1],
    ['one token', (c) => c.tokens(oneToken).next(), 1],
  ])('%s reads no more than it must', (_, act, pulled) => {
    const [source, seen] = watched('abcdef')
    act(cursor(source))
    expect(seen.pulled).toBe(pulled)
  })

  test.each([
    ['text', cursor],
    ['items', cursorOver],
    ['tokens', (source) => words.cursor(source)],
    ['tokens by hand', (source) => cursor(source).tokens(oneToken)],
  ])('a cursor over %s is closed by close(), not by leaving a loop; and a failed read ends it', (_, open) => {
    const [source, seen] = watched('++++')
    const c = open(source)
    const [first] = c
    expect([first === undefined, seen.closed]).toEqual([false, false])
    c.close()
    expect([seen.closed, c.take(9).length < 3]).toEqual([true, true])

    const failing = open(watched('++', new Error('gone'))[0])
    expect([failing.take(9).length, failing.atEnd()]).toEqual([2, true])
    expect(failing.notifications).toMatchObject([{ code: 'read-failed', message: 'input could not be read: gone' }])
  })

  test('tokens close their text even if none was read, unless that is a view', () => {
    const [source, seen] = watched('abc')
    const text = cursor(source)
    expect([...text.view(1).tokens(oneToken)]).toHaveLength(1)
    expect(seen.closed).toBe(false)
    text.tokens(oneToken).close()
    expect(seen.closed).toBe(true)
  })

  test('bad bytes are reported once, when they are consumed', () => {
    const c = cursor([Uint8Array.of(0x61, 0xff), Uint8Array.of(0x62, 0xff)])
    expect([c.remaining(), codes(c)]).toEqual(['a\uFFFDb\uFFFD', []])
    c.optional(() => void c.take(2))
    c.take(3)
    expect(c.notifications).toMatchObject([{ code: 'invalid-encoding', span: { start: 1, end: 2 } }])
    const tokens = c.view(1).tokens(oneToken)
    tokens.take(9)
    expect(tokens.notifications).toMatchObject([{ span: { start: 3 } }])
  })

  test('a token function that fails with false still loses nothing', () => {
    const tokens = cursor('a?').tokens((text) => text.isAt('a') && oneToken(text))
    expect([tokens.take(9).length, codes(tokens)]).toEqual([1, ['unexpected-character']])
  })

  test("an exception from a lexer's callback passes through, and closes the source", () => {
    const [source, seen] = watched(['1 ', '2'])
    const tokens = lexer()
      .number({ value: () => JSON.parse('?') })
      .build()
      .cursor(source)
    expect(() => tokens.next()).toThrow(SyntaxError)
    expect(seen.closed).toBe(true)
  })

  test('no match ends inside a character', () => {
    const c = cursor('😀')
    expect([c.accept('\ud83d'), c.match(/\ud83d+/), c.match(/./)]).toEqual([false, undefined, '😀'])
  })

  test('a long span that ends at a CR keeps its start while the next chunk is read', () => {
    const c = cursor([...Array(20).fill('a\n'.repeat(500)), '\r', '\nb'])
    const { span } = c.captureSpan(() => c.take(20_001))
    expect(span).toEqual({ start: 0, end: 20_001, line: 1, column: 1, endLine: 10_001, endColumn: 2 })
  })
})

describe.each([
  ['text', cursor, 10_000],
  ['items', (chunks) => cursorOver(chunks.flatMap((chunk) => [...chunk]).values()), 200],
  ['tokens', (chunks) => lexer().singleChar('a,').build().cursor(chunks), 200],
])('one-shot %s', (_, open, slack) => {
  const LENGTH = 40_000
  const long = () => open(Array(LENGTH / 100).fill('a,'.repeat(50)))
  const a = (c) => c.accept('a')
  const comma = (c) => c.accept(',')

  test.each([
    (c) => [...c.many(() => c.next())],
    (c) => c.skipMany(() => c.next(), 2),
    (c) => [...c.sepBy(a, comma)],
    (c) => [...c.sepByAll(a, comma)],
    (c) => c.skipWhile(() => true),
    (c) => c.skipUntil(() => false),
    (c) => c.fold(0, () => 0),
    (c) => [...c.view(Infinity).view(() => true)],
    (c) => [c.oneOf(comma, a), c.surroundedBy(a, comma), c.optional(comma), c.release(c.mark()), ...c],
  ])('hold little after %s', (read) => {
    const c = long()
    read(c)
    expect(c.tape.lacks(LENGTH - slack)).toBe(true)
  })

  test('hold from the earliest live mark, and no more', () => {
    const c = long()
    const start = c.mark()
    c.take(LENGTH / 2)
    const middle = c.mark()
    expect(c.consumed()).toHaveLength(LENGTH / 2)
    c.release(start)
    c.take(Infinity)
    expect([c.tape.lacks(LENGTH / 2 - slack), c.slice(middle).length]).toEqual([true, LENGTH / 2])
  })
})

test('an end token is worded as the end of the input', () => {
  const tokens = lexer().identifier('name').eof().build().cursor('a')
  expect(tokens.expect('eof').left.message).toBe("expected the end of the input, found 'a' (name)")
  tokens.next()
  expect(tokens.expect('name').left).toMatchObject({
    code: 'unexpected-end',
    message: "expected 'name', found the end of the input",
  })
  expect(tokens.expect('eof').right.kind).toBe('eof')
})
