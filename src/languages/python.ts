/**
 * Python 3.14, with the tokens of its `tokenize` module and the values of `ast.literal_eval`. F-strings and t-strings come
 * in pieces, and a keyword is a NAME.
 *
 * @module lexloom/languages/python
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Styles } from '../highlight/index.js'
import { lexer, type Builder, type EscapeEntry, type Problem, type StringOptions, type Tokens } from '../index.js'
import { left } from '../model/either.js'

const { raw } = String

/** Gives one kind to each text of a list. */
const all = <Kind extends string>(kind: Kind, list: string): Record<string, Kind> =>
  Object.fromEntries(list.split(/\s+/).map((text) => [text, kind]))

const KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`

/** Without the brackets, `:` and `:=`, whose meaning depends on the mode. */
const OPERATORS = `, ; . ... -> = ! ~ < > <= >= == !=
  +  -  *  /  //  %  @  **  <<  >>  &  |  ^
  += -= *= /= //= %= @= **= <<= >>= &= |= ^=`

const JOIN = raw`\\(?:\r\n?|\n)`

const DIGITS = raw`\d(?:_?\d)*`
const INTEGER = raw`[1-9](?:_?\d)*|0(?:_?0)*|0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+`
const POINT_FLOAT = raw`(?:${DIGITS})?\.${DIGITS}|${DIGITS}\.`
const FLOAT = `${POINT_FLOAT}|(?:${DIGITS}|${POINT_FLOAT})e[-+]?${DIGITS}`
const IMAGINARY = `(?:${FLOAT}|${DIGITS})j`

/** `1e999` is infinite, and a keyword may be glued on, as in `1if x else 2`. */
const NUMBER = { rounding: true, allowAdjacent: /and|else|for|if|in|is|not|or/ }

const asWritten = (escape: string): string => `\\${escape}`

// prettier-ignore
const SIMPLE_ESCAPES: Record<string, string> =
  { '\n': '', '\\': '\\', "'": "'", '"': '"', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }
const HEX = raw`[\da-fA-F]`
const HEX_ESCAPE = `x${HEX}{2}|u${HEX}{4}|U00(?:0${HEX}|10)${HEX}{4}`
/** It stays as written: to decode a character's name would take the Unicode database. */
const NAMED_ESCAPE = raw`N\{[\w -]+\}`

const COMMON_ESCAPES: EscapeEntry[] = [SIMPLE_ESCAPES, [/x[\da-fA-F]{2}/, { radix: 16 }]]
const TEXT_ESCAPES: EscapeEntry[] = [
  ...COMMON_ESCAPES,
  [/[0-7]{1,3}/, { radix: 8 }],
  [/u[\da-fA-F]{4}|U[\da-fA-F]{8}/, { radix: 16 }],
  [RegExp(NAMED_ESCAPE), asWritten],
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
function strings(
  prefix: string,
  options: Pick<StringOptions, 'escapes' | 'forbid'>,
): Builder<Tokens<'STRING', string>> {
  const quotes = (...texts: string[]): [RegExp, string][] =>
    texts.map((text) => [RegExp(`(?:${prefix})${text}`, 'i'), text])
  return lexer()
    .string('STRING', { ...options, quotes: quotes("'", '"') })
    .string('STRING', { ...options, quotes: quotes("'''", '"""'), multiline: true, lineBreaksAs: '\n' })
}

const NOT_ASCII = /[^\x01-\x7f]/

// F-strings and t-strings. Each sort has three modes: its text, the code of a field, and a field's format spec.

interface Sort {
  readonly letter: 'f' | 't'
  readonly isRaw: boolean
  readonly quote: string
}

/** Modes are compiled in this order, as far as a source needs them, so the common sorts come first. */
const SORTS: Sort[] = (['f', 't'] as const).flatMap((letter) =>
  [false, true].flatMap((isRaw) => ['"', "'", '"""', "'''"].map((quote) => ({ letter, isRaw, quote }))),
)

const KINDS = {
  f: { start: 'FSTRING_START', middle: 'FSTRING_MIDDLE', end: 'FSTRING_END' },
  t: { start: 'TSTRING_START', middle: 'TSTRING_MIDDLE', end: 'TSTRING_END' },
} as const

/** The mode of a sort's text is named like its opener, such as `rf"`. */
const modeOf = ({ letter, isRaw, quote }: Sort): string => `${isRaw ? 'r' : ''}${letter}${quote}`

const openers = SORTS.map((sort) => {
  const { letter, isRaw, quote } = sort
  const prefix = isRaw ? `(?:r${letter}|${letter}r)` : letter
  return lexer().pattern(KINDS[letter].start, RegExp(prefix + quote, 'i'), { push: modeOf(sort) })
}).reduce((rules, more) => rules.use(more))

/** What is the same in a statement and in a field. */
const code = lexer()
  .lineComment('#')
  .identifier('NAME', { unicode: true, keywords: all('NAME', KEYWORDS) })
  .number('NUMBER', { ...NUMBER, shape: RegExp(`${INTEGER}|${FLOAT}`, 'i'), bigint: true })
  .number('NUMBER', { ...NUMBER, shape: RegExp(IMAGINARY, 'i'), suffixes: { j: 'NUMBER', J: 'NUMBER' } })
  .use(strings('u|', { escapes: TEXT_ESCAPES, forbid: '\0' }))
  .use(strings('r', { escapes: rawEscapes(/[^\0]/), forbid: '\0' }))
  .use(strings('b', { escapes: BYTES_ESCAPES, forbid: NOT_ASCII }))
  .use(strings('br|rb', { escapes: rawEscapes(/[\x01-\x7f]/), forbid: NOT_ASCII }))
  .use(openers)
  .literal(all('OP', OPERATORS))

/** A field may span lines, whatever its quotes. Its brackets have modes, since inside them `:` and `}` do not end it. */
const expression = code
  .whitespace(' \t\f\r\n')
  .pattern('whitespace', RegExp(JOIN), { skip: true })
  .literal(all('OP', '( ['), { push: 'brackets' })
  .literal(all('OP', '{'), { push: 'braces' })

const inField = expression.literal(all('OP', ') ]')).literal(all('OP', '}'), { pop: true })
const inBrackets = expression.literal(all('OP', ': :='))

const refuse = (code: string, message: string) => (): Either<Problem, never> => left({ code, message })

const rawValue = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/([{}])\1/g, '$1')

