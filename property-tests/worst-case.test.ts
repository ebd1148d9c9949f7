// Ten times the input takes ten times the steps. A quadratic lexer would take a hundred times.
import { lexer } from 'lexloom'
import { describe, expect, test } from 'vitest'
import { outline } from './support/results.js'
import { chunksOf } from './support/sources.js'
import { stepsOf } from './support/steps.js'
import { worstCases } from './support/worst-cases.js'

const N = 2400

describe.each([
  ['a string', (text) => text],
  ['chunks', (text) => chunksOf(text, [16])],
])('on %s, time is linear', (_, sourceOf) => {
  test.each(worstCases(lexer))('%s', (_, rules, inputOf, first) => {
    const [small, large] = [N, 10 * N].map((n) => {
      const [built, source] = [rules.build(), sourceOf(inputOf(n))]
      let results
      const steps = stepsOf(() => (results = [...built.tokenize(source)]))
      expect(outline(results[0])[0]).toBe(first)
      return steps
    })
    expect(small.read).toBeGreaterThan(N / 2)
    expect(large.read).toBeLessThan(20 * small.read)
    expect(large.copied).toBeLessThan(15 * Math.max(small.copied, N))
  })
})

test('every code point is classified once, however often it comes', () => {
  const all = Array.from({ length: 0x110000 }, (_, code) => (code >> 11 === 0x1b ? '' : String.fromCodePoint(code)))
  let asked = 0
  const built = lexer()
    .whitespace(() => ++asked > 0, { skip: false })
    .build()
  const text = all.join('')
  expect([...built.tokenize(text)].map(outline)).toEqual([['whitespace', 0, text.length]])
  expect([...built.tokenize(chunksOf(text, [4097]))].map(outline)).toEqual([['whitespace', 0, text.length]])
  // Once for each half of a pair.
  expect(asked).toBeLessThanOrEqual(text.length)
})
