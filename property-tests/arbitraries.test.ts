// Sources drawn from a lexer's own rules reach the tokens that random text misses.
import fc from 'fast-check'
import { collect, explain, lexer, type Lexer } from 'lexloom'
import { arbitrarySource } from 'lexloom/fast-check'
import { expect, test } from 'vitest'
import css from 'lexloom/languages/css'
import go from 'lexloom/languages/go'
import heredoc from '../examples/heredoc.js'
import indented from '../examples/indented.js'
import javascript from 'lexloom/languages/javascript'
import json from 'lexloom/languages/json'
import python from 'lexloom/languages/python'
import toml from 'lexloom/languages/toml'
import xml from 'lexloom/languages/xml'
import { kindsOf } from '../dist/modules/adapters/kinds.js'
import { drawnSourcesAreSound, drawnSourcesEqualReference } from './support/drawn.js'
import { texts } from './support/lexers.js'
import { runs } from './support/runs.js'
import { chunksOf, cuts } from './support/sources.js'
import { stepsOf } from './support/steps.js'

const LANGUAGES: Record<string, Lexer> = { json, css, javascript, go, python, toml, xml, heredoc, indented }

const kindsIn = (lexer: Lexer, sources: readonly string[]) =>
  new Set(sources.flatMap((source) => collect(lexer.tokenize(source)).tokens.map(({ kind }) => kind)))

test.each(Object.entries(LANGUAGES))(
  '%s: sources have no error, hold every kind, and lex alike in chunks',
  (_, lexer) => {
    const cases = fc.sample(fc.tuple(arbitrarySource(lexer), cuts), { seed: 1, numRuns: 300 })
    for (const [source, sizes] of cases) {
      const whole = [...lexer.tokenize(source, { trivia: true })]
      expect(collect(whole).ok, source).toBe(true)
      expect([...lexer.tokenize(chunksOf(source, sizes), { trivia: true })]).toEqual(whole)
    }
    const seen = kindsIn(
      lexer,
      cases.map(([source]) => source),
    )
    expect(kindsOf(lexer).filter((kind) => !seen.has(kind))).toEqual([])
  },
)

test.each(Object.entries(LANGUAGES))('%s: the winner that `explain` names is each token', (_, lexer) => {
  for (const source of fc.sample(arbitrarySource(lexer), { seed: 2, numRuns: 10 })) {
    const tokens = collect(lexer.tokenize(source, { trivia: true })).tokens.filter(({ text }) => text !== '')
    expect(tokens.map(({ span }) => explain(lexer, source, span.end - 1).candidates[0])).toMatchObject(
      tokens.map(({ kind, span }) => ({ outcome: 'won', kind, span })),
    )
  }
})

test.each([
  ['css', 'url-token'],
  ['javascript', 'TemplateMiddle'],
  ['go', 'fallthrough'],
  ['toml', 'date-time'],
  ['xml', 'cdata'],
  ['heredoc', 'heredoc-end'],
])('%s: ten times as much random text has no %s', (name, kind) => {
  const random = fc.oneof(texts, fc.string({ unit: 'grapheme-ascii', maxLength: 200, size: 'max' }))
  expect(kindsIn(LANGUAGES[name]!, fc.sample(random, { seed: 1, numRuns: 3000 }))).not.toContain(kind)
})

const words = lexer().whitespace().identifier()
const NESTING: Record<string, Lexer> = {
  nested: words.singleChar('<', { push: 'main' }).singleChar('>', { pop: true }).build(),
  brackets: words.indent().singleChar('([{}])').build(),
}

test.each(Object.entries({ ...LANGUAGES, ...NESTING }))(
  '%s: ten times the size takes ten times the steps',
  (name, lexer) => {
    // Until the nesting has reached its bound, each token costs a little more than the last.
    const least = name in NESTING ? 2000 : 300
    const [small, large] = [least, 10 * least].map((size) => {
      const arbitrary = arbitrarySource(lexer, { size })
      // The same draw beforehand builds the automaton's states, which is not to be counted.
      const sources = fc.sample(arbitrary, { seed: 1, numRuns: 1 })
      const { read } = stepsOf(() => void fc.sample(arbitrary, { seed: 1, numRuns: 1 }))
      expect(sources.filter((source) => !collect(lexer.tokenize(source)).ok)).toEqual([])
      return read
    })
    expect(large! / small!).toBeLessThan(20)
  },
)

test.each(Object.entries({ json, javascript, python, xml, ...NESTING }))(
  '%s: a failure that needs many tokens shrinks in few runs',
  (_, lexer) => {
    const textsOf = (source: string) => collect(lexer.tokenize(source)).tokens.flatMap(({ text }) => text || [])
    const arbitrary = arbitrarySource(lexer, { size: 100 })
    let runs = 0
    const property = fc.property(arbitrary, (source) => (runs++, textsOf(source).length < 50))
    let shrunk = ''
    const { read } = stepsOf(() => void ([shrunk] = fc.check(property, { seed: 1 }).counterexample!))
    // To start over after each success would take 60,000 runs and more.
    expect(runs).toBeLessThan(10_000)
    expect(read).toBeLessThan(20_000_000)
    expect(textsOf(shrunk).length).toBeLessThanOrEqual(51)
    expect(shrunk.length).toBeLessThan(100)
  },
)

test('the sources of random lexers have no error, nor have their shrinks, and they lex alike in chunks', () => {
  fc.assert(drawnSourcesAreSound(10), runs(4))
})

test('on such sources, results equal those of the reference lexer', () => {
  fc.assert(drawnSourcesEqualReference(10), runs(4))
})
