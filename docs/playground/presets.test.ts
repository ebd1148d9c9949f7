import * as either from 'fp-ts/lib/Either.js'
import * as lexloom from 'lexloom'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { runInThisContext } from 'node:vm'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { fileOf, readPresets } from './presets.js'

function evaluate(definition) {
  const module = { exports: {} }
  const { code } = transformSync(definition, { loader: 'js', format: 'cjs' })
  runInThisContext(`(module, require) => {${code}}`)(module, (name) => (name === 'lexloom' ? lexloom : either))
  return module.exports.default
}

test.each(await readPresets())('$name is its example in JavaScript', async ({ name, definition, input }) => {
  const { default: example } = await import(fileURLToPath(fileOf(name)))
  expect([...evaluate(definition).tokenize(input)]).toEqual([...example.tokenize(input)])

  const source = readFileSync(fileOf(name), 'utf8')
  expect(definition.split('\n')[0]).toBe(`// ${/^(?:\/\/| \*) (.*)/m.exec(source)[1]}`)
  expect(definition).toMatch(/^import .*\n\n/m)
})
