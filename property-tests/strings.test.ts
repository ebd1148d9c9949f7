// A string takes one of several paths, by its options and by what it holds. All must agree with the obvious reader.
import fc from 'fast-check'
import { cursor, lexer, readString, type EscapeEntry, type Result, type StringOptions } from 'lexloom'
import { expect, test } from 'vitest'
import { several } from './support/lexers.js'
import { readQuoted, type Quoted, type Quoting } from './support/quoted.js'
import { runs } from './support/runs.js'
import { chunksOf, cuts } from './support/sources.js'

/** A pair of delimiters, and a text for its opener. */
const QUOTES: [Quoting['quote'], string][] = [
  [['"', '"'], '"'],
  [['"""', '"""'], '"""'],
  [['<', '"#"'], '<'],
  [['😀', '😀😀'], '😀'],
  [['<', '\n#'], '<'],
  [[/r?"/i, '"'], 'R"'],
  [[/#+"/, '""'], '##"'],
  [[/<(?!>)/, '"'], '<'],
  [[/#*"/, (open) => [...open].reverse().join('')], '##"'],
  [[/"+</, (open) => open.slice(0, -1)], '"""<'],
]

const ESCAPES: EscapeEntry[] = [
  'standard',
  'json',
  'doubled',
  { a: 'A', '"': 'Q', '\\': '' },
  { '\n': '-', '😀': ':)', n: 'N' },
  [/[0-7]{1,3}/, { radix: 8, max: 64 }],
  [/x[\d_a-f]+/, { radix: 16, scalar: true }],
  [/z\s*/, ''],
  [/ *\n/, '+'],
  [/a|a"/, 'first'],
  [/a[^#]*#/, (text) => (text.length > 4 ? undefined : `(${text})`)],
  [/n(?!")/, 'not last'],
  [/an|[^a]/u, '?'],
  [/[\r"]/, '!'],
  [/\\+|n#/, '='],
  [/[^x]/u, (char) => `/${char}`],
  [/z*/, 'or nothing'],
]

const maybe = <T>(...values: T[]) => fc.constantFrom(undefined, ...values)

const options = fc.record({
  escapes: fc.uniqueArray(fc.constantFrom(...ESCAPES), { maxLength: 4 }),
  escapePrefix: maybe(undefined, undefined, '#'),
  forbid: fc.constantFrom('', '', 'a😀', '\r', '\n', '\r\n"\\'),
  multiline: fc.boolean(),
  lineBreaksAs: maybe('', '\n'),
  trimFirstBreak: fc.boolean(),
  greedyCloser: fc.boolean(),
})

const PIECES = [
  ...'""""##\\\\\\\\aanz 0178_\t\r\n\n😀',
  '\r\n',
  '\\"',
  '\\n',
  '\\xd800',
  '\\x41',
  '\\u0041',
  '"""',
  '"##',
]
const insides = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 10, size: 'max' })

function describe(result: Result | undefined): Quoted | undefined {
  if (result?._tag !== 'Left') return result && { end: result.right.span.end, value: String(result.right.value) }
  const { code, span, details } = result.left
  return { end: span.end, code, faults: details.map((detail) => detail.span.start) }
}

test('a string has the end, and the value or the faults, that the obvious reader finds', () => {
  const property = fc.property(
    fc.constantFrom(...QUOTES),
    options,
    several(insides),
    cuts,
    ([quote, open], { forbid, ...rest }, texts, sizes) => {
      const given: StringOptions = { ...rest, quotes: [quote], ...(forbid && { forbid }) }
      const built = lexer().string(given).build()
      for (const text of texts.map((inside) => open + inside)) {
        const expected = readQuoted(text, { ...rest, quote, forbid })
        const [[whole], [chunked]] = [built.tokenize(text), built.tokenize(chunksOf(text, sizes))]
        expect([whole, chunked, readString(cursor(text), given)].map(describe)).toEqual([expected, expected, expected])
      }
    },
  )
  fc.assert(property, runs(130))
})
