// A definition is data: it can be printed, and a copy of it compiles to the same lexer.
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import calculator from '../../examples/calculator.js'
import { lexerOf, programOf } from '../builder/lexer.js'
import { lexer } from '../index.js'
import json from '../languages/json.js'

const grammarOf = (built) => programOf(built, 'the test').grammar

const isVowel = (char) => 'aeiou'.includes(char)
const closerOf = (open) => open
const countOf = (count) => count + 1
const isFirst = ({ startsLine }) => startsLine
const noGap = () => undefined

const words = lexer().identifier('word', { first: isVowel, keywords: ['in'], update: countOf })
const layered = lexer()
  .state(0)
  .use(words)
  .indent({ brackets: ['[]'] })
  .insert(['end'], null, noGap)
  .pattern('hash', /#+/, { when: isFirst, push: 'line' })
  .mode('line', (rules) => rules.use(words).string({ quotes: [[/`+/, closerOf]], escapes: [{ n: '\n' }] }), {
    endsAt: '\n',
    unclosed: { code: 'open', message: 'the line is open', severity: 'info' },
  })
  .recoverWith({ until: ';' })
  .build()

test.each(Object.entries({ calculator, json, layered }))('the grammar of %s', async (name, built) => {
  const printed = inspect(grammarOf(built), { depth: null, breakLength: 120, compact: 4 })
  await expect(`${printed}\n`).toMatchFileSnapshot(`snapshots/${name}.txt`)
})

test('callbacks are numbered in the order of their declaration, once for a builder that is used twice', () => {
  expect(grammarOf(layered).callbacks).toEqual([0, isVowel, countOf, null, noGap, isFirst, closerOf])
})

test('actions have the same numbers, whatever mode a run comes to first', () => {
  const numbered = (order) => {
    const rules = lexer()
      .singleChar('a')
      .mode('b', (m) => m.singleChar('b'))
      .mode('c', (m) => m.singleChar('c'))
    const program = programOf(rules.build(), 'the test')
    for (const name of order) program.mode(name, false)
    return program.actions.all.map(({ kind }) => kind)
  }
  expect(numbered(['c', 'b', 'main'])).toEqual(numbered(['main', 'b', 'c']))
})

test('a grammar that was written as JSON lexes as before', () => {
  const grammar = JSON.parse(JSON.stringify(grammarOf(calculator)))
  expect([...lexerOf({ grammar, declarations: [] }).tokenize('0x1F + 2.5')]).toEqual([
    ...calculator.tokenize('0x1F + 2.5'),
  ])
})
