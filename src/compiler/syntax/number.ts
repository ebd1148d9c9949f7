// A number rule's forms, and its errors. A number with letters or digits glued to it, as in `12px`, is one error.
import { Dfa } from '../../automaton/dfa.js'
import type { Branch } from '../../automaton/nfa.js'
import { Search } from '../../automaton/search.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import { has, WORD } from '../../grammar/char-set.js'
import type { NumberFormat } from '../../grammar/grammar.js'
import { numbersOf, type Form, type Numbers } from '../../grammar/number/forms.js'
import { DIGIT, DOT, isZeroPrefix, separatorOf } from '../../grammar/number/spelling.js'
import { accept, choice, EMPTY, lookahead, many, oneOf, optional, sequence, text } from '../../grammar/pattern.js'
import type { Pattern } from '../../grammar/pattern.js'
import { left } from '../../model/either.js'
import { invalidNumber } from '../../model/faults.js'
import { charAt } from '../../model/text.js'
import { DECIMAL, floatValue, integerValue, plainBigInt, plainNumber } from '../../values/number.js'
import type { Scope, Syntax, Variant } from '../variant.js'

const GLUE = choice(oneOf(WORD), sequence(DOT, DIGIT))
const LEADING_ZERO = 'has a leading zero'

export function numberSyntax(format: NumberFormat, { rules }: Scope): Syntax {
  const numbers = numbersOf(format)!
  // A rule with a guard does not count, since it may not compete.
  const others = rules.flatMap((rule) =>
    rule.type === 'number' && rule.format !== format && !rule.when ? rule.format : [],
  )
  const hasFamily = format.shape !== undefined || typeof format.allowAdjacent === 'object'
  const errors = malformedNumbers(numbers, [numbers, ...(hasFamily ? others.map((other) => numbersOf(other)!) : [])])
  const variants = numbers.forms.map((form) => variantOf(form, format))
  const pattern = choice(...numbers.forms.map((form, index) => sequence(form.pattern, accept(variants[index]!))))
  return { variants: [...variants, ...errors.variants], branches: [{ pattern }, ...errors.branches] }
}

function variantOf({ kind, base, suffix, isFloat, isShortcut }: Form, format: NumberFormat): Variant {
  if (isShortcut) return { kind, decode: format.bigint && !isFloat ? plainBigInt : plainNumber }
  return {
    kind,
    ...(isFloat ? floatValue : integerValue)(base, suffix, Boolean(format.signed || format.shape), format),
  }
}

/** What `allowAdjacent` lets follow a number, if anything. */
const adjacentTo = ({ format: { allowAdjacent } }: Numbers): Pattern[] =>
  allowAdjacent === false ? [] : [allowAdjacent === true ? EMPTY : allowAdjacent.pattern]

const glueBut = (allowed: readonly Pattern[]): Pattern =>
  sequence(...allowed.map((each) => lookahead(each, true)), GLUE)

function skipGlue(cursor: TextCursor): void {
  do cursor.skipWhile((char) => has(WORD, char))
  while (cursor.accept(/\.\d/))
}

/**
 * The errors of one rule. `family` holds it, and the rules that share a language's numbers with it: what is glued to one's
 * number may be a part of another's, which then says what may follow.
 */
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
  const prefixes = bases.filter(({ prefix }) => /^\d\w/.test(prefix)).map(({ prefix }) => text(prefix, true))
  const bare = sequence(sign, choice(...prefixes))
  const zero = fault(() => LEADING_ZERO)
  const glued = fault(diagnosis(numbers, choice(...family.map(({ wellFormed }) => wellFormed)), bare))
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
  if (!shape && !allowAdjacent) add(bare, many(GLUE), accept(glued))
  return { variants: [zero, glued], branches }
}

/** Says what is wrong with a run, from what follows its longest start that is a number or a bare prefix. */
function diagnosis({ bases, format: { shape } }: Numbers, number: Pattern, bare: Pattern): (run: string) => string {
  const branches = [number, bare].map((start, label) => ({ pattern: sequence(start, accept(label)) }))
  let dfa: Dfa | undefined
  return (run) => {
    const { accepts, end } = Search.of((dfa ??= new Dfa(branches, [0, 1])), run, 0)
    const next = end < 0 ? '' : charAt(run, end)
    if (next === '' && accepts[0] === 1) return 'has no digits after its prefix'
    if (next === '.') return 'has a decimal point where none may stand'
    if (next === '_') return 'has an underscore where none may stand'
    if (next >= '0' && next <= '9') {
      const start = run.slice(0, end)
      if (shape && /^[+-]?0+$/.test(start) && !isZeroPrefix(bases)) return LEADING_ZERO
      const isDecimal = /^[+-]?[1-9]/.test(start)
      return shape && isDecimal ? 'has a digit where none may stand' : 'has a digit that its base does not have'
    }
    return has(WORD, next) ? 'has letters that are no part of a number' : "cannot be decoded with its rule's options"
  }
}
