import { describe, expect, test } from 'vitest'
import { collect, lexer } from '../index.js'
import { lexes } from '../testing.js'

const words = (l) => l.whitespace().identifier('id')

describe('startMode', () => {
  const rules = (l) =>
    words(l)
      .singleChar(')', { pop: true })
      .mode('digits', (m) => m.whitespace().number().singleChar('(', { push: 'main' }).singleChar(';', { pop: true }), {
        endsAt: '\n',
      })
  const options = { startMode: 'digits' }
  lexes('its rules read the input, which may end there', rules, '1 (a) 2', 'number ( id ) number', { options })
  lexes('there is nothing to pop', rules, ';1', '!mode-underflow number', { options })
  lexes('endsAt does nothing', rules, '1\n2', 'number number', { options })
  lexes('main is a mode like any other', rules, '(a', '( id !unclosed-mode', { options })
  lexes('indentation holds', (l) => rules(l).indent(), '1\n 2', 'number newline indent number newline dedent', {
    options,
  })

  test('one that was not declared is refused, by the call itself', () => {
    const built = rules(lexer()).build()
    for (const method of ['tokenize', 'tokenizeAsync', 'tokenizeBatches', 'scanner', 'cursor']) {
      expect(() => built[method]('', { startMode: 'digit' }), method).toThrow(
        new RangeError("there is no mode 'digit'; the modes are main, digits"),
      )
    }
  })
})

describe('origin', () => {
  const built = words(lexer()).string().pattern('first', /^@/).eof().build()
  const origin = { offset: 100, line: 5, column: 9 }
  const placesOf = (items) => items.map(({ span }) => Object.values(span).join(' '))

  test.each([
    ['the column shifts the first line only', origin, ['100 101 5 9 5 10', '102 103 6 1 6 2', '103 103 6 2 6 2']],
    ['what is left out has its default', { line: 2 }, ['0 1 2 1 2 2', '2 3 3 1 3 2', '3 3 3 2 3 2']],
  ])('%s', (_, origin, places) => {
    for (const source of ['a\nb', ['a', '\n', 'b'], new TextEncoder().encode('a\nb')]) {
      expect(placesOf(collect(built.tokenize(source, { origin })).tokens)).toEqual(places)
    }
  })

  test('a byte-order mark takes an offset, and no column', () => {
    const { tokens } = collect(built.tokenize('\uFEFFa', { origin, trivia: true }))
    expect(placesOf(tokens.slice(0, 2))).toEqual(['100 101 5 9 5 9', '101 102 5 9 5 10'])
  })

  test('errors, their details and bad bytes move too', () => {
    const { notifications } = collect(built.tokenize(Buffer.from('"\\q\\q" \xff', 'latin1'), { origin }))
    expect(placesOf([...notifications, ...notifications[0].details])).toEqual([
      '100 106 5 9 5 15',
      '107 108 5 16 5 17',
      '101 103 5 10 5 12',
      '103 105 5 12 5 14',
    ])
  })

  test('the input still starts there, for a pattern', () => {
    expect(collect(built.tokenize('@', { origin })).tokens[0].kind).toBe('first')
  })

  test('a scanner counts from it', () => {
    const scanner = built.scanner('a bc', { origin })
    expect([scanner.start, scanner.end, scanner.position]).toEqual([100, 100, origin])
    scanner.advance()
    scanner.advance()
    expect([scanner.start, scanner.end, scanner.text]).toEqual([102, 104, 'bc'])
    expect(scanner.position).toEqual({ offset: 104, line: 5, column: 13 })
  })

  test('so does a token cursor', () => {
    const tokens = built.cursor('a', { origin })
    expect(placesOf([tokens.expect('string').left])).toEqual(['100 101 5 9 5 10'])
  })

  test('and the cursor of a hand-written rule', () => {
    const read = (cursor) => (cursor.next(), { _tag: 'Right', right: cursor.position })
    const { tokens } = collect(lexer().custom('c', read).build().tokenize('a', { origin }))
    expect(tokens[0].value).toEqual({ offset: 101, line: 5, column: 10 })
  })

  test.each([
    [{ offset: -1 }, 'origin.offset must be a whole number from 0'],
    [{ line: 0 }, 'origin.line must be a whole number from 1'],
    [{ column: 1.5 }, 'origin.column must be a whole number from 1'],
  ])('%o is refused', (origin, message) => {
    expect(() => built.tokenize('', { origin })).toThrow(new RangeError(message))
  })
})
