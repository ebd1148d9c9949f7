/**
 * CSS Syntax Level 3. Any text is a sequence of tokens: a "parse error" is a warning before the token prescribed for it.
 *
 * @module lexloom/languages/css
 */
import type { Styles } from '../highlight/index.js'
import { lexer, type Problem } from '../index.js'

const { raw } = String
const regexp = (...parts: Parameters<typeof raw>): RegExp => new RegExp(raw(...parts))

// The specification never goes back, and a pattern may. So each piece says what cannot follow it, and reads one way only.
const SPACE = raw`[ \t\n\r\f]`
const NEWLINE = raw`(?:\r\n|\r(?!\n)|[\n\f])`
const HEX = raw`[\da-fA-F]`
const CODE = raw`(?:${HEX}{6}|${HEX}{1,5}(?!${HEX}))(?:${NEWLINE}|[ \t]|(?!${SPACE}))`
const ESCAPE = raw`\\(?:${CODE}|[^\da-fA-F\n\r\f])`

// NUL and lone surrogates stand for U+FFFD, which is a letter here, as is all beyond the basic plane.
const LETTERS =
  raw`a-zA-Z_\0\xb7\xc0-\xd6\xd8-\xf6\xf8-\u037d\u037f-\u1fff\u200c-\u200d\u203f\u2040` +
  raw`\u2070-\u218f\u2c00-\u2fef\u3001-\udfff\uf900-\ufdcf\ufdf0-\ufffd`

const SIGNIFICAND = raw`[-+]?(?:\d*\.)?\d+`
const EXPONENT = raw`[eE][-+]?\d+`
const NUMBER = `${SIGNIFICAND}(?:${EXPONENT})?`

/** The tokens that end in a name, given what counts as an escape. */
function named(escape: string): Record<'ident' | 'function' | 'atKeyword' | 'hash' | 'dimension', RegExp> {
  const part = raw`(?:[-\d${LETTERS}]|${escape})`
  const ident = `(?:--|-?(?:[${LETTERS}]|${escape}))${part}*`
  // A unit cannot start like an exponent: `1e3-` is a number and a delimiter.
  const unit = raw`(?:(?![eE])${ident}|[eE](?:-(?!\d)|(?![-\d]))${part}*)`
  return {
    ident: regexp`${ident}`,
    function: regexp`${ident}\(`,
    atKeyword: regexp`@${ident}`,
    hash: regexp`#${part}+`,
    dimension: regexp`${SIGNIFICAND}(?:${EXPONENT}${ident}|${unit})`,
  }
}

const WHOLE = named(ESCAPE)
/** Longer than `WHOLE` only where the input ends in a backslash. */
const CUT_OFF = named(raw`(?:${ESCAPE}|\\$)`)

const openString = (quote: string): string => raw`${quote}(?:[^${quote}\\\n\r\f]|${ESCAPE}|\\${NEWLINE})*`
const OPEN_STRING = `(?:${openString('"')}|${openString("'")})`

