import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test, vi } from 'vitest'
import { collect, lexer } from '../index.js'
import { lexes, refuses } from '../testing.js'

const refuse = () => E.left({ code: 'no', message: 'never' })
const readBang = (cursor) => (cursor.accept('!') ? E.right(1) : undefined)

describe.each([
  ['singleChar', (l, options) => l.singleChar({ a: 'k' }, options), 'a', 'a'],
  ['literal', (l, options) => l.literal({ ab: 'k' }, options), 'ab', 'ab'],
  ['identifier', (l, options) => l.identifier('k', options), 'ab', 'ab'],
  ['a keyword', (l, options) => l.identifier({ keywords: ['k'], ...options }), 'k', 'k'],
  ['number', (l, options) => l.number('k', options), '0x10', 16],
  ['a shaped number', (l, options) => l.number('k', { shape: /[\d_]+/, bigint: true, ...options }), '1_', 1n],
  ['string', (l, options) => l.string('k', options), '"\\n\\x41"', '\nA'],
  ['a fenced string', (l, options) => l.string('k', { quotes: [[/=+/, (open) => open]], ...options }), '==a==', 'a'],
  ['character', (l, options) => l.character('k', options), "'\\n'", '\n'],
  ['pattern', (l, options) => l.pattern('k', /a+/, options), 'aa', 'aa'],
  ['a native pattern', (l, options) => l.pattern('k', /(a)\1/, options), 'aa', 'aa'],
  ['custom', (l, options) => l.custom('k', readBang, options), '!', 1],
  ['fallback', (l, options) => l.fallback('k', options), 'ab', 'ab'],
  ['whitespace', (l, options) => l.whitespace({ kind: 'k', skip: false, ...options }), '  ', '  '],
  ['lineComment', (l, options) => l.lineComment('#', { kind: 'k', skip: false, ...options }), '#a', '#a'],
  ['blockComment', (l, options) => l.blockComment('(', ')', { kind: 'k', skip: false, ...options }), '(a)', '(a)'],
  ['value', (l, options) => l.pattern('k', /\d+/, { value: parseInt, ...options }), '12', 12],
  ['parse', (l, options) => l.string('k', { parse: (text) => E.right(text.length), ...options }), '"a"', 3],
])('after %s', (_, add, text, own) => {
  // Rest parameters show that each gets just one argument.
  const refine = (...values) => E.right({ values })
  const map = (...values) => values
  lexes('map', (l) => add(l, { map }), text, [['k', text, [own]]])
  lexes('refine', (l) => add(l, { refine }), text, [['k', text, { values: [own] }]])
  lexes('refine and then map', (l) => add(l, { map, refine }), text, [['k', text, [{ values: [own] }]]])
  lexes('a refusal', (l) => add(l, { refine: refuse, map }), text, [['!no', text, 'never']])
})

describe('refine', () => {
  lexes('sees no malformed token', (l) => l.string({ refine: refuse }), '"\\q"', '!invalid-escape')
  lexes('runs on skipped tokens', (l) => l.lineComment('#', { refine: refuse }).singleChar('\n'), '#\n', ['!no', '\n'])
  lexes('leaves the text to a rival', (l) => l.number({ refine: refuse }).pattern('p', /\d+/), '12', 'p')
  lexes('may give undefined', (l) => l.number({ refine: () => E.right(undefined) }), '1', [['number', '1', undefined]])

  test('must return an Either', () => {
    const built = lexer().number({ refine: Math.abs }).build()
    expect(() => [...built.tokenize('1')]).toThrow(
      new TypeError("`refine` of 'number' must return an Either; to give just a value, use `map`"),
    )
  })
})

describe('map', () => {
  test('runs only when the value is wanted', () => {
    const map = vi.fn(String)
    const scanner = lexer().whitespace({ map }).number({ refine: E.right, map }).build().scanner('1 2 3')
    scanner.advance()
    scanner.advance()
    expect([scanner.value, map.mock.calls]).toEqual(['2', [[2]]])
  })

  test('guards and updates see what it gave', () => {
    const built = lexer()
      .state(0, (sum, { value }) => sum + Number(value))
      .number({ map: (value) => value * 2 })
      .singleChar('!', { when: ({ previous, state }) => previous.value === 6 && state === 6 })
      .build()
    expect(collect(built.tokenize('3!')).ok).toBe(true)
  })
})

refuses('a map that is no function', (l) => l.number({ map: 1 }), 'invalid-option')
refuses('a refine that is no function', (l) => l.string({ refine: {} }), 'invalid-option')
