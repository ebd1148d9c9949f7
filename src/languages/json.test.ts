import fc from 'fast-check'
import { collect } from '../index.js'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { runs } from '../../property-tests/support/runs.js'
import json from './json.js'

const sample = readFileSync(new URL('../../examples/sample.json', import.meta.url), 'utf8') + '["漢😀\uFFFD"]'

/** Builds a value from tokens that are known to form one. */
function valueOf(tokens) {
  const { kind, value } = tokens.next()
  if (kind !== '[' && kind !== '{') return value
  const items = []
  while (!tokens.acceptOneOf([']', '}'])) {
    const first = valueOf(tokens)
    items.push(tokens.accept(':') ? [first, valueOf(tokens)] : first)
    tokens.accept(',')
  }
  return kind === '[' ? items : Object.fromEntries(items)
}

function agrees(text) {
  const tokens = json.cursor(text)
  expect(valueOf(tokens)).toEqual(JSON.parse(text))
  expect([tokens.atEnd(), tokens.notifications]).toEqual([true, []])
}

test.each([
  '[0, -0, -0.0, 1E+2, 1e-400, 1e400, -1e400, 9007199254740993, 0.1000000000000000055511151231257827]',
  String.raw`["\"\\\/\b\f\n\r\t", "\u0000\uD83D\ude00", "\ud800", "\udc00\ud800"]`,
  '{"\x7f\u2028": [true, false, null], "": {}}',
])('reads %s as JSON.parse does', agrees)

test('reads any document as JSON.parse does', () => {
  fc.assert(fc.property(fc.json({ stringUnit: 'binary' }), agrees), runs(100))
})

test.each(['01', '1.', '.5', '+1', '-', '1e', '0x1', '1_0', 'NaN', "'a'", '"\\x41"', '"\t"', '"a', '\f1', '\u00a01'])(
  'refuses %j as JSON.parse does',
  (text) => {
    expect(() => JSON.parse(text)).toThrow()
    expect(collect(json.tokenize(text)).ok).toBe(false)
  },
)

const encodings = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from('\uFEFF' + text),
  'UTF-16LE': (text) => Buffer.from('\uFEFF' + text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from('\uFEFF' + text, 'utf16le').swap16(),
}

/** All but offsets, which a mark and CRLF rightly shift. */
function seen(source) {
  const { tokens, notifications } = collect(json.tokenize(source))
  expect(notifications).toEqual([])
  return tokens.map(({ span, ...token }) => ({ ...token, span: { ...span, start: 0, end: 0 } }))
}

test.each(Object.keys(encodings).flatMap((name) => ['\n', '\r\n', '\r'].map((eol) => [name, eol])))(
  'lexes %s with %j like the clean file, whole and byte by byte',
  (name, eol) => {
    const bytes = encodings[name](sample.replace(/\r?\n/g, eol))
    expect(seen(bytes)).toEqual(seen(sample))
    expect(seen([...bytes].map((byte) => Uint8Array.of(byte)))).toEqual(seen(sample))
  },
)
