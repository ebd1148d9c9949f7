import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lexerOf, plans, several, texts } from './support/lexers.js'
import { streamsEqualWholes } from './support/properties.js'
import { contentOf } from './support/results.js'
import { runs } from './support/runs.js'
import { chunksOf, cuts } from './support/sources.js'

test('each form of streaming, and the scanner, equals tokenize on the whole', async () => {
  await fc.assert(streamsEqualWholes(20), runs(50))
})

test('a source that fails gives only results that were certain, and then the rest as read-failed', () => {
  const property = fc.property(plans, several(fc.tuple(texts, texts, cuts)), (plan, cases) => {
    const lexer = lexerOf(plan)
    for (const [read, unread, sizes] of cases) {
      function* failing() {
        yield* chunksOf(read, sizes)
        throw new Error('gone')
      }
      const results = [...lexer.tokenize(failing(), { trivia: true })]
      // A CR that the source fails after counts as a whole line break.
      const rest = read.endsWith('\r') ? unread.replace(/^\n+/, '') : unread
      const whole = [...lexer.tokenize(read + rest, { trivia: true })]
      const last = contentOf(results.at(-1))
      if (last.code !== 'read-failed') {
        // An earlier error stopped the run.
        expect(results).toEqual(whole)
        continue
      }
      expect(results.slice(0, -1)).toEqual(whole.slice(0, results.length - 1))
      // Half a surrogate pair is not yet text.
      expect(last.span.end).toBe(read.replace(/[\ud800-\udbff]$/, '').length)
    }
  })
  fc.assert(property, runs(30))
})
