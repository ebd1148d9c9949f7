import { describe, expect, it } from 'vitest'
import go from './go.js'

const { raw } = String

const show = ({ left, right }) => (left ? `!${left.code}` : right.text === '' ? '⏎' : right.kind)
const lex = (source) => [...go.tokenize(source)].map(show).join(' ')

describe('the Go lexer', () => {
  it.each([
    ['', ''],
    ['\ufeffpackage main', 'package IDENT ⏎'],
    ['世界 _ x٣ funcs func', 'IDENT IDENT IDENT IDENT func'],
    ['a &^= b<-c...~d..e', 'IDENT &^= IDENT <- IDENT ... ~ IDENT . . IDENT ⏎'],
    ['a +\nb\n\nc;\nd', 'IDENT + IDENT ⏎ IDENT ; IDENT ⏎'],
    ['return\r\ngoto\ni++\nf()\n}\n{\n', 'return ⏎ goto IDENT ++ ⏎ IDENT ( ) ⏎ } ⏎ {'],
    ['a // b\nc /* d */ e /*\n*/ f /**/', 'IDENT ⏎ IDENT IDENT ⏎ IDENT ⏎'],
    ['`\n` x', 'STRING IDENT ⏎'],
    ['1.2.3 1..2 1i.5', 'FLOAT FLOAT FLOAT FLOAT IMAG FLOAT ⏎'],
    ['"a\nb', '!unterminated-string IDENT ⏎'],
    ['a /* b', 'IDENT !unterminated-comment ⏎'],
    ['a # b', 'IDENT !unexpected-character IDENT ⏎'],
  ])('lexes %j', (source, expected) => {
    expect(lex(source)).toBe(expected)
    expect(lex(source.split(''))).toBe(expected)
  })

  it.each([
    ['0', 'INT', 0n],
    ['0_600', 'INT', 384n],
    ['0O17', 'INT', 15n],
    ['0x_67_7a', 'INT', 0x677an],
    ['170141183460469231731687303715884105727', 'INT', 2n ** 127n - 1n],
    ['072.40', 'FLOAT', 72.4],
    ['1.e+0', 'FLOAT', 1],
    ['0.15e+0_2', 'FLOAT', 15],
    ['0X_1FFFP-16', 'FLOAT', 0x1fff / 2 ** 16],
    ['1e999', 'FLOAT', Infinity],
    ['0123i', 'IMAG', 123],
    ['0o123i', 'IMAG', 0o123],
    ['0x1p-2i', 'IMAG', 0.25],
    ["'😀'", 'CHAR', '😀'],
    [raw`'\''`, 'CHAR', "'"],
    [raw`'\377'`, 'CHAR', 'ÿ'],
    [raw`"\a\"\1010\xff\u65e5\U0001F600"`, 'STRING', '\x07"A0ÿ日😀'],
    ['`\\n\r\n\r"`', 'STRING', '\\n\n"'],
  ])('decodes %s', (text, kind, value) => {
    expect(go.tokenize(text).next().value.right).toMatchObject({ kind, text, value })
  })

  it.each([
    ['invalid-number', ['089', '42_', '4__2', '0_x1', '0b2', '0x', '0b1.', '0x1.8', '1p2', '1e', '1_.5', '1I']],
    ['invalid-escape', [raw`'\"'`, raw`"\'"`, raw`'\0'`, raw`"\400"`, raw`"\xf"`, raw`'\uDFFF'`, raw`"\U00110000"`]],
    ['invalid-character', ["''", "'aa'", '"\0"', '`\ufeff`', '/*\0*/']],
  ])('makes one %s of each malformed literal', (code, texts) => {
    expect(texts.map((text) => lex(`${text} x`))).toEqual(texts.map(() => `!${code} IDENT ⏎`))
  })

  it('has no rule that is unreachable or native', () => {
    expect(go.check()).toEqual([])
  })
})
