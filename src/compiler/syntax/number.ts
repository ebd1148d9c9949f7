// A number rule's forms, and its errors. A number with letters or digits glued to it, as in `12px`, is one error.
import { Dfa } from '../../automaton/dfa.js'
import type { Branch } from '../../automaton/nfa.js'
import { Search } from '../../automaton/search.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import { has, WORD } from '../../grammar/char-set.js'
import type { NumberFormat, Rule } from '../../grammar/grammar.js'
import { numbersOf, type Form, type Numbers } from '../../grammar/number/forms.js'
import { DIGIT, DOT, isZeroPrefix, separatorOf } from '../../grammar/number/spelling.js'
import { accept, choice, EMPTY, lookahead, many, oneOf, optional, sequence, text } from '../../grammar/pattern.js'
import type { Pattern } from '../../grammar/pattern.js'
import { left } from '../../model/either.js'
import { invalidNumber } from '../../model/faults.js'
import { LEADING_ZERO, reasonFor } from '../../values/malformed-number.js'
import { DECIMAL, floatValue, hexFloat, integerValue, plainBigInt, plainNumber } from '../../values/number.js'
import type { Scope, Syntax, Variant } from '../variant.js'

export const GLUE = choice(oneOf(WORD), sequence(DOT, DIGIT))

const isWord = (char: string): boolean => has(WORD, char)

/**
 * A rule's numbers, and then those of the rules that share a language's numbers with it: what is glued to one's number may be
 * a part of another's, which then says what may follow. A rule with a guard does not count, since it may not compete.
 */
export function familyOf(format: NumberFormat, rules: readonly Rule[]): Numbers[] {
  const others = (format.shape || typeof format.allowAdjacent === 'object' ? rules : []).flatMap((rule) =>
    rule.type === 'number' && rule.format !== format && !rule.when ? rule.format : [],
  )
  return [format, ...others].map((each) => numbersOf(each)!)
}

export function numberSyntax(format: NumberFormat, { rules }: Scope): Syntax {
  const numbers = numbersOf(format)!
  const errors = malformedNumbers(numbers, familyOf(format, rules))
  const variants = numbers.forms.map((form) => variantOf(form, format))
  const pattern = choice(...numbers.forms.map((form, index) => sequence(form.pattern, accept(variants[index]!))))
  return { variants: [...variants, ...errors.variants], branches: [{ pattern }, ...errors.branches] }
}

function variantOf({ kind, base, suffix, isFloat, isShortcut }: Form, format: NumberFormat): Variant {
  if (isShortcut) return { kind, decode: format.bigint && !isFloat ? plainBigInt : plainNumber }
  return {
    kind,
    ...(isFloat ? floatValue : integerValue)(
      base,
      suffix,
      Boolean(format.signed || format.shape),
      format,
      base.radix === 16 ? hexFloat : Number,
    ),
  }
}

/** What `allowAdjacent` lets follow a number, if anything. */
const adjacentTo = ({ format: { allowAdjacent } }: Numbers): Pattern[] =>
  allowAdjacent === false ? [] : [allowAdjacent === true ? EMPTY : allowAdjacent.pattern]

const glueBut = (allowed: readonly Pattern[]): Pattern =>
  sequence(...allowed.map((each) => lookahead(each, true)), GLUE)

function skipGlue(cursor: TextCursor): void {
  do cursor.skipWhile(isWord)
  while (cursor.accept(/\.\d/))
}

const barePrefix = ({ sign, bases }: Numbers): Pattern =>
  sequence(sign, choice(...bases.filter(({ prefix }) => /^\d\w/.test(prefix)).map(({ prefix }) => text(prefix, true))))

/** The errors of one rule: a leading zero, and any other. */
function malformedNumbers(numbers: Numbers, family: readonly Numbers[]): Syntax {
  const { format, bases, sign } = numbers
  const { kind, allowAdjacent, leadingZeros } = format
  const shape = format.shape?.pattern
  const allowed = allowAdjacent === true ? [] : family.flatMap(adjacentTo)
  const fault = (reason: (run: string) => string): Variant => ({
    kind,
    malformed: true,
    // A match stops where another rule's number might end. If it still wins, it goes on, as in `1xor`.
    rest: allowed.length > 0 ? skipGlue : undefined,
    recovers: true,
    check: (run) => left(invalidNumber(run, reason(run))),
  })
  let starts: Dfa | undefined
  const zero = fault(() => LEADING_ZERO)
  const glued = fault((run) => {
    const { accepts, end } = Search.of((starts ??= soundStarts(family)), run, 0)
    return reasonFor(run, end, accepts[0] === 1, { hasShape: !!shape, isZeroPrefix: isZeroPrefix(bases), isWord })
  })
  const branches: Branch<Variant>[] = []
  const add = (...parts: Pattern<Variant>[]): unknown => branches.push({ pattern: sequence(...parts) })

  if (!leadingZeros && bases.includes(DECIMAL)) {
    const rest = allowAdjacent === true ? DIGIT : GLUE
    add(sign, text('0'), optional(separatorOf(format)), DIGIT, many(rest), accept(zero))
  }
  // A text of the right shape that the options cannot decode is an error. One that they can is as long, and wins.
  if (shape) add(shape, accept(glued))
  if (allowAdjacent === true) return { variants: [zero, glued], branches }

  add(shape ?? numbers.wellFormed, glueBut(adjacentTo(numbers)), many(glueBut(allowed)), accept(glued))
  if (!shape && !allowAdjacent) add(barePrefix(numbers), many(GLUE), accept(glued))
  return { variants: [zero, glued], branches }
}

/** Finds a run's longest start that is a number of the family, with the label 0, or else a bare prefix. */
export function soundStarts(family: readonly Numbers[]): Dfa {
  const starts = [choice(...family.map(({ wellFormed }) => wellFormed)), barePrefix(family[0]!)]
  return new Dfa(
    starts.map((start, label) => ({ pattern: sequence(start, accept(label)) })),
    [0, 1],
  )
}
