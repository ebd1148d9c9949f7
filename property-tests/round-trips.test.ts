import fc from 'fast-check'
import { lexer } from 'lexloom'
import { expect, test } from 'vitest'

function expectToReadBack(builder, values, print) {
  const built = builder.whitespace().build()
  const property = fc.property(fc.array(values), (all) => {
    expect([...built.tokenize(all.map(print).join(' '))].map(({ left, right }) => left ?? right.value)).toEqual(all)
  })
  fc.assert(property, { seed: 1 })
}

const units = fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit))
const chars = fc.oneof(fc.constantFrom(...'"\'\\\n\r\0u{'), units, fc.string({ unit: 'binary', maxLength: 1 }))
const strings = fc.string({ unit: chars })
const braced = (char) => `\\u{${char.codePointAt(0).toString(16)}}`

test.each([
  ['', 10],
  ['0x', 16],
  ['0O', 8],
  ['0b', 2],
])('integers with the prefix "%s" read back', (prefix, radix) => {
  const print = (value) => prefix + value.toString(radix).replace(/(...)(?=.)/g, '$1_')
  expectToReadBack(lexer().number(), fc.maxSafeNat(), print)
  expectToReadBack(lexer().number({ bigint: true }), fc.bigInt(0n, 2n ** 300n), print)
})

test('floats read back', () => {
  const floats = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0))
  expectToReadBack(lexer().number({ signed: true }), floats, (value) => value.toExponential())
  expectToReadBack(lexer().number({ signed: '-', rounding: true }), floats, String)
})

test.each([
  ['json', { escapes: 'json' }, (text) => JSON.stringify(text)],
  ['standard', {}, (text) => `'${text.replace(/['\\\r\n\p{C}]/gu, braced)}'`],
  ['doubled', { escapes: 'doubled', multiline: true }, (text) => `"${text.replaceAll('"', '""')}"`],
])('strings with %s escapes read back', (_, options, print) => {
  expectToReadBack(lexer().string(options), strings, print)
})

test('characters read back', () => {
  const one = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })
  expectToReadBack(lexer().character(), one, (char) => `'${char.replace(/['\\\r\n]/, braced)}'`)
})
