// For Jest with no configuration. Its jsdom environment lacks `TextDecoder`, `structuredClone` and web streams.
const { collect, cursor, DefinitionError, formatNotification, lexer, readNumber } = require('lexloom')
const { toNearley } = require('lexloom/nearley')
const { fromFile } = require('lexloom/node')
const { specifiers } = require('../entries.json')

const rules = lexer().whitespace().singleChar(':').identifier('name', { unicode: true }).number().string()
const valuesOf = (results) => collect(results).tokens.map(({ value }) => value)

// Jest cannot load Chevrotain itself.
test.each(specifiers.filter((name) => name !== 'lexloom/chevrotain'))('%s loads', (specifier) => {
  expect(Object.keys(require(specifier))).not.toEqual([])
})

test('lexes a string, whole or in chunks', () => {
  expect(valuesOf(rules.build().tokenize('größe: 0xff "a\\tb"'))).toEqual(['größe', ':', 255, 'a\tb'])
  expect(valuesOf(rules.build().tokenize(['0x', 'ff']))).toEqual([255])
  expect(readNumber(cursor('1e3')).right.value).toBe(1000)
})

test('lexes indentation', () => {
  expect(valuesOf(rules.indent().build().tokenize('a:\n  b\n'))).toEqual(['a', ':', '\n', 1, 'b', '\n', 0])
})

test('reports errors', () => {
  const [notification] = collect(rules.build().tokenize('a ?')).notifications
  expect(formatNotification(notification, { source: 'a ?' })).toMatch(/^1:3: error: unexpected character/)
  expect(() => lexer().pattern('empty', /a*/).build()).toThrow(DefinitionError)
})

test('an adapter knows a lexer of the main entry point', () => {
  expect(toNearley(rules.build()).has('name')).toBe(true)
})

if (typeof TextDecoder === 'function') {
  test('lexes a file', () => {
    expect(valuesOf(lexer().fallback('text').build().tokenize(fromFile(__filename)))[0]).toMatch(/^\/\/ For Jest/)
  })
}
