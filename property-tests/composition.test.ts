// The standing laws, for random lexers that have templates and guests; and the law of `embed` itself.
import fc from 'fast-check'
import { explain } from 'lexloom'
import { expect, test } from 'vitest'
import { drawnSourcesAreSound, drawnSourcesEqualReference } from './support/drawn.js'
import { editedListsEqualFreshRuns } from './support/edits.js'
import { guestsEqualSeparateRuns } from './support/embedding.js'
import { composedPlans, composedReferencePlans, lexerOf, texts } from './support/lexers.js'
import { resultsEqualReference, streamsEqualWholes } from './support/properties.js'
import { contentOf } from './support/results.js'
import { runs } from './support/runs.js'

test("a guest's results are those of its own run, whole, in chunks and after edits", () => {
  fc.assert(guestsEqualSeparateRuns(20), runs(15))
})

test('results equal those of the reference lexer', () => {
  fc.assert(resultsEqualReference(30, undefined, composedReferencePlans), runs(30))
})

test('streams give what whole texts do', async () => {
  await fc.assert(streamsEqualWholes(20, undefined, composedPlans), runs(20))
})

test('edited lists hold what fresh runs give', () => {
  fc.assert(editedListsEqualFreshRuns(15, undefined, composedPlans), runs(10))
})

test('drawn sources have no error, and lex as the reference does', () => {
  fc.assert(drawnSourcesAreSound(5, undefined, composedPlans), runs(2))
  fc.assert(drawnSourcesEqualReference(5, undefined, composedReferencePlans), runs(2))
})

test('the winner that `explain` names is each token', () => {
  const property = fc.property(composedPlans, texts, (plan, text) => {
    const built = lexerOf(plan)
    for (const result of built.tokenize(text, { trivia: true })) {
      const { kind, span, severity } = contentOf(result)
      if (span.start === span.end || (severity && severity !== 'error')) continue
      const explanation = explain(built, text, span.start)
      expect(explanation.result).toEqual(result)
      if (!severity && kind !== 'bom') expect(explanation.candidates[0]).toMatchObject({ outcome: 'won', kind, span })
    }
  })
  fc.assert(property, runs(20))
})
