import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lexerOf as lexerOfProgram, programOf } from '../src/builder/lexer.js'
import { Program } from '../src/compiler/program.js'
import { lexerOf, plans, runOptions, several, texts } from './support/lexers.js'
import { runs } from './support/runs.js'

test('a grammar holds no function outside its table, and a copy of it gives the same results', () => {
  const property = fc.property(plans, several(fc.tuple(texts, runOptions), 10), (plan, cases) => {
    const built = lexerOf(plan)
    const { callbacks, ...data } = programOf(built, 'the test').grammar
    // It throws at a function.
    const copy = lexerOfProgram(new Program({ ...structuredClone(data), callbacks }))
    for (const [text, options] of cases)
      expect([...copy.tokenize(text, options)]).toEqual([...built.tokenize(text, options)])
  })
  fc.assert(property, runs(20))
})
