// A token needs memory for a few copies of itself, so each of these fits a small heap. An object for each escape would not.
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'

const SIZE = 4e6
const HEAP_MB = 32

/** The rule as source text, the opener, what is repeated, the closer, and the value's length or the error's code. */
test.each([
  ['string()', '"', '\\n', '"', SIZE / 2],
  ['string()', '"', '\\x41', '"', SIZE / 4],
  ['string()', '"', '\\q', '"', 'invalid-escape'],
  ["string({ escapes: 'json' })", '"', '\t', '', 'unterminated-string'],
  ['string({ escapes: (text) => text.next() })', '"', '\\a', '"', SIZE / 2],
  ["blockComment('(', ')', { nested: true })", '(', '(', '', 'unterminated-comment'],
  ["string({ escapes: 'doubled' })", '"', '""', '"', SIZE / 2],
  ['number()', '1', '_1', '', 'number-out-of-range'],
  ['number()', '1', '_1', '.0', 'number-out-of-range'],
  ['identifier()', '?', '?', '', 'unexpected-character'],
  ["pattern('p', /(?:(?!-->)[^])+/)", '<', '--x-', '>', SIZE + 2],
])('.%s on a long run of %s%s', (rule, open, unit, close, expected) => {
  const script = `
    import { lexer } from 'lexloom'
    const [open, unit, close] = ${JSON.stringify([open, unit, close])}
    const [{ left, right }] = lexer().${rule}.build().tokenize(open + unit.repeat(${SIZE} / unit.length) + close)
    console.log(left?.code ?? right.value.length)`
  const flags = [`--max-old-space-size=${HEAP_MB}`, '--input-type=module', '--eval', script]
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8', env: {} } as const
  expect(execFileSync(process.execPath, flags, options).trim()).toBe(String(expected))
})
