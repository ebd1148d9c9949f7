import { afterEach, expect, test, vi } from 'vitest'
import { lexer } from '../index.js'
import { textsOf } from '../testing.js'
import { addRow, Block, CELLS, era, reserve, UNITS } from './arena.js'
import { FIRST_EXIT } from './table.js'

const wordsOf = (options = {}) => lexer().whitespace().pattern('word', /\S+/, options).build()

let taken = 0

/** Drops all rows, and fills their cells as another table might. */
function newEra() {
  reserve(CELLS.length)
  const row = addRow((taken += 10_000))
  CELLS.fill(FIRST_EXIT, row, row + taken)
}

afterEach(() => vi.unstubAllGlobals())

test('a run goes on when its rows are dropped between two tokens', () => {
  newEra()
  const run = wordsOf().tokenize('ab '.repeat(40))
  const first = textsOf(Array.from({ length: 10 }, () => run.next().value))
  const before = era
  newEra()
  expect(era).toBeGreaterThan(before)
  expect([...first, ...textsOf(run)]).toEqual(Array(40).fill('ab'))
})

test('a match goes on when a predicate drops its rows', () => {
  const isLetter = (char) => (newEra(), char !== ' ')
  const built = lexer().whitespace().identifier({ first: isLetter, rest: isLetter }).build()
  expect(textsOf(built.tokenize('aa aab aaяb ab'))).toEqual(['aa', 'aab', 'aaяb', 'ab'])
})

test('a value may be decoded by the same lexer', () => {
  const built = wordsOf({ value: (text) => text.includes(',') && textsOf(built.tokenize(text.replace(',', ' '))) })
  const values = [...built.tokenize('a,b c '.repeat(100))].map(({ right }) => right.value)
  expect(values).toEqual(
    Array(100)
      .fill([['a', 'b'], false])
      .flat(),
  )
})

test('a token that passes the limit is refused, though its cells are filled', () => {
  const results = [...wordsOf().tokenize(`${'aa '.repeat(900)}${'a'.repeat(91)} `, { limits: { tokenLength: 90 } })]
  expect([results.length, results.at(-1).left.code]).toEqual([901, 'limit-exceeded'])
})

test('a block grows as it is used up, and ends where its reader must stop', () => {
  const [block, text] = [new Block(), 'a'.repeat(1000)]
  const lengthAt = (offset, stop = text.length) => (block.open(1, text, 0, offset, stop), UNITS.indexOf(0))
  expect([lengthAt(0), lengthAt(10), lengthAt(64), lengthAt(200)]).toEqual([64, 64, 128, 256])
  expect([lengthAt(210, 230), lengthAt(0), lengthAt(990)]).toEqual([20, 64, 10])
})

const real = Buffer
const swapping = (view) => (text, encoding) => view.subarray(0, view.write(text, encoding)).swap16()

test.each([
  ['no Buffer', undefined],
  ['a Buffer of the other byte order', { from: (memory) => ({ write: swapping(real.from(memory)) }) }],
])('a host with %s gives the same tokens', async (_, buffer) => {
  vi.resetModules()
  // The test runner needs the rest of it.
  vi.stubGlobal('Buffer', new Proxy(real, { get: (_, key) => (key === 'from' ? from : real[key]) }))
  const from = (source, ...rest) => (source instanceof ArrayBuffer ? buffer?.from(source) : real.from(source, ...rest))
  const fresh = await import('../index.js')
  vi.unstubAllGlobals()
  const chars = [...'aa\u6100'.repeat(500)]
  expect(textsOf(fresh.lexer().singleChar('a\u6100').build().tokenize(chars.join('')))).toEqual(chars)
})