const ESCAPE = RegExp(raw`\\(?:([0-7]{1,3})|(${HEX_ESCAPE})|([^]))`, 'g')

const cookedValue = (text: string): string =>
  rawValue(text).replace(ESCAPE, (escape, octal?: string, hex?: string, char: string = '') => {
    if (octal) return String.fromCodePoint(parseInt(octal, 8))
    return hex ? String.fromCodePoint(parseInt(hex.slice(1), 16)) : (SIMPLE_ESCAPES[char] ?? escape)
  })

/**
 * A field that runs into its string's closing quote, as in `f"{x"`. A quote may also open a string inside the field, so
 * this matches only where the quotes on the rest of the line cannot pair up.
 */
function cutOffField(mark: string): RegExp {
  const quote = `${mark}(?!${mark}${mark})`
  const other = mark === '"' ? "'" : '"'
  const inCode = raw`(?:[^'"#{}\\\r\n]|${other}[^'"{}\\\r\n]+${other})*`
  const inString = raw`[^${mark}{\\\r\n]*`
  return RegExp(raw`\{${inCode}${quote}(?=(?:${inString}${quote}${inCode}${quote})*${inString}(?![^\r\n]))`)
}

/** The same in triple quotes, where it is certain only after a `:`, as in `f'''{x:>5'''`. */
const cutOffSpec = (quote: string): RegExp => RegExp(raw`\{[^'"#:([{}]*:[^${quote[0]}{}\\]*${quote}`)

type Piece = `${'F' | 'T'}STRING_${'START' | 'MIDDLE' | 'END'}`
type Modes = Builder<
  Tokens<Piece | 'NAME' | 'STRING' | 'OP', string> | Tokens<'NUMBER', bigint | number>,
  Tokens<'whitespace' | 'comment', string>
>

