import * as either from 'fp-ts/lib/Either.js'
import * as lexloom from 'lexloom'
import { readFileSync } from 'node:fs'
import { runInThisContext } from 'node:vm'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { readPresets } from './presets.js'

function evaluate(definition) {
  const module = { exports: {} }
  const { code } = transformSync(definition, { loader: 'js', format: 'cjs' })
  runInThisContext(`(module, require) => {${code}}`)(module, (name) => (name === 'lexloom' ? lexloom : either))
  return module.exports.default
}

test.each(await readPresets())('$name is its example in JavaScript', async ({ name, definition, input }) => {
  const { default: example } = await import(`../../examples/${name}.ts`)
  expect([...evaluate(definition).tokenize(input)]).toEqual([...example.tokenize(input)])

  const source = readFileSync(new URL(`../../examples/${name}.ts`, import.meta.url), 'utf8')
  expect(definition.split('\n')[0]).toBe(source.split('\n')[0])
  expect(definition).toMatch(/'lexloom'\n\n/)
})
