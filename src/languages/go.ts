/**
 * Go, with the tokens of `go/scanner`. A keyword or an operator is its own kind, and an inserted semicolon is empty.
 *
 * @module lexloom/languages/go
 */
import type { Styles } from '../highlight/index.js'
import { lexer, type EscapeEntry } from '../index.js'

const { raw } = String

// prettier-ignore
const KEYWORDS = [
  'break',    'default',     'func',   'interface', 'select',
  'case',     'defer',       'go',     'map',       'struct',
  'chan',     'else',        'goto',   'package',   'switch',
  'const',    'fallthrough', 'if',     'range',     'type',
  'continue', 'for',         'import', 'return',    'var',
] as const

// prettier-ignore
const OPERATORS = [
  '+', '&',  '+=', '&=',  '&&', '==', '!=',  '(', ')',
  '-', '|',  '-=', '|=',  '||', '<',  '<=',  '[', ']',
  '*', '^',  '*=', '^=',  '<-', '>',  '>=',  '{', '}',
  '/', '<<', '/=', '<<=', '++', '=',  ':=',  ',', ';',
  '%', '>>', '%=', '>>=', '--', '!',  '...', '.', ':',
       '&^',       '&^=',       '~',
] as const

/** A line that ends in one of these gets a semicolon. */
const ENDS_STATEMENT = new Set(
  'IDENT INT FLOAT IMAG CHAR STRING break continue fallthrough return ++ -- ) ] }'.split(' '),
)

const DECIMALS = raw`\d(?:_?\d)*`
const HEX_DIGITS = raw`[\da-f](?:_?[\da-f])*`
const PREFIXED = `0b(?:_?[01])+|0o(?:_?[0-7])+|0x_?${HEX_DIGITS}`
const INT = raw`[1-9](?:_?\d)*|0(?:_?[0-7])*|${PREFIXED}`
const EXPONENT = `e[-+]?${DECIMALS}`
const DECIMAL_FLOAT = raw`(?:${DECIMALS}\.(?:${DECIMALS})?|\.${DECIMALS})(?:${EXPONENT})?|${DECIMALS}${EXPONENT}`
const HEX_FLOAT = raw`0x(?:_?${HEX_DIGITS}(?:\.(?:${HEX_DIGITS})?)?|\.${HEX_DIGITS})p[-+]?${DECIMALS}`
const FLOAT = `${DECIMAL_FLOAT}|${HEX_FLOAT}`
const IMAGINARY = `(?:${DECIMALS}|${INT}|${FLOAT})i`

const BASES = { '0b': 2, '0o': 8, '0x': 16, '0': 8 }

/** Constants have no limit of size. `1.2.3` is two floats, and only the parser objects. */
const INEXACT = { rounding: true, allowAdjacent: /\./ }

/** A byte is given as the code point of the same number. */
const ESCAPES: Exclude<EscapeEntry, 'doubled'>[] = [
  { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\' },
  [/[0-7]{3}/, { radix: 8, max: 255 }],
  [/x[\da-fA-F]{2}/, { radix: 16 }],
  [/u[\da-fA-F]{4}|U[\da-fA-F]{8}/, { radix: 16, scalar: true }],
]

/** No source may hold a NUL, or a byte-order mark after its start. */
const forbid = '\0\uFEFF'

const go = lexer()
  .whitespace(' \t\r\n')
  .lineComment('//', { forbid })
  .blockComment('/*', '*/', { forbid })
  .lineEnd(';', { when: ({ previous }) => ENDS_STATEMENT.has(previous.kind) })
  .identifier('IDENT', { first: /[\p{L}_]/u, rest: /[\p{L}\p{Nd}_]/u, keywords: KEYWORDS })
  .literal(OPERATORS)
  // `0b1.` is one error: what a shape matches but cannot be decoded is an invalid number.
  .number('INT', { shape: RegExp(raw`${INT}|(?:${PREFIXED})\.`, 'i'), bases: BASES, float: false, bigint: true })
  .number('FLOAT', { shape: RegExp(FLOAT, 'i'), ...INEXACT })
  .number('IMAG', { shape: RegExp(IMAGINARY, 'i'), suffixes: { i: 'IMAG' }, ...INEXACT })
  .character('CHAR', { escapes: [...ESCAPES, { "'": "'" }], forbid })
  .string('STRING', { quotes: ['"'], escapes: [...ESCAPES, { '"': '"' }], forbid })
  .string('STRING', {
    quotes: ['`'],
    escapes: 'none',
    multiline: true,
    forbid,
    map: (text) => text.replaceAll('\r', ''),
  })
  .build()

export default go

export const styles: Styles<typeof go> = {
  IDENT: ({ text }) => (/^(?:true|false|nil|iota)$/.test(text) ? 'constant' : 'variable'),
}
