import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, lexer } from '../index.js'
import { lexes } from '../testing.js'

const words = (l) => l.whitespace().identifier('id')

describe('how rules compete', () => {
  lexes('empty input', words, '', [])
  lexes('the longest wins, whatever the order', (l) => l.singleChar('<').literal({ '<<': 'shl' }), '<<<', 'shl <')
  lexes('back to a shorter match', (l) => l.singleChar('xy').pattern('long', /xy+z/), 'xyyxyz', 'x y y long')
  lexes('fixed text beats an earlier identifier', (l) => words(l).literal(['if']), 'if iffy', 'if id')
  lexes('then the earlier rule', (l) => l.pattern('a', /x+/).pattern('b', /[xy]+/), 'xx', 'a')
  lexes(
    'a native pattern competes by length',
    (l) =>
      words(l)
        .pattern('twice', /(\w+)-\1/)
        .singleChar('-'),
    'a-a a-b',
    'twice id - id',
  )
  const even = (text) => (text.length % 2 ? E.left({ code: 'odd', message: 'odd' }) : E.right(text.length))
  lexes(
    'well-formed beats a failed parse',
    (l) =>
      l
        .whitespace()
        .pattern('e', /x+/, { parse: even })
        .pattern('o', /x{1,3}/),
    'xx xxx xxxxx',
    [['e', 'xx', 2], 'o', ['!odd', 'xxxxx', 'odd']],
  )
  lexes('the longer opener decides', (l) => words(l).lineComment('--').blockComment('--[[', ']]'), '--[[ c ]] x -- y', [
    ['id', 'x'],
  ])
  lexes(
    'the longer opener decides for a nested comment',
    (l) => words(l).lineComment('#').blockComment('#[', ']#', { nested: true }),
    '#[ c ]# x # y',
    [['id', 'x']],
  )
  lexes('an operator is no opener', (l) => words(l).literal(['--', '-->']).lineComment('--!'), '--> a --! b', '--> id')
})

describe.each([false, true])('an opener that ends inside the closer of a shorter one, nested: %s', (nested) => {
  const comments =
    (...pairs) =>
    (l) =>
      pairs.reduce((l, [open, close]) => l.blockComment(open, close, { kind: open, skip: false, nested }), words(l))
  const java = comments(['/*', '*/'], ['/**', '*/'])
  lexes('does not count', java, '/**/ a /* b */ c', '/* id /* id')
  lexes('even with no closer to come', java, '/**/ a', '/* id')
  lexes('but counts where that is no closer', java, '/***/ a /** b **/ /**', '/** id /** !unterminated-comment')
  lexes(
    'among three, in any order',
    comments(['/***', '*/'], ['/*', '*/'], ['/**', '*/']),
    '/**/ /***/ /****/',
    '/* /** /***',
  )
  lexes('with another closer', comments(['{-', '-}'], ['{--', '--}']), '{--} a {-- -} --}', '{- id {--')
  lexes('two units inside', comments(['<!', '-->'], ['<!--', '>']), '<!--> a <!-- b >', '<! id <!--')
  lexes('after other text', comments(['/*', '*/'], ['/*!*', '*/']), '/*!*/ a /*!* b */', '/* id /*!*')
  lexes(
    'of a line comment',
    (l) => comments(['/*', '*/'])(l).lineComment('/**', { kind: 'line', skip: false }),
    '/**/ a /** b',
    '/* id line',
  )
  lexes(
    'counts if the shorter one is turned down',
    (l) => comments(['/**', '*/'])(l).blockComment('/*', '*/', { nested, when: () => false }),
    '/**/ a */ b',
    '/** id',
  )
})

describe('the openers of strings', () => {
  const quoted = (quotes) => (l) => words(l).string('s', { quotes })
  lexes('one that ends with the closer of a shorter one counts', quoted(['"', '"""']), '"" """a"""', [
    ['s', '""', ''],
    ['s', '"""a"""', 'a'],
  ])
  const arrows = ['<', '<='].map((open) => [open, '=>'])
  lexes('one that ends inside it does not', quoted(arrows), '<=> <=a=>', [
    ['s', '<=>', ''],
    ['s', '<=a=>', 'a'],
  ])
})

