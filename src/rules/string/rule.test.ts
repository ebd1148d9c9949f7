import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, lexer, readEscape } from '../../index.js'
import { lexes } from '../../testing.js'

const { raw } = String
const strings = (options?) => (l) => l.whitespace().identifier('id').string('s', options)

function values(name, options, table) {
  lexes(
    name,
    strings(options),
    table.map(([text]) => text).join(' '),
    table.map(([text, value]) => ['s', text, value]),
  )
}

describe('strings', () => {
  values('standard escapes', {}, [
    [raw`"a\n\x41\u{1F600}\""`, 'a\nA😀"'],
    [`'b"'`, 'b"'],
    [raw`"\r\t\0\'\u00e9"`, "\r\t\0'é"],
    [raw`"a\\"`, 'a\\'],
    ['""', ''],
    ['"\t😀"', '\t😀'],
  ])
  values('an escaped line break adds nothing', {}, [
    ['"a\\\nb"', 'ab'],
    ['"a\\\r\nb"', 'ab'],
    ['"a\\\rb"', 'ab'],
  ])
  values('the closer can be escaped', { quotes: ['`', ['«', '»']] }, [
    ['`a\\`b`', 'a`b'],
    ['«a«\\»»', 'a«»'],
  ])
  values('json', { escapes: 'json' }, [[raw`"\b\f\/\ud83d\ude00"`, '\b\f/😀']])
  values('json in other quotes', { escapes: 'json' }, [[raw`'\'\u0041\n'`, "'A\n"]])
  values('none', { escapes: 'none' }, [['"a\\"', 'a\\']])
  values('doubled', { quotes: ["'"], escapes: 'doubled' }, [
    ["'it''s'", "it's"],
    ["''", ''],
    ["''''", "'"],
    ["'\\'", '\\'],
  ])
  values('a record', { escapes: { e: '\x1b', '"': '"', '\n': ' ' } }, [
    [raw`"\e\""`, '\x1b"'],
    ['"a\\\r\nb"', 'a b'],
  ])
  values('another escape character', { escapePrefix: '`', escapes: { n: '\n' } }, [['"\\`n"', '\\\n']])
  values('triple quotes', { quotes: ['"', '"""'], multiline: true }, [
    ['"""a"\nb"""', 'a"\nb'],
    ['""', ''],
    [raw`"""\""""`, '"'],
  ])
  values('prefixes', { prefixes: ['', 'b', 'rb'] }, [
    ['b"x"', 'x'],
    ["rb'y'", 'y'],
    ['"z"', 'z'],
  ])
  lexes('a required prefix', strings({ prefixes: ['r'], quotes: ['"'] }), 'r"a" r ""', 's id !unexpected-character')

  const own = (cursor) =>
    cursor.accept('(')
      ? cursor.takeUntil(')') + (cursor.next() ?? '')
      : cursor.accept('!')
        ? E.left({ code: 'bang', message: 'no' })
        : readEscape(cursor)
  values('an own reader may read past the closer', { escapes: own }, [[raw`"a\(")b\n"`, 'a")b\n']])
  lexes("an own reader's faults", strings({ escapes: own }), '"\\!" "\\q" "a\nb', [
    ['!bang', '"\\!"'],
    '!invalid-escape',
    ['!unterminated-string', '"a'],
    'id',
  ])
})

describe('malformed strings', () => {
  lexes('bad escapes', strings(), raw`"\q" "\x4" "\u12" "\u{110000}" "\u{}" "\u{1"`, [
    ['!invalid-escape', raw`"\q"`, raw`unknown escape '\q'`],
    ['!invalid-escape', raw`"\x4"`, 'escape needs 2 hexadecimal digits'],
    ['!invalid-escape', raw`"\u12"`, 'escape needs 4 hexadecimal digits'],
    ['!invalid-escape', raw`"\u{110000}"`, 'escape needs a code point up to 10FFFF'],
    ['!invalid-escape', raw`"\u{}"`, 'escape needs hexadecimal digits between its braces'],
    ['!invalid-escape', raw`"\u{1"`, 'escape needs hexadecimal digits between its braces'],
  ])
  lexes('unclosed, it ends with its line', strings(), '"ab\r\nc', [
    ['!unterminated-string', '"ab', `string has no closing '"'`],
    'id',
  ])
  lexes('unclosed and multiline, with the input', strings({ multiline: true }), '"ab\nc', [
    ['!unterminated-string', '"ab\nc'],
  ])
  lexes('a backslash at the end', strings(), '"ab\\', [['!unterminated-string', '"ab\\']])
  lexes('a doubled quote at the end', strings({ escapes: 'doubled' }), "'a''", [['!unterminated-string', "'a''"]])
  lexes('json has no escaped line break', strings({ escapes: 'json' }), '"a\\\nb', [
    ['!unterminated-string', '"a\\'],
    'id',
  ])
  lexes('json is strict', strings({ escapes: 'json' }), '"\t" "\\x41" "\\\'"', [
    ['!invalid-character', '"\t"', 'string holds the control character U+0009, which must be escaped'],
    '!invalid-escape',
    '!invalid-escape',
  ])

  test.each([
    [raw` "\q a \z" `, 'invalid-escape', [raw`\q`, raw`\z`]],
    [raw` "\xZ \😀`, 'unterminated-string', [raw`\x`, raw`\😀`]],
  ])('%s is one error, with a detail for each bad escape', (input, code, escapes) => {
    const { notifications } = collect(strings()(lexer()).build().tokenize(input))
    expect(notifications).toMatchObject([{ code, kind: 's' }])
    expect(notifications[0].details.map(({ span }) => input.slice(span.start, span.end))).toEqual(escapes)
  })
})

describe('characters', () => {
  const rust = (l) =>
    l
      .whitespace()
      .character('c')
      .pattern('life', /'[a-z]+/)
      .singleChar(',')
  const plain = (options?) => (l) => l.whitespace().identifier('id').character('c', options)
  lexes('and lifetimes', rust, raw`'a' '\n' 'a,'b 'ab'`, [
    ['c', "'a'", 'a'],
    ['c', raw`'\n'`, '\n'],
    'life',
    ',',
    'life',
    '!invalid-character',
  ])
  lexes('one code point', plain(), raw`'😀' '\u{1F600}' '\'' ' ' '\\'`, [
    ['c', "'😀'", '😀'],
    ['c', raw`'\u{1F600}'`, '😀'],
    ['c', raw`'\''`, "'"],
    ['c', "' '", ' '],
    ['c', raw`'\\'`, '\\'],
  ])
  lexes('none or several', plain(), raw`'' 'ab' '\n\n' '\q'`, [
    ['!invalid-character', "''", 'character literal holds no character'],
    ['!invalid-character', "'ab'", 'character literal holds more than one character'],
    '!invalid-character',
    '!invalid-escape',
  ])
  lexes('unclosed', plain(), "'ab '\n'\\", [
    ['!unterminated-character', "'a", `character literal has no closing "'"`],
    ['id', 'b'],
    ['!unterminated-character', "'"],
    ['!unterminated-character', "'\\"],
  ])
  lexes('options', plain({ quote: '`', escapes: 'none' }), '`\\`', [['c', '`\\`', '\\']])
})
