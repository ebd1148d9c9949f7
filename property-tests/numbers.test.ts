// A shape is compiled into one pattern for each sort of number in it. Together they must agree with the obvious reader.
import fc from 'fast-check'
import { cursor, lexer, readNumber, type Result } from 'lexloom'
import { expect, test } from 'vitest'
import { several } from './support/lexers.js'
import { readNumeral, type Numeral, type Numerals } from './support/numerals.js'
import { runs } from './support/runs.js'
import { chunksOf, cuts } from './support/sources.js'

const words = (text: string) => text.trim().split(/\s+/)

const PARTS =
  words(String.raw`\d \d+ \d*? [\d_]+ (?:_?\d)* [0-7]{1,3} [\da-f]+ [\w.]* 0x? 0b \$? [-+]? \. \.? (?:\.\d+|_)*
  (?:e[-+]?\d+)? (?:p[-+]?[\d_]+)? (?:f|f32|u)? (?:[ep][-+]|\w)+`)

const shapes = fc
  .array(fc.array(fc.constantFrom(...PARTS), { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 3 })
  .map((alternatives) => alternatives.map((parts) => parts.join('')).join('|'))
  .chain((source) => fc.constantFrom(RegExp(source), RegExp(source, 'i'), RegExp(source, 'u')))
  .filter((shape) => !RegExp(`^(?:${shape.source})$`).test(''))

const options: fc.Arbitrary<Numerals> = fc.record({
  shape: fc.oneof(shapes, fc.constant(/[-+]?[$.]?\d(?:[\w.]|[ep][-+])*/i)),
  allowAdjacent: fc.constantFrom(false, true, /if|\./),
  bases: fc.constantFrom({}, { '0x': 16, '0b': 2 }, { '0x': 16, 0: 8, $: 16 }),
  suffixes: fc.constantFrom({}, { f: 'float', u: 'unsigned' }, { f32: 'float', _u: 'unsigned', u: 'int' }),
  bigint: fc.boolean(),
  rounding: fc.boolean(),
})

const PIECES = words('0 0 1 1 7 9 9007199254740993 _ . . e e-3 E+30 f f32 F p4 p-107 p102 u if +')
const texts = fc
  .tuple(
    fc.constantFrom('', '', '', '-', '+'),
    fc.constantFrom('', '', '1', '0', '0x', '0x1', '0X.8', '0b', '$'),
    fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 }),
  )
  .map((parts) => parts.join(''))

function describe(result: Result | undefined): Numeral | undefined {
  if (result?._tag === 'Left')
    return result.left.code === 'unexpected-character' ? undefined : { code: result.left.code, text: result.left.text }
  return result && { kind: result.right.kind, text: result.right.text, value: result.right.value as number | bigint }
}

test('a number with a shape has the kind, the end and the value that the obvious reader finds', () => {
  const property = fc.property(options, several(texts), cuts, (numerals, inputs, sizes) => {
    const given = { ...numerals, floatKind: 'float' }
    const built = lexer().number('int', given).build()
    for (const text of inputs) {
      const expected = readNumeral(text, numerals)
      const [[whole], [chunked]] = [built.tokenize(text), built.tokenize(chunksOf(text, sizes))]
      expect([whole, chunked].map(describe), text).toEqual([expected, expected])
      const read = describe(readNumber(cursor(text), given))
      expect(read && 'kind' in read ? { ...read, kind: read.kind.replace('number', 'int') } : read).toEqual(expected)
    }
  })
  fc.assert(property, runs(70))
})

test('a short decimal, which is decoded by a loop, has the value that the host gives it', () => {
  const digits = fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: 16, size: 'max' })
  const built = lexer().number({ signed: true, rounding: true }).build()
  const property = fc.property(fc.constantFrom('', '+', '-'), digits, fc.nat(16), (sign, all, point) => {
    const text = sign + (point > 0 && point < all.length ? `${all.slice(0, point)}.${all.slice(point)}` : all)
    expect([...built.tokenize(text)].map(describe)).toEqual([{ kind: 'number', text, value: Number(text) }])
  })
  fc.assert(property, runs(670))
})
