// Runs each row of rust-crates.md, read from the page itself.
import * as lexloom from 'lexloom'
import { fromFile } from 'lexloom/node'
import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'

const page = readFileSync(new URL('rust-crates.md', import.meta.url), 'utf8')
const [introduction, ...sections] = page.split(/^## /m)

const scope = {
  ...lexloom,
  fromFile: (path) => fromFile(new URL(`../${path}`, import.meta.url)),
  Right: (value) => ({ value }),
  Left: (code) => ({ code }),
}
const sample = /```ts\nimport .*\n([^]*?)```/.exec(introduction)[1]
const definitions = ts.transpile(sample, { target: ts.ScriptTarget.ES2022 })

const evaluate = (cell, c) =>
  compileFunction(`${definitions}\nreturn (${cell.slice(1, -1)})`, ['c', ...Object.keys(scope)])(
    c,
    ...Object.values(scope),
  )

function brief(given) {
  if (Array.isArray(given)) return given.map(brief)
  if (given?._tag === 'Left') return scope.Left(given.left.code)
  return given?._tag === 'Right' ? scope.Right(given.right.value ?? given.right) : given
}

function rowsOf(section) {
  const lines = section.split('\n').filter((line) => line.startsWith('|'))
  return lines.slice(2).map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  )
}

describe.each(sections.map((section) => [section.split('\n')[0], rowsOf(section)]))('%s', (_, rows) => {
  test.each(rows)('%s', (_, input, call, gives, leaves) => {
    const given = evaluate(input)
    const c = typeof given === 'string' ? lexloom.cursor(given) : given
    expect(brief(evaluate(call, c))).toEqual(evaluate(gives))
    const rest = c.remaining()
    c.close()
    expect(typeof rest === 'string' ? rest : rest.map((item) => item.text ?? item)).toEqual(evaluate(leaves))
  })
})
