import { collect, lexer } from 'lexloom'
import { toNearley } from 'lexloom/nearley'
import nearley from 'nearley'
import { expect, test } from 'vitest'

const words = lexer()
  .whitespace()
  .lineComment('#')
  .identifier('word', { warn: (text) => (text === 'old' ? { code: 'dated', message: 'it is dated' } : undefined) })
  .number({ bigint: true, float: false })
  .string()
  .build()

const ParserRules = [
  { name: 'list', symbols: [] },
  { name: 'list', symbols: ['list', { type: 'word' }], postprocess: ([list, word]) => [...list, word] },
]

function parserOf(Lexer = toNearley(words), options = {}) {
  return new nearley.Parser(nearley.Grammar.fromCompiled({ Lexer, ParserRules, ParserStart: 'list' }), options)
}

const places = (parser) => parser.results[0].map(({ offset, line, col }) => `${offset} ${line}:${col}`)

function failure(...chunks) {
  try {
    chunks.reduce((parser, chunk) => parser.feed(chunk), parserOf())
  } catch ({ message }) {
    return message.split('\nUnexpected')[0].split('\n')
  }
}

test("gives tokens with moo's fields", () => {
  const [token] = parserOf().feed('\n hi').results[0]
  expect(token).toMatchObject({ type: 'word', kind: 'word', text: 'hi', value: 'hi', offset: 2, line: 2, col: 2 })
  expect(`${token}`).toBe('hi')
})

test('has the kinds that the lexer yields, in every mode', () => {
  const adapter = toNearley(
    lexer()
      .whitespace()
      .indent({ kinds: { newline: 'nl' } })
      .identifier({ keywords: ['if'] })
      .number({ floatKind: 'float' })
      .singleChar('`', { push: 'raw' })
      .mode('raw', (b) => b.fallback('text'))
      .eof()
      .build(),
  )
  const yielded = ['nl', 'indent', 'dedent', 'identifier', 'if', 'number', 'float', '`', 'text', 'eof']
  const names = [...yielded, 'newline', 'whitespace', 'bom', 'toString']
  expect(names.filter((name) => adapter.has(name))).toEqual(yielded)
})

test.each([[['a b\n', 'c']], [['a ', 'b ', ' c\r\n\r\nd ', 'e']], [['\uFEFFa\r', '# no token\n', '', '  ', 'b']]])(
  'gives the spans of the whole when fed %j',
  (chunks) => {
    const { results } = chunks.reduce((parser, chunk) => parser.feed(chunk), parserOf())
    const { tokens } = collect(words.tokenize(chunks.join('')))
    expect(results[0].map(({ span }) => span)).toEqual(tokens.map(({ span }) => span))
  },
)

test('lexes each feed as a complete input', () => {
  expect(parserOf().feed('ab').feed('cd').results[0].map(String)).toEqual(['ab', 'cd'])
})

test('serves parsers that take turns', () => {
  const shared = toNearley(words)
  const [one, two] = [parserOf(shared), parserOf(shared)]
  for (const chunk of ['a ', '\n', 'b']) {
    one.feed(chunk)
    two.feed(` ${chunk}`)
  }
  expect([places(one), places(two)]).toEqual([
    ['0 1:1', '3 2:1'],
    ['1 1:2', '6 2:2'],
  ])
})

test('goes back with the parser', () => {
  const parser = parserOf().feed('a\n')
  const saved = parser.save()
  parser.feed('b\nc\n')
  parser.restore(saved)
  expect(places(parser.feed('d'))).toEqual(['0 1:1', '2 2:1'])
})

test('throws a lexical error, with its line', () => {
  expect(failure('a\n', 'b "\\q"')).toEqual([
    "2:3: error: unknown escape '\\q' [invalid-escape]",
    '  2 | b "\\q"',
    '    |   ^^^^',
    "2:4: note: unknown escape '\\q'",
    '  2 | b "\\q"',
    '    |    ^^',
  ])
})

test('shows the line of a syntax error, even at a bigint', () => {
  expect(failure('a\n', 'b 12 c')).toEqual([
    '2:3: error: Syntax error [unexpected-token]',
    '  2 | b 12 c',
    '    |   ^^',
  ])
})

test('keeps warnings, and goes on', () => {
  const adapter = toNearley(words)
  expect(parserOf(adapter).feed('old\n').feed('an old one').results[0]).toHaveLength(4)
  expect(adapter.notifications).toMatchObject([{ code: 'dated', span: { line: 2, column: 4 } }])
})

test('refuses bytes, and what is not a lexer', () => {
  expect(() => parserOf().feed(Buffer.from('a'))).toThrow('nearley is fed strings; decode bytes first')
  expect(() => toNearley(lexer())).toThrow('an adapter takes a lexer, as `.build()` returns it')
})

test('goes back over feeds that gave no token, as often as it is asked', () => {
  const parser = parserOf().feed('a').feed('\n')
  const saved = parser.save()
  for (const blank of ['\n\n', '# more\n']) {
    parser.feed(blank).restore(saved)
    expect(places(parser.feed(' b'))).toEqual(['0 1:1', '3 2:2'])
    parser.restore(saved)
  }
})

test('counts feeds that come before the first token, and leaves stack traces as they were', () => {
  const { prepareStackTrace } = Error
  expect(places(parserOf().feed('\n').feed(' a'))).toEqual(['2 2:2'])
  expect(Error.prepareStackTrace).toBe(prepareStackTrace)
})

test('moves the saved position on where the parser cannot be reached', () => {
  const adapter = toNearley(words)
  const saved = { offset: 1, line: 1, column: 2 }
  adapter.reset('\n', saved)
  expect([adapter.next(), saved]).toEqual([undefined, { offset: 2, line: 2, column: 1 }])
})

test('words an error at the end of the input', () => {
  const adapter = toNearley(words)
  expect(adapter.formatError(undefined, 'cut short')).toMatch(/^1:1: error: cut short/)
  parserOf(adapter).feed('a\n').feed('b c')
  expect(adapter.formatError(undefined)).toBe('2:4: error: Syntax error [unexpected-end]\n  2 | b c\n    |    ^')
})

class Money {
  #cents = 1n
  amount = 1n
  cents() {
    return this.#cents
  }
}

function cycle() {
  const node = { children: [] }
  node.children.push(node)
  return node
}

test.each([
  ['a deep bigint', () => ({ parts: [{ n: 1n }] })],
  ['a boxed bigint', () => Object(1n)],
  ['a cycle', cycle],
  ['a frozen array', () => Object.freeze([1n])],
  ['a frozen instance', () => Object.freeze(new Money())],
  ['a toJSON that throws', () => ({ toJSON: JSON.parse })],
])('words a syntax error at a value with %s, and hands the value on as it is', (_, value) => {
  const odd = toNearley(lexer().pattern('word', /a/, { value }).pattern('other', /b/, { value }).build())
  expect(() => parserOf(odd).feed('b')).toThrow(/^1:1: error: Syntax error.*Unexpected other token: "b"/s)
  const [token] = parserOf(odd).feed('a').results[0]
  expect(token.value).toStrictEqual(value())
  expect([token.value.toJSON, token.value.cents?.()]).toEqual([value().toJSON, value().cents?.()])
})
