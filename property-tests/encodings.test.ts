// Any bytes in any encoding: nothing throws, no cut changes a result, and the text is that of one call of `TextDecoder`.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lexer } from 'lexloom'

const range = (prefix, numbers) => numbers.map((number) => prefix + number)

/** The Encoding Standard's encodings, as far as this platform has them. */
const LABELS = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'gbk', 'gb18030', 'big5', 'euc-jp', 'iso-2022-jp', 'shift_jis', 'euc-kr'],
  ...['ibm866', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'x-user-defined'],
  ...range('iso-8859-', [2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16]),
  ...range('windows-', [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]),
].filter((label) => {
  try {
    return new TextDecoder(label)
  } catch {
    return false
  }
})

/** Beginnings, middles and ends of the characters and escape sequences of each encoding with several bytes to one. */
const FRAGMENTS = {
  'utf-8': 'c3 a9 e0 e3 81 ed a0 f0 f09f 9880 f4 90 efbf bd efbfbd efbbbf',
  'utf-16le': '00 d8 dc 3dd8 00de fd fdff 6100',
  'utf-16be': '00 d8 dc d83d de00 fd fffd 0061',
  gbk: '81 30 8130 8431 a437 b0a1 80',
  gb18030: '81 30 8130 8431 a437 8431a437 e430 fe39 9030 b0a1 80',
  big5: '81 a4 40 8862 a440 fe',
  'euc-jp': '8e 8f a1 8fa1 8fb0 b0a1 e0',
  'iso-2022-jp': '1b 24 28 1b24 1b28 1b2e 1b2428 1b2442 1b2842 1b2849 1b284a 1b2640 1b252f 1b4e 3021 0e 0f',
  shift_jis: '81 93 fa 93fa 40 a0 fc',
  'euc-kr': '81 b0 a1 b0a1 41 c9',
}

const hex = (text) => [...Buffer.from(text, 'hex')]

function chunksIn(label) {
  const fragment = fc.constantFrom(...`61 20 0a ff ${FRAGMENTS[label] ?? '80'}`.split(' ').map(hex))
  const piece = fc.oneof({ arbitrary: fragment, weight: 9 }, { arbitrary: fc.tuple(fc.nat(255)), weight: 1 })
  const sizes = fc.array(fc.nat(4), { minLength: 40, maxLength: 40 })
  return fc.tuple(fc.array(piece, { maxLength: 12, size: 'max' }), sizes).map(([pieces, lengths]) => {
    // The first character is there so that no byte-order mark can change the encoding.
    const bytes = [0x20, 0x20, ...pieces.flat()]
    return [...lengths.map((length) => bytes.splice(0, length)), bytes].map((chunk) => Uint8Array.from(chunk))
  })
}

const words = lexer()
  .whitespace()
  .pattern('word', /[^ \t\r\n]+/)
  .build()

const lex = (source, encoding) => [...words.tokenize(source, { encoding, trivia: true })]
const cuttings = (chunks) => [chunks, Array.from(Buffer.concat(chunks), (byte) => Uint8Array.of(byte))]
const runs = (label, many) => ({ seed: 11, numRuns: label in FRAGMENTS ? many : 5 })

function decoded(label, bytes, fatal) {
  const decoder = new TextDecoder(label, { fatal, ignoreBOM: true })
  try {
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

test.each(LABELS)('%s, by its label or as a fatal decoder', (label) => {
  const holds = (chunks) => {
    const bytes = Buffer.concat(chunks)
    const whole = lex(bytes, label)
    expect(whole.map(({ left, right }) => (left ?? right).text).join('')).toBe(decoded(label, bytes, false))
    const sound = whole.every(({ left }) => left?.code !== 'invalid-encoding')
    expect(sound).toBe(decoded(label, bytes, true) !== undefined)
    for (const source of cuttings(chunks)) expect(lex(source, label)).toEqual(whole)
    expect(lex(chunks, new TextDecoder(label, { fatal: true }))).toEqual(whole)
  }
  fc.assert(fc.property(chunksIn(label), holds), runs(label, 150))
})

test.each(Object.keys(FRAGMENTS))('%s, through a decoder that throws at bad bytes', (label) => {
  const throwing = () => {
    const inner = new TextDecoder(label, { fatal: true, ignoreBOM: true })
    return { decode: (bytes, options) => inner.decode(bytes, options) }
  }
  const holds = (chunks) => {
    const bytes = Buffer.concat(chunks)
    const whole = lex(bytes, throwing())
    if (decoded(label, bytes, true) === undefined) expect(whole.at(-1).left.code).toBe('invalid-encoding')
    for (const source of cuttings(chunks)) expect(lex(source, throwing())).toEqual(whole)
  }
  fc.assert(fc.property(chunksIn(label), holds), runs(label, 40))
})
