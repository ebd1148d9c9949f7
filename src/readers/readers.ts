// The built-in rules, run on a cursor. Each is the rule itself, compiled alone.
import type { Either } from 'fp-ts/lib/Either.js'
import { Program } from '../compiler/program.js'
import { escapeSetOf } from '../compiler/syntax/escapes.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import { longest } from '../cursor/text-search.js'
import { STANDARD_ESCAPES } from '../grammar/named-escapes.js'
import { DefinitionError } from '../model/definition-error.js'
import { left, right } from '../model/either.js'
import type { Problem } from '../model/notification.js'
import type { Result, Token, Tokens } from '../model/token.js'
import { characterRule, type CharacterOptions } from '../rules/character.js'
import { assemble, type Declaration } from '../rules/declaration.js'
import type { Texts } from '../rules/fixed.js'
import { identifierRule, type IdentifierOptions } from '../rules/identifier.js'
import { LEVEL_SCHEMA, type IndentLevelOptions } from '../rules/indent.js'
import type { KindsIn, NumberTokens } from '../rules/kinds.js'
import { numberRule, type NumberOptions } from '../rules/number.js'
import { patternRule } from '../rules/pattern.js'
import { stringRule, type StringOptions } from '../rules/string.js'
import { Validator } from '../rules/validation.js'
import { isIndentation, measure } from '../values/margin.js'
import { judge, type Verdict } from '../values/verdict.js'
import { memoize } from './memoize.js'

type Reader = (cursor: TextCursor) => Result | undefined

const NO_CONTEXT = { previous: undefined, state: undefined, notify: (): void => undefined }

/** Runs `read`, which consumes a lexeme even if it finds fault with it, and makes the result. */
function capture(cursor: TextCursor, kind: string, read: () => Verdict): Result {
  const { value, text, span } = cursor.captureSpan(() => ({ verdict: read() }))
  if (value.verdict._tag === 'Right') return right({ kind, text, value: value.verdict.right, span })
  return left(cursor.tape.report(value.verdict.left, span.start, span.end, kind))
}

function readerOf(...rules: Declaration[]): Reader {
  const problems = rules.flatMap((rule) => rule.problems)
  if (problems.length > 0) throw new DefinitionError(problems)
  const { dfa, actions } = new Program(assemble(rules)[0]).modeAt(0, true)
  return (cursor) => {
    const { tape, offset } = cursor
    const search = longest(cursor, dfa, offset)
    const [external] = search.externals
    const [label, end] = external ? [external.node.arg, external.offset] : [search.accepts[0], search.end]
    if (label === undefined) return undefined
    const action = actions[label]!
    const { variant } = action
    return capture(cursor, variant.kind, () => {
      const read = variant.reader?.(tape.slice(offset, end))(cursor, NO_CONTEXT)
      if (!read) tape.offset = end
      variant.rest?.(cursor)
      return judge(action, tape.slice(offset, tape.offset), read)
    })
  }
}

const identifiers = /* @__PURE__ */ memoize((options?: IdentifierOptions) =>
  readerOf(identifierRule('identifier', options)),
)
const numbers = /* @__PURE__ */ memoize((options?: NumberOptions) => readerOf(numberRule('number', options)))
const strings = /* @__PURE__ */ memoize((options?: StringOptions) => readerOf(stringRule('string', options)))
const characters = /* @__PURE__ */ memoize((options?: CharacterOptions) =>
  readerOf(characterRule('character', options)),
)

const standardEscapes = /* @__PURE__ */ memoize(() => escapeSetOf(STANDARD_ESCAPES, '', []))

const floats = /* @__PURE__ */ memoize(() =>
  readerOf(
    numberRule('float', { signed: true, rounding: true, bases: {}, trailingDot: true, allowAdjacent: true }),
    patternRule('float', /[+-]?(?:inf(?:inity)?|nan)(?!\p{XID_Continue})/iu, {
      value: (text) => (/nan/i.test(text) ? NaN : text.startsWith('-') ? -Infinity : Infinity),
    }),
  ),
)

/**
 * Reads what `.identifier` matches. If there is none, it consumes nothing.
 *
 * @example
 * ```ts
 * import { cursor, readIdentifier } from 'lexloom'
 *
 * const result = readIdentifier(cursor('let x'), { keywords: ['let'] })
 * if (result?._tag === 'Right') console.log(result.right.kind) // let
 * ```
 * @category Readers
 */
export function readIdentifier<const Keywords extends Texts = never>(
  cursor: TextCursor,
  options?: IdentifierOptions<Keywords>,
): Result<Tokens<'identifier' | KindsIn<Keywords>, string>> | undefined
export function readIdentifier(cursor: TextCursor, options?: IdentifierOptions): Result | undefined {
  return identifiers(options)(cursor)
}

