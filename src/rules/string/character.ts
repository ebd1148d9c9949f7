import { left } from '#fp/Either'
import { LINE_BREAK, NEVER, accept, anyText, choice, codePoints, many } from '../../automaton/pattern.js'
import { oneOf, optional, sequence, text } from '../../automaton/pattern.js'
import type { Chars } from '../../model/chars.js'
import { notOneCharacter, unterminated } from '../../model/faults.js'
import { isInLine, isOneChar } from '../../model/text.js'
import { readWhole } from '../delimited/reading.js'
import type { Style } from '../delimited/style.js'
import type { Variant, Rule, Settings, Verdict } from '../shared/rule.js'
import { WORD } from '../shared/sets.js'
import { CHARS, defineRule, type Schema } from '../shared/validation.js'
import { escapesAmong, escapingOf, type EscapeEntry, type Escapes } from './escapes.js'
import { forbiddenIn, ONE_CHAR, PREFIXES } from './literal.js'

/**
 * Options of `.character` and `readCharacter`.
 *
 * @category Defining a lexer
 */
export interface CharacterOptions {
  /** The delimiter. By default `'`. */
  readonly quote?: string
  /** As for strings, without `'doubled'`. An escape may go on with letters, digits and braces. */
  readonly escapes?: Exclude<Escapes, 'doubled' | readonly unknown[]> | readonly Exclude<EscapeEntry, 'doubled'>[]
  /** Text that may stand before the quote, such as `['', 'b']`; `''` allows none. */
  readonly prefixes?: readonly string[]
  /** Each of these, unescaped, is an `invalid-character`. */
  readonly forbid?: Chars
}

const SCHEMA: Schema<CharacterOptions> = {
  quote: ONE_CHAR,
  escapes: /* @__PURE__ */ escapesAmong('standard', 'json'),
  prefixes: PREFIXES,
  forbid: CHARS,
}

export function characterRule(kind: string, options?: CharacterOptions & Settings): Rule {
  return defineRule<CharacterOptions>(kind, options, SCHEMA, (own, validator) => {
    const { quote = "'", escapes: given = 'standard', prefixes = [''] } = own
    const escapes = escapingOf(given, '\\', validator)
    const forbidden = forbiddenIn('character', own.forbid, given)
    const style: Style = { what: 'character', multiline: false, escapes, forbidden }

    // A prefix may hold the quote, so the longest that fits is the one.
    const openers = prefixes.map((prefix) => prefix + quote).sort((a, b) => b.length - a.length)
    const opened = (literal: string): number => openers.find((open) => literal.startsWith(open))!.length
    const check = (literal: string): Verdict => {
      const verdict = readWhole(style, quote, opened(literal), literal)
      if (verdict._tag === 'Left' || isOneChar(verdict.right)) return verdict
      return left(notOneCharacter(verdict.right === '' ? 'no' : 'more than one'))
    }
    const plain: Variant = { kind, decode: (literal) => literal.slice(opened(literal), -quote.length) }
    const checked: Variant = { kind, check }
    const unclosed: Variant = { kind, malformed: true, check: () => left(unterminated('character', quote)) }

    const set = Array.isArray(given) ? escapes?.before(quote) : undefined
    const listed =
      typeof set === 'object' ? set.entries.filter(({ key, pattern }) => !key && pattern !== LINE_BREAK) : []
    const head = choice(...listed.map(({ pattern }) => pattern), oneOf(codePoints(isInLine)))
    const escape = escapes ? sequence(text('\\'), head, many(choice(oneOf(WORD), anyText(['{', '}'])))) : NEVER
    const isOrdinary = (char: string): boolean => char !== quote && isInLine(char) && char !== escapes?.prefix
    const first = choice(escape, oneOf(codePoints(isOrdinary)))
    // Only a word counts as too long a literal. Anything else may be code between two lifetimes: `<'a, 'b>`.
    const inside = optional(sequence(first, many(choice(oneOf(WORD), escape))))
    const pattern = sequence(
      anyText(openers),
      choice(
        sequence(oneOf(codePoints((char) => isOrdinary(char) && !forbidden?.has(char))), text(quote), accept(plain)),
        sequence(inside, text(quote), accept(checked)),
        sequence(optional(choice(first, text('\\'))), accept(unclosed)),
      ),
    )
    return {
      variants: [plain, checked, unclosed],
      // A listed pattern must stop where its RegExp would.
      branches: [{ pattern, ordered: listed.length > 0 }],
      literals: prefixes.map((prefix) => ({ style, prefix, opener: text(quote), close: quote })),
      role: 'string',
    }
  })
}
