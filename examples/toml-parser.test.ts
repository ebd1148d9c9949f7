import { describe, expect, it } from 'vitest'
import parseToml from './toml-parser.js'

const { raw } = String

/** The table, or the error; which are the same a byte at a time. */
function parse(source) {
  const result = parseToml(source)
  expect(parseToml(Array.from(Buffer.from(source), (byte) => Uint8Array.of(byte)))).toEqual(result)
  return result.right ?? result.left
}

describe('a TOML value', () => {
  it.each([
    ['[+1_000, -0, 0xdead_BEEF, 0x1e3, 0o17, 0b1_0]', [1000n, 0n, 0xdeadbeefn, 0x1e3n, 15n, 2n]],
    ['-9223372036854775809', -9223372036854775809n],
    ['[1e06, -0.0, 1_0.0_1E-0_1, 1e999, +inf, -inf, -nan]', [1e6, -0, 1.001, Infinity, Infinity, -Infinity, NaN]],
    [raw`"\b\t\n\f\r\"\\\u00e9\U0001F600'"`, '\b\t\n\f\r"\\é😀\''],
    [raw`'C:\new "\'`, 'C:\\new "\\'],
    ['"""\r\na\r\n\\ \t\r\n\n  b"""""', 'a\nb""'],
    ["'''\n\n''\\'''''", "\n''\\''"],
    ['[ # a\r\n true # b\n, [], "c",\n]', [true, [], 'c']],
    ['{ b.c = [\n], b.d = {} }', { b: { c: [], d: {} } }],
  ])('may be %j', (text, value) => {
    expect(parse(`a = ${text}`)).toStrictEqual({ a: value })
  })

  it.each([
    ['invalid-number', ['01', '1__0', '1_', '1e', '0X1', '-0x1', '0b2', '1.2.3']],
    ['invalid-escape', [raw`"\x41"`, raw`"\e"`, raw`"\/"`, raw`"\uD800"`, raw`"\U00110000"`, '"""\\ a"""']],
    ['invalid-character', ['"\0"', "'\x7f'", '"""a\rb"""', "'''\r'''", '1 # \x7f']],
    ['unterminated-string', ['"a\nb"', '"a\\\nb"', '"""a""', '"""a""""""']],
    ['invalid-date', ['2100-02-29', '2024-04-31T00:00:00', '2024-13-01', '2024-01-00']],
    ['unexpected-character', ['True', '.5', '1.', '1\r', '1979-05-27T24:00:00', '00:00:00Z']],
    ['unexpected-token', ['1 2', '\n1', '[,]', '[1 2]', '{b = 1,}', '{\n}']],
    ['unexpected-end', ['', '{b = 1']],
    ['unclosed-mode', ['[1,']],
  ])('may be refused as %s', (code, texts) => {
    expect(texts.map((text) => parse(`a = ${text}`).code)).toEqual(texts.map(() => code))
  })
})

describe('a TOML document', () => {
  it.each([
    ['', {}],
    ['\uFEFF"" = 1\n \'b.c\' . 1.2 = 2', { '': 1n, 'b.c': { 1: { 2: 2n } } }],
    ['[a.b]\n[a]\nc = 1', { a: { b: {}, c: 1n } }],
    ['a.b = 1\n[a.c]', { a: { b: 1n, c: {} } }],
    ['[[a]]\n[a.b]\n[[a]]\n[a.b]\n[[a.c]]', { a: [{ b: {} }, { b: {}, c: [{}] }] }],
  ])('may be %j', (text, table) => {
    expect(parse(text)).toStrictEqual(table)
  })

  it.each([
    'a = 1\n"a" = 1',
    'a = 1\na.b = 1',
    '[a]\n[a]',
    'a.b = 1\n[a]',
    '[a.b]\n[a]\nb.c = 1',
    '[a.b.c]\n[a]\nb.d = 1\n[a.b]',
    '[[a.b]]\n[a]\nb.c = 1',
    '[[a]]\n[a]',
    '[a.b]\n[[a]]',
    'a = []\n[[a]]',
    'a = [{}]\n[a.b]',
    'a = {b.c = 1}\n[a.b.d]',
    'a = {b = {}, b.c = 1}',
  ])('may not define a key twice, as %j does', (text) => {
    expect(parse(text).code).toBe('duplicate-key')
  })

  it.each([
    ['[[a] ]', "1:4 expected ']]', found ']'"],
    ['[a] b = 1', "1:5 expected the end of the line, found 'b' (bare-key)"],
    ['"""a""" = 1', `1:3 expected '=', found '"a"' (string)`],
    ['a.b = 1\na . b = 2', '2:5 key is already defined'],
  ])('is told where %j goes wrong', (text, expected) => {
    const { span, message } = parse(text)
    expect(`${span.line}:${span.column} ${message}`).toBe(expected)
  })

  it('is UTF-8', () => {
    const little = Buffer.from('\uFEFFa = 1', 'utf16le')
    const sources = [little, Buffer.from(little).swap16(), Buffer.from('# é', 'latin1')]
    expect(sources.map((bytes) => parse(bytes).code)).toEqual(sources.map(() => 'invalid-encoding'))
    expect(parse(little.subarray(2)).code).toBe('unexpected-character')
    expect(parseToml('a = "\ud800"').left.code).toBe('invalid-character')
  })

  it('may use the names of Object.prototype', () => {
    const table = parse('toString = 1\nconstructor.prototype.a = 2\n[__proto__]\n__proto__ = {__proto__ = 3}')
    expect(JSON.stringify(table, (_, value) => (typeof value === 'bigint' ? Number(value) : value))).toBe(
      '{"toString":1,"constructor":{"prototype":{"a":2}},"__proto__":{"__proto__":{"__proto__":3}}}',
    )
    expect([Object.getPrototypeOf(table), {}.a]).toEqual([Object.prototype, undefined])
  })

  it('cannot overflow the stack', () => {
    const nested = (depth) => parseToml(`a = ${'[{a = '.repeat(depth)}1${'}]'.repeat(depth)}`)
    expect([nested(499)._tag, nested(50_000).left.code]).toEqual(['Right', 'limit-exceeded'])
    expect(parseToml(`${'a.'.repeat(50_000)}a = 1`)._tag).toBe('Right')
  })
})
