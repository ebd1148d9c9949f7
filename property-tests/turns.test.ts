// Runs that take turns, and a parser that peeks, do at most twice the work of plain runs.
import { readFileSync } from 'node:fs'
import { lexer } from 'lexloom'
import { describe, expect, test } from 'vitest'
import { stepsOf } from './support/steps.js'

const code = lexer().whitespace().lineComment('//').blockComment('/*', '*/').identifier().number().string()
const marks = '.,;:=+-*/%<>!&|?^~[]{}'
const LEXERS = {
  'plain rules': code.singleChar(`${marks}()`).build(),
  modes: code.singleChar(marks).singleChar('(', { push: 'main' }).singleChar(')', { pop: true }).build(),
}
const text = readFileSync(new URL('../node_modules/acorn/dist/acorn.js', import.meta.url), 'utf8').slice(30_000, 90_000)

describe.each(Object.entries(LEXERS))('with %s', (_, built) => {
  const workOf = (run) => stepsOf(run).read
  const plain = () =>
    workOf(() => {
      for (const scanner = built.scanner(text); scanner.advance(););
    })

  test.each([2, 8])('%i scanners take turns', (count) => {
    const alone = (plain(), plain())
    const scanners = Array.from({ length: count }, () => built.scanner(text))
    expect(
      workOf(() => {
        while (scanners.map((scanner) => scanner.advance())[0]);
      }),
    ).toBeLessThan(1.2 * count * alone)
  })

  test.each([1, 3])('a parser peeks at %i tokens before each', (depth) => {
    const alone = (plain(), plain())
    const scanner = built.scanner(text)
    const work = workOf(() => {
      do {
        const here = scanner.save()
        for (let count = 0; count < depth; count++) scanner.advance()
        scanner.restore(here)
      } while (scanner.advance())
    })
    expect(work).toBeLessThan(2 * alone)
  })
})
