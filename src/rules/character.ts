import type { Chars } from '../model/chars.js'
import { PREFIXES } from './delimiters.js'
import { escapesAmong, escapesOf, type EscapeEntry, type Escapes } from './escapes.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { CHARS, ONE_CHAR, type Schema } from './validation.js'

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

export function characterRule(kind: string, options?: CharacterOptions & Settings): Declaration {
  return declareRule<CharacterOptions>(kind, options, SCHEMA, (own, validator) => {
    const { quote = "'", escapes = 'standard', prefixes = [''], forbid } = own
    return {
      type: 'character',
      kind,
      escapes: escapesOf(escapes, '\\', validator),
      prefixes: [...prefixes],
      quotes: [{ open: quote, close: quote }],
      multiline: false,
      forbid: forbid === undefined ? forbid : validator.set(forbid),
    }
  })
}
