// Lists of escapes. The other forms of the option are tested with the rule.
import { describe } from 'vitest'
import { lexes, refuses } from '../testing.js'

const { raw } = String
const strings = (escapes) => (l) => l.whitespace().identifier('id').string('s', { escapes })

/** A row is a literal and its value, or a literal, `!code` and the message. */
function reads(name, escapes, ...rows) {
  const wanted = rows.map(([text, value, message]) => (message ? [value, text, message] : ['s', text, value]))
  lexes(name, strings(escapes), rows.map(([text]) => text).join(' '), wanted)
}

const INVALID = '!invalid-escape'
const OCTAL = [/[0-7]{1,3}/, { radix: 8, max: 255 }]

describe('which entry counts', () => {
  reads('the longest', ['standard', OCTAL], [raw`"\0\033\1018"`, '\0\x1bA8'])
  reads('then the earlier', [{ n: 'N' }, 'standard', [/[nt]/, '?']], [raw`"\n\t"`, 'N\t'])
  reads('a pattern before a record', [[/[nt]/, '?'], { n: 'N', e: 'E' }], [raw`"\n\e"`, '?E'])
  reads('a pattern matches as its RegExp does', [[/a|ab/i, '1']], [raw`"\Ab"`, '1b'])
  reads(
    'if it is invalid, no other is tried',
    [[/a/, () => undefined], { a: 'A' }],
    [raw`"\a"`, INVALID, raw`escape '\a' is not valid`],
  )
  reads("a preset's malformed escape is no match", ['standard', [/x/, '×']], [raw`"\x41\x4\xZZ"`, 'A×4×ZZ'])
  reads(
    "with no match, it is invalid in the preset's words",
    ['standard', [/[^xu]/, (char) => `\\${char}`]],
    [raw`"\d\😀\n"`, '\\d\\😀\n'],
    [raw`"\xZZ"`, INVALID, 'escape needs 2 hexadecimal digits'],
  )
  reads('or as unknown', [OCTAL], [raw`"\n"`, INVALID, raw`unknown escape '\n'`])
  reads('doubled quotes beside a preset', ['doubled', 'standard'], [raw`'it''s \'a\''''`, "it's 'a''"])
  reads(
    "'json' still refuses control characters",
    ['json', { e: '\x1b' }],
    [raw`"\e\/"`, '\x1b/'],
    ['"\t"', '!invalid-character', 'string holds the control character U+0009, which must be escaped'],
  )
  reads('an empty list is no escapes', [], ['"a\\"', 'a\\'])
})

describe('how far an escape reaches', () => {
  reads('over the closer', [[/\([^)]*\)/, (text) => text]], [raw`"\(")a"`, '(")a'])
  reads('over line breaks, without multiline', [[/z\s*/, '']], ['"a\\z \r\n\n b"', 'ab'])
  reads(
    'the longer of two that take the closer',
    [
      [/a"/, '1'],
      [/a"+b/, '2'],
    ],
    [raw`"\a""b"`, '2'],
    [raw`"\a""`, '1'],
  )
  lexes('a near miss takes nothing', strings([[/\([^)]*\)/, '']]), raw`"\(" a`, [[INVALID, raw`"\("`], 'id'])
  lexes('a line break that none takes', strings([OCTAL]), '"\\\na', [['!unterminated-string', '"\\'], 'id'])
})

describe('a code point', () => {
  reads('is the last run of digits', [[/c\{[\w+]*\}/, { radix: 16 }]], [raw`"\c{1_F6_00}\c{U+e9}"`, '😀é'])
  reads(
    'has a limit, which is told in its radix',
    [OCTAL],
    [raw`"\377"`, 'ÿ'],
    [raw`"\400"`, INVALID, 'escape needs a code point up to 377'],
  )
  reads(
    'by default the last',
    [[/\d+/, { radix: 10 }]],
    [raw`"\1114111"`, '\u{10FFFF}'],
    [raw`"\1114112"`, INVALID, 'escape needs a code point up to 1114111'],
  )
  reads('may be a surrogate', [[/u\w{4}/, { radix: 16 }]], [raw`"\ud83d\ude00"`, '😀'])
  reads(
    'but not under scalar',
    [[/u\w+/, { radix: 16, scalar: true }]],
    [raw`"\ud7ff\ue000\u1d800"`, '\ud7ff\ue000\u{1d800}'],
    [raw`"\udfff"`, INVALID, 'escape needs a code point that is not a surrogate'],
  )
  reads('needs a digit', [[/o\d*/, { radix: 8 }]], [raw`"\o"`, INVALID, 'escape needs digits in base 8'])
})

reads(
  'an escaped CRLF is longer than a pattern that takes the CR',
  [{ '\n': '' }, [/ab|[^a]/, '?']],
  ['"x\\\r\ny\\ab"', 'xy?'],
)

describe('where one pass over the text cannot tell', () => {
  reads('the match backs up', [{ a: '1' }, [/abc/, '2']], [raw`"\abd\abc\ab"`, '1bd21b'])
  reads(
    'it looks ahead',
    [
      [/a(?=bc)/, '1'],
      [/a/, '2'],
    ],
    [raw`"\abc\abd"`, '1bc2bd'],
  )
  reads('it is long', [[/z +/, '']], [`"a\\z${' '.repeat(40)}b"`, 'ab'])
  reads(
    'a plain escape has a rival that looks around',
    [{ n: 'N' }, [/(?<!x)(?!nab)n/, '?']],
    [raw`"\nab\nac"`, 'NabNac'],
  )
  lexes(
    'a character shares its first unit with the prefix',
    (l) => l.string('s', { escapePrefix: '😀', escapes: { é: 'E', '😁': '!' } }),
    '"😁😀é😀😁😂"',
    [['s', '"😁😀é😀😁😂"', '😁E!😂']],
  )
  lexes(
    'the opener backs up',
    (l) => l.whitespace().string('s', { quotes: [[/<(?:--)?/, '>']] }),
    raw`<-a> <--b> <-\n> <`,
    [['s', '<-a>', '-a'], ['s', '<--b>', 'b'], ['s', raw`<-\n>`, '-\n'], '!unterminated-string'],
  )
})

describe('a pattern that matches nothing', () => {
  const kept = [{ n: '\n' }, [/(?:)/, '\\']]
  reads(
    'says what a backslash means where no other entry fits',
    kept,
    [raw`"\q\n\\n"`, '\\q\n\\\n'],
    [raw`"a\"`, 'a\\'],
  )
  lexes('does so in a character', (l) => l.whitespace().character('c', { escapes: kept }), raw`'\' '\n'`, [
    ['c', raw`'\'`, '\\'],
    ['c', raw`'\n'`, '\n'],
  ])
})

describe('a list is refused for', () => {
  refuses('a native pattern', strings([[/(.)\1/, '']]), [
    'invalid-option',
    raw`the escape /(.)\1/ has a backreference, which needs the native engine; write it without`,
  ])
  for (const [name, entry] of Object.entries({
    "'none'": 'none',
    'a reader': () => '',
    'a text in place of the pattern': ['a', 'b'],
    'no meaning': [/a/],
    'a radix of 1': [/a/, { radix: 1 }],
    'a limit past the last code point': [/a/, { radix: 16, max: 0x110000 }],
    'an unknown field': [/a/, { radix: 16, min: 1 }],
    'a key of two characters': { ab: '' },
  })) {
    refuses(name, strings([entry]), 'invalid-option')
  }
})
