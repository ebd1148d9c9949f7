// Properties of the sources that `lexloom/fast-check` draws for random lexers.
import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import { collect, type Lexer } from 'lexloom'
import { arbitrarySource } from 'lexloom/fast-check'
import { lexerOf, plans, referencePlans } from './lexers.js'
import { assertReference } from './properties.js'
import { chunksOf, cuts } from './sources.js'

/** A random lexer may have no source: each of its rules may pop, say, or wait for a guard. */
function sourcesOf(lexer: Lexer): fc.Arbitrary<string> {
  try {
    return arbitrarySource(lexer, { size: 8 })
  } catch (error) {
    fc.pre(!/^no source lexes/.test(error.message))
    throw error
  }
}

/** They have no error, nor have their shrinks, and they lex alike in chunks. */
export function drawnSourcesAreSound(cases: number, onCase = () => {}, lexers = plans) {
  return fc.property(lexers, cuts, fc.noShrink(fc.nat()), (plan, sizes, seed) => {
    const lexer = lexerOf(plan)
    const arbitrary = sourcesOf(lexer)
    for (const source of fc.sample(arbitrary, { seed, numRuns: cases })) {
      const shrinks = Array.from(arbitrary.shrink(source, undefined).take(5), ({ value }) => value)
      const wrong = [source, ...shrinks].filter((each) => !collect(lexer.tokenize(each)).ok)
      deepStrictEqual(wrong, [])
      deepStrictEqual([...lexer.tokenize(chunksOf(source, sizes))], [...lexer.tokenize(source)])
      onCase()
    }
  })
}

export function drawnSourcesEqualReference(cases: number, onCase = () => {}, all = referencePlans) {
  // The native engine may take exponential time over a random RegExp.
  const named = (mode) => ({ ...mode, rules: mode.rules.filter(([rule]) => typeof rule === 'string') })
  const lexers = all
    .map((plan) => ({ ...plan, main: named(plan.main), inner: named(plan.inner) }))
    .filter(({ main, inner }) => main.rules.length > 0 && inner.rules.length > 0)
  return fc.property(lexers, fc.noShrink(fc.nat()), (plan, seed) => {
    const sources = fc.sample(sourcesOf(lexerOf(plan)), { seed, numRuns: cases })
    const withTrivia = sources.map((source) => [source, { trivia: true }])
    assertReference(plan, withTrivia, onCase)
  })
}
