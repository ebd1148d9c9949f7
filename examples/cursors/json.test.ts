// The hand-written lexer against the declared one, and the parser against `JSON.parse`.
import fc from 'fast-check'
import { collect } from 'lexloom'
import { describe, expect, test } from 'vitest'
import { parseJson } from '../json-parser.js'
import json from 'lexloom/languages/json'
import { lexJson } from './json.js'

const SEEDED = { seed: 4, numRuns: 300 }
const documents = fc
  .tuple(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2))
  .map(([value, n]) => JSON.stringify(value, null, n))
const pieces = fc.constantFrom(
  ...'[]{}:,"\\-.e01 \n\t\x01',
  '"a"',
  '"a":',
  '"__proto__":',
  'null',
  '\\u00e9',
  '[]',
  '{}',
)
const scraps = fc.array(pieces, { maxLength: 7 }).map((all) => all.join(''))
const byteByByte = (text) => Array.from(Buffer.from(text), (byte) => Uint8Array.of(byte))

function native(text) {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

describe('lexJson', () => {
  test('yields what the declared lexer does, from a string or from bytes', () => {
    const property = fc.property(documents, (text) => {
      const declared = [...json.tokenize(text)]
      expect([...lexJson(text)]).toEqual(declared)
      expect([...lexJson(byteByByte(text))]).toEqual(declared)
    })
    fc.assert(property, SEEDED)
  })

  test.each([
    ['01 1. -', ['invalid-number 01', 'invalid-number 1.', 'unexpected-character -']],
    ['"a\\q\\u12" nul,', ['invalid-escape "a\\q\\u12"', 'unexpected-character nul', ',']],
    ['"\t" "a\n"\\', ['invalid-character "\t"', 'unterminated-string "a', 'unterminated-string "\\']],
    [Uint8Array.of(0x22, 0xff, 0x22), ['string', 'invalid-encoding \uFFFD']],
  ])('goes on after the errors in %j', (source, expected) => {
    const results = Array.from(lexJson(source), ({ left, right }) => right?.kind ?? `${left.code} ${left.text}`)
    expect(results).toEqual(expected)
  })

  test('either agrees with the declared lexer, or finds an error in what is no JSON', () => {
    const property = fc.property(scraps, (text) => {
      if (collect(lexJson(text)).ok) expect([...lexJson(text)]).toEqual([...json.tokenize(text)])
      else expect(native(text)).toBeUndefined()
    })
    fc.assert(property, SEEDED)
  })
})

describe('parseJson', () => {
  test('accepts what JSON.parse does, with the same value', () => {
    const property = fc.property(fc.oneof(documents, scraps), (text) => {
      expect(parseJson(text).right).toEqual(native(text))
      expect(parseJson(byteByByte(text))).toEqual(parseJson(text))
    })
    fc.assert(property, SEEDED)
  })

  test('makes __proto__ an own key, and lets the last duplicate win', () => {
    const text = '{"__proto__":{"a":1},"b":1,"2":0,"b":[-0]}'
    const { right } = parseJson(text)
    expect(Object.entries(right)).toEqual(Object.entries(JSON.parse(text)))
    expect(Object.getPrototypeOf(right)).toBe(Object.prototype)
  })

  test.each([
    ['', 0, 'expected a value, found the end of the input'],
    ['[1,]', 3, "expected a value, found ']'"],
    ['[1}', 2, "expected ',' or ']', found '}'"],
    ['{1:2}', 1, "expected a key, found '1' (number)"],
    ['{"a" 1}', 5, "expected ':', found '1' (number)"],
    ['1 2', 2, "expected the end of the input, found '2' (number)"],
    ['[1 ? ]]', 3, "unexpected character '?'"],
    ['] ?', 0, "expected a value, found ']'"],
  ])('says what is wrong with %j', (text, start, message) => {
    expect(parseJson(text).left).toMatchObject({ message, span: { start } })
  })

  test('needs no call stack for 100,000 brackets', () => {
    const open = '['.repeat(100_000)
    expect(parseJson(open).left.code).toBe('unexpected-end')
    let depth = 0
    for (let value = parseJson(open + ']'.repeat(100_000)).right; value; value = value[0]) depth++
    expect(depth).toBe(100_000)
  })
})
