import { describe, expect, test } from 'vitest'
import { cursor, lexer, readNumber } from '../index.js'
import { lexes, refuses } from '../testing.js'
import { programOf } from '../builder/lexer.js'

const words = (l) => l.whitespace().identifier('id').literal(['.', '..', '+', '-'])
const shaped = (shape, options?) => (l) => words(l).number('n', { shape, ...options })

/** Each text is one token with that value, or one `invalid-number` for that reason. */
function reads(name, rules, table) {
  const wanted = table.map(([text, value, kind = 'n']) =>
    typeof value === 'string' ? ['!invalid-number', text, `number '${text}' ${value}`] : [kind, text, value],
  )
  lexes(name, rules, table.map(([text]) => text).join(' '), wanted)
}

const LETTERS = 'has letters that are no part of a number'
const DIGIT = 'has a digit that its base does not have'
const POINT = 'has a decimal point where none may stand'
const UNDERSCORE = 'has an underscore where none may stand'
const UNDECODED = "cannot be decoded with its rule's options"

describe('languages', () => {
  const go = { bases: { '0x': 16, 0: 8 }, bigint: true, float: false }
  reads('Go', shaped(/0[xX](?:_?[\da-fA-F])+|0(?:_?[0-7])*|[1-9](?:_?\d)*/, go), [
    ['0x_FF', 255n],
    ['0_600', 384n],
    ['0', 0n],
    ['12345678901234567890', 12345678901234567890n],
    ['089', DIGIT],
    ['1__0', UNDERSCORE],
    ['0x', 'has no digits after its prefix'],
    ['1.5', POINT],
  ])

  reads('TOML', shaped(/0x[\da-fA-F]+|[-+]?(?:0|[1-9](?:_?\d)*)/), [
    ['-1_000', -1000],
    ['+7', 7],
    ['0XFF', LETTERS],
    ['-0xff', LETTERS],
    ['-01', 'has a leading zero'],
  ])

  const rust = (l) =>
    words(l)
      .number('int', { shape: /\d[\d_]*(?:u8|usize)?|0x[\da-f_]+(?:u8)?/, suffixes: { u8: 'int', usize: 'int' } })
      .number('float', {
        shape: /\d[\d_]*(?:\.(?![._a-z])|(?:\.\d[\d_]*)?(?:e[-+]?[\d_]+)?(?:f32)?)/,
        floatKind: 'float',
        suffixes: { f32: 'float' },
      })
  reads('Rust', rust, [
    ['1__0_u8', 10, 'int'],
    ['2usize', 2, 'int'],
    ['0x1f32', 0x1f32, 'int'],
    ['1.5f32', 1.5, 'float'],
    ['1f32', 1, 'float'],
    ['1_e+_2_', 100, 'float'],
    ['1.', 1, 'float'],
    ['1.5u8', LETTERS],
    ['0x_', UNDERSCORE],
  ])
  lexes('a range, and a method', rust, '1..2 1.max', 'int .. int int . id')

  const c = { bases: { '0x': 16, 0: 8 }, separator: "'", floatKind: 'f', suffixes: { f: 'f', ul: 'ul', u: 'u' } }
  reads("C's preprocessing numbers", shaped(/\.?\d(?:[\w.']|[ep][-+])*/i, c), [
    ["1'000ul", 1000, 'ul'],
    ['0u', 0, 'u'],
    ['017u', 15, 'u'],
    ['017.5', 17.5, 'f'],
    ['09e1f', 90, 'f'],
    ['0x1f', 31],
    ['0x1p4f', 16, 'f'],
    ['0x1.8f', 1 + 0x8f / 256, 'f'],
    ['09', DIGIT],
    ['0xe+1', UNDECODED],
    ['1.2.3', POINT],
  ])

  reads(
    'Lua',
    shaped(/0x(?:[\da-f]+\.?[\da-f]*|\.[\da-f]+)(?:p[-+]?\d+)?|\d+\.?\d*/i, { bigint: true, floatKind: 'f' }),
    [
      ['0xA', 10n],
      ['0xA.', 10, 'f'],
      ['0x.1E', 30 / 256, 'f'],
      ['0X1P-2', 0.25, 'f'],
      ['3.', 3, 'f'],
    ],
  )
})

describe('a shape', () => {
  reads('takes its longest match', shaped(/\d+?|\d+\.\d+?/, { bases: { 0: 8 } }), [
    ['017', 15],
    ['017.55', 17.55],
  ])
  reads('may count', shaped(/\d{1,3}(?:,\d{3})*/, { separator: ',' }), [
    ['1,234,567', 1234567],
    ['1234', 'has a digit where none may stand'],
  ])
  reads('may be ambiguous', shaped(/(?:\d|\w)+[\w.]*[\d_]+\d*?(?:\.\d+|_)*/), [['12.5', 12.5]])
  reads('may have any prefix', shaped(/-?(?:\$[\da-f]+|0d[\d.]+)/i, { bases: { $: 16, '0d': 10 } }), [
    ['-$fF', -255],
    ['0D1.5', 1.5],
    ['0d.', 'has a decimal point where none may stand'],
  ])
  reads('may have astral digits', shaped(/[𝟘𝟙]+𝕓?/u, { bases: { '': '𝟘𝟙' }, suffixes: { 𝕓: 'b' } }), [
    ['𝟙𝟘𝟙', 5],
    ['𝟙𝟘𝕓', 2, 'b'],
  ])
  reads('may match more than can be decoded', shaped(/[\d.]+%?|#/, { float: false }), [
    ['1.5', POINT],
    ['5%', UNDECODED],
    ['#', UNDECODED],
  ])
  lexes(
    'keeps the limits',
    shaped(/\d+(?:e\d+)?/, { max: 1000 }),
    '999 1000 1001 1e308 1e309',
    'n n !number-out-of-range n !number-out-of-range',
  )
  lexes('does not round', shaped(/\d+/), '9007199254740991 9007199254740993', 'n !number-out-of-range')

  test('works on a cursor', () => {
    const text = cursor('0x1p4if')
    const result = readNumber(text, { shape: /0x\dp\d/, allowAdjacent: /i/ })
    expect([result?.right.value, text.offset]).toEqual([16, 5])
  })

  test('leaves the commonest numbers unchecked', () => {
    const built = lexer()
      .number('n', { shape: /\d+(?:\.\d+)?/, bases: {}, max: 2n ** 63n, floatKind: 'f' })
      .build()
    const unchecked = programOf(built, 'the test')
      .mode('main', true)
      .actions.filter(({ fallible }) => !fallible)
    expect(unchecked.map(({ kind }) => kind)).toEqual(['f', 'n'])
  })

  for (const option of ['signed', 'leadingDot', 'leadingZeros', 'trailingDot']) {
    refuses(`beside ${option}`, shaped(/\d+/, { [option]: false }), 'invalid-option')
  }
  refuses('that is a string', shaped('\\d+'), ['invalid-option', '`shape` must be a RegExp'])
  refuses('that can be empty', shaped(/\d*/), 'empty-match')
  refuses('that is native', shaped(/(\d)\1/), 'invalid-option')
  refuses('that is too intricate', shaped(/[\w.+]{1,200}/), 'invalid-option')
})

describe('a hexadecimal float', () => {
  const hex = (options) =>
    lexer()
      .number({ shape: /-?0x[\da-f.]+p[-+]?\d+/i, ...options })
      .build()
  const rounding = hex({ rounding: true })
  test.each([
    ['0x1.8p3', 12],
    ['-0x0p99999', -0],
    ['0X.8P-1073', 5e-324],
    ['0x1p-1075', 0],
    ['0x1.00000000000000000001p-1075', 5e-324],
    ['0x3p-1075', 1e-323],
    ['0x2.fffffffffffffffffp-1075', 5e-324],
    ['0x1.00000000000008p0', 1],
    ['0x1.000000000000080000001p0', 1 + Number.EPSILON],
    ['0x1.00000000000018p0', 1 + 2 * Number.EPSILON],
    ['0x1.fffffffffffff7p1023', Number.MAX_VALUE],
    ['0x1.fffffffffffff8p1023', Infinity],
    [`0x1p-${'9'.repeat(400)}`, 0],
    [`0x1p${'9'.repeat(400)}`, Infinity],
    [`0x1${'0'.repeat(1000)}p-4000`, 1],
    [`0x.${'0'.repeat(999)}1p4000`, 1],
  ])('%#: is rounded once', (text, value) => {
    expect([...rounding.tokenize(text)].map(({ right }) => right.value)).toEqual([value])
  })

  test('can overflow', () => {
    expect([...hex({}).tokenize('0x1p1024')].map(({ left }) => left.code)).toEqual(['number-out-of-range'])
  })
})

describe('a pattern for what may be adjacent', () => {
  const allowAdjacent = /if|or|and/
  const one = (l) => words(l).number('n', { allowAdjacent })
  const several = (l) =>
    words(l)
      .number('int', { shape: /0|0x[\da-f]+|[1-9]\d*/, allowAdjacent })
      .number('imaginary', { shape: /[\d.]+j/, suffixes: { j: 'imaginary' }, allowAdjacent })

  lexes('lets that follow', one, '12if 1.5or 0or 0x1for', 'n id n id n id n id')
  reads('and nothing else', one, [
    ['1abc', LETTERS],
    ['1xor', LETTERS],
    ['1i', LETTERS],
    ['0xfand', LETTERS],
    ['0b12if', DIGIT],
    ['1.2.3', POINT],
  ])
  lexes("respects another rule's numbers", several, '1jif 1.5jor 0x1if', 'imaginary id imaginary id int id')
  reads('but not what is glued to them', several, [['1jxor', LETTERS]])
  lexes(
    'is no end for an error',
    (l) => words(l).number('n', { shape: /\d+|\d+e[-+]\d+|0x[\da-f]+/, allowAdjacent }),
    '1e+5motif 0x1andor.5x 1xor',
    [
      ['!invalid-number', '1e+5motif', `number '1e+5motif' ${LETTERS}`],
      ['!invalid-number', '0x1andor.5x'],
      ['!invalid-number', '1xor'],
    ],
  )
  lexes(
    "nor is another rule's",
    (l) =>
      words(l)
        .number('int', { shape: /\d+/, allowAdjacent: true })
        .number('float', { shape: /\d+\.\d+/ }),
    '1.5abc 1abc',
    [['!invalid-number', '1.5abc'], 'int', 'id'],
  )
  lexes('and recovery goes on from the whole error', (l) => one(l).recoverWith({ until: ';' }), '1xor a1;', [
    ['!invalid-number', '1xor a1', `number '1xor' ${LETTERS}`],
    '!unexpected-character',
  ])
  test('nor for one that is read on a cursor', () => {
    expect(readNumber(cursor('1xor y'), { allowAdjacent })).toMatchObject({ left: { text: '1xor' } })
  })
  lexes('may be a dot', (l) => words(l).number('n', { allowAdjacent: /\./ }), '1.2.3 1.2x', 'n n !invalid-number')
  const floatsAlone = (allowAdjacent) => (l) =>
    words(l)
      .number('int', { shape: /\d+/ })
      .number('float', { shape: /\d*\.\d+/, allowAdjacent })
  lexes('is that of the rule whose number it is', floatsAlone(/px/), '1.5px 1px 1.5pt', [
    'float',
    'id',
    ['!invalid-number', '1px'],
    ['!invalid-number', '1.5pt'],
  ])
  lexes('even if it allows all', floatsAlone(true), '1.5pt 1pt', ['float', 'id', ['!invalid-number', '1pt']])
  refuses('that can be empty', (l) => l.number({ allowAdjacent: /x*/ }), 'empty-match')
  refuses('that is native', (l) => l.number({ allowAdjacent: /(a)\1/ }), 'invalid-option')
})
