// Python 3.11, with the tokens of its `tokenize` module. An f-string is one STRING, and a keyword is a NAME.
import * as E from 'fp-ts/lib/Either.js'
import { lexer } from 'lexloom'

const { raw } = String

const OPERATORS = `
  ( ) [ ] { } , : ; . ... -> := = ~ < > <= >= == !=
  +  -  *  /  //  %  @  **  <<  >>  &  |  ^
  += -= *= /= //= %= @= **= <<= >>= &= |= ^=`
  .trim()
  .split(/\s+/)

// A name may be glued to a number, as in `1if x else 2`.
const DIGITS = raw`\d(?:_?\d)*`
const EXPONENT = `e[-+]?${DIGITS}`
const FLOAT = raw`(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:${EXPONENT})?|${DIGITS}${EXPONENT}`
const INTEGER = raw`0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|0(?:_?0)*|${DIGITS}`
const NUMBER = new RegExp(`(?:${FLOAT})j?|${DIGITS}j|${INTEGER}`, 'i')

// Even in a raw string a backslash protects the next character, so the prefix has no say in where a string ends.
const PREFIX = '(?:[bf]r?|r[bf]?|u)?'
const ESCAPE = raw`\\(?:\r\n|[^])`
const openLong = (quote: string) => raw`${quote}{3}(?:[^${quote}\\]|${ESCAPE}|${quote}{1,2}(?!${quote}))*`
const openShort = (quote: string) => raw`${quote}(?:[^${quote}\\\r\n]|${ESCAPE})*`
const quoted = (body: (quote: string) => string) => new RegExp(`${PREFIX}(?:${body("'")}|${body('"')})`, 'i')

const LONG_STRING = quoted((quote) => `${openLong(quote)}${quote}{3}`)
const SHORT_STRING = quoted((quote) => openShort(quote) + quote)
/** Shorter than any string that is closed, so it wins only where none is. */
const OPEN_STRING = quoted((quote) => raw`(?:${openLong(quote)}|${openShort(quote)})\\?`)

export default lexer()
  .indent({ tabWidth: 8, continuation: '\\', kinds: { newline: 'NEWLINE', indent: 'INDENT', dedent: 'DEDENT' } })
  .whitespace(' \t\f')
  .lineComment('#')
  .identifier('NAME', { unicode: true })
  .pattern('NUMBER', NUMBER)
  .pattern('STRING', LONG_STRING)
  .pattern('STRING', SHORT_STRING)
  .pattern('STRING', OPEN_STRING, {
    parse: () => E.left({ code: 'unterminated-string', message: 'string is not closed' }),
  })
  .literal(Object.fromEntries(OPERATORS.map((text) => [text, 'OP' as const])))
  .build()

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
