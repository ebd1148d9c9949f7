// A parser that gives only its first error must not read, and keep, all the others.
import { expect, test, vi } from 'vitest'
import { parseLogo } from './cursors/logo.js'
import { parseJson } from './json-parser.js'
import { parse as parseIndented } from './parsers/chevrotain.js'
import parseToml from './toml-parser.js'

const notificationCounts = vi.hoisted(() => [])
vi.mock('lexloom/chevrotain', async (original) => {
  const { toChevrotain } = await original()
  const counting = ({ tokenTypes, tokenize }) => ({
    tokenTypes,
    tokenize(source) {
      const lexed = tokenize(source)
      notificationCounts.push(lexed.notifications.length)
      return lexed
    },
  })
  return { toChevrotain: (lexer) => counting(toChevrotain(lexer)) }
})

test.each([
  ['TOML', '', '?\n', parseToml],
  ['TOML', '', '# \0\n', parseToml],
  ['TOML', '', '# \xff\n', parseToml],
  ['TOML', 'a = [', '01\n', parseToml],
  ['TOML', 'a = [', '"\\q", 1,\n', parseToml],
  ['TOML', 'a = {', '? ', parseToml],
  ['TOML', '', 'a = 1\n', parseToml],
  ['JSON', '', '?\n', parseJson],
  ['JSON', '[', '1 ?,\n', parseJson],
  ['JSON', '1 ', '"\xff"\n', parseJson],
  ['Logo', '', '?\n', parseLogo],
])('%s stops early in %j and many of %j, and closes its source', (_, head, line, parse) => {
  let [pulled, isClosed] = [0, false]
  function* source() {
    try {
      yield head
      while (++pulled < 10_000) yield Buffer.from(line, 'latin1')
    } finally {
      isClosed = true
    }
  }
  expect([parse(source())._tag, isClosed]).toEqual(['Left', true])
  expect(pulled).toBeLessThan(5)
})

test('the Chevrotain parser keeps one error of many', () => {
  expect(() => parseIndented('?\n'.repeat(1000))).toThrow('1:1: error')
  expect(notificationCounts).toEqual([1])
})
