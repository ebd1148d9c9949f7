import { describe, expect, it } from 'vitest'
import { collect } from '../index.js'
import python, { encodingOf } from './python.js'

const { raw } = String

const show = (result) => {
  if (result._tag === 'Left') return `!${result.left.code}`
  const { kind, text } = result.right
  return /DENT|NEWLINE/.test(kind) ? kind : `${kind[0] + kind[1].toLowerCase()}:${text}`
}
const lex = (source, options?) => [...python.tokenize(source, options)].map(show).join(' ')

/** A middle is in ‹›, an error after `!`, a NEWLINE is ⏎, and any other token is its text. */
const piece = ({ left, right }) => {
  if (left) return `!${left.code}`
  return right.kind === 'NEWLINE' ? '⏎' : right.kind.endsWith('MIDDLE') ? `‹${right.text}›` : right.text
}

function expectPieces(source, expected) {
  expect([...python.tokenize(source)].map(piece).join(' ')).toBe(`${expected} ⏎`)
  expect([...python.tokenize(source.split(''))]).toEqual([...python.tokenize(source)])
}

describe('an f-string or t-string', () => {
  it('has kinds of its own', () => {
    expect(
      collect(python.tokenize(`F"a{Rt'''b'''}"`))
        .tokens.map(({ kind }) => kind)
        .join(' '),
    ).toBe('FSTRING_START FSTRING_MIDDLE OP TSTRING_START TSTRING_MIDDLE TSTRING_END OP FSTRING_END NEWLINE')
  })

  it.each([
    [`f"" t''''''`, `f" " t''' '''`],
    ['f"{{a}}{{{x}}}"', 'f" ‹{{a}}{{› { x } ‹}}› "'],
    ['f"{d["a"]}{f"{x}"}"', 'f" { d [ "a" ] } { f" { x } " } "'],
    ['f"{x = !r:>{w}.{p:d}}"', 'f" { x = ! r : ‹>› { w } ‹.› { p : ‹d› } } "'],
    ['f"{x!=y}{x:=1}{(x:=1)}"', 'f" { x != y } { x : ‹=1› } { ( x := 1 ) } "'],
    ['f"{lambda x:x}{ {a:b[1:]} }"', 'f" { lambda x : ‹x› } { { a : b [ 1 : ] } } "'],
    ['f"{x:{{y}}}"', 'f" { x : { { y } } } "'],
    [raw`f"{x:\N{OX}{{y}}\N{OX}{{}"`, raw`f" { x : ‹\N{OX}› { { y } } ‹\N{OX}{{› } "`],
    ['f"{x:{y}{{z}}}"', 'f" { x : { y } ‹{{z› } ‹}}› "'],
    [raw`f"\N{OX}\{x}\"" rf"\N{OX}"`, raw`f" ‹\N{OX}\› { x } ‹\"› " rf" ‹\N› { OX } "`],
    ['f"a\\\r\n{x:\\\n}"', 'f" ‹a\\\r\n› { x : ‹\\\n› } "'],
    ['f"{\fx # "}\n  + \\\n"a"\n}"', 'f" { x + "a" } "'],
    ['f"{"a"\n}"', 'f" { "a" } "'],
    ['f"{"a"if"""\n"""else b}"', 'f" { "a" if """\n""" else b } "'],
    ['f"""a"\n""{x:"\n}"""', 'f""" ‹a"\n""› { x : ‹"\n› } """'],
  ])('is in pieces: %j', expectPieces)

  it.each([
    ['f"a\nb', 'f" ‹a› !unterminated-string ⏎ b'],
    ['f"a}b"\nc', 'f" ‹a› !invalid-character ‹b› " ⏎ c'],
    ['f"a\\xZ"\nb', 'f" ‹a› !invalid-escape ‹Z› " ⏎ b'],
    ['g(f"a{x", "b")\nc', 'g ( f" ‹a› !unclosed-field , "b" ) ⏎ c'],
    [`g(f"{d['a']")\nc`, 'g ( f" !unclosed-field ) ⏎ c'],
    ['g(f"{x:{y}")\nc', 'g ( f" { x : { y } !unclosed-field " ) ⏎ c'],
    ['f"{g(x}"\nc', 'f" { g ( x !unclosed-bracket } " ⏎ c'],
    ['f"{x:a\nb', 'f" { x : ‹a› !unterminated-string ⏎ b'],
    ["f'''{x:a'''\nb", "f''' !unclosed-field ⏎ b"],
    ['f"{x $}"\nb', 'f" { x !unexpected-character } " ⏎ b'],
    ["t'''{(x", "t''' { ( x !unterminated-string"],
  ])('gives one error, and lexes on: %j', expectPieces)

  it.each([
    [raw`f"{{\t\x7b\x7b\101\U0001F600\d\N{OX}}}"`, '{\t{{A😀\\d\\N{OX}}'],
    ["t'''a\r\n\\\r\nb'''", 'a\nb'],
    [raw`rf"\n\"{{"`, raw`\n\"{`],
  ])('has the middle of %s decoded', (source, value) => {
    expect(collect(python.tokenize(source)).tokens[1].value).toBe(value)
  })
})

