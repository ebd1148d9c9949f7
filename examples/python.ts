// Python 3.11, with the tokens of its `tokenize` module and the values of `ast.literal_eval`. An f-string is one STRING,
// and a keyword is a NAME.
import { lexer, type EscapeEntry, type StringOptions } from 'lexloom'
import type { Styles } from 'lexloom/highlight'

const { raw } = String

/** Gives one kind to each text of a list. */
const all = <Kind extends string>(kind: Kind, list: string) =>
  Object.fromEntries(list.split(/\s+/).map((text) => [text, kind]))

const KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`

const OPERATORS = `( ) [ ] { } , : ; . ... -> := = ~ < > <= >= == !=
  +  -  *  /  //  %  @  **  <<  >>  &  |  ^
  += -= *= /= //= %= @= **= <<= >>= &= |= ^=`

const DIGITS = raw`\d(?:_?\d)*`
const INTEGER = raw`[1-9](?:_?\d)*|0(?:_?0)*|0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+`
const POINT_FLOAT = raw`(?:${DIGITS})?\.${DIGITS}|${DIGITS}\.`
const FLOAT = `${POINT_FLOAT}|(?:${DIGITS}|${POINT_FLOAT})e[-+]?${DIGITS}`
const IMAGINARY = `(?:${FLOAT}|${DIGITS})j`

/** `1e999` is infinite, and a keyword may be glued on, as in `1if x else 2`. */
const NUMBER = { rounding: true, allowAdjacent: /and|else|for|if|in|is|not|or/ }

const asWritten = (escape: string) => `\\${escape}`

// prettier-ignore
const COMMON_ESCAPES: EscapeEntry[] = [
  { '\n': '', '\\': '\\', "'": "'", '"': '"', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  [/x[\da-fA-F]{2}/, { radix: 16 }],
]
const TEXT_ESCAPES: EscapeEntry[] = [
  ...COMMON_ESCAPES,
  [/[0-7]{1,3}/, { radix: 8 }],
  [/u[\da-fA-F]{4}|U[\da-fA-F]{8}/, { radix: 16 }],
  // To decode a character's name would take the Unicode database.
  [/N\{[\w -]+\}/, asWritten],
  [/[^xuUN\0]/, asWritten],
]
/** Bytes are given as Latin-1 text. */
const BYTES_ESCAPES: EscapeEntry[] = [
  ...COMMON_ESCAPES,
  [/[0-7]{1,3}/, (digits) => String.fromCharCode(parseInt(digits, 8) % 256)],
  [/[^x\0\x80-\uffff]/, asWritten],
]
/** Even in a raw string a backslash protects the next character. */
const rawEscapes = (allowed: RegExp): EscapeEntry[] => [{ '\n': '\\\n' }, [allowed, asWritten]]

/** The strings with such a prefix: short ones, and long ones. */
function strings(prefix: string, options: Pick<StringOptions, 'escapes' | 'forbid'>) {
  const quotes = (...texts: string[]) => texts.map((text) => [RegExp(`(?:${prefix})${text}`, 'i'), text] as const)
  return lexer()
    .string('STRING', { ...options, quotes: quotes("'", '"') })
    .string('STRING', { ...options, quotes: quotes("'''", '"""'), multiline: true, lineBreaksAs: '\n' })
}

const NOT_ASCII = /[^\x01-\x7f]/

const python = lexer()
  .indent({ tabWidth: 8, continuation: '\\', kinds: { newline: 'NEWLINE', indent: 'INDENT', dedent: 'DEDENT' } })
  .whitespace(' \t\f')
  .lineComment('#')
  .identifier('NAME', { unicode: true, keywords: all('NAME', KEYWORDS) })
  .number('NUMBER', { ...NUMBER, shape: RegExp(`${INTEGER}|${FLOAT}`, 'i'), bigint: true })
  .number('NUMBER', { ...NUMBER, shape: RegExp(IMAGINARY, 'i'), suffixes: { j: 'NUMBER', J: 'NUMBER' } })
  .use(strings('u|f|', { escapes: TEXT_ESCAPES, forbid: '\0' }))
  .use(strings('r|fr|rf', { escapes: rawEscapes(/[^\0]/), forbid: '\0' }))
  .use(strings('b', { escapes: BYTES_ESCAPES, forbid: NOT_ASCII }))
  .use(strings('br|rb', { escapes: rawEscapes(/[\x01-\x7f]/), forbid: NOT_ASCII }))
  .literal(all('OP', OPERATORS))
  .build()

export default python

/** The rules suggest them all. */
export const styles: Styles<typeof python> = {}

/** A comment on the first line, or on the second after a line without code. */
const DECLARATION = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/

/** The encoding that a file declares, for `python.tokenize(bytes, { encoding: encodingOf(bytes) })`. */
export function encodingOf(bytes: Uint8Array): string {
  const secondLineEnd = bytes.indexOf(0x0a, bytes.indexOf(0x0a) + 1)
  const head = new TextDecoder().decode(secondLineEnd < 0 ? bytes : bytes.subarray(0, secondLineEnd))
  const name = (DECLARATION.exec(head)?.[1] ?? 'utf-8').toLowerCase().replaceAll('_', '-')
  // Python allows an editor's suffix on these two, as in `utf-8-unix`.
  if (/^utf-8(?:-|$)/.test(name)) return 'utf-8'
  return /^(?:latin-1|iso-8859-1|iso-latin-1)(?:-|$)/.test(name) ? 'latin1' : name
}
