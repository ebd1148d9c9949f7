import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cursor, lexer } from '../index.js'
import { textsOf } from '../testing.js'

test('matches stay right while the caches of states and rows fill and are emptied', () => {
  const regexp = /[ab]*a[ab]{24};|[^]/g
  const words = fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 60, maxLength: 60 })
  const text = fc.sample(words, { seed: 1, numRuns: 1400 }).map((word) => `${word}a${word.slice(0, 24)};`)
  const built = lexer().pattern('p', regexp).build()
  // This run pauses in a state that the other one has thrown away by the time it goes on.
  let other
  function* paused() {
    yield text[0].slice(0, 40)
    other = textsOf(built.tokenize(text.join('')))
    yield text[0].slice(40)
  }
  expect(textsOf(built.tokenize(paused()))).toEqual([text[0]])
  expect(other).toEqual(text.join('').match(regexp))
})

test('the table widens in the middle of a match, as new classes come', () => {
  const chars = Array.from({ length: 300 }, (_, i) => String.fromCodePoint(0x4e00 + i))
  const built = lexer().singleChar(chars).string().build()
  const literal = `"${chars.join('')}"`
  expect(textsOf(built.tokenize(literal + chars.join('')))).toEqual([literal, ...chars])
})

test("a cursor's match is whole though the table widens in the middle of it", () => {
  const text = Array.from({ length: 300 }, (_, i) => String.fromCodePoint(0x4e00 + i)).join('')
  expect(cursor(`${text}!`).match(RegExp(text))).toBe(text)
})

test('a guard is not asked where either answer would give the same token', () => {
  let asked = 0
  const built = lexer()
    .blockComment('/*', '*/', { skip: false })
    .singleChar('/a')
    .pattern('regexp', /\/a+\//, { when: ({ previous }) => ++asked > 0 && previous?.kind !== 'a' })
    .build()
  expect([textsOf(built.tokenize('/**/a/* */')), asked]).toEqual([['/**/', 'a', '/* */'], 0])
  expect(textsOf(built.tokenize('/a/a/a/'))).toEqual(['/a/', 'a', '/', 'a', '/'])
})
