// How comments compete with other rules is tested with the builder.
import { describe, expect, test } from 'vitest'
import { collect, lexer } from '../index.js'
import { lexes, refuses } from '../testing.js'

const words = (l) => l.whitespace().identifier('id')
const KEPT = { kind: 'c', skip: false }

describe('a pattern as the opener', () => {
  const lua = (l) =>
    words(l)
      .lineComment('--')
      .blockComment(/--\[=*\[/, (open) => `]${open.slice(3, -1)}]`, KEPT)
  lexes('competes by the length of its match', lua, '--[==[ ]] ]==] a --[= b\n--[[]]', [
    ['c', '--[==[ ]] ]==]', '--[==[ ]] ]==]'],
    ['id', 'a'],
    ['c', '--[[]]'],
  ])
  lexes('unclosed', lua, '--[=[ ]]\na', [['!unterminated-comment', '--[=[ ]]\na', "comment has no closing ']=]'"]])
  lexes('may be a word', (l) => words(l).lineComment(/REM\b/i), 'REMARK rem a\nb', 'id id')
  lexes(
    'may look ahead',
    (l) =>
      words(l)
        .pattern('op', /[->]+/)
        .lineComment(/--+(?![->])/),
    'a --> b --- c',
    'id op id',
  )
  lexes('may have a fixed closer', (l) => words(l).blockComment(/^=begin/m, '\n=end', KEPT), 'a\n=begin\n=end b', [
    'id',
    ['c', '=begin\n=end'],
    'id',
  ])

  test('a closer that returns no text is a TypeError that names the rule', () => {
    const built = lexer()
      .blockComment(/<+/, () => '')
      .build()
    const message =
      "the closer of rule blockComment(/<+/) must return a string that is not empty, or a RegExp that consumes something and is not native, but did not for '<'"
    expect(() => [...built.tokenize('<a')]).toThrow(new TypeError(message))
  })

  refuses('that can be empty', (l) => l.lineComment(/#*/), 'empty-match')
  refuses('that is native', (l) => l.blockComment(/(.)\1/, '>'), 'invalid-option')
  refuses('nested', (l) => l.blockComment(/<+/, '>', { nested: true }), [
    'invalid-option',
    'a nested comment needs fixed text for its opener and closer',
  ])
  refuses('nested, with a computed closer', (l) => l.blockComment('<', () => '>', { nested: true }), 'invalid-option')
})

describe('forbid', () => {
  const rules = (l) =>
    words(l)
      .lineComment(/#+/, { forbid: '\0\r' })
      .blockComment('/*', '*/', { forbid: '\0\r' })
      .blockComment('(*', '*)', { forbid: '\0', nested: true })
  lexes('in a line comment', rules, '# a\0b\r\nc #\r\n', [
    ['!invalid-character', '# a\0b', 'comment may not hold the character U+0000'],
    'id',
  ])
  lexes('in a block comment', rules, '/*\r\n*/ /*\r*/ a /*\0', '!invalid-character id !unterminated-comment')
  lexes('in a nested comment', rules, '(* (*\0*) *) a', [['!invalid-character', '(* (*\0*) *)'], 'id'])

  test('each character is a detail', () => {
    const [{ details }] = collect(rules(lexer()).build().tokenize('#\0a\0')).notifications
    expect(details.map(({ span }) => span.start)).toEqual([1, 3])
  })
})

describe('a nested comment counts the openers', () => {
  const nested = { ...KEPT, nested: true }
  const rules = (l) =>
    words(l)
      .blockComment('/*', '*/', nested)
      .blockComment('/**', '*/', nested)
      .blockComment('#*', '*/', nested)
      .blockComment('(*', '*)', nested)
      .blockComment('!*', '*/', KEPT)
  const whole = (name, text) => lexes(name, rules, `${text} a`, [['c', text], 'id'])
  whole('of a shorter one with its closer', '/** /* */ */')
  whole('of any other with its closer', '/* #* /** */ */ */')
  whole('without taking the front of a closer', '/** /**/ */')
  whole('but not of one with another closer', '/* (* */')
  whole('nor of one that is not nested', '/* !* */')
  whole('and one that is not nested counts none', '!* /* */')
  lexes(
    'of its own mode alone',
    (l) =>
      words(l)
        .blockComment('/*', '*/', nested)
        .literal('{', { push: 'other' })
        .mode('other', (m) => m.blockComment('#*', '*/', nested)),
    '/* #* */ a',
    'c id',
  )
})