/**
 * Reads what `.number` matches. If there is none, it consumes nothing; a malformed one is consumed whole.
 *
 * @example
 * ```ts
 * import { cursor, readNumber } from 'lexloom'
 *
 * const result = readNumber(cursor('0x1_00'), { max: 255 })
 * if (result?._tag === 'Left') console.log(result.left.message) // number '0x1_00' is larger than 255
 * ```
 * @category Readers
 */
export function readNumber<
  Big extends boolean = false,
  Float extends boolean = true,
  FloatKind extends string = never,
  SuffixKind extends string = never,
>(
  cursor: TextCursor,
  options?: NumberOptions<Big, Float, FloatKind, SuffixKind>,
): Result<NoInfer<NumberTokens<'number', never, Big, Float, FloatKind, SuffixKind>>> | undefined
export function readNumber(cursor: TextCursor, options?: NumberOptions): Result | undefined {
  return numbers(options)(cursor)
}

/**
 * Reads a signed decimal float, or `inf`, `infinity` or `nan` as a whole word in any case. If there is none, it
 * consumes nothing, not even a sign.
 *
 * @example
 * ```ts
 * import { cursor, readFloat } from 'lexloom'
 *
 * const result = readFloat(cursor('-inf'))
 * if (result?._tag === 'Right') console.log(result.right.value, readFloat(cursor('info'))) // -Infinity undefined
 * ```
 * @category Readers
 */
export function readFloat(cursor: TextCursor): Result<Token<'float', number>> | undefined
export function readFloat(cursor: TextCursor): Result | undefined {
  return floats(undefined)(cursor)
}

/**
 * Reads what `.string` matches. If there is none, it consumes nothing; a malformed one is consumed whole.
 *
 * @example
 * ```ts
 * import { cursor, readString } from 'lexloom'
 *
 * const result = readString(cursor("'it''s'"), { escapes: 'doubled' })
 * if (result?._tag === 'Right') console.log(result.right.value) // it's
 * ```
 * @category Readers
 */
export function readString(cursor: TextCursor, options?: StringOptions): Result<Token<'string', string>> | undefined
export function readString(cursor: TextCursor, options?: StringOptions): Result | undefined {
  return strings(options)(cursor)
}

/**
 * Reads what `.character` matches. If there is none, it consumes nothing; a malformed one is consumed whole.
 *
 * @example
 * ```ts
 * import { cursor, readCharacter } from 'lexloom'
 *
 * const result = readCharacter(cursor("'\\x41'"))
 * if (result?._tag === 'Right') console.log(result.right.value) // A
 * ```
 * @category Readers
 */
export function readCharacter(
  cursor: TextCursor,
  options?: CharacterOptions,
): Result<Token<'character', string>> | undefined
export function readCharacter(cursor: TextCursor, options?: CharacterOptions): Result | undefined {
  return characters(options)(cursor)
}

/**
 * Consumes spaces, tabs and form feeds, and measures them as `.indent` does. The value is their length divided by
 * `width`, which is 1 by default; with none it is 0.
 *
 * @example
 * ```ts
 * import { cursor, readIndentLevel } from 'lexloom'
 *
 * const result = readIndentLevel(cursor('        pass'), { width: 4 })
 * if (result._tag === 'Right') console.log(result.right.value) // 2
 * ```
 * @category Readers
 */
export function readIndentLevel(cursor: TextCursor, options?: IndentLevelOptions): Result<Token<'indent', number>>
export function readIndentLevel(cursor: TextCursor, options: IndentLevelOptions = {}): Result {
  const validator = new Validator('readIndentLevel')
  validator.options(options, LEVEL_SCHEMA)
  if (validator.problems.length > 0) throw new DefinitionError(validator.problems)
  return capture(cursor, 'indent', () => {
    const { indentation, fault } = measure(cursor.takeWhile(isIndentation), options)
    return fault ? left(fault) : right(indentation.length / (options.width ?? 1))
  })
}

/**
 * The reader of the `'standard'` escapes, to build your own on. The cursor is just after the backslash.
 *
 * @example
 * ```ts
 * import { collect, lexer, readEscape } from 'lexloom'
 *
 * const bells = lexer().string({ escapes: (text) => (text.accept('a') ? '🔔' : readEscape(text)) })
 * console.log(collect(bells.build().tokenize('"\\a\\x41"')).tokens[0]?.value) // 🔔A
 * ```
 * @category Readers
 */
export function readEscape(cursor: TextCursor): Either<Problem, string> | undefined {
  const meaning = standardEscapes(undefined).read(cursor)
  return typeof meaning === 'string' ? right(meaning) : meaning && left(meaning)
}
