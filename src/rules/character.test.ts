import { describe } from 'vitest'
import { lexes, refuses } from '../testing.js'

const { raw } = String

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
  lexes('prefixes', plain({ prefixes: ['', 'b', 'u8'] }), raw`b'a' u8'\n' 'c' b'' u'd'`, [
    ['c', "b'a'", 'a'],
    ['c', raw`u8'\n'`, '\n'],
    ['c', "'c'", 'c'],
    ['!invalid-character', "b''"],
    'id',
    'c',
  ])
  lexes('a required prefix', plain({ prefixes: ['b'] }), "b'a' '", 'c !unexpected-character')
  lexes('forbid', plain({ forbid: /[\t\P{ASCII}]/u }), "'\t' '\\t' '😀'", [
    ['!invalid-character', "'\t'", 'character literal may not hold the character U+0009'],
    ['c', raw`'\t'`, '\t'],
    '!invalid-character',
  ])
  const control = (text) => String.fromCharCode(text.charCodeAt(1) - 64)
  const escapes = ['standard', [/[0-7]{3}/, { radix: 8, max: 255 }], [/\^[@-_]/, control], { '&': '' }]
  lexes('a list of escapes', plain({ escapes }), raw`'\101' '\^[' '\'' '\400' '\1011' '\&'`, [
    ['c', raw`'\101'`, 'A'],
    ['c', raw`'\^['`, '\x1b'],
    ['c', raw`'\''`, "'"],
    ['!invalid-escape', raw`'\400'`],
    ['!invalid-character', raw`'\1011'`, 'character literal holds more than one character'],
    ['!invalid-character', raw`'\&'`, 'character literal holds no character'],
  ])
  refuses('doubled quotes', plain({ escapes: ['standard', 'doubled'] }), 'invalid-option')
  refuses('no prefixes at all', plain({ prefixes: [] }), 'invalid-option')
})
