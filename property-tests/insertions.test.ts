// A third of the random lexers have an `.insert`, so the laws of checkpoints and of edits cover it too.
import fc from 'fast-check'
import { test } from 'vitest'
import { runs } from './support/runs.js'
import { insertionsEqualWrappers } from './support/wrapper.js'

test('the results of .insert are those of a generator wrapped around the run, whole and in chunks', () => {
  fc.assert(insertionsEqualWrappers(20), runs(30))
})
