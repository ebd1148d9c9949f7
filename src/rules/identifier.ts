import { charTest, type Chars } from '../model/chars.js'
import { quote } from '../model/quote.js'
import { fixedTexts, TEXTS, type Texts } from './fixed.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { BOOLEAN, CHARS, type Schema } from './validation.js'

/**
 * Options of `.identifier` and `readIdentifier`.
 *
 * @category Defining a lexer
 */
export interface IdentifierOptions<Keywords extends Texts = Texts> {
  /** What it starts with. By default `[A-Za-z_]`. */
  readonly first?: Chars
  /** What follows. By default `[A-Za-z0-9_]`. */
  readonly rest?: Chars
  /** Makes the defaults XID_Start or `_`, then XID_Continue. */
  readonly unicode?: boolean
  /** Identifiers that have a kind of their own. */
  readonly keywords?: Keywords
  /** Matches the keywords in any case. */
  readonly ignoreCase?: boolean
}

const SCHEMA: Schema<IdentifierOptions> = {
  first: CHARS,
  rest: CHARS,
  unicode: BOOLEAN,
  keywords: TEXTS,
  ignoreCase: BOOLEAN,
}

export function identifierRule(kind: string, options?: IdentifierOptions & Settings): Declaration {
  const declaration = declareRule<IdentifierOptions>(kind, options, SCHEMA, (own, validator) => {
    const { unicode, keywords = [], ignoreCase = false } = own
    const { first = unicode ? /[\p{XID_Start}_]/u : /[A-Za-z_]/, rest = unicode ? /\p{XID_Continue}/u : /\w/ } = own
    const isIdentifier = (word: string): boolean => [...word].every((char, i) => charTest(i === 0 ? first : rest)(char))
    const texts = fixedTexts(keywords, validator)
    for (const { text } of texts) {
      if ((ignoreCase ? [text, text.toLowerCase(), text.toUpperCase()] : [text]).some(isIdentifier)) continue
      const remedy = 'use .literal, or widen `first` or `rest`'
      validator.complain('invalid-option', `keyword ${quote(text)} is no identifier; ${remedy}`)
    }
    return { type: 'identifier', kind, first: validator.set(first), rest: validator.set(rest), texts, ignoreCase }
  })
  return Array.isArray(options?.keywords) ? { ...declaration, listed: [...options.keywords] } : declaration
}
