import { constants } from 'node:buffer'
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { lexer } from '../index.js'
import { toHtml } from './index.js'
import { Output } from './output.js'

const HEAP_MB = 48

/** The function, the text's start, what is repeated and how often, and the output's length for each repeat. */
test.each([
  ['toAnsi', 'a huge error', '"', '\0', 4e6, 5],
  ['toHtml', 'a huge error', '"', '\0', 4e6, 4],
  ['toHtml', 'a huge token', '#', 'a<', 3e6, 5],
  ['toAnsi', 'a token of many lines', '/*', 'a\n', 1e6, 13],
  ['toAnsi', 'text with no style', '', '\v', 3e6, 5],
  ['toAnsi', 'many tokens', '', '+', 2e6, 10],
  ['toHtml', 'many tokens', '', '1\n', 6e5, 35],
  ['toAnsi', 'many errors', '', '?+', 6e5, 22],
])('%s of %s fits a small heap', (name, _, start, unit, times, each) => {
  const script = `
    import { lexer } from 'lexloom'
    import { ${name} as write } from 'lexloom/highlight'
    const language = lexer().whitespace().lineComment('#').blockComment('/*', '*/').string().number().singleChar('+').build()
    const [start, unit] = ${JSON.stringify([start, unit])}
    console.log(write(language, start + unit.repeat(${times})).length)`
  const flags = [`--max-old-space-size=${HEAP_MB}`, '--input-type=module', '--eval', script]
  const options = { cwd: new URL('../..', import.meta.url), encoding: 'utf8', env: {} } as const
  expect(Math.round(Number(execFileSync(process.execPath, flags, options)) / times)).toBe(each)
})

test('no piece is lost between blocks', () => {
  const numbers = lexer().whitespace().number().build()
  const all = Array.from({ length: 100_000 }, (_, index) => index)
  const expected = all.map((number) => `<span class="hljs-number">${number}</span>`).join('\n')
  expect(toHtml(numbers, all.join('\n')) === expected).toBe(true)
})

test.each([1, 2 ** 17 - 1, 2 ** 17])('too long a string is a clear error, after %i pieces', (pieces) => {
  const write = (): string => {
    const output = new Output('toHtml')
    for (let count = 0; count < pieces; count++) output.add('a')
    // `repeat` makes a rope, which takes no memory.
    output.add('b'.repeat(constants.MAX_STRING_LENGTH))
    return output.finish()
  }
  expect(write).toThrow(new RangeError('the output of toHtml is too long for a string; colour the text in parts'))
})
