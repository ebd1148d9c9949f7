import { afterEach, expect, test, vi } from 'vitest'
import { lexer } from '../index.js'
import { Block, CELLS, era, reserve, UNITS } from './arena.js'

const texts = (results) => [...results].map(({ left, right }) => (right ?? left).text)
const words = Array.from({ length: 20_000 }, (_, i) => 'aя😀'.repeat(1 + (i % 3)) + 'abc'[i % 3])
const wordsOf = (lexer, options = {}) => lexer().whitespace().pattern('word', /\S+/, options).build()

/** Drops all rows, and lets another lexer fill the same cells. */
function newEra() {
  reserve(CELLS.length)
  expect(texts(lexer().singleChar('abc ').build().tokenize('cab '.repeat(5))).length).toBe(20)
}

afterEach(() => vi.unstubAllGlobals())

test('a run goes on when its rows are dropped between two tokens', () => {
  const run = wordsOf(lexer).tokenize('ab '.repeat(40))
  const first = texts(Array.from({ length: 10 }, () => run.next().value))
  const before = era
  newEra()
  expect(era).toBeGreaterThan(before)
  expect([...first, ...texts(run)]).toEqual(Array(40).fill('ab'))
})

test('a match goes on when a predicate drops its rows', () => {
  const isLetter = (char) => (newEra(), char !== ' ')
  const built = lexer().whitespace().identifier({ first: isLetter, rest: isLetter }).build()
  expect(texts(built.tokenize('aa aab aaяb ab'))).toEqual(['aa', 'aab', 'aaяb', 'ab'])
})

test('a paused run goes on when another has widened their table', () => {
  const chars = Array.from({ length: 300 }, (_, i) => String.fromCodePoint(0x4e00 + i))
  const built = lexer()
    .singleChar([...chars, 'a'])
    .string()
    .build()
  const input = [...'a'.repeat(10), ...chars.slice(0, 280).reverse()]
  const run = built.tokenize(input.join(''))
  const first = texts(Array.from({ length: 5 }, () => run.next().value))
  // This run ends in its first match, so it never takes the block.
  const other = built.tokenize(`"${chars.join('')}`, { limits: { tokenLength: 290 } })
  expect([...other].map(({ left }) => left.code)).toEqual(['limit-exceeded'])
  expect([...first, ...texts(run)]).toEqual(input)
})

test('a value may be decoded by the same lexer', () => {
  const built = wordsOf(lexer, { value: (text) => text.includes(',') && texts(built.tokenize(text.replace(',', ' '))) })
  const values = [...built.tokenize('a,b c '.repeat(100))].map(({ right }) => right.value)
  expect(values).toEqual(
    Array(100)
      .fill([['a', 'b'], false])
      .flat(),
  )
})

test('a token that passes the limit is refused, though its cells are filled', () => {
  const results = [
    ...wordsOf(lexer).tokenize(`${'aa '.repeat(900)}${'a'.repeat(91)} `, { limits: { tokenLength: 90 } }),
  ]
  expect([results.length, results.at(-1).left.code]).toEqual([901, 'limit-exceeded'])
})

test('a block grows as it is used up, and ends where its reader must stop', () => {
  const [block, text] = [new Block(), 'a'.repeat(1000)]
  const lengthAt = (offset, stop = text.length) => (block.open(1, text, 0, offset, stop), UNITS.indexOf(0))
  expect([lengthAt(0), lengthAt(10), lengthAt(64), lengthAt(200)]).toEqual([64, 64, 128, 256])
  expect([lengthAt(210, 230), lengthAt(0), lengthAt(990)]).toEqual([20, 64, 10])
})

test.each([
  ['no Buffer', undefined],
  ['a Buffer of the other byte order', { from: (memory) => ({ write: () => new Uint8Array(memory).set([0xd8, 0]) }) }],
])('a host with %s gives the same tokens', async (_, buffer) => {
  vi.resetModules()
  const real = Buffer
  // The test runner needs the rest of it.
  vi.stubGlobal('Buffer', new Proxy(real, { get: (_, key) => (key === 'from' ? from : real[key]) }))
  const from = (source, ...rest) => (source instanceof ArrayBuffer ? buffer?.from(source) : real.from(source, ...rest))
  const fresh = await import('../index.js')
  vi.unstubAllGlobals()
  expect(texts(wordsOf(fresh.lexer).tokenize(words.join(' ')))).toEqual(words)
})
