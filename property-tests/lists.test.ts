import fc from 'fast-check'
import { test } from 'vitest'
import { editedListsEqualFreshRuns } from './support/edits.js'

test('after any edits, the list of a random lexer equals a fresh run', () => {
  fc.assert(editedListsEqualFreshRuns(20), { seed: 1, numRuns: 150 })
})
