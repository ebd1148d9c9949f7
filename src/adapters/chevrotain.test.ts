import { createToken, CstParser, EOF, generateCstDts, Lexer, tokenMatcher } from 'chevrotain'
import * as fc from 'fast-check'
import { lexer } from 'lexloom'
import { toChevrotain } from 'lexloom/chevrotain'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { runs } from '../../property-tests/support/runs.js'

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

test("places tokens as Chevrotain's own lexer does", async () => {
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
  await fc.assert(property, runs(100))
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

const sums = lexer().whitespace().lineComment('#').singleChar('+-').number().eof().build()
const images = (tokens) => tokens.map(({ image }) => image)

test("takes the parser's own types, with their categories and names, and EOF", () => {
  const Operator = createToken({ name: 'Operator' })
  const Sign = createToken({ name: 'number', categories: Operator })
  const [Plus, Minus] = ['Plus', 'Minus'].map((name) => createToken({ name, categories: Sign }))
  const { tokenTypes, tokenize } = toChevrotain(sums, { tokenTypes: { '+': Plus, '-': Minus, eof: EOF } })
  expect(Object.keys(tokenTypes).sort()).toEqual(['+', '-', 'Operator', 'eof', 'number', "number'"])

  class Sums extends CstParser {
    constructor() {
      super(tokenTypes)
      this.RULE('sum', () => {
        this.OPTION(() => this.CONSUME(tokenTypes['-']))
        this.AT_LEAST_ONE_SEP({ SEP: Operator, DEF: () => this.CONSUME(tokenTypes.number) })
        this.CONSUME(EOF)
      })
      this.performSelfAnalysis()
    }
  }
  const parser = new Sums()
  parser.input = tokenize('1 + 2 - 3 ').tokens
  const { children } = parser.sum()
  expect([images(children.Operator), children.EOF[0].startOffset, parser.errors]).toEqual([['+', '-'], 10, []])

  const declarations = generateCstDts(parser.getGAstProductions())
  expect(declarations).toContain('Minus?: IToken[]')
  expect(ts.transpileModule(declarations, { reportDiagnostics: true }).diagnostics).toEqual([])
})

test('takes plain objects for types, which neither `createToken` nor a lexer has seen', () => {
  const Sign = { name: 'Sign' }
  const Plus = { name: 'Plus', PATTERN: '+', CATEGORIES: [Sign] }
  const Minus = { name: 'Minus', CATEGORIES: [Sign] }
  const Digits = { name: 'Digits', PATTERN: /^\d*/u, LONGER_ALT: [] }
  const { tokenTypes, tokenize } = toChevrotain(sums, {
    tokenTypes: { '+': Plus, '-': Minus, number: Digits, eof: EOF },
  })
  const { tokens } = tokenize('1 + 2 - 3')
  expect(tokens[1].tokenType).toBe(Plus)
  expect(images(tokens.filter((token) => tokenMatcher(token, Sign)))).toEqual(['+', '-'])
  expect(Plus).toMatchObject({ isParent: false })

  class Sums extends CstParser {
    sum = this.RULE('sum', () => this.AT_LEAST_ONE_SEP({ SEP: Sign, DEF: () => this.CONSUME(Digits) }))
    constructor() {
      super(tokenTypes)
      this.performSelfAnalysis()
    }
  }
  const parser = new Sums()
  parser.input = tokens
  expect([images(parser.sum().children.Digits), parser.errors]).toEqual([['1', '2', '3'], []])
})

test('sends tokens to their groups, skipped or not', () => {
  const { tokenTypes, tokenize } = toChevrotain(sums, {
    groups: { comments: ['comment'], signs: ['-', '+'], none: [] },
  })
  const { tokens, groups } = tokenize('\uFEFF1 + # a\n2 - # b')
  expect([tokens, ...Object.values(groups)].map(images)).toEqual([['1', '2', ''], ['# a', '# b'], ['+', '-'], []])
  expect(groups.comments[1]).toMatchObject({ tokenType: tokenTypes.comment, startLine: 2, startColumn: 5 })
  expect(tokenize('1').groups.comments).toEqual([])
  expect(toChevrotain(sums).tokenize('1')).not.toHaveProperty('groups')
})

test('with groups, still drops a token that one rule skips and another yields', () => {
  const quoted = lexer()
    .whitespace()
    .lineComment('#')
    .singleChar('[', { push: 'inside' })
    .mode('inside', (b) => b.whitespace({ skip: false }).singleChar(']', { pop: true }))
    .build()
  function* reused() {
    const buffer = new Uint8Array(1)
    for (const byte of Buffer.from(' [  ] # a\n# b')) yield buffer.fill(byte)
    throw new Error('lost')
  }
  const { tokens, groups, notifications } = toChevrotain(quoted, { groups: { notes: ['comment'] } }).tokenize(reused())
  expect([images(tokens), images(groups.notes)]).toEqual([['[', '  ', ']'], ['# a']])
  expect(notifications).toMatchObject([{ code: 'read-failed', text: '# b' }])
})

test.each([
  [{ tokenTypes: { plus: EOF } }, "`tokenTypes` names 'plus', which is no kind; use one of '+', '-', 'number', 'eof'"],
  [{ tokenTypes: { '+': 'Plus' } }, "'+' has no token type; make one with `createToken`"],
  [{ groups: { a: ['comments'] } }, "`groups` names 'comments', which is no kind"],
  [{ groups: { a: 'comment' } }, "group 'a' must be an array of kinds"],
  [{ groups: { a: ['comment'], b: ['comment'] } }, "'comment' is in two groups; keep it in one"],
])('refuses bad options (%#)', (options, message) => {
  expect(() => toChevrotain(sums, options)).toThrow(
    expect.objectContaining({ name: 'DefinitionError', message: expect.stringContaining(message) }),
  )
})
