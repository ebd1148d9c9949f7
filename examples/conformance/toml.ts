import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { arbitrarySource, arbitraryText } from 'lexloom/fast-check'
import parseToml, { type DateTime, type Value } from '../toml-parser.js'
import toml from 'lexloom/languages/toml'
import { drawn, programs, words, type Grammar } from './grammar.js'
import { PYTHON, firstDifference, generatedDifference, SEED, type Outcome, type Suite } from './suite.js'

const { raw } = String

/** Every form of key and value. Keys are many, so that most documents are valid. */
const SYNTAX: Grammar = {
  program: ['«line»', '«line»«end»«program»', '«line»«end»«program»', '«end»«program»'],
  line: ['«_»«pair»', '«pair»', '«pair»', '«_»[«_»«key»«_»]', '[[«_»«key»«_»]]'],
  end: ['«break»', '«_»«break»', '«_»#«text»"\'\\«break»'],
  break: ['\n', '\r\n'],
  _: ['', ' ', '\t'],
  pair: ['«key»«_»=«_»«value»'],
  key: ['«name»', '«name»', '«name»«_».«_»«key»', '"«basic»"', "'«text»'"],
  name: words('a B 1 01 - _ 1e3 true inf 0x1 1979-05-27 __proto__ constructor toString'),
  value: [
    '«integer»',
    '«float»',
    '«string»',
    '«string»',
    '«moment»',
    'true',
    'false',
    '[«items»]',
    '{«_»}',
    '{«pairs»}',
  ],
  items: ['«gap»', '«gap»«value»«gap»', '«gap»«value»«gap»,«items»'],
  gap: ['', ' ', '«end»'],
  pairs: ['«_»«pair»«_»', '«pair»«_»,«pairs»'],
  integer: ['«decimal»', ...words('0x0 0xdead_BEEF 0x1e3 0o0_17 0b0_1 0xffffffffffffffff1')],
  decimal: ['«sign»0', '«sign»1«digits»', '«sign»9223372036854775807', '«sign»7'],
  float: ['«decimal».«digits»', '«decimal»«exponent»', '«decimal».«digits»«exponent»', '«sign»inf', '«sign»nan'],
  exponent: ['e«sign»«digits»', 'E«sign»«digits»'],
  digits: ['0', '1', '32«digits»', '0«digits»', '9_«digits»'],
  sign: ['', '+', '-'],
  string: ['"«basic»"', "'«text»\"\\'", '"""«long basic»"""', "'''«long literal»'''"],
  text: ['', 'a«text»', ' «text»', '\t#«text»', 'é\x80«text»', '😀\uFEFF«text»', '\uFFFD\u2028«text»'],
  basic: ['«text»', "'«basic»", '«escape»«basic»', '«text»«escape»«basic»'],
  escape: words(raw`\b \t \n \f \r \" \\ \u0000 \u00e9 \uD7FF \uE000 \U0001f600 \U0010FFFF`),
  'long basic': [
    ...['«basic»', '"', '""', '«break»«long basic»', '«basic»"" «long basic»', '«basic»«break»«long basic»'],
    ...['\\«_»«break»«_»«long basic»', '\\«break»«break»«long basic»'],
  ],
  'long literal': ['«text»', "'", "''", '«break»«long literal»', "«text»'' «long literal»", '\\«long literal»'],
  moment: ['«date»', '«time»', '«date»«T»«time»', '«date»«T»«time»«offset»'],
  date: words('1979-05-27 0001-01-01 9999-12-31 2000-02-29 2024-02-29 2100-02-28 2023-04-30'),
  T: ['T', 't', ' '],
  time: words('07:32:00 00:00:00.0 23:59:59.999 19:09:50.1234567891'),
  offset: words('Z z +00:00 -00:00 -07:00 +23:59'),
}

/** Few keys, so that tables meet in every way. */
const TABLES: Grammar = {
  program: ['«line»\n«line»', '«line»\n«line»\n«line»', '«line»\n«program»'],
  line: ['«pair»', '[«key»]', '[«key»]', '[[«key»]]'],
  pair: ['«key»=«value»'],
  key: ['«name»', '«name».«name»', '«name».«key»'],
  name: ['a', 'a', 'b', '"a"', '__proto__'],
  value: ['1', '1', '[]', '[{}]', '{}', '{«pair»}', '{«pair»,«pair»}'],
}

