import fc from 'fast-check'
import { collect, formatNotification, lexer } from 'lexloom'
import { expect, test } from 'vitest'
import { runs } from '../../property-tests/support/runs.js'

const words = lexer()
  .whitespace()
  .pattern('word', /[\p{L}\p{M}\p{So}\p{Sk}]+/u)
  .string()
  .blockComment('/*', '*/')
  .singleChar('(', { push: 'inner' })
  .mode('inner', (b) => b.fallback('text'))
  .build()

const first = (source) => collect(words.tokenize(source)).notifications[0]
const lines = (source, options) => formatNotification(first(source), { source, ...options }).split('\n')

/** The snippet for any span of the source. */
function snippet(source, start, end) {
  const place = (offset) => {
    const breaks = [...source.matchAll(/\r\n|\r|\n/g)].map((m) => m.index + m[0].length).filter((at) => at <= offset)
    return [breaks.length + 1, offset - (breaks.at(-1) ?? 0) + 1]
  }
  const [[line, column], [endLine, endColumn]] = [place(start), place(end)]
  const span = { start, end, line, column, endLine, endColumn }
  const made = { severity: 'info', code: 'c', message: 'm', text: source.slice(start, end), span, details: [] }
  return formatNotification(made, { source }).split('\n').slice(1)
}

test('gives the place, severity, message, code and line', () => {
  expect(lines('one\ntwo @@ three\nfour', { file: 'a.txt' })).toEqual([
    "a.txt:2:5: error: unexpected characters '@@' [unexpected-character]",
    '  2 | two @@ three',
    '    |     ^^',
  ])
})

test.each([
  ['tabs', '\ta\t@', '      a    @', 9],
  ['wide characters', '漢字Ａ한 @', '  漢字Ａ한 @', 9],
  ['combining marks', 'e\u0301e\u0301 @', '  e\u0301e\u0301 @', 3],
  ['emoji', '😀👍🏽🇫🇷❤️ @', '  😀👍🏽🇫🇷❤️ @', 9],
  ['a byte-order mark', '\uFEFFa @', '  a @', 2],
  ['control characters', '"\x1b[2J\u202e" @', '  "\\u{1B}[2J\\u{202E}" @', 20],
])('lines up after %s', (_, source, shown, column) => {
  expect(lines(source).slice(1)).toEqual([`  1 |${shown.slice(1)}`, `    | ${' '.repeat(column)}^`])
})

test.each(['\n', '\r\n', '\r'])('shows only the one line between breaks of %j', (eol) => {
  expect(lines(['a', 'b @ c', 'd'].join(eol)).slice(1)).toEqual(['  2 | b @ c', '    |   ^'])
})

test.each([
  ['an empty span', 'ab', 1, 1, ['  1 | ab', '    |  ^']],
  ['the end of the input', 'ab', 2, 2, ['  1 | ab', '    |   ^']],
  ['an empty last line', 'ab\n', 3, 3, ['  2 |', '    | ^']],
  ['a line with its break', 'ab\r\ncd', 0, 4, ['  1 | ab', '    | ^^']],
  ['the CR of a CRLF', 'ab\r\ncd', 2, 3, ['  1 | ab', '    |   ^']],
  ['the LF of a CRLF', 'ab\r\ncd', 3, 4, ['  1 | ab', '    |   ^']],
  ['a wide character', 'a漢b', 1, 2, ['  1 | a漢b', '    |  ^^']],
  ['two lines', 'ab\rcd', 1, 4, ['  1 | ab', '    |  ^', '  2 | cd', '    | ^']],
  ['many lines', `ab${'\n'.repeat(10)}cd\n`, 1, 15, ['   1 | ab', '     |  ^', '     :', '  11 | cd', '     | ^^']],
])('underlines %s', (_, source, start, end, expected) => {
  expect(snippet(source, start, end)).toEqual(expected)
})

test('cuts a long line around the place', () => {
  const side = 'a'.repeat(2 ** 20)
  expect(lines(`${side}@${side}`).slice(1)).toEqual([
    `  1 | …${'a'.repeat(59)}@${'a'.repeat(59)}…`,
    `    | ${' '.repeat(60)}^`,
  ])
})

test('cuts the middle out of a long span', () => {
  expect(lines(`"${'a'.repeat(2 ** 20)}z`).slice(1)).toEqual([
    `  1 | "${'a'.repeat(59)}…${'a'.repeat(58)}z`,
    `    | ${'^'.repeat(120)}`,
  ])
})

test('keeps every line short, and every character whole', () => {
  const piece = fc.tuple(fc.constantFrom('a', '😀', '\n', '\r\n', '\r'), fc.nat(150))
  const chars = fc.array(piece, { minLength: 1 }).map((runs) => runs.flatMap(([char, n]) => Array(n + 1).fill(char)))
  const property = fc.property(chars, fc.nat(), fc.nat(), (all, a, b) => {
    const [start, end] = [a, b].map((n) => all.slice(0, n % (all.length + 1)).join('').length).sort((x, y) => x - y)
    const rows = snippet(all.join(''), start, end)
    expect(rows.length).toBeGreaterThan(1)
    for (const row of rows) expect(row).toMatch(/^ +\d* [|:]( [a😀…^ ]{1,126})?$/u)
  })
  fc.assert(property, runs(100))
})

test('shows each detail', () => {
  expect(lines('x "\\q \\w"')).toEqual([
    "1:3: error: unknown escape '\\q' [invalid-escape]",
    '  1 | x "\\q \\w"',
    '    |   ^^^^^^^',
    "1:4: note: unknown escape '\\q'",
    '  1 | x "\\q \\w"',
    '    |    ^^',
    "1:7: note: unknown escape '\\w'",
    '  1 | x "\\q \\w"',
    '    |       ^^',
  ])
})

test('counts the details past the fifth', () => {
  const shown = lines(`"${'\\q'.repeat(1000)}"`)
  expect([shown.length, shown.at(-1)]).toEqual([19, '  … and 995 more'])
})

test.each([undefined, 'another input altogether', 'x'])('shows its own text when the source is %j', (source) => {
  expect(lines('one "\\q" two', { source })).toEqual([
    "1:5: error: unknown escape '\\q' [invalid-escape]",
    '  1 | …"\\q"',
    '    |  ^^^^',
    "1:6: note: unknown escape '\\q'",
    '  1 | …"\\q"',
    '    |   ^^',
  ])
})

test('gives only the places when it has no text for them', () => {
  expect(formatNotification(first('a (\nb')).split('\n')).toEqual([
    "2:2: error: input ends inside mode 'inner' [unclosed-mode]",
    "1:3: note: mode 'inner' was opened here",
  ])
})

test('spells out control characters in the file name, message and code', () => {
  const hostile = { ...first('@'), message: 'a\nb\x07', code: '\x9b' }
  expect(formatNotification(hostile, { file: '\u202ex\x1b' }).split('\n')[0]).toBe(
    '\\u{202E}x\\u{1B}:1:1: error: a\\nb\\u{7} [\\u{9B}]',
  )
})

test('adds colour when asked, and nothing else', () => {
  const colored = lines('a @', { color: true })
  expect(colored[2]).toBe('\x1b[2m    |\x1b[0m   \x1b[31m^\x1b[0m')
  expect(colored.map((line) => line.replace(/\x1b\[\d+m/g, ''))).toEqual(lines('a @'))
})

test('refuses bytes as the source', () => {
  expect(() => lines('@', { source: new Uint8Array(1) })).toThrow(
    '`source` is the input as a string; for bytes, leave it out',
  )
})
