import { left } from '#fp/Either'
import { NEVER, accept, anyText, choice, codePoints, many } from '../../automaton/pattern.js'
import { oneOf, optional, sequence, text } from '../../automaton/pattern.js'
import { notOneCharacter, unterminated } from '../../model/faults.js'
import { isInLine, isLineBreak, isOneChar } from '../../model/text.js'
import { ESCAPES, type Escapes } from './escapes.js'
import { Quoted } from './quoted.js'
import { defineRule, type Schema } from '../shared/validation.js'
import type { Variant, Rule, Settings, Verdict } from '../shared/rule.js'
import { WORD } from '../shared/sets.js'
import { ONE_CHAR } from './rule.js'

/**
 * Options of `.character` and `readCharacter`.
 *
 * @category Defining a lexer
 */
export interface CharacterOptions {
  /** The delimiter. By default `'`. */
  readonly quote?: string
  /** As for strings. An escape may go on with letters, digits and braces. */
  readonly escapes?: Exclude<Escapes, 'doubled'>
}

const SCHEMA: Schema<CharacterOptions> = {
  quote: ONE_CHAR,
  escapes: [(value) => value !== 'doubled' && ESCAPES[0](value), ESCAPES[1].replace(" 'doubled',", '')],
}

export function characterRule(kind: string, options?: CharacterOptions & Settings): Rule {
  return defineRule<CharacterOptions>(kind, options, SCHEMA, ({ quote = "'", escapes = 'standard' }) => {
    const quoted = new Quoted('character', quote, escapes, '\\', false)
    const check = (literal: string): Verdict => {
      const verdict = quoted.decode(literal, quote.length)
      if (verdict._tag === 'Left' || isOneChar(verdict.right)) return verdict
      return left(notOneCharacter(verdict.right === '' ? 'no' : 'more than one'))
    }
    const closed: Variant = { kind, check }
    const unclosed: Variant = { kind, malformed: true, check: () => left(unterminated('character', quote)) }

    const inLine = oneOf(codePoints(isInLine))
    const tail = many(choice(oneOf(WORD), anyText(['{', '}'])))
    const escape = quoted.readEscape ? sequence(text('\\'), inLine, tail) : NEVER
    const isOrdinary = (char: string): boolean =>
      char !== quote && !isLineBreak(char) && !(quoted.readEscape && char === '\\')
    const first = choice(escape, oneOf(codePoints(isOrdinary)))
    // Only a word counts as too long a literal. Anything else may be code between two lifetimes: `<'a, 'b>`.
    const inside = optional(sequence(first, many(choice(oneOf(WORD), escape))))
    const pattern = sequence(
      text(quote),
      choice(
        sequence(inside, text(quote), accept(closed)),
        sequence(optional(choice(first, text('\\'))), accept(unclosed)),
      ),
    )
    return { variants: [closed, unclosed], branches: [{ pattern }], role: 'string' }
  })
}
