import fc from 'fast-check'
import { cursor, lexer } from 'lexloom'
import { expect, test } from 'vitest'
import { groupsCaptureNatively, patternsMatchNatively } from './support/properties.js'
import { regexps } from './support/regexps.js'
import { runs } from './support/runs.js'

test('a pattern matches what the native sticky RegExp does, at every offset', () => {
  fc.assert(patternsMatchNatively(10), runs(100))
})

test('no lookahead makes a pattern native', () => {
  const property = fc.property(regexps({ native: false }), (regexp) => {
    // An opener is refused if it is native.
    expect(() => lexer().lineComment(regexp).build()).not.toThrow()
  })
  fc.assert(property, runs(100))
})

test('groups are those of the native sticky RegExp', () => {
  fc.assert(groupsCaptureNatively(10), runs(100))
})

test('two patterns that differ only in the flag v are compiled apart', () => {
  const accepts = (flags: string) => cursor('b').accept(RegExp('[[a-c]--a]', flags))
  expect(['', 'v'].map(accepts)).toEqual([false, true])
})
