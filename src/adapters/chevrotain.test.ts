import { createToken, Lexer, tokenMatcher } from 'chevrotain'
import fc from 'fast-check'
import { lexer } from 'lexloom'
import { toChevrotain } from 'lexloom/chevrotain'
import { expect, test } from 'vitest'

const blocks = toChevrotain(lexer().whitespace().indent().singleChar('+').number().build())

test('has a type for each kind that is yielded, with a label for messages', () => {
  const labels = Object.entries(blocks.tokenTypes).map(([kind, { name, LABEL }]) => `${kind} ${name} ${LABEL}`)
  expect(labels).toEqual([
    "+ + '+'",
    'number number number',
    'newline newline newline',
    'indent indent indent',
    'dedent dedent dedent',
  ])
})

test('gives tokens that match their types, with the value as payload', () => {
  const [token] = blocks.tokenize('0x10').tokens
  expect([token.image, token.payload]).toEqual(['0x10', 16])
  expect(Object.values(blocks.tokenTypes).filter((type) => tokenMatcher(token, type))).toEqual([
    blocks.tokenTypes.number,
  ])
})

test("places tokens as Chevrotain's own lexer does", () => {
  const patterns = { word: /[a😀]+/u, eol: /\r\n|\r|\n/, block: /<[^>]*>?/ }
  const own = new Lexer(
    Object.entries(patterns).map(([name, pattern]) => {
      const sticky = new RegExp(pattern, 'uy')
      const exec = (text, lastIndex) => Object.assign(sticky, { lastIndex }).exec(text)
      return createToken({ name, pattern: exec, line_breaks: name !== 'word' })
    }),
  )
  const rules = Object.entries(patterns).reduce((b, [kind, pattern]) => b.pattern(kind, pattern), lexer())
  const { tokenize } = toChevrotain(rules.build())
  const places = ({ tokens }) => tokens.map((token) => ({ ...token, tokenType: 0, tokenTypeIdx: 0, payload: 0 }))
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '\n', '\r', '\r\n', '<a\n\r\na>', '<\r>') })
  const property = fc.property(text, (source) => {
    expect(places(tokenize(source))).toEqual(places(own.tokenize(source)))
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test.each([
  ['  <a\n', 1, 5],
  ['  <a\nbc\r\n', 2, 4],
  ['  <a\r\r', 2, 1],
])('ends %j on its last line break', (source, endLine, endColumn) => {
  const { tokenize } = toChevrotain(lexer().whitespace().pattern('rest', /<[^]*/).build())
  expect(tokenize(source).tokens).toMatchObject([{ endLine, endColumn }])
})

test('ends an empty token one before its start', () => {
  const indent = blocks.tokenize('1\n  2').tokens[2]
  expect(indent).toMatchObject({ image: '', startOffset: 4, endOffset: 3, endLine: 2, startColumn: 3, endColumn: 2 })
})

test('takes bytes, and sets notifications apart', () => {
  const { tokens, notifications, ok } = blocks.tokenize(Buffer.from('1 ? 2', 'utf16le'), { encoding: 'utf-16le' })
  expect([tokens.map(({ image }) => image), notifications.map(({ text }) => text), ok]).toEqual([
    ['1', '2', ''],
    ['?'],
    false,
  ])
})
