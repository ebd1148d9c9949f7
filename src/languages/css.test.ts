import { collect } from '../index.js'
import { describe, expect, it } from 'vitest'
import css from './css.js'

const show = (result) =>
  result._tag === 'Left'
    ? `${result.left.severity}:${result.left.code}`
    : `${result.right.kind.replace('-token', '')}‹${result.right.text}›`
const lex = (source) => [...css.tokenize(source)].map(show).join(' ')

describe('the CSS lexer', () => {
  it.each([
    ['a{b:#0f0;}', 'ident‹a› {‹{› ident‹b› colon‹:› hash‹#0f0› semicolon‹;› }‹}›'],
    ['@a/**/ \r\n\f@1', 'at-keyword‹@a› comment‹/**/› whitespace‹ \r\n\f› delim‹@› number‹1›'],
    ['-,--,-->,<!--', 'delim‹-› comma‹,› ident‹--› comma‹,› CDC‹-->› comma‹,› CDO‹<!--›'],
    ['1e3+1e-x+.5%', 'number‹1e3› dimension‹+1e-x› percentage‹+.5%›'],
    ['1e3-', 'number‹1e3› delim‹-›'],
    ['1.e', 'number‹1› delim‹.› ident‹e›'],
    ['\\31\r\n a', 'ident‹\\31\r\n› whitespace‹ › ident‹a›'],
    ['a×\0', 'ident‹a› delim‹×› ident‹\0›'],
    ['url( a )', 'url‹url( a )›'],
    ['\\55 r\\6C(a)', 'url‹\\55 r\\6C(a)›'],
    ['url(  "a")', 'function‹url(› whitespace‹  › string‹"a"› )‹)›'],
    ['curl(a)', 'function‹curl(› ident‹a› )‹)›'],
    ['"a\\\r\n\\41\nb"', 'string‹"a\\\r\n\\41\nb"›'],
    ['url(a b\\))c', 'warning:invalid-url bad-url‹url(a b\\))› ident‹c›'],
    ['url(a"', 'warning:invalid-url bad-url‹url(a"›'],
    ['url(', 'warning:unterminated-url url‹url(›'],
    ['"a\fb', 'warning:unterminated-string bad-string‹"a› whitespace‹\f› ident‹b›'],
    ["'a\\", "warning:unterminated-string string‹'a\\›"],
    ['/*/', 'warning:unterminated-comment comment‹/*/›'],
    ['\\\n', 'warning:invalid-escape delim‹\\› whitespace‹\n›'],
    ['\\', 'warning:invalid-escape ident‹\\›'],
    ['1a\\', 'warning:invalid-escape dimension‹1a\\›'],
    ['@\\', 'warning:invalid-escape at-keyword‹@\\›'],
    ['#\\', 'warning:invalid-escape hash‹#\\›'],
  ])('lexes %j', (source, expected) => {
    expect(lex(source)).toBe(expected)
    expect(lex(source.split(''))).toBe(expected)
  })

  it.each([
    ['-1.5e1', -15],
    ['50%', 50],
    ['1e3\\70x', { number: 1000, unit: 'px' }],
    ['a\\0 \\d800\\110000\0', 'a\uFFFD\uFFFD\uFFFD\uFFFD'],
    ['"😀\\😀\\1F600\\\n"', '😀😀😀'],
    ['url( a\\)😀 )', 'a)😀'],
    ['url(a\0)', 'a\uFFFD'],
    ['"a\\', 'a'],
    ['@a\\', 'a\uFFFD'],
  ])('gives %j its value', (source, expected) => {
    expect(collect(css.tokenize(source)).tokens.map(({ value }) => value)).toEqual([expected])
  })

  it('has no rule that is unreachable or native', () => {
    expect(css.check()).toEqual([])
  })
})
