import { accept, codePoints, many, oneOf, sequence } from '../automaton/pattern.js'
import { charTest, type Chars } from '../model/chars.js'
import { quote } from '../model/quote.js'
import { fixedTexts, TEXTS, type Texts } from './fixed.js'
import { BOOLEAN, CHARS, defineRule, type Schema } from './shared/validation.js'
import type { Variant, Rule, Settings } from './shared/rule.js'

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

export function identifierRule(kind: string, options?: IdentifierOptions & Settings): Rule {
  return defineRule<IdentifierOptions>(kind, options, SCHEMA, (own, validator) => {
    const first = charTest(own.first ?? (own.unicode ? /[\p{XID_Start}_]/u : /[A-Za-z_]/))
    const rest = charTest(own.rest ?? (own.unicode ? /\p{XID_Continue}/u : /\w/))
    const isIdentifier = (word: string): boolean => [...word].every((char, i) => (i === 0 ? first : rest)(char))

    // A keyword needs no test for what follows it: there the identifier is longer, and wins.
    const keywords = fixedTexts(own.keywords ?? [], own.ignoreCase ?? false, validator)
    for (const { fixed = '' } of keywords.variants) {
      const spellings = own.ignoreCase ? [fixed, fixed.toLowerCase(), fixed.toUpperCase()] : [fixed]
      if (spellings.some(isIdentifier)) continue
      validator.complain(
        'invalid-option',
        `keyword ${quote(fixed)} is no identifier; use .literal, or widen \`first\` or \`rest\``,
      )
    }

    const variant: Variant = { kind }
    const pattern = sequence(oneOf(codePoints(first)), many(oneOf(codePoints(rest))), accept(variant))
    const listed = Array.isArray(own.keywords) ? keywords.variants.map((keyword) => keyword.kind) : []
    return {
      variants: [...keywords.variants, variant],
      branches: [...keywords.branches, { pattern }],
      listed,
      role: 'identifier',
    }
  })
}
