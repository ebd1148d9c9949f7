// From a rule to the branches of an automaton, and the variants in which those end.
import { nativeCaptures, taggedCaptures } from '../../automaton/captures.js'
import { NativePattern } from '../../automaton/native.js'
import { callbackOf } from '../../grammar/callbacks.js'
import { difference, linkedSet, type DeclaredSet } from '../../grammar/char-set.js'
import type { FixedText, Rule } from '../../grammar/grammar.js'
import { accept, external, many, oneOf, sequence, some, text, type Pattern } from '../../grammar/pattern.js'
import { left } from '../../model/either.js'
import { faultOf } from '../../model/notification.js'
import { quote } from '../../model/quote.js'
import type { CustomReader } from '../../rules/custom.js'
import type { ExternalReader, Scope, Syntax, Variant } from '../variant.js'
import { characterSyntax } from './character.js'
import { delimitedSyntax } from './delimited.js'
import { numberSyntax } from './number.js'

export function syntaxOf(rule: Rule, scope: Scope): Syntax {
  const { callbacks, terminators } = scope
  const anyOf = (set: DeclaredSet): Pattern => oneOf(linkedSet(callbacks, set))
  switch (rule.type) {
    case 'fixed':
      return joined(fixedTexts(rule))
    case 'identifier': {
      const name = sequence(anyOf(rule.first), many(anyOf(rule.rest)))
      // A keyword needs no test for what follows it: there the identifier is longer, and wins.
      return joined([...fixedTexts(rule), matching(name, { kind: rule.kind })])
    }
    case 'whitespace': {
      const chars = linkedSet(callbacks, rule.chars)
      const spaces = terminators ? difference(chars, terminators) : chars
      return matching(some(oneOf(spaces)), { kind: rule.kind, spaces })
    }
    case 'pattern': {
      const { kind, regexp, groups } = rule
      const native = regexp.obstacle ? new NativePattern(regexp) : undefined
      if (native)
        return handingOver(native.first, { kind, native, captures: groups ? nativeCaptures(native) : undefined })
      return matching(regexp.pattern, { kind, captures: groups ? taggedCaptures(regexp) : undefined }, true)
    }
    case 'custom': {
      const reader = checkedReader(callbackOf(callbacks, rule.read), rule.kind)
      return handingOver(anyOf(rule.startsWith), { kind: rule.kind, reader: () => reader, recovers: true })
    }
    case 'number':
      return numberSyntax(rule.format, scope)
    case 'character':
      return characterSyntax(rule, scope)
    case 'string':
    case 'comment':
      return joined(delimitedSyntax(rule, scope))
    default:
      return { variants: [{ kind: rule.kind }], branches: [] }
  }
}

const joined = (parts: readonly Syntax[]): Syntax =>
  parts.length === 1
    ? parts[0]!
    : { variants: parts.flatMap(({ variants }) => variants), branches: parts.flatMap(({ branches }) => branches) }

const matching = (pattern: Pattern, variant: Variant, ordered = false): Syntax => ({
  variants: [variant],
  branches: [{ pattern: sequence(pattern, accept(variant)), ordered }],
})

const handingOver = (first: Pattern, variant: Variant): Syntax => ({
  variants: [variant],
  branches: [{ pattern: sequence(first, external(variant)) }],
})

const fixedTexts = ({ texts, ignoreCase }: { texts: readonly FixedText[]; ignoreCase: boolean }): Syntax[] =>
  texts.map(({ text: fixed, kind }) => matching(text(fixed, ignoreCase), { kind, fixed }))

/** Holds a user's reader to its contract. */
export const checkedReader =
  (read: CustomReader<unknown, unknown, unknown>, kind: string): ExternalReader =>
  (cursor, context) => {
    const start = cursor.offset
    const result = read(cursor, context)
    if (result === undefined) return undefined
    if (result?._tag === 'Left') {
      if (cursor.offset === start) cursor.next()
      return left(faultOf(result.left))
    }
    if (result?._tag !== 'Right') throw new TypeError(`custom rule ${quote(kind)} must return undefined or an Either`)
    if (cursor.offset > start) return result
    throw new Error(`custom rule ${quote(kind)} succeeded without consuming anything; return undefined for no match`)
  }