/** A letter in either case, as it is or escaped. */
function spelled(letter: string): string {
  const cases = [letter, letter.toUpperCase()]
  const codes = cases.map((char) => char.charCodeAt(0).toString(16)).join('|')
  const digits = codes.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`)
  return raw`(?:\\?[${cases.join('')}]|\\0{0,4}(?:${digits})(?:${NEWLINE}|[ \t])?)`
}

// Before a quote none of these match, which leaves `url(` to be a function.
const URL_START = raw`${[...'url'].map(spelled).join('')}\(${SPACE}*`
const UNPRINTABLE = raw`\x01-\x08\x0b\x0e-\x1f\x7f`
const URL_PART = raw`(?:[^"'()\\ \t\n\r\f${UNPRINTABLE}]|${ESCAPE})`
const FORBIDDEN = raw`[(${UNPRINTABLE}]|\\${NEWLINE}`
const URL_FAULT = raw`(?:${URL_PART}*(?:${FORBIDDEN})|${URL_PART}+(?:["']|${SPACE}+(?=[^) \t\n\r\f])))`

// Values, worked out only when they are asked for.

const ENCODED = new RegExp(raw`\\(?:(${CODE})|${NEWLINE}|([^])|$)`, 'g')

/** `atEnd` is what a last backslash stands for. */
function decode(text: string, atEnd = '\uFFFD'): string {
  if (!/[\\\0\ud800-\udfff]/.test(text)) return text
  const replace = (part: string): string => part.replace(/[\0\p{Surrogate}]/gu, '\uFFFD')
  return replace(text).replace(ENCODED, (escape, hex?: string, char?: string) => {
    if (!hex) return char ?? (escape === '\\' ? atEnd : '')
    const code = parseInt(hex, 16)
    return code > 0x10ffff ? '\uFFFD' : replace(String.fromCodePoint(code))
  })
}

const LEADING_NUMBER = regexp`^${NUMBER}`
const URL_CONTENT = regexp`^${URL_START}((?:${URL_PART}|\\$)*)`

const name = (text: string): string => decode(text)
const afterSigil = (text: string): string => decode(text.slice(1))
const address = (text: string): string => decode(URL_CONTENT.exec(text)![1]!)
const dimension = (text: string): { number: number; unit: string } => ({
  number: parseFloat(text),
  unit: decode(text.replace(LEADING_NUMBER, '')),
})

const warning = (code: string, message: string) => (): Problem => ({ code, message })
const cutOff = warning('invalid-escape', 'input ends in an escape')
const openQuote = warning('unterminated-string', 'string is not closed')

const css = lexer()
  .whitespace(' \t\n\r\f', { kind: 'whitespace-token', skip: false })
  .blockComment('/*', '*/', { skip: false })
  .singleChar({ '(': '(-token', ')': ')-token', '[': '[-token', ']': ']-token', '{': '{-token', '}': '}-token' })
  .singleChar({ ':': 'colon-token', ';': 'semicolon-token', ',': 'comma-token' })
  .literal({ '<!--': 'CDO-token', '-->': 'CDC-token' })
  .pattern('string-token', regexp`${openString('"')}"|${openString("'")}'`, {
    value: (text) => decode(text.slice(1, -1)),
  })
  .pattern('number-token', regexp`${NUMBER}`, { value: Number })
  .pattern('percentage-token', regexp`${NUMBER}%`, { value: parseFloat })
  .pattern('dimension-token', WHOLE.dimension, { value: dimension })
  // Most names are their own value. Winning the tie saves them the search for escapes.
  .pattern('ident-token', /(?:--|-?[a-zA-Z_])[-\w]*/)
  .pattern('ident-token', WHOLE.ident, { value: name })
  .pattern('at-keyword-token', WHOLE.atKeyword, { value: afterSigil })
  .pattern('hash-token', WHOLE.hash, { value: afterSigil })
  .pattern('url-token', regexp`${URL_START}${URL_PART}*${SPACE}*\)`, { value: address })

  // The parse errors have rules of their own, so that well-formed tokens pay nothing for them.
  .pattern('comment', /\/\*(?:[^*]|\*(?!\/))*$/, { warn: warning('unterminated-comment', 'comment is not closed') })
  .pattern('string-token', regexp`${OPEN_STRING}\\?$`, { value: (text) => decode(text.slice(1), ''), warn: openQuote })
  .pattern('bad-string-token', regexp`${OPEN_STRING}(?=[\n\r\f])`, { warn: openQuote })
  .pattern('url-token', regexp`${URL_START}${URL_PART}*(?:${SPACE}*|\\)$`, {
    value: address,
    warn: warning('unterminated-url', 'url is not closed'),
  })
  .pattern('bad-url-token', regexp`${URL_START}${URL_FAULT}(?:[^)\\]|\\[^]?)*\)?`, {
    warn: warning('invalid-url', 'url holds a character that needs an escape or quotes'),
  })
  .pattern('dimension-token', CUT_OFF.dimension, { value: dimension, warn: cutOff })
  .pattern('ident-token', CUT_OFF.ident, { value: name, warn: cutOff })
  .pattern('at-keyword-token', CUT_OFF.atKeyword, { value: afterSigil, warn: cutOff })
  .pattern('hash-token', CUT_OFF.hash, { value: afterSigil, warn: cutOff })
  .pattern('delim-token', /\\/, { warn: warning('invalid-escape', 'a line break cannot be escaped outside a string') })

  // These lose every tie.
  .pattern('function-token', WHOLE.function, { value: (text) => decode(text.slice(0, -1)) })
  .pattern('delim-token', /[^]/)
  .build()

export default css

export const styles: Styles<typeof css> = {
  comment: 'comment',
  'ident-token': 'variable',
  'function-token': 'function',
  'at-keyword-token': 'keyword',
  'hash-token': 'constant',
  'string-token': 'string',
  'url-token': 'string',
  'number-token': 'number',
  'percentage-token': 'number',
  'dimension-token': 'number',
  'delim-token': 'operator',
}
