import { charList, difference, IN_LINE, WORD } from '../../grammar/char-set.js'
import type { Common, DelimitedRule } from '../../grammar/grammar.js'
import { mayBeEmpty } from '../../grammar/measure.js'
import { LINE_BREAK, NEVER, accept, anyText, choice, many, oneOf, optional } from '../../grammar/pattern.js'
import { sequence, text } from '../../grammar/pattern.js'
import { left } from '../../model/either.js'
import { unterminated } from '../../model/faults.js'
import { asCharacter } from '../../values/delimited.js'
import type { Scope, Syntax, Variant } from '../variant.js'
import { Inside } from './inside.js'

export function characterSyntax(rule: Common & DelimitedRule, scope: Scope): Syntax {
  const { kind, prefixes } = rule
  const quote = String(rule.quotes[0]!.close)
  const inside = new Inside(rule, scope)
  const decode = inside.decoder(quote)

  const openers = openersOf(prefixes, quote)
  const opened = (token: string): number => openers.find((open) => token.startsWith(open))!.length
  const plain: Variant = { kind, decode: (token) => token.slice(opened(token), -quote.length) }
  const checked: Variant = { kind, check: (token) => asCharacter(decode(token, opened(token))) }
  const unclosed: Variant = { kind, malformed: true, check: () => left(unterminated('character', quote)) }

  const entries = rule.escapes?.isList ? inside.escapesBefore(quote)!.entries : []
  const listed = entries.flatMap(({ char, pattern }) => (char || pattern === LINE_BREAK ? [] : pattern))
  // Where a backslash alone is an escape, an unknown character after it is not part of that.
  const [empty, filled] = [true, false].map((wanted) => listed.filter((pattern) => mayBeEmpty(pattern) === wanted))
  const other = empty!.length > 0 ? charList(entries.map(({ char = '' }) => char).join('')) : difference(IN_LINE)
  const head = choice(...filled!, oneOf(other), ...empty!)
  const escape = rule.escapes ? sequence(text('\\'), head, many(choice(oneOf(WORD), anyText(['{', '}'])))) : NEVER
  const ordinary = difference(IN_LINE, charList(quote + inside.backslash))
  const first = choice(escape, oneOf(ordinary))
  // Only a word counts as too long a literal. Anything else may be code between two lifetimes: `<'a, 'b>`.
  const word = optional(sequence(first, many(choice(oneOf(WORD), escape))))
  const pattern = sequence(
    anyText(openers),
    choice(
      sequence(oneOf(difference(ordinary, inside.forbidden)), text(quote), accept(plain)),
      sequence(word, text(quote), accept(checked)),
      sequence(optional(choice(first, text('\\'))), accept(unclosed)),
    ),
  )
  // A listed pattern must stop where its RegExp would.
  return { variants: [plain, checked, unclosed], branches: [{ pattern, ordered: listed.length > 0 }] }
}

/** Longest first: a prefix may hold the quote, so the longest that fits is the one. */
export const openersOf = (prefixes: readonly string[], quote: string): string[] =>
  prefixes.map((prefix) => prefix + quote).sort((a, b) => b.length - a.length)
