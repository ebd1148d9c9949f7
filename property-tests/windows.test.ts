// What a stream holds and copies depends on how far its matches look, and not on how long it has run.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Window } from '../src/source/window.js'
import { lexerOf, plans, several, texts } from './support/lexers.js'
import { contentOf } from './support/results.js'
import { runs } from './support/runs.js'
import { chunksOf, cuts } from './support/sources.js'
import { stepsOf } from './support/steps.js'

const LENGTH = 12_000
/** A block of lines, a chunk, and lookbehind. */
const SLACK = 4500
/** Each chunk is joined to up to twice the longest lookbehind. */
const CARRIED = 1300

/** `pending` is the most text that had come, and was not yet in a result. */
function measure(lexer, chunks) {
  const most = { held: 0, pending: 0 }
  let settled = 0
  const { append } = Window.prototype
  Window.prototype.append = function (chunk) {
    append.call(this, chunk)
    most.held = Math.max(most.held, this.end - this.start)
    most.pending = Math.max(most.pending, this.end - settled)
  }
  try {
    const { copied } = stepsOf(() => {
      for (const result of lexer.tokenize(chunks, { trivia: true })) settled = contentOf(result).span.end
    })
    return { ...most, copied }
  } finally {
    Window.prototype.append = append
  }
}

test('whatever the rules and the cuts, text is dropped when it is settled, and copied a few times', () => {
  const lines = texts.filter((text) => text !== '')
  // Without sizes there is a line to a chunk, so that every chunk ends at the same point of a match.
  const property = fc.property(plans, several(fc.tuple(lines, fc.option(cuts, { freq: 2 })), 2), (plan, cases) => {
    const lexer = lexerOf(plan)
    for (const [line, sizes] of cases) {
      const text = line.repeat(LENGTH / line.length)
      const chunks = [...chunksOf(text, sizes ?? [line.length])]
      const { held, pending, copied } = measure(lexer, chunks)
      expect(held).toBeLessThan(2 * pending + SLACK)
      expect(copied).toBeLessThan(10 * text.length + CARRIED * chunks.length)
    }
  })
  fc.assert(property, runs(20))
})
