import { describe, expect, test } from 'vitest'
import { collect, lexer } from '../index.js'
import { lexes, refuses } from '../testing.js'

const { raw } = String
const kinds = { start: '<', text: 't', name: '$', end: '>', open: '[', close: ']' }
const words = (l) => l.whitespace().identifier('id')
const template = (options?: object) => (l) =>
  words(l)
    .singleChar('{}()')
    .template({ kinds, ...options })
const plain = template()

describe('a template', () => {
  lexes(
    'has default kinds',
    (l) => words(l).template(),
    '`a${b}`',
    'template-start template-text interpolation-start id interpolation-end template-end',
  )
  lexes('has no empty text', plain, '`${}`', '< [ ] >')
  lexes('may hold braces and templates', plain, '`${ {`${a}`} }b`', '< [ { < [ id ] > } ] t >')
  lexes('leaves braces outside it alone', plain, '} a {', '} id {')
  lexes(
    'competes by the length of its opener',
    (l) => template({ quotes: ['"""'] })(l).string('s'),
    '"" """a"""',
    's < t >',
  )
  lexes('may have prefixes', template({ prefixes: ['f'] }), 'f`a` f', [['<', 'f`'], 't', '>', 'id'])
  lexes(
    'may have a computed closer',
    template({ quotes: [[/#+"/, (open) => `"${open.slice(0, -1)}`]] }),
    '##"a"#${b}"##',
    ['<', ['t', 'a"#'], '[', 'id', ']', ['>', '"##']],
  )
  lexes('or a pattern for one', template({ quotes: [['<<\n', /^ *END/m]], multiline: true }), '<<\na END${b}\n END', [
    '<',
    't',
    '[',
    'id',
    ']',
    't',
    ['>', ' END'],
  ])
})

describe('its text', () => {
  lexes('is decoded', plain, '`a\\n$ \\${b}\\``', ['<', ['t', 'a\\n$ \\${b}\\`', 'a\n$ ${b}`'], '>'])
  lexes('is one error for a bad escape', plain, '`a\\q${b}c`', [
    '<',
    ['!invalid-escape', 'a\\q'],
    '[',
    'id',
    ']',
    't',
    '>',
  ])
  lexes('may forbid characters', template({ forbid: '\t' }), '`\t${\ta}`', '< !invalid-character [ id ] >')
  lexes('may change its line breaks', template({ multiline: true, lineBreaksAs: '\n' }), '`a\r\n`', [
    '<',
    ['t', 'a\r\n', 'a\n'],
    '>',
  ])
  lexes('takes what a greedy closer leaves', template({ quotes: ['""'], greedyCloser: true }), '""a""""', [
    '<',
    ['t', 'a"'],
    ['>', '""'],
    '!unexpected-character',
  ])
  lexes('may have a reader of its escapes', template({ escapes: (cursor) => cursor.takeWhile('ab') }), '`\\ab${c}`', [
    '<',
    ['t', '\\ab', 'ab'],
    '[',
    'id',
    ']',
    '>',
  ])
  lexes("has Kotlin's shorthand", template({ quotes: ['"'], shorthand: /\$[a-z]+/ }), '"$a.b $1 ${c}"', [
    '<',
    ['$', '$a'],
    ['t', '.b $1 '],
    '[',
    'id',
    ']',
    '>',
  ])
  lexes("has Swift's opener", template({ quotes: ['"'], interpolation: ['\\(', ')'] }), raw`"\(f(a))\\(\t"`, [
    '<',
    '[',
    'id',
    '(',
    'id',
    ')',
    ']',
    ['t', raw`\\(\t`, '\\(\t'],
    '>',
  ])
  lexes(
    'has doubled braces',
    template({ quotes: ['"'], interpolation: ['{', '}'], escapes: 'doubled' }),
    '"{{{a}}}"""',
    ['<', ['t', '{{', '{'], '[', 'id', ']', ['t', '}}""', '}"'], '>'],
  )
})

describe('its code', () => {
  lexes('may span lines', plain, '`${\na\n}`', '< [ id ] >')
  lexes('ends before a longer token', (l) => plain(l).literal('}`'), '`${a}`', '< [ id ] >')
  lexes('ends after an error', plain, '`${?}`', '< [ !unexpected-character ] >')
  lexes('has no line ends', (l) => plain(l).lineEnd(';'), '`${a\n}`\n', '< [ id ] > ;')
  lexes(
    'has no indentation, and keeps its brackets',
    (l) => plain(l).indent(),
    '`${(a\n  b}`\nc',
    '< [ ( id id ] > newline id newline',
  )
  lexes('cannot be popped', (l) => plain(l).literal(';', { pop: true }), '`${;}`', '< [ !mode-underflow ] >')
  lexes(
    'may have a mode of its own',
    (l) => template({ mode: 'sum' })(l).mode('sum', (m) => m.number('n')),
    '`${1}`',
    '< [ n ] >',
  )
  lexes(
    'is read by the mode in which the rule stands, past its endsAt',
    (l) => l.literal('#', { push: 'line' }).mode('line', plain, { endsAt: '\n' }).literal('\n'),
    '#`${a\n}`\n',
    ['#', '<', '[', 'id', ']', '>', '\n'],
  )
})

describe('an unclosed template', () => {
  lexes('is cut by its line', (l) => plain(l).indent(), '`a\n  b\n', [
    '<',
    't',
    ['!unterminated-string', '', "string has no closing '`'"],
    'newline',
    'indent',
    'id',
    'newline',
    'dedent',
  ])
  lexes('leaves an outer one open', plain, '`${`a\n}`', '< [ < t !unterminated-string ] >')
  lexes('is one error at the end', template({ multiline: true }), '`${`a\n${b', '< [ < t [ id !unterminated-string')
  lexes('still ends its line', (l) => plain(l).lineEnd(';'), '`${a', '< [ id !unterminated-string ;')

  test('has a detail at the outermost opening quote', () => {
    const [{ details }] = collect(plain(lexer()).build().tokenize('a `${`')).notifications
    expect(details).toMatchObject([{ message: 'the string was opened here', span: { start: 2, end: 3 } }])
  })

  test('nests up to the limit', () => {
    const built = plain(lexer()).build()
    const codes = (text, limits?) => collect(built.tokenize(text, { limits })).notifications.map(({ code }) => code)
    expect(codes('`${'.repeat(20_000) + '}`'.repeat(20_000))).toEqual([])
    expect(codes('`${`${', { depth: 3 })).toEqual(['limit-exceeded'])
  })
})

describe('a template is refused for', () => {
  refuses('an unknown mode', template({ mode: 'cod' }), 'unknown-mode')
  refuses('an empty delimiter', template({ interpolation: ['${', ''] }), 'invalid-option')
  refuses('a shorthand that can be empty', template({ shorthand: /a*/ }), 'empty-match')
  refuses('an unknown kind', template({ kinds: { middle: 'm' } }), [
    'invalid-option',
    '`kinds` must be a record from start, text, name, end, open or close to its new name',
  ])
  refuses('an option of other rules', template({ push: 'main' }), 'invalid-option')
})
