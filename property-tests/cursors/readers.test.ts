// Each reader agrees with its rule, and hand-written code gives the same results however its source is cut.
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { cursor, lexer, readCharacter, readEscape, readFloat, readIdentifier } from 'lexloom'
import { readIndentLevel, readNumber, readString } from 'lexloom'
import { expect, test } from 'vitest'
import { chunksOf, cuts } from '../support/sources.js'
import { runs } from '../support/runs.js'
import { optionsFor, SOURCES } from './subjects.js'

const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((all) => all.join(''))
const source = fc.constantFrom(...Object.keys(SOURCES))
const open = (text, name, sizes) => cursor(SOURCES[name](text, sizes), optionsFor(name))

function ownEscape(text) {
  if (!text.accept('<')) return readEscape(text)
  const name = text.takeWhile(/\w/)
  return text.accept('>') ? name.toUpperCase() : E.left({ code: 'open-name', message: 'name has no >' })
}

const LISTED = ['standard', [/<[^>]*>/, '?'], [/x\d/, { radix: 16 }]]

const QUOTED = textOf(
  '"',
  '"',
  "'",
  "'",
  '"""',
  'a',
  'b',
  '\\',
  '\\n',
  '\\x4',
  '\\u{1',
  '}',
  '\\<a',
  '>',
  '\n',
  '\r',
  '😀',
)

const READERS = [
  [
    'identifier',
    readIdentifier,
    textOf('a', 'if', 'IF', '_', '1', '-', 'é', '𝒳', ' '),
    [{}, { unicode: true }, { keywords: ['if'], ignoreCase: true }, { first: /[a-z]/, rest: (char) => char !== ' ' }],
  ],
  [
    'number',
    readNumber,
    textOf('0', '1', '9', '0x', '0b', '.', '_', 'e', 'f', '-', ' ', '9007199254740993', 'e999'),
    [
      {},
      { float: false, max: 255 },
      { bigint: true, floatKind: 'float', suffixes: { f: 'float' } },
      { signed: true, trailingDot: true, leadingZeros: false },
      { allowAdjacent: true, bases: { '': 'ef' }, separator: false },
    ],
  ],
  [
    'string',
    readString,
    QUOTED,
    [
      {},
      { escapes: 'json' },
      { escapes: 'doubled', multiline: true },
      { quotes: ['"', '"""'], prefixes: ['', 'b'], escapes: 'none' },
      { quotes: ['"', '"""', "'"], escapes: ownEscape },
      { quotes: ["'", [/"+/, (open) => open]], prefixes: ['', 'b'], escapes: LISTED, forbid: '😀' },
    ],
  ],
  [
    'character',
    readCharacter,
    QUOTED,
    [
      {},
      { escapes: 'none' },
      { quote: '"', escapes: ownEscape },
      { prefixes: ['', 'b'], escapes: LISTED, forbid: '😀' },
    ],
  ],
].flatMap(([rule, read, text, all]) => all.map((options) => [rule, options, read, text]))

test.each(READERS)('the reader of .%s(%j) agrees with the rule', (rule, options, read, texts) => {
  const declared = lexer()[rule](rule, options).build()
  const property = fc.property(texts, source, cuts, (text, name, sizes) => {
    const input = open(text, name, sizes)
    const results = []
    while (!input.atEnd()) {
      const { offset } = input
      const result = read(input, options)
      expect(input.offset).toBe(result ? (result.right ?? result.left).span.end : offset)
      if (result) results.push(result)
      else input.next()
    }
    expect(results).toEqual([...declared.tokenize(text)].filter(({ left }) => left?.code !== 'unexpected-character'))
  })
  fc.assert(property, runs(100))
})

test('readIndentLevel agrees with .indent', () => {
  const options = fc.record({ width: fc.integer({ min: 1, max: 4 }), tabWidth: fc.constantFrom(2, 8) })
  const property = fc.property(textOf(' ', ' ', '\t', '\f'), options, (margin, options) => {
    const text = `a\n${margin}b`
    const results = [...lexer().whitespace().identifier().indent(options).build().tokenize(text)]
    const input = cursor(text)
    input.take(2)
    const level = readIndentLevel(input, options)
    const error = results.find(E.isLeft)?.left
    if (error) expect(level.left).toMatchObject({ code: error.code, message: error.message, span: error.span })
    else expect(level.right.value).toBe(results.filter(({ right }) => right.kind === 'indent').length)
    expect(input.next()).toBe('b')
  })
  fc.assert(property, runs(60))
})

test('readFloat reads back what JavaScript prints', () => {
  const property = fc.property(fc.double(), source, cuts, (number, name, sizes) => {
    const input = open(`${number},`, name, sizes)
    expect([readFloat(input).right.value, input.remaining()]).toEqual([number + 0, ','])
  })
  fc.assert(property, runs(100))
})

const byHand = lexer()
  .whitespace()
  .identifier()
  .string({ quotes: ['"'], escapes: ownEscape })
  .custom(
    'raw',
    (text, { notify }) => {
      const hashes = text.takeWhile('#')
      if (!text.accept('[')) return undefined
      if (hashes.length > 1) notify({ code: 'many-hashes', message: 'one is enough' })
      const body = text.takeUntil(`]${hashes}`)
      return text.accept(`]${hashes}`)
        ? E.right([body, text.position])
        : E.left({ code: 'open-raw', message: 'no end' })
    },
    { startsWith: '#' },
  )
  .custom('list', (text) => {
    const items = text.surroundedBy(
      () => [...text.sepBy(readNumber, () => text.match(/, */))].map(({ value }) => value),
      () => text.accept('('),
      () => text.accept(')'),
    )
    return items && E.right(items)
  })
  .recoverWith({
    run(text) {
      text.view(5).skipUntil(/[ \n]/)
      text.optional(() => text.accept(' ') && text.accept('a'))
    },
  })
  .build()

async function* later(chunks) {
  yield* chunks
}

test('custom rules, recovery and escape readers give the same results on chunks, and asynchronously', async () => {
  const pieces = ['#', '#[', ']', ']#', '(1', ', 2', ')', '"', '\\<a', '>', '\\u{', 'a', ' ', '\r', '\n', '?', '😀']
  const texts = fc.array(textOf(...pieces, 'x'.repeat(1500)), { maxLength: 3 }).map((all) => all.join(''))
  const property = fc.asyncProperty(texts, source, cuts, async (text, name, sizes) => {
    const whole = [...byHand.tokenize(text, { trivia: true })]
    const stretches = whole.map(({ left, right }) => right ?? left).filter(({ severity }) => severity !== 'warning')
    expect(stretches.map(({ text }) => text).join('')).toBe(text)
    expect([...byHand.tokenize(SOURCES[name](text, sizes), { trivia: true, ...optionsFor(name) })]).toEqual(whole)
    const streamed = []
    for await (const result of byHand.tokenizeAsync(later(chunksOf(text, sizes)), { trivia: true }))
      streamed.push(result)
    expect(streamed).toEqual(whole)
  })
  await fc.assert(property, runs(100))
})
