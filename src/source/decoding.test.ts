import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { collect, cursor, formatNotification, lexer } from '../index.js'

const words = lexer()
  .whitespace()
  .lineComment('#')
  .pattern('word', /[^ \r\n#]+/)
  .build()

const utf8 = (text) => [...Buffer.from(text)]
const le = (text) => [...Buffer.from(text, 'utf16le')]
const be = (text) => [...Buffer.from(text, 'utf16le').swap16()]

/** The results, which must be the same in one piece, a byte at a time, and cut in two anywhere. */
function lex(bytes, options?) {
  const whole = [...words.tokenize(Uint8Array.from(bytes), options)]
  const halves = bytes.map((_, cut) => [bytes.slice(0, cut), bytes.slice(cut)])
  for (const chunks of [bytes.map((byte) => [byte]), ...halves]) {
    const source = chunks.map((chunk) => Uint8Array.from(chunk))
    expect([...words.tokenize(source, options)]).toEqual(whole)
  }
  return whole
}

const texts = (results) => results.map(({ left, right }) => right?.text ?? `${left.code} ${left.text}`)

const SAMPLE = 'é 😀\r\n\uFFFD \uFEFF'

test.each([
  ['UTF-8', utf8, '', undefined],
  ['UTF-8 with a mark', utf8, '\uFEFF', undefined],
  ['UTF-16LE with a mark', le, '\uFEFF', undefined],
  ['UTF-16BE with a mark', be, '\uFEFF', undefined],
  ['UTF-16LE by label', le, '', 'utf-16le'],
  ['UTF-16BE by label', be, '', 'UTF-16BE'],
  ['a mark that overrules a Unicode label', be, '\uFEFF', 'utf-16'],
])('%s gives the results of the string, a real U+FFFD being no error', (_, encode, mark, encoding) => {
  const expected = [...words.tokenize(mark + SAMPLE, { trivia: true })]
  expect(collect(expected).ok).toBe(true)
  expect(lex(encode(mark + SAMPLE), { encoding, trivia: true })).toEqual(expected)
})

test('a mark takes one offset and no column', () => {
  expect(lex(le('\uFEFFa'), { trivia: true }).map(({ right }) => [right.kind, right.span])).toEqual([
    ['bom', { start: 0, end: 1, line: 1, column: 1, endLine: 1, endColumn: 1 }],
    ['word', { start: 1, end: 2, line: 1, column: 1, endLine: 1, endColumn: 2 }],
  ])
})

test.each([
  ['no bytes', [], undefined, []],
  ['only a mark', [0xff, 0xfe], undefined, []],
  ['a character that starts as a mark does', utf8('\uFEFC'), undefined, ['\uFEFC']],
  ['windows-1252', [0x80, 0xe9, 0x20, 0x93], 'windows-1252', ['€é', '“']],
  ['a legacy label, which no mark overrules', [0xff, 0xfe], 'latin1', ['ÿþ']],
  ['Shift_JIS', [0x93, 0xfa, 0x20, 0x96, 0x7b], 'shift_jis', ['日', '本']],
  ['a real U+FFFD in gb18030', [0x84, 0x31, 0xa4, 0x37], 'gb18030', ['\uFFFD']],
  ['an invalid byte', [0x61, 0x20, 0x62, 0xe9, 0x63, 0x20, 0x64], undefined, ['a', 'invalid-encoding b\uFFFDc', 'd']],
  ['an invalid byte in skipped text', [0x23, 0x80, 0x0a, 0x61], undefined, ['invalid-encoding #\uFFFD', 'a']],
  ['a lone surrogate in UTF-16', le('\uFEFF\ud800 a'), undefined, ['invalid-encoding \uFFFD', 'a']],
  [
    'the bytes of U+FFFD across two characters',
    le('\uFEFF\uFD41\uD8FF '),
    undefined,
    ['invalid-encoding \uFD41\uFFFD'],
  ],
  ['half a mark', [0xef, 0xbb], undefined, ['invalid-encoding \uFFFD']],
  ['an odd byte of UTF-16', [...le('\uFEFFa '), 0x62], undefined, ['a', 'invalid-encoding \uFFFD']],
])('%s', (_, bytes, encoding, expected) => {
  expect(texts(lex(bytes, { encoding }))).toEqual(expected)
})

test('invalid bytes are one error, with a detail for each run of them and none for a real U+FFFD', () => {
  const [{ left }] = lex([0x61, 0x80, 0x80, ...utf8('\uFFFD'), 0xef, ...utf8('\uFFFD')])
  expect(left.kind).toBe('word')
  expect(left.details.map(({ message, span }) => [message, span.start, span.end])).toEqual([
    ['invalid bytes', 1, 3],
    ['invalid bytes', 4, 5],
  ])
})

test.each([
  [
    [0xe9, 0x61],
    'bytes are not valid utf-8; if the input is in a legacy code page such as windows-1252, or in UTF-16 without a byte-order mark, set the `encoding` option',
  ],
  [le('\uFEFF\udc00a'), 'bytes are not valid utf-16le; if the input is in another encoding, set the `encoding` option'],
  [
    utf8('a😀').slice(0, -1),
    'input ends inside a utf-8 character; it is cut short, or in a legacy code page or UTF-16 without a byte-order mark, which need the `encoding` option',
  ],
])('the message for %j names the cause', (bytes, message) => {
  expect(lex(bytes).map(({ left }) => left.message)).toEqual([message])
})

test('ASCII in UTF-16 without a mark gets a hint', () => {
  const run = lexer().identifier().build().tokenize(Buffer.from('a', 'utf16le'))
  expect(collect(run).notifications.map(({ message }) => message)).toEqual([
    'unexpected character U+0000; if this is UTF-16 without a byte-order mark, set the `encoding` option',
  ])
})

test('bytes come in any view or buffer, from any realm', () => {
  const { buffer } = Uint8Array.from(utf8('xxab c '))
  const foreign = runInNewContext('new Uint8Array([100]).buffer')
  const chunks = [new DataView(buffer, 2, 3), new Uint16Array(buffer, 2, 1), buffer, foreign]
  expect(texts([...words.tokenize(chunks)])).toEqual(['ab', 'abxxab', 'c', 'd'])
})

test('text may follow bytes, but cannot finish their character', () => {
  expect(texts([...words.tokenize([Uint8Array.of(0x61, 0xc3), '', Uint8Array.of(0xa9), 'b'])])).toEqual(['aéb'])
  expect(texts([...words.tokenize([Uint8Array.of(0xc3), 'b'])])).toEqual(['invalid-encoding \uFFFDb'])
})

test('a decoder of your own is used as it is, and a large buffer only as far as it is read', () => {
  let decoded = 0
  const decode = (bytes) => ((decoded += bytes.length), Buffer.from(bytes).toString('latin1').toUpperCase())
  const [first] = words.tokenize(Buffer.alloc(2 ** 20, 'ab '), { encoding: { decode } })
  expect([first.right.text, decoded]).toEqual(['AB', 2 ** 16])
})

test('an unknown label is refused at once', () => {
  expect(() => words.tokenize([], { encoding: 'utf-9' })).toThrow(RangeError)
})

test.each([
  ['euc-jp', [0x8f, 0xa1, 0x61]],
  ['gb18030', [0x81, 0x30, 0x81, 0x20]],
  ['gb18030', [0xe4, 0x30, 0x84, 0x31, 0xa4, 0x37, 0x81, 0x30]],
  ['iso-2022-jp', [0x1b, 0x24, 0x42, 0x30, 0x21, 0x1b, 0x24, 0x28, 0x1b, 0x1b, 0x30, 0x21]],
])('bad %s is an error at every cut: %j', (encoding, bytes) => {
  expect(lex(bytes, { encoding })[0].left.code).toBe('invalid-encoding')
})

test.each([
  ['gb18030', [0xd6, 0xd0, 0x30, 0x81, 0x30, 0x81, 0x30, 0x20]],
  ['iso-2022-jp', [0x1b, 0x24, 0x42, 0x30, 0x21, 0x1b, 0x28, 0x42, 0x20]],
  ['utf-8', utf8('😀 ')],
])('sound %s is not held back', (encoding, bytes) => {
  function* typed() {
    for (const byte of bytes) yield Uint8Array.of(byte)
    throw new Error('read too far')
  }
  expect(words.tokenize(typed(), { encoding }).next().value.right.kind).toBe('word')
})

test.each([
  ['UTF-32LE', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff, 0, 0, 0, 0x61]],
])('%s is named, and ends the run', async (name, bytes) => {
  const message = `input is ${name}, by its byte-order mark; convert it, or give a decoder as the \`encoding\` option`
  const whole = lex(bytes)
  expect(whole).toMatchObject([{ left: { code: 'invalid-encoding', message, span: { start: 0, end: 0 } } }])
  const stream = () => new Blob([Uint8Array.from(bytes)]).stream()
  for (const run of [words.tokenizeAsync(stream()), stream().pipeThrough(words.transformStream())]) {
    const results = []
    for await (const result of run) results.push(result)
    expect(results).toEqual(whole)
  }
})

test('what only starts as a mark of UTF-32 does is read', () => {
  expect(texts(lex([0xff, 0xfe, 0, 1]))).toEqual(['\u0100'])
  expect(texts(lex([0xff, 0xfe, 0]))).toEqual(['invalid-encoding \uFFFD'])
  expect(texts(lex([0, 0]))).toEqual(['\0\0'])
})

test('a source that cannot be decoded is closed, by a run and by a cursor', () => {
  let closed = 0
  function* endless() {
    try {
      for (;;) yield Uint8Array.of(0xff, 0xfe, 0, 0)
    } finally {
      closed++
    }
  }
  expect([...words.tokenize(endless())]).toHaveLength(1)
  const text = cursor(endless())
  expect([text.atEnd(), text.notifications.map(({ code }) => code), closed]).toEqual([true, ['invalid-encoding'], 2])
})

test('a fatal TextDecoder reports bad bytes as its label does, and still drops a mark', () => {
  const encoding = new TextDecoder('utf-8', { fatal: true })
  const results = lex([...utf8('\uFEFFa '), 0xff, 0x20, 0x62], { encoding, trivia: true })
  expect(texts(results)).toEqual(['a', ' ', 'invalid-encoding \uFFFD', ' ', 'b'])
})

test('a decoder that throws ends the run at the byte that it refuses', () => {
  const cause = new Error('not ASCII')
  const decode = (bytes) => {
    if (bytes.some((byte) => byte > 0x7f)) throw cause
    return String.fromCharCode(...bytes)
  }
  const results = lex([...utf8('a '.repeat(50)), 0x62, 0x80, 0x20, 0x63], { encoding: { encoding: 'ascii', decode } })
  expect(texts(results.slice(49))).toEqual(['a', 'invalid-encoding b'])
  expect(results[50].left).toMatchObject({ message: 'bytes could not be decoded as ascii: not ASCII', data: cause })
})

test('a lexeme lists its first 100 runs of bad bytes, and counts the rest', () => {
  const [{ left }] = words.tokenize(Buffer.alloc(300_000, 'a\x80\x80', 'latin1'))
  expect(left.message).toMatch(/option \(100 details kept, and 99900 more left out\)$/)
  expect(left.details.map(({ span }) => span.start)).toEqual(Array.from({ length: 100 }, (_, i) => 3 * i + 1))
  expect(formatNotification(left)).toMatch(/… and 99995 more$/)
})

test('a text cursor lists its first 100 bad bytes, and counts the rest', () => {
  const text = cursor(Buffer.alloc(200_000, 'a\x80', 'latin1'))
  text.take(200)
  expect(text.notifications.at(-1).message).toMatch(/option$/)
  text.takeWhile(() => true)
  expect(text.notifications).toHaveLength(100)
  expect(text.notifications.at(-1)).toMatchObject({
    message: expect.stringMatching(/option \(and 99900 more after this, which are not listed\)$/),
    span: { start: 199 },
  })
})
