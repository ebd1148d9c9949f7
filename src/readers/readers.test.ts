// That each reader agrees with its rule is a property test. These are the rest.
import { describe, expect, test } from 'vitest'
import {
  cursor,
  DefinitionError,
  readCharacter,
  readFloat,
  readIdentifier,
  readIndentLevel,
  readNumber,
  readString,
} from '../index.js'

test.each([
  [readFloat, '+1.5e2x', 150, 'x'],
  [readFloat, '-.5', -0.5, ''],
  [readFloat, '1.', 1, ''],
  [readFloat, '1e+', 1, 'e+'],
  [readFloat, '1.2.3', 1.2, '.3'],
  [readFloat, '0x10', 0, 'x10'],
  [readFloat, '1e999', Infinity, ''],
  [readFloat, '-Infinity,', -Infinity, ','],
  [readFloat, '+nan', NaN, ''],
  [readFloat, 'infinite', undefined, 'infinite'],
  [readFloat, '-nano', undefined, '-nano'],
  [readFloat, '-.', undefined, '-.'],
  [readIndentLevel, 'a', 0, 'a'],
  [(c) => readIndentLevel(c, { width: 2 }), '   a', 'uneven-indentation', 'a'],
  [(c) => readNumber(c.view(2)), '1234', 12, '34'],
  [(c) => readString(c.view(3)), '"abc"', 'unterminated-string', 'c"'],
  [(c) => readString(c.view(3), { escapes: () => '' }), '"abc"', 'unterminated-string', 'c"'],
  [(c) => readString(c, { quotes: [[/#+"/, (open) => `"${open.slice(0, -1)}`]] }), '##"a"#"###', 'a"#', '#'],
  [(c) => readString(c.view(5), { quotes: [[/<+/, (open) => open]] }), '<<ab<<', 'unterminated-string', '<'],
  [(c) => readString(c, { escapes: ['doubled', [/\d+/, { radix: 10 }]] }), '"\\65""b"a', 'A"b', 'a'],
  [(c) => readString(c, { forbid: 'b' }), '"ab"c', 'invalid-character', 'c'],
  [(c) => readString(c, { multiline: true, trimFirstBreak: true, lineBreaksAs: ' ' }), '"\na\r\n"b', 'a ', 'b'],
  [(c) => readString(c, { quotes: ['||'], greedyCloser: true }), '||a||||', 'a|', '|'],
  [(c) => readCharacter(c, { prefixes: ['b'], escapes: [{ e: 'E' }] }), "b'\\e'a", 'E', 'a'],
  [(c) => readCharacter(c, { forbid: 'a' }), "'a'b", 'invalid-character', 'b'],
])('reading %# gives its value or error, and leaves the rest', (read, text, value, rest) => {
  for (const c of [cursor(text), cursor(text.split(''))]) {
    const result = read(c)
    expect([result?.left?.code ?? result?.right.value, c.remaining()]).toEqual([value, rest])
  }
})

test.each([
  (c) => readNumber(c, { max: -1 }),
  (c) => readString(c, { quote: '"' }),
  (c) => readString(c, { escapes: [[/(a)\1/, '']] }),
  (c) => readCharacter(c, { escapes: ['doubled'] }),
  (c) => readIndentLevel(c, { width: 0 }),
])('%s is refused, as its rule is', (read) => expect(() => read(cursor('1'))).toThrow(DefinitionError))

describe('options are remembered by their content', () => {
  const seven = (options) => readNumber(cursor('7'), options).right.value

  test('an undefined option is not any other', () => {
    expect([seven({ max: undefined }), seven({ bigint: true })]).toEqual([7, 7n])
  })

  test('a list is not a record', () => {
    const kind = (keywords) => readIdentifier(cursor('a'), { keywords }).right.kind
    expect(kind(['a'])).toBe('a')
    expect(() => kind({ 0: 'a' })).toThrow("keyword '0' is no identifier")
  })

  test('a flag counts', () => {
    const text = (first) => readIdentifier(cursor('A'), { first })?.right.text
    expect([text(/a/), text(/a/i)]).toEqual([undefined, 'A'])
  })

  test('a change to them holds from then on, and only for that object', () => {
    const options = { separator: "'" }
    const read = (text, given) => readNumber(cursor(text), given).right.value
    expect(read("1'0.5", options)).toBe(10.5)
    options.separator = '_'
    expect([read('1_0.5', options), read("1'0.5", { separator: "'" })]).toEqual([10.5, 10.5])
  })
})
