import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, lexer, readEscape } from '../index.js'
import { lexes, refuses } from '../testing.js'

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
  test('an own reader sees only escapes', () => {
    const seen = []
    const built = strings({ escapes: (cursor) => String(seen.push(cursor.next())) })(lexer()).build()
    expect(collect(built.tokenize(raw`"a" "b\c" ""`)).tokens.map(({ value }) => value)).toEqual(['a', 'b1', ''])
    expect(seen).toEqual(['c'])
  })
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
  lexes('a backslash before a line break that closes', strings({ quotes: [['<', '\n']], escapes: {} }), '<a\\\nb', [
    ['!invalid-escape', '<a\\\n'],
    'id',
  ])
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

describe('delimiters', () => {
  const hashes = { quotes: [[/r#*"/, (open) => `"${open.slice(1, -1)}`]], escapes: 'none', multiline: true }
  lexes('a closer is computed from its opener', strings(hashes), 'r##"a"#b"## r"\\" r#""## r r#"\n"', [
    ['s', 'r##"a"#b"##', 'a"#b'],
    ['s', 'r"\\"', '\\'],
    ['s', 'r#""#', ''],
    '!unexpected-character',
    'id',
    ['!unterminated-string', 'r#"\n"', `string has no closing '"#'`],
  ])
  values('a closer may start inside a near miss', { quotes: [[/\$\w*\$/, (open) => open]] }, [
    ['$fn$ $$ $f$fn$', ' $$ $f'],
    [raw`$$\$\x41$$`, '$A'],
  ])
  values('a closer does not see the prefix', { quotes: [[/'+/, (open) => open]], prefixes: ['', 'b'] }, [
    ["b''a'b''", "a'b"],
  ])
  values('a fixed opener may have a computed closer', { quotes: [['<', (open) => `/${open}`]] }, [['<a</<', 'a<']])
  values('a pattern may have a fixed closer', { quotes: [[/[br]{0,2}"/i, '"']] }, [
    [raw`Rb"\n"`, '\n'],
    ['"a"', 'a'],
  ])
  values('an opener matches as its RegExp does', { quotes: [[/<|<</, '>']] }, [['<<a>', '<a']])
  values('the opener with the longest match is taken', { quotes: ["'", [/'{3,}/, (open) => open]] }, [
    ["''''a'''b''''", "a'''b"],
    ["''", ''],
  ])
  values('a greedy closer', { quotes: ['"""', ['<', '>]']], greedyCloser: true }, [
    ['""""""', ''],
    ['"""a""""', 'a"'],
    [raw`"""\x41"""""`, 'A""'],
    ['<a>>]', 'a>'],
  ])
  lexes('a greedy closer moves by less than its length', strings({ quotes: ['||'], greedyCloser: true }), '||a||||', [
    ['s', '||a|||', 'a|'],
    '!unexpected-character',
  ])

  test.each(['', undefined, 1, /a*/, /(a)\1/])(
    'a closer that returns %s is a TypeError that names the rule',
    (closer) => {
      const built = strings({ quotes: [[/<+/, () => closer]] })(lexer()).build()
      const message =
        "the closer of rule 's' must return a string that is not empty, or a RegExp that consumes something and is not native, but did not for '<<'"
      expect(() => [...built.tokenize('<<a')]).toThrow(new TypeError(message))
    },
  )

  refuses('an opener that can be empty', strings({ quotes: [[/#*/, '"']] }), [
    'empty-match',
    'the opener /#*/ can match the empty string; make it consume at least one character',
  ])
  refuses('a native opener', strings({ quotes: [[/(.)\1/, '"']] }), 'invalid-option')
  refuses('a pattern with no closer', strings({ quotes: [/"/] }), 'invalid-option')
  refuses('the same pattern twice', strings({ quotes: ['>', ']'].map((close) => [/<+/, close]) }), [
    'invalid-option',
    'opener /<+/ is given twice; drop one',
  ])
})

describe('the inside', () => {
  const long = (options) => ({ quotes: ['"'], multiline: true, ...options })
  values('lineBreaksAs', long({ lineBreaksAs: '|' }), [
    ['"a\r\nb\rc\n\n"', 'a|b|c||'],
    ['"\\n\\\n\\x41\r\n"', '\nA|'],
  ])
  values('trimFirstBreak', long({ trimFirstBreak: true }), [
    ['"\r\n\na"', '\na'],
    ['"\r\\x41"', 'A'],
    ['" \n"', ' \n'],
    [raw`"\n"`, '\n'],
  ])
  values('both', long({ trimFirstBreak: true, lineBreaksAs: ' ' }), [['"\na\n"', 'a ']])
  lexes('forbid', strings({ forbid: '\t😀' }), '"a\tb" "\\t" "😀" "\t', [
    ['!invalid-character', '"a\tb"', 'string may not hold the character U+0009'],
    ['s', raw`"\t"`, '\t'],
    '!invalid-character',
    '!unterminated-string',
  ])
  values('what is escaped is not forbidden', { forbid: '$"', escapes: ['standard', { $: '$' }] }, [[raw`"\$\""`, '$"']])
  lexes('a CRLF is no CR', strings(long({ forbid: '\r' })), '"a\r\n" "a\r"', 's !invalid-character')
  values('nor forbidden, if its LF starts the closer', long({ quotes: [['<', '\n>']], forbid: '\r\n' }), [
    ['<\\x41\r\n>', 'A\r'],
  ])
  lexes('it is an LF', strings(long({ forbid: '\n' })), '"a\r\n" "a\r"', '!invalid-character s')
  lexes(
    'forbid comes before the options for line breaks',
    strings(long({ forbid: '\r', trimFirstBreak: true, lineBreaksAs: '' })),
    '"\r" "a\r"',
    '!invalid-character !invalid-character',
  )
})

lexes(
  "a pattern's match does not count where it ends inside the closer of a shorter one",
  (l) => l.whitespace().string('s', { quotes: [[/<(?:--)?/, '->']] }),
  '<--> <--a-> <-->',
  [
    ['s', '<-->', '-'],
    ['s', '<--a->', 'a'],
    ['s', '<-->', '-'],
  ],
)

for (const close of ['\nE', () => '\nE']) {
  lexes(
    `a CRLF that starts a closer, given as a ${typeof close}, is no line break of the value`,
    (l) => l.string('s', { quotes: [['<', close]], multiline: true, lineBreaksAs: '|' }),
    '<a\r\nb\r\nE<a\nb\nE<a\r\r\nE',
    [
      ['s', '<a\r\nb\r\nE', 'a|b'],
      ['s', '<a\nb\nE', 'a|b'],
      ['s', '<a\r\r\nE', 'a|'],
    ],
  )
}

describe('a pattern as the closer', () => {
  const spans = { quotes: [[/`+/, (open) => RegExp(`(?<!\`)${open}(?!\`)`)]], escapes: 'none' }
  const heredocs = { quotes: [[/<<\w+\n/, (open) => RegExp(`^${open.slice(2, -1)}$`, 'm')]], multiline: true }
  values('may look around', spans, [['`a``b`', 'a``b']])
  values('ends with its first match', { quotes: [[/<pre>/i, /<\/pre\s*>/i]] }, [['<PRE>é</Pre >', 'é']])
  values('does not count in an escape', { quotes: [['<', />+/]], escapes: { '>': '>' } }, [[raw`<a\>b>>`, 'a>b']])
  lexes('sees the opener', strings(heredocs), '<<A\nA\n<<B\nBa\nB', [
    ['s', '<<A\nA', ''],
    ['s', '<<B\nBa\nB', 'Ba\n'],
  ])
  lexes('is named in an error', strings({ quotes: [['<', />+/]] }), '<a\nb', [
    ['!unterminated-string', '<a', "string has no closing '/>+/'"],
    'id',
  ])
  lexes('ends a comment', (l) => l.blockComment('<!--', /--!?>/).identifier('id'), '<!-- a --!>b', 'id')

  refuses('that can be empty', (l) => l.blockComment('#', /$/), 'empty-match')
  refuses('that is native', strings({ quotes: [['<', /(.)\1/]] }), 'invalid-option')
  refuses('beside doubled', strings({ quotes: [['<', />/]], escapes: 'doubled' }), 'invalid-option')
  refuses('beside greedyCloser', strings({ quotes: [['<', />/]], greedyCloser: true }), 'invalid-option')
  refuses('beside nested', (l) => l.blockComment('<', />/, { nested: true }), 'invalid-option')

  test('that is computed beside doubled is a TypeError', () => {
    const built = strings({ quotes: [['<', () => />/]], escapes: 'doubled' })(lexer()).build()
    expect(() => [...built.tokenize('<a>')]).toThrow(
      /^the closer of rule 's' must return a string that is not empty, but/,
    )
  })
})