describe('fixed text', () => {
  lexes('a record of characters', (l) => l.singleChar({ '+': 'plus', '😀': 'smile' }), '+😀', 'plus smile')
  lexes('an astral character in a string of them', (l) => l.singleChar('😀+'), '😀+', '😀 +')
  lexes('any case', (l) => l.literal(['<b>'], { ignoreCase: true }), '<B><b>', [
    ['<b>', '<B>', '<B>'],
    ['<b>', '<b>'],
  ])
  lexes(
    'one case before any case',
    (l) => l.literal({ A: 'upper' }).literal(['a'], { ignoreCase: true }),
    'Aa',
    'upper a',
  )
  lexes('CRLF in two tokens', (l) => l.identifier('id').singleChar({ '\r': 'cr', '\n': 'lf' }), 'a\r\nb', 'id cr lf id')
})

describe('identifiers', () => {
  const keywords = (options) => (l) => l.whitespace().identifier('id', options)
  lexes(
    'a keyword does not take the front of a word',
    keywords({ keywords: ['in', 'inner'] }),
    'in ink inner innermost',
    'in id inner id',
  )
  lexes('keywords in any case', keywords({ keywords: ['from'], ignoreCase: true }), 'FrOm Fromage', [
    ['from', 'FrOm'],
    'id',
  ])
  lexes('keywords with kinds', keywords({ keywords: { yes: 'bool', no: 'bool' } }), 'yes no nor', 'bool bool id')
  lexes('names on Object.prototype', keywords({ keywords: ['if'] }), 'constructor __proto__ toString if', 'id id id if')
  lexes('predicates see whole code points', keywords({ first: (c) => c === '😀', rest: /\d/ }), '😀1 😀', [
    ['id', '😀1'],
    'id',
  ])
  lexes('a negated class sees them too', keywords({ first: /[^\s]/, rest: '' }), '😀é', [
    ['id', '😀'],
    ['id', 'é'],
  ])
  lexes('Unicode', keywords({ unicode: true }), 'größe 変数 e\u0301 _𝒳', 'id id id id')
  lexes(
    'the kind may be left out',
    (l) => l.identifier({ keywords: ['a'] }).whitespace({ skip: false }),
    'a b',
    'a whitespace identifier',
  )
})