describe('the Python lexer', () => {
  it.each([
    ['', ''],
    ['# only\n\n  # comments', ''],
    ['x\n# last', 'Na:x NEWLINE'],
    ['x # last', 'Na:x NEWLINE'],
    ['if x:\r\n\ty\r\n', 'Na:if Na:x Op:: NEWLINE INDENT Na:y NEWLINE DEDENT'],
    ['a\n\tb\n        c', 'Na:a NEWLINE INDENT Na:b NEWLINE Na:c NEWLINE DEDENT'],
    ['a\n b\n \fc', 'Na:a NEWLINE INDENT Na:b NEWLINE DEDENT Na:c NEWLINE'],
    ['(a,\n  b) \\\n  c', 'Op:( Na:a Op:, Na:b Op:) Na:c NEWLINE'],
    ['a\n  \\\nb\n  c', 'Na:a NEWLINE INDENT Na:b NEWLINE Na:c NEWLINE DEDENT'],
    ['a\n\\\n  b', 'Na:a NEWLINE INDENT Na:b NEWLINE DEDENT'],
    ['a\n \\\n\\\n  b\n c', 'Na:a NEWLINE INDENT Na:b NEWLINE Na:c NEWLINE DEDENT'],
    ['\\\n\n  \\\n# a\nb', 'Na:b NEWLINE'],
    ['a\f\\\n\\\n b', 'Na:a Na:b NEWLINE'],
    ['变量 𝐱 _1', 'Na:变量 Na:𝐱 Na:_1 NEWLINE'],
    ['1if 0_0 1.e5j 09.5 0XF_f 1..a', 'Nu:1 Na:if Nu:0_0 Nu:1.e5j Nu:09.5 Nu:0XF_f Nu:1. Op:. Na:a NEWLINE'],
    ['017 1_ 1e', '!invalid-number !invalid-number !invalid-number NEWLINE'],
    ['0x1for 1.else 1jin', 'Nu:0x1f Na:or Nu:1. Na:else Nu:1j Na:in NEWLINE'],
    ['.... .. -> := **=', 'Op:... Op:. Op:. Op:. Op:-> Op::= Op:**= NEWLINE'],
    [`Rb'\\'' u"{x}" ur''`, `St:Rb'\\'' St:u"{x}" Na:ur St:'' NEWLINE`],
    [`'''a''\n(''''b'`, `St:'''a''\n(''' St:'b' NEWLINE`],
    ['"a\\\r\nb"', 'St:"a\\\r\nb" NEWLINE'],
    ['"a\nb', '!unterminated-string NEWLINE Na:b NEWLINE'],
    ['"""a"\nb', '!unterminated-string NEWLINE'],
    ['a $', 'Na:a !unexpected-character NEWLINE'],
    ['a\n  b\n c', 'Na:a NEWLINE INDENT Na:b NEWLINE !inconsistent-dedent Na:c NEWLINE DEDENT'],
  ])('lexes %j', (source, expected) => {
    expect(lex(source)).toBe(expected)
    expect(lex(source.split(''))).toBe(expected)
  })

  it.each([
    ['0_0', 0n],
    ['0X_f_F', 255n],
    ['79228162514264337593543950336', 2n ** 96n],
    ['077e010', 77e10],
    ['1e999', Infinity],
    ['09j', 9],
    ['1_0.5J', 10.5],
    [raw`'\a\0\1018\777\x41\u00e9\U0001F600'`, '\x07\0A8\u01ffAé😀'],
    [raw`U'\d\8\N{BULLET}'`, raw`\d\8\N{BULLET}`],
    ['"a\\\r\nb"', 'ab'],
    ['"""a\r\nb\rc\n\\\n"" """', 'a\nb\nc\n"" '],
    [raw`R'\n\''`, raw`\n\'`],
    ['r"a\\\r\nb"', 'a\\\nb'],
    [raw`b'\xff\777\u00e9\N'`, raw`ÿÿ\u00e9\N`],
    [raw`bR'\x'`, raw`\x`],
  ])('decodes %s', (text, value) => {
    expect(python.tokenize(text).next().value.right).toMatchObject({ text, value })
  })

  it.each([
    ['invalid-number', ['1__0', '0b2', '0x', '1L', '1.e', '1jx', '1xor', '0x1.8']],
    ['invalid-escape', [raw`'\xf'`, raw`b'\x'`, raw`'\u12'`, raw`'\U00110000'`, raw`'\N'`, raw`rb'\é'`]],
    ['invalid-character', ["b'é'", 'rb"""😀"""', "'\0'"]],
  ])('makes one %s of each malformed literal', (code, texts) => {
    expect(texts.map((text) => lex(`${text} x`))).toEqual(texts.map(() => `!${code} Na:x NEWLINE`))
  })

  it.each([
    ['x = 1', 'utf-8'],
    ['# -*- coding: Latin_1-unix -*-\n', 'latin1'],
    ['#!/bin/python\r\n# vim: fileencoding=koi8-r\r\nx', 'koi8-r'],
    ['# coding: cp1252\n# coding: koi8-r\n', 'cp1252'],
    ['x = 1\n# coding: koi8-r\n', 'utf-8'],
    ['\n\n# coding: koi8-r\n', 'utf-8'],
    ['# coding: shift_jis\n', 'shift-jis'],
    ['# coding: euc_jp\n', 'euc-jp'],
  ])('finds the encoding of %j', (source, expected) => {
    expect(encodingOf(Buffer.from(source))).toBe(expected)
  })

  it('reads bytes in their declared encoding', () => {
    const bytes = Buffer.from('# coding: latin-1\né', 'latin1')
    expect(lex(bytes, { encoding: encodingOf(bytes) })).toBe('Na:é NEWLINE')
  })

  it('has no rule that is unreachable or native', () => {
    expect(python.check()).toEqual([])
  })
})
