// Runs each recipe of languages.md, read from the page itself.
import { collect, lexer } from 'lexloom'
import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import { expect, test } from 'vitest'

const page = readFileSync(new URL('languages.md', import.meta.url), 'utf8')
const RECIPE = /^\| (.+?) +\| `(\..+)` +\| `(.+)` +\| `(.+)` +\|$/gm

const recipes = Array.from(page.matchAll(RECIPE), (match) => match.slice(1))
const evaluate = (code) => compileFunction(`return ${code}`, ['lexer'])(lexer)

test.each(recipes)('%s', (_, rule, input, values) => {
  const built = evaluate(`lexer().whitespace().identifier()${rule}.build()`)
  const { tokens, notifications } = collect(built.tokenize(input.replaceAll('⏎', '\n')))
  expect([tokens.map(({ value }) => value), notifications]).toEqual([evaluate(`[${values}]`), []])
})

test('no row is passed over', () => {
  const section = /^## Recipes$[^]*?^#/m.exec(page)[0]
  expect(recipes).toHaveLength(section.match(/^\|.*`/gm).length)
})
