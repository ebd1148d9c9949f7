import fc from 'fast-check'
import { test } from 'vitest'
import { patternsMatchNatively } from './support/properties.js'

test('a pattern matches what the native sticky RegExp does, at every offset', () => {
  fc.assert(patternsMatchNatively(10), { seed: 1, numRuns: 300 })
})
