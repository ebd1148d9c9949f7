// A number with something glued to it is one error, which the first thing glued on names.
import { left } from '#fp/Either'
import { Dfa } from '../../automaton/dfa.js'
import type { Branch } from '../../automaton/nfa.js'
import { accept, choice, lookahead, many, oneOf, optional, sequence, text } from '../../automaton/pattern.js'
import type { Pattern } from '../../automaton/pattern.js'
import { Search } from '../../automaton/search.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import { invalidNumber } from '../../model/faults.js'
import { charAt } from '../../model/text.js'
import type { Syntax, Variant } from '../shared/rule.js'
import { WORD } from '../shared/sets.js'
import { DIGIT, DOT, isZeroPrefix, separatorOf } from './grammar.js'
import type { NumberOptions } from './options.js'
import { DECIMAL, type Base } from './value.js'

const GLUE = choice(oneOf(WORD), sequence(DOT, DIGIT))
const LEADING_ZERO = 'has a leading zero'

/** What one rule takes for a number. */
export interface Numbers {
  readonly kind: string
  readonly options: NumberOptions
  readonly bases: readonly Base[]
  readonly sign: Pattern
  readonly wellFormed: Pattern
  readonly shape: Pattern | undefined
  /** What `allowAdjacent` lets follow, if anything. */
  readonly adjacent: Pattern | undefined
}

const glueBut = (allowed: readonly Pattern[]): Pattern =>
  sequence(...allowed.map((each) => lookahead(each, true)), GLUE)

function skipGlue(cursor: TextCursor): void {
  do cursor.skipWhile(WORD.has)
  while (cursor.accept(/\.\d/))
}

/**
 * The errors of one rule. `family` holds it, and the rules that share a language's numbers with it: what is glued to one's
 * number may be a part of another's, which then says what may follow.
 */
export function malformedNumbers(numbers: Numbers, family: readonly Numbers[]): Syntax {
  const { kind, options, bases, sign, shape, adjacent } = numbers
  const allowed = options.allowAdjacent === true ? [] : family.flatMap(({ adjacent }) => adjacent ?? [])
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

  if (options.leadingZeros === false && bases.includes(DECIMAL)) {
    const rest = options.allowAdjacent === true ? DIGIT : GLUE
    add(sign, text('0'), optional(separatorOf(options)), DIGIT, many(rest), accept(zero))
  }
  // This is for what cannot be decoded: elsewhere a well-formed token is as long, and wins.
  if (shape) add(shape, accept(glued))
  if (options.allowAdjacent === true) return { variants: [zero, glued], branches }

  add(shape ?? numbers.wellFormed, glueBut(adjacent ? [adjacent] : []), many(glueBut(allowed)), accept(glued))
  if (!shape && !adjacent) add(bare, many(GLUE), accept(glued))
  return { variants: [zero, glued], branches }
}

/** Says what is wrong with a run, from what follows its longest start that is a number or a bare prefix. */
function diagnosis({ bases, shape }: Numbers, number: Pattern, bare: Pattern): (run: string) => string {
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
    return WORD.has(next) ? 'has letters that are no part of a number' : "cannot be decoded with its rule's options"
  }
}