function modesOf(sort: Sort): Modes {
  const { letter, isRaw, quote } = sort
  const { middle, end } = KINDS[letter]
  const [text, field, spec] = [modeOf(sort), `${modeOf(sort)} field`, `${modeOf(sort)} spec`]
  const [mark, isShort] = [quote[0]!, quote.length === 1]

  const plain = isShort ? raw`[^${mark}{}\\\0\r\n]` : raw`[^${mark}{}\\\0]|${mark}(?!${mark}${mark})`
  // A backslash protects the next character, unless that is a brace.
  const escaped = isRaw ? raw`[^{}\0]` : raw`${HEX_ESCAPE}|${NAMED_ESCAPE}|[^{}\0xuUN]`
  const char = raw`${plain}|\\(?:\r\n|${escaped}|(?![^{}]))`
  const value = isRaw ? rawValue : cookedValue

  const unclosed = { code: 'unterminated-string', message: `${letter}-string is not closed` }
  const unclosedField = { code: 'unclosed-field', message: `${letter}-string has a field with no '}'` }
  const noBrace = refuse(unclosedField.code, unclosedField.message)
  const loneBrace = refuse('invalid-character', `${letter}-string has a single '}'; write '}}'`)
  const badEscape = refuse('invalid-escape', `${letter}-string has a malformed escape`)

  const opening = lexer().literal(all('OP', '{'), { push: field })
  const common = isRaw ? opening : opening.pattern(middle, /\\[xuUN]/, { parse: badEscape })
  const inText = common
    .pattern(middle, RegExp(raw`(?:${char}|\{\{|\}\})+`), { value })
    .literal(all(end, quote), { pop: true })
    .pattern(middle, /\}/, { parse: loneBrace })
    .pattern(end, isShort ? cutOffField(mark) : cutOffSpec(quote), { parse: noBrace, pop: true })

  // In a spec `}` always closes, and CPython takes `{{` for one brace only after a nested field's `}`. The `}` of `\N{…}`
  // must not pass for that one, so there a mode opens the field.
  const afterName = lexer()
    .pattern(middle, RegExp(raw`(?:${char})+(?<=\})(?=\{\{)`), { value, push: `${text} name` })
    .mode(`${text} name`, (rules) => rules.literal(all('OP', '{'), { switchTo: field }))
  const inSpec = (isRaw ? common : common.use(afterName))
    .pattern(middle, RegExp(raw`(?:${char})+`), { value })
    .pattern(middle, RegExp(raw`(?<=\})(?:${char}|\{\{)+`), { value })
    .literal(all('OP', '}'), { pop: true })

  const inOwnField = inField.literal(all('OP', ':'), { switchTo: spec })
  return lexer()
    .mode(text, () => inText, isShort ? { endsAt: '\r\n', unclosed } : { unclosed })
    .mode(field, () => inOwnField)
    .mode(spec, () => inSpec, isShort ? { endsAt: `\r\n${mark}`, unclosed: unclosedField } : {})
}

const python = lexer()
  .indent({ tabWidth: 8, kinds: { newline: 'NEWLINE', indent: 'INDENT', dedent: 'DEDENT' } })
  .whitespace(' \t\f')
  // A backslash joins two lines, and the first one's indentation counts. If it has none, the line is as if blank.
  .pattern('whitespace', RegExp(raw`(?:(?<=[^\r\n\f])|[ \t\f]*\f)(?:${JOIN})+`), { skip: true })
  .pattern('whitespace', /\\(?=[\r\n])/, { skip: true })
  .use(code)
  .literal(all('OP', '( ) [ ] { } : :='))
  .mode('brackets', () => inBrackets.literal(all('OP', ') ]'), { pop: true }), {
    endsAt: '}',
    unclosed: { code: 'unclosed-bracket', message: "bracket is not closed before '}'" },
  })
  .mode('braces', () => inBrackets.literal(all('OP', ') ]')).literal(all('OP', '}'), { pop: true }))
  .use(SORTS.map(modesOf).reduce((rules, more) => rules.use(more)))
  .build()

export default python

export const styles: Styles<typeof python> = {
  FSTRING_START: 'string',
  FSTRING_MIDDLE: 'string',
  FSTRING_END: 'string',
  TSTRING_START: 'string',
  TSTRING_MIDDLE: 'string',
  TSTRING_END: 'string',
}

/** A comment on the first line, or on the second after a line without code. */
const DECLARATION = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/

/**
 * The encoding that a file declares, as a label for the run option `encoding`. By default it is UTF-8.
 *
 * @example
 * ```ts
 * import { collect } from 'lexloom'
 * import python, { encodingOf } from 'lexloom/languages/python'
 *
 * const bytes = Buffer.from('# coding: latin-1\né', 'latin1')
 * console.log(collect(python.tokenize(bytes, { encoding: encodingOf(bytes) })).tokens[0]?.text) // é
 * ```
 */
export function encodingOf(bytes: Uint8Array): string {
  const secondLineEnd = bytes.indexOf(0x0a, bytes.indexOf(0x0a) + 1)
  const head = new TextDecoder().decode(secondLineEnd < 0 ? bytes : bytes.subarray(0, secondLineEnd))
  const name = (DECLARATION.exec(head)?.[1] ?? 'utf-8').toLowerCase().replaceAll('_', '-')
  // Python allows an editor's suffix on these two, as in `utf-8-unix`.
  if (/^utf-8(?:-|$)/.test(name)) return 'utf-8'
  return /^(?:latin-1|iso-8859-1|iso-latin-1)(?:-|$)/.test(name) ? 'latin1' : name
}
