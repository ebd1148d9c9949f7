import { describe } from 'vitest'
import { lexes } from '../testing.js'

const numbers = (options?) => (l) => l.whitespace().identifier('id').number('n', options).literal(['.', '..', '-'])

/** Each text is one number with that value. */
function values(name, options, table) {
  lexes(
    name,
    numbers(options),
    table.map(([text]) => text).join(' '),
    table.map(([text, value, kind = 'n']) => [kind, text, value]),
  )
}

function faults(name, options, code, table) {
  lexes(
    name,
    numbers(options),
    table.map(([text]) => text).join(' '),
    table.map(([text, why]) => [`!${code}`, text, `number '${text}' ${why}`]),
  )
}

describe('by default', () => {
  values('every form', {}, [
    ['0', 0],
    ['007', 7],
    ['1_000', 1000],
    ['1.5', 1.5],
    ['.5', 0.5],
    ['1e5', 1e5],
    ['2E-2', 0.02],
    ['1_0.2_5e+1', 102.5],
    ['0xFF', 255],
    ['0Xf_f', 255],
    ['0o17', 15],
    ['0b11', 3],
    ['9007199254740991', 2 ** 53 - 1],
    ['0x1FFFFFFFFFFFFF', 2 ** 53 - 1],
    ['1e-999', 0],
  ])
  lexes('a range', numbers(), '1..2', 'n .. n')
  lexes('a member', numbers(), '1.foo 1.e5', 'n . id n . id')
  lexes('a minus is no sign', numbers(), '3-1', ['n', '-', ['n', '1', 1]])
  lexes('e is a hexadecimal digit', numbers(), '0xe-1', [['n', '0xe', 14], '-', 'n'])
  lexes('a unit beats a malformed number', (l) => numbers()(l).pattern('length', /\d+px/), '12px', 'length')
  faults('glued text', {}, 'invalid-number', [
    ['12px', 'has letters that are no part of a number'],
    ['1.5é', 'has letters that are no part of a number'],
    ['1_000px', 'has letters that are no part of a number'],
    ['1e', 'has letters that are no part of a number'],
    ['0x', 'has no digits after its prefix'],
    ['0b12', 'has a digit that its base does not have'],
    ['0b2', 'has a digit that its base does not have'],
    ['1.2.3', 'has a decimal point where none may stand'],
    ['0x1.8', 'has a decimal point where none may stand'],
    ['1_', 'has an underscore where none may stand'],
    ['1__0', 'has an underscore where none may stand'],
  ])
  faults('no silent rounding', {}, 'number-out-of-range', [
    ['9007199254740992', 'is past 2^53 - 1, so it cannot be held exactly'],
    ['0x20000000000000', 'is past 2^53 - 1, so it cannot be held exactly'],
    ['1e999', 'is too large for a float'],
  ])
})

describe('options', () => {
  lexes('no floats', numbers({ float: false }), '1.5 1e5 .5', '!invalid-number !invalid-number . n')
  values('floats told apart', { floatKind: 'f', suffixes: { f: 'f', u8: 'byte' } }, [
    ['1', 1],
    ['1.0', 1, 'f'],
    ['1e1', 10, 'f'],
    ['2f', 2, 'f'],
    ['2.5f', 2.5, 'f'],
    ['7u8', 7, 'byte'],
    ['0x1f', 31],
    ['0xFFu8', 255, 'byte'],
  ])
  values('bigint', { bigint: true }, [
    ['1', 1n],
    ['1.5', 1.5],
    ['0x' + 'f'.repeat(40), 2n ** 160n - 1n],
    ['1_' + '0'.repeat(30), 10n ** 30n],
  ])
  lexes('u64', numbers({ bigint: true, max: 2n ** 64n - 1n }), '18446744073709551615 18446744073709551616', [
    ['n', '18446744073709551615', 2n ** 64n - 1n],
    '!number-out-of-range',
  ])
  lexes(
    'max bounds integers alone',
    numbers({ max: 255, rounding: true }),
    '255 256 0x100 256.5',
    'n !number-out-of-range !number-out-of-range n',
  )
  values('rounding', { rounding: true }, [
    ['9007199254740993', 2 ** 53],
    ['1e999', Infinity],
    ['0x200000000000018', Number(0x200000000000018n)],
  ])
  values('bases', { bases: { $: 16, '0z': 36, '0t': 'xyz', 0: 8 } }, [
    ['$fF', 255],
    ['0Zz', 35],
    ['0tyx', 3],
    ['017', 15],
    ['0', 0],
    ['19', 19],
  ])
  values('a base without a prefix', { bases: { '': 16 } }, [
    ['1e5', 0x1e5],
    ['10', 16],
  ])
  values('another separator', { separator: "'" }, [["1'000", 1000]])
  lexes('octals as in C', numbers({ bases: { 0: 8 } }), '018 08 09.5', [
    '!invalid-number',
    '!invalid-number',
    ['n', '09.5', 9.5],
  ])
  lexes('glue after any separator or suffix', numbers({ separator: "'", suffixes: { '%': 'p' } }), "10'000x 50%x", [
    ['!invalid-number', "10'000x"],
    ['!invalid-number', '50%x'],
  ])
  lexes('no separator', numbers({ separator: false }), '1_000', '!invalid-number')
  values('signs', { signed: true }, [
    ['-1', -1],
    ['+.5', 0.5],
    ['-0x10', -16],
    ['-0', -0],
    ['-1_0', -10],
  ])
  lexes(
    'only the minus',
    numbers({ signed: '-' }),
    '+1 - 1 -9007199254740993',
    '!unexpected-character n - n !number-out-of-range',
  )
  lexes('no leading dot', numbers({ leadingDot: false }), '.5', '. n')
  lexes('no leading zeros', numbers({ leadingZeros: false }), '0 0.5 0e1 10 01 00.5', [
    'n',
    'n',
    'n',
    'n',
    ['!invalid-number', '01', "number '01' has a leading zero"],
    ['!invalid-number', '00.5'],
  ])
  lexes('no leading zeros, even when adjacent', numbers({ leadingZeros: false, allowAdjacent: true }), '012px', [
    ['!invalid-number', '012'],
    'id',
  ])
  lexes('a trailing dot', numbers({ trailingDot: true }), '1. 1.e5 1..2 1.foo 1.else', [
    ['n', '1.', 1],
    ['n', '1.e5', 1e5],
    'n',
    '..',
    'n',
    'n',
    '.',
    'id',
    'n',
    '.',
    'id',
  ])
  lexes('a trailing dot, always', numbers({ trailingDot: 'always' }), '1..a 1.foo', [
    ['n', '1.', 1],
    '.',
    'id',
    ['!invalid-number', '1.foo'],
  ])
  lexes('adjacent text', numbers({ allowAdjacent: true }), '3ex 1.2.3 0x', [
    ['n', '3', 3],
    ['id', 'ex'],
    ['n', '1.2'],
    ['n', '.3'],
    ['n', '0'],
    'id',
  ])
})
