import { collect } from '../index.js'
import { describe, expect, it } from 'vitest'
import javascript from './javascript.js'

const show = (result) => (result._tag === 'Left' ? `‹${result.left.code}›` : result.right.text)
const lex = (source) => [...javascript.tokenize(source)].map(show).join(' ')
const kinds = (source) => collect(javascript.tokenize(source)).tokens.map(({ kind }) => kind)

/** What a slash is after this code. */
const slashAfter = (code) => (kinds(`${code} /a/g`).at(-1) === 'RegularExpressionLiteral' ? 'regexp' : 'division')

describe('the JavaScript lexer', () => {
  it.each([
    ['#!a\nb #c', 'b #c'],
    ['\\u0061\\u{62}c 𝐱\u200d', '\\u0061\\u{62}c 𝐱\u200d'],
    ['017.a 089.5 1..a 1_0n 0xe+1 .5e-3', '017 . a 089.5 1. . a 1_0n 0xe + 1 .5e-3'],
    ['a?.b?.5:c>>>=d??=e', 'a ?. b ? .5 : c >>>= d ??= e'],
    ['"a\\\r\n\u2028" // b\u2028c', '"a\\\r\n\u2028" c'],
    ['`a${`b${{}}`}$${c}\\u`', '`a${ `b${ { } }` }$${ c }\\u`'],
    ['/[/]\\//giu/=2', '/[/]\\//giu /= 2'],
    ['--> a\nb <!-- c\n /**/ --> d\ne/*\n*/--> f\ng\u2028-->h', 'b e g'],
    ['a --> b /**/--> c', 'a -- > b -- > c'],
    ['export {}; a<!--b', 'export { } ; a < ! -- b'],
    ['3in 1_ 0b2 01n', '‹invalid-number› ‹invalid-number› ‹invalid-number› ‹invalid-number›'],
    ['"\\xZ" "\\u{110000}" "a\nb', '‹invalid-escape› ‹invalid-escape› ‹unterminated-string› b'],
    ['`a', '‹unterminated-string›'],
    ['`${a}b', '`${ a ‹unterminated-string›'],
    ['/a\nb', '‹unterminated-regexp› b'],
    ['a /* b', 'a ‹unterminated-comment›'],
    [') } : @', ') } : ‹unexpected-character›'],
  ])('lexes %j', (source, expected) => {
    expect(lex(source)).toBe(expected)
    expect(lex(source.split(''))).toBe(expected)
  })

  it("gives tokens the specification's names", () => {
    expect(kinds('if #a = 1 "" `` `${/a/}${b}`').join(' ')).toBe(
      'IdentifierName PrivateIdentifier Punctuator NumericLiteral StringLiteral NoSubstitutionTemplate ' +
        'TemplateHead RegularExpressionLiteral TemplateMiddle IdentifierName TemplateTail',
    )
  })

  it.each([
    '',
    'a = typeof',
    'if (f(a))',
    'do ; while (a)',
    'for await (a of b)',
    'for (const {a} of',
    'for (var of of',
    '{}',
    'a: {}',
    'switch (a) { case b ? c : d: {}',
    'function f(a = {}) {}',
    'async function f() {}',
    'class A extends class {} {}',
    'export default function () {}',
    'export default async function () {}',
    'a = () => {}\n',
    'a = async\nfunction f() {}',
    'function f() { return\n{}',
    'a\n++',
    'function* f() { yield',
    'a = { async *for() { yield await',
    'class A { static async class() { await',
    'class A { a\n*b() { yield',
    'function* f() { g()\n{ yield',
    'f(async a => await',
    'import "a"; await',
    'import a from "a"\n',
    'a: for (;;) break a\n',
    'var a\n',
    'var a\n// b\n/**/',
    'a\u2028/**/++',
    'function f() { return\u2028{}',
    '`${a}${',
    'function f() { g( }',
  ])('finds a regular expression after %j', (code) => {
    expect(slashAfter(code)).toBe('regexp')
  })

  it.each([
    'a[0]',
    'this',
    '(a)',
    'a.if(b)',
    'a?.return',
    'a++',
    'a = {}',
    'a = { b: {}',
    'a = { b: ((c ? d }',
    'a ? b : {}',
    'a ? b : class {}\n',
    'for (; {}',
    'for (a of of',
    'a = function () {}',
    'a = async function* () {}',
    'a = class extends {} {}',
    'a = { class: 1, function: 2 }',
    'export default {}',
    'function f() { return {}',
    'yield',
    'function* f() { function g() { yield',
    'async function f() {} await',
    'async = 1; await',
    'import("a"); await',
    'for (;;) break\na\n',
    '`${a}`',
    'var a\na',
    'var a\n/b/, a++',
    'a\u2028a++',
    'a\n--> b\na-->a',
    'from\u2028"a"',
  ])('finds division after %j', (code) => {
    expect(slashAfter(code)).toBe('division')
  })

  it.each([
    ['await', 'division'],
    ['f = async a => a; await', 'regexp'],
    ['var a, b\n', 'division'],
    ['var a // b\n', 'division'],
    ['a = { async: 1, b() { await', 'regexp'],
    ['class A { class; b() { if (c)', 'division'],
    ['function f() { return /*\u2028*/ {}', 'division'],
  ])('guesses as its manual says after %j', (code, guess) => {
    expect(slashAfter(code)).toBe(guess)
  })

  it('does not recurse on nesting', () => {
    expect(kinds('`${('.repeat(50_000) + ')}`'.repeat(50_000)).at(-1)).toBe('TemplateTail')
  })

  it('has no rule that is unreachable or native', () => {
    expect(javascript.check()).toEqual([])
  })
})