const INSERTIONS = [
  ...[...'"\'\\[]{}=,.#_-+:01369eExoTZuU \t\n\r\0\x1f\x7f\f\v\xa0\uFEFF', '', '', '', '"""', "'''"].map((text) =>
    Buffer.from(text),
  ),
  ...[[0xff], [0xc3], [0xc0, 0x80], [0xed, 0xa0, 0x80]].map((bytes) => Buffer.from(bytes)),
]

/** Each document with up to two bytes somewhere replaced by something else. */
function mutations(documents: readonly Buffer[]): Buffer[] {
  const edit = fc.noBias(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 2), fc.constantFrom(...INSERTIONS)))
  return fc.sample(edit, { seed: SEED, numRuns: 4 * documents.length }).map(([place, removed, inserted], index) => {
    const bytes = documents[index % documents.length]!
    const at = place % (bytes.length + 1)
    return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)])
  })
}

const isDateTime = (value: Value): value is DateTime => Object.getPrototypeOf(value).constructor.name === 'DateTime'

/** As Python prints it. */
function isoFormat({ date, time, offset = '' }: DateTime): string {
  const microseconds = time && (time.includes('.') ? time : `${time}.`).padEnd(15, '0').slice(0, 15)
  return [date, microseconds].filter(Boolean).join('T') + offset.replace(/z|-00:00/i, '+00:00')
}

/** In the form that toml.py prints. */
function described(value: Value): unknown {
  if (isDateTime(value)) return `date-time:${isoFormat(value)}`
  if (Array.isArray(value)) return value.map(described)
  if (typeof value === 'object') return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, described(v)]))
  if (typeof value !== 'number') return `${typeof value}:${value}`
  const bits = Buffer.alloc(8)
  bits.writeDoubleBE(value)
  return `number:${Number.isNaN(value) ? 'nan' : bits.toString('hex')}`
}

/** `tomllib` refuses a byte-order mark, the year 0 and a leap second. Both sides get a document without them. */
const withinReach = (bytes: Buffer): Buffer =>
  Buffer.from(
    bytes
      .toString('latin1')
      .replace(/^(?:\xef\xbb\xbf)+/, '')
      .replace(/0000(?=-\d\d-)/g, '2000')
      .replace(/(?<=\d\d:\d\d:)60/g, '59'),
    'latin1',
  )

/** The value must be `tomllib`'s, or both must refuse; and a byte at a time must change nothing. */
function* outcomes(given: readonly Buffer[]): Generator<Outcome> {
  const documents = given.map(withinReach)
  const output = execFileSync(PYTHON, [fileURLToPath(new URL('toml.py', import.meta.url))], {
    input: JSON.stringify(documents.map((bytes) => bytes.toString('base64'))),
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  const answers = output.split('\n')
  for (const [index, bytes] of documents.entries()) {
    const result = parseToml(bytes)
    const inChunks = parseToml(Array.from(bytes, (byte) => Uint8Array.of(byte)))
    yield {
      name: JSON.stringify(bytes.toString()),
      tokens: [...toml.tokenize(bytes)].filter(E.isRight).length,
      difference:
        firstDifference(
          [E.isRight(result) ? described(result.right) : null, inChunks],
          [JSON.parse(answers[index]!), result],
        ) ?? generatedDifference(toml, bytes),
    }
  }
}

const generated = (grammar: Grammar, count: number) => programs(grammar, count).map((text) => Buffer.from(text))

/** Few sources are documents, so each sort of value is drawn by itself too. */
function drawnDocuments(): Buffer[] {
  const values = (['string', 'integer', 'float', 'date-time'] as const).flatMap((kind) =>
    drawn(arbitraryText(toml, kind, { startMode: 'value' }), 4000),
  )
  const sources = drawn(arbitrarySource(toml, { size: 5 }), 5000)
  return [...values.map((value) => `key = ${value}`), ...sources].map((text) => Buffer.from(text))
}

export const tomlSuites: Suite[] = [
  { name: 'TOML: random documents', outcomes: () => outcomes(generated(SYNTAX, 10_000)) },
  { name: 'TOML: mutations of them', outcomes: () => outcomes(mutations(generated(SYNTAX, 10_000))) },
  { name: 'TOML: tables that collide', outcomes: () => outcomes(generated(TABLES, 15_000)) },
  { name: 'TOML: drawn from the rules', outcomes: () => outcomes(drawnDocuments()) },
]
