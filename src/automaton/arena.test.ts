import { afterEach, expect, test, vi } from 'vitest'
import { lexer } from '../index.js'
import { textsOf } from '../testing.js'
import { allocate, CELLS, CODES, generation, NEXT, reserve } from './arena.js'
import { SKIPPED } from './table.js'

const wordsOf = (options = {}) => lexer().whitespace().pattern('word', /\S+/, options).build()

let taken = 0

/** Drops all rows, and fills their cells as another table might. */
function dropRows() {
  reserve(CELLS)
  const row = allocate((taken += 10_000))
  NEXT.fill(row, row, row + taken)
  CODES.fill(SKIPPED, row, row + taken)
}

afterEach(() => vi.unstubAllGlobals())

test('a run goes on when its rows are dropped between two tokens', () => {
  dropRows()
  const run = wordsOf().tokenize('ab '.repeat(40))
  const first = textsOf(Array.from({ length: 10 }, () => run.next().value))
  const before = generation
  dropRows()
  expect(generation).toBeGreaterThan(before)
  expect([...first, ...textsOf(run)]).toEqual(Array(40).fill('ab'))
})

test('a match goes on when a predicate drops its rows', () => {
  const isLetter = (char) => (dropRows(), char !== ' ')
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
