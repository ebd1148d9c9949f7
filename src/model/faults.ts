// The wording of every built-in notification: lower case, the construct, then the fault.
import { Cache } from './cache.js'
import type { BuiltInCode, Fault } from './notification.js'
import { nameChar, quote, visible } from './quote.js'
import { isOneChar } from './text.js'

const fault = (code: BuiltInCode, message: string): Fault => ({ code, message })

/** Damaged input has few different errors, and wording one costs more than finding it. */
const unexpected = /* @__PURE__ */ new Cache<Fault>()

export const unexpectedCharacters = (text: string): Fault =>
  text.length > 2 ? unexpectedText(text) : (unexpected.get(text) ?? unexpected.add(text, unexpectedText(text)))

export function unexpectedText(text: string): Fault {
  const what = isOneChar(text) ? `character ${nameChar(text)}` : `characters ${quote(text)}`
  // ASCII saved as UTF-16 is valid UTF-8, so its NULs are the only sign of it.
  const hint = text.startsWith('\0') ? '; if this is UTF-16 without a byte-order mark, set the `encoding` option' : ''
  return fault('unexpected-character', `unexpected ${what}${hint}`)
}

type Delimited = 'string' | 'character' | 'comment'

const construct = (what: Delimited): string => (what === 'character' ? 'character literal' : what)

export const unterminated = (what: Delimited, close: string): Fault =>
  fault(`unterminated-${what}`, `${construct(what)} has no closing ${quote(close)}`)

export const unknownEscape = (text: string): Fault => fault('invalid-escape', `unknown escape ${quote(text)}`)

export const invalidEscape = (text: string): Fault => fault('invalid-escape', `escape ${quote(text)} is not valid`)

export const malformedEscape = (needs: string): Fault => fault('invalid-escape', `escape needs ${needs}`)

export const rawControlCharacter = (char: string): Fault =>
  fault('invalid-character', `string holds the control character ${nameChar(char)}, which must be escaped`)

export const forbiddenCharacter = (what: Delimited, char: string): Fault =>
  fault('invalid-character', `${construct(what)} may not hold the character ${nameChar(char)}`)

export const notOneCharacter = (holds: 'no' | 'more than one'): Fault =>
  fault('invalid-character', `character literal holds ${holds} character`)

export const invalidNumber = (text: string, reason: string): Fault =>
  fault('invalid-number', `number ${quote(text)} ${reason}`)

export const numberOutOfRange = (text: string, reason: string): Fault =>
  fault('number-out-of-range', `number ${quote(text)} ${reason}`)

export const inconsistentDedent = /* @__PURE__ */ fault('inconsistent-dedent', 'indentation matches no enclosing block')

export const mixedIndentation = /* @__PURE__ */ fault(
  'mixed-indentation',
  'indentation mixes tabs and spaces inconsistently',
)

export const unevenIndentation = (size: number, width: number): Fault =>
  fault('uneven-indentation', `indentation of ${size} is not a multiple of ${width}`)

export const modeUnderflow = (text: string): Fault =>
  fault('mode-underflow', `${quote(text)} closes a mode, but none is open`)

export const unclosedMode = (mode: string): Fault => fault('unclosed-mode', `input ends inside mode ${quote(mode)}`)

export const noSuchMode = (name: string, modes: readonly { readonly name: string }[]): RangeError =>
  new RangeError(`there is no mode '${name}'; the modes are ${modes.map((mode) => mode.name).join(', ')}`)

export const modeOpened = (mode: string): Fault => fault('unclosed-mode', `mode ${quote(mode)} was opened here`)

export const stringOpened = /* @__PURE__ */ fault('unterminated-string', 'the string was opened here')

export function invalidEncoding(encoding: string): Fault {
  const cause =
    encoding === 'utf-8'
      ? 'in a legacy code page such as windows-1252, or in UTF-16 without a byte-order mark'
      : 'in another encoding'
  return fault(
    'invalid-encoding',
    `bytes are not valid ${encoding}; if the input is ${cause}, set the \`encoding\` option`,
  )
}

export const invalidBytes = /* @__PURE__ */ fault('invalid-encoding', 'invalid bytes')

export const cutCharacter = (encoding: string): Fault =>
  fault(
    'invalid-encoding',
    `input ends inside a ${encoding} character; it is cut short, or in a legacy code page or UTF-16 without a byte-order mark, which need the \`encoding\` option`,
  )

export const moreInvalidBytes = (message: string, count: number): string =>
  `${message} (and ${count} more after this, which are not listed)`

export const utf32 = (label: string): Fault =>
  fault(
    'invalid-encoding',
    `input is ${label.toUpperCase()}, by its byte-order mark; convert it, or give a decoder as the \`encoding\` option`,
  )

const wordsOf = (cause: unknown): string => visible(cause instanceof Error ? cause.message : String(cause))

export const decoderThrew = (encoding: string, cause: unknown): Fault => ({
  ...fault('invalid-encoding', `bytes could not be decoded as ${encoding}: ${wordsOf(cause)}`),
  data: cause,
})

export const readFailed = (cause: unknown): Fault => ({
  ...fault('read-failed', `input could not be read: ${wordsOf(cause)}`),
  data: cause,
})

export const tokenTooLong = (limit: number): Fault =>
  fault('limit-exceeded', `token does not end within ${limit} characters (\`limits.tokenLength\`)`)

export const tooDeep = (what: 'modes' | 'blocks', limit: number): Fault =>
  fault('limit-exceeded', `${what} are nested more than ${limit} deep (\`limits.depth\`)`)

export const nativeOverflow = (kind: string): Fault =>
  fault('limit-exceeded', `pattern ${quote(kind)} overflowed the stack of the native RegExp engine`)

export const expected = (code: BuiltInCode, wanted: string, found: string | undefined): Fault =>
  fault(found === undefined ? 'unexpected-end' : code, `expected ${wanted}, found ${found ?? 'the end of the input'}`)

export const invalidLiteral = (text: string): Fault => fault('invalid-literal', `${quote(text)} is not a valid literal`)