describe('patterns mean what they do in JavaScript', () => {
  lexes(
    'a lazy quantifier stops early',
    (l) => words(l).pattern('c', /\(\*[\s\S]*?\*\)/),
    '(* a *) b (* c *)',
    'c id c',
  )
  lexes('alternation keeps its order', (l) => l.pattern('p', /a|ab/).singleChar('b'), 'ab', [['p', 'a'], 'b'])
  lexes('an empty iteration is rejected', (l) => l.pattern('p', /x(?:a*?)?/).singleChar('a'), 'xaa', [['p', 'xa'], 'a'])
  lexes('a negated shorthand in a class', (l) => l.whitespace().pattern('w', /[\S]+/), 'hi you', 'w w')
  lexes(
    'each rule has its own flags',
    (l) =>
      l
        .whitespace()
        .pattern('k', /end/i)
        .pattern('w', /\p{L}+/u),
    'END é𝒳',
    ['k', ['w', 'é𝒳']],
  )
  lexes(
    'a long lookahead',
    (l) =>
      l
        .whitespace()
        .pattern('call', /[a-z]+(?= *\()/)
        .identifier('id')
        .singleChar('('),
    'f g  (',
    'id call (',
  )
  lexes(
    'a lookahead decides a rule',
    (l) =>
      l
        .pattern('float', /\d+\.(?![.a-z])/)
        .pattern('int', /\d+/)
        .literal(['..', ' ']),
    '1..2 3.',
    ['int', '..', 'int', ' ', 'float'],
  )
  lexes(
    'start of line',
    (l) => words(l).pattern('heading', /^#/m).pattern('hash', /#/),
    '# a #\n#',
    'heading id hash heading',
  )
  lexes('a backreference', (l) => words(l).pattern('heredoc', /<<(\w+)\n[\s\S]*?\n\1\b/), '<<E\nEE\nE\nx', [
    ['heredoc', '<<E\nEE\nE'],
    'id',
  ])
  lexes('the start of input is after the mark', (l) => l.pattern('bang', /^#!/), '\uFEFF#!', 'bang')
})

describe('trivia and the ends', () => {
  lexes('every line ending', words, 'a\r\nb\rc\nd', 'id id id id')
  lexes('Unicode white space', words, 'a\u0085b\u00A0c\u3000d\uFEFF', 'id id id id !unexpected-character')
  lexes('a byte-order mark', words, '\uFEFFab', [['id', 'ab']])
  lexes('one end token', (l) => words(l).eof(), 'a ', ['id', ['eof', '']])
  lexes('an end token on empty input', (l) => l.eof('end'), '', 'end')
  lexes('a fallback', (l) => l.singleChar('+-<>[].,').fallback('comment', { skip: true }), 'add +[ one -]', '+ [ - ]')
  lexes('a fallback takes the front of what fails', (l) => l.literal(['{{']).fallback('text'), 'a{b{{{', [
    ['text', 'a{b'],
    '{{',
    ['text', '{'],
  ])
  lexes(
    'a line comment leaves its line break',
    (l) => l.lineComment('#', { skip: false }).singleChar('\r\n'),
    '# a\r\n',
    [['comment', '# a'], '\r', '\n'],
  )
  lexes('an unclosed comment', (l) => words(l).singleChar('/*').blockComment('/*', '*/'), 'a /* b', [
    'id',
    ['!unterminated-comment', '/* b', "comment has no closing '*/'"],
  ])
  lexes('the opener is no part of the closer', (l) => words(l).blockComment('/*', '*/'), '/*/ a **/ b', [['id', 'b']])
  const nested = (l) => words(l).blockComment('/*', '*/', { nested: true, skip: false, kind: 'c' })
  lexes('nested comments', nested, 'a /* /* b */ c */ d', [
    'id',
    ['c', '/* /* b */ c */', '/* /* b */ c */'],
    ['id', 'd'],
  ])
  lexes('an unclosed nested comment', nested, '/* /* b */', [['!unterminated-comment', '/* /* b */']])
})

describe('options', () => {
  lexes('value', (l) => l.pattern('n', /x+/, { value: (text) => text.length }), 'xxx', [['n', 'xxx', 3]])
  lexes('value does not hide a fault', (l) => l.whitespace().number('n', { value: String }), '1e999 1e9', [
    '!number-out-of-range',
    ['n', '1e9', '1e9'],
  ])
  const warn = (text) => (text.length > 1 ? { code: 'long', message: 'too long' } : undefined)
  lexes('a warning comes before its token', (l) => l.whitespace().identifier('id', { warn }), 'a bc', [
    'id',
    ['!long', 'bc', 'too long'],
    ['id', 'bc'],
  ])
  lexes('a skipped token still warns', (l) => l.whitespace({ warn }).identifier('id'), 'a b  c', 'id id !long id')

  test("a problem's data is handed on, and nothing else of it", () => {
    const parse = () => E.left({ code: 'no', message: 'never', data: [1], severity: 'info', extra: true })
    expect(collect(lexer().singleChar('a', { parse }).build().tokenize('a')).notifications).toStrictEqual([
      {
        severity: 'error',
        code: 'no',
        message: 'never',
        text: 'a',
        kind: 'a',
        details: [],
        data: [1],
        span: { start: 0, end: 1, line: 1, column: 1, endLine: 1, endColumn: 2 },
      },
    ])
  })

  test('a parse that returns no Either is a programming error', () => {
    expect(() => [
      ...lexer()
        .singleChar('a', { parse: () => 1 })
        .build()
        .tokenize('a'),
    ]).toThrow(/must return an Either/)
  })
})

describe('hand-written rules', () => {
  const counted = (cursor, { notify }) => {
    const digits = cursor.match(/\d+H/)
    if (!digits) return undefined
    const length = parseInt(digits)
    const text = cursor.take(length)
    if (length === 0) notify({ code: 'empty', message: 'holds nothing', severity: 'info' })
    return text.length === length ? E.right(text) : E.left({ code: 'short', message: 'is cut short' })
  }
  const hollerith = (l) => words(l).number('n').custom('h', counted, { startsWith: /\d/ })
  lexes('it competes by length', hollerith, '3Ha b 12', [['h', '3Ha b', 'a b'], 'n'])
  lexes('its notes and its problems', hollerith, '0H 9Hab c', ['!empty', 'h', ['!short', '9Hab c']])
  lexes(
    'a problem that consumed nothing covers one character',
    (l) => l.custom('c', () => E.left({ code: 'no', message: '' })),
    '😀b',
    [
      ['!no', '😀'],
      ['!no', 'b'],
    ],
  )

  test('success without consuming is a programming error', () => {
    expect(() => [
      ...lexer()
        .custom('c', () => E.right(1))
        .build()
        .tokenize('a'),
    ]).toThrow("custom rule 'c' succeeded without consuming")
  })
})
