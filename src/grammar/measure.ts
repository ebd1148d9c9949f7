// What can be said of a pattern without running it.
import { isLead } from '../model/text.js'
import { ANY_UNIT, difference, has, isWide } from './char-set.js'
import { choice, NEVER, oneOf, type CharPattern, type Pattern } from './pattern.js'

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0)

/** About how many NFA nodes it becomes. */
export function size(pattern: Pattern): number {
  if ('items' in pattern) return 1 + sum(pattern.items.map(size))
  if (pattern.type === 'lookahead') return 2 + size(pattern.body)
  if (pattern.type !== 'repeat') return 1
  return (1 + size(pattern.body)) * (pattern.max === Infinity ? pattern.min + 1 : pattern.max)
}

/** The most UTF-16 units that a match can hold. */
export function longest(pattern: Pattern): number {
  switch (pattern.type) {
    case 'unit':
      return 1
    case 'set':
      return isWide(pattern.set) ? 2 : 1
    case 'sequence':
      return pattern.items.includes(NEVER) ? 0 : sum(pattern.items.map(longest))
    case 'choice':
      return pattern.items.reduce((most, item) => Math.max(most, longest(item)), 0)
    case 'repeat':
      // Zero times Infinity is NaN.
      return longest(pattern.body) * pattern.max || 0
    default:
      return 0
  }
}

/** Every part of it that has no parts. */
export function atoms<Label>(pattern: Pattern<Label>): Pattern<Label>[] {
  return 'items' in pattern ? pattern.items.flatMap(atoms) : pattern.type === 'repeat' ? atoms(pattern.body) : [pattern]
}

/** Whether it can be passed without consuming, if every assertion holds. `firsts` gains the tests on the way. */
export function mayBeEmpty(pattern: Pattern<unknown>, firsts: CharPattern[] = []): boolean {
  switch (pattern.type) {
    case 'unit':
    case 'set':
      firsts.push(pattern)
      return false
    case 'sequence':
      return pattern.items.every((item) => mayBeEmpty(item, firsts))
    case 'choice':
      return pattern.items.map((item) => mayBeEmpty(item, firsts)).includes(true)
    case 'repeat':
      return mayBeEmpty(pattern.body, firsts) || pattern.min === 0
    default:
      return pattern.type !== 'accept' && pattern.type !== 'external'
  }
}

/** Every character test that can be the first to consume. */
export function firstChars(pattern: Pattern<unknown>): CharPattern[] {
  const firsts: CharPattern[] = []
  mayBeEmpty(pattern, firsts)
  return firsts
}

/** Matches each character that may stand where a match starts, even an empty one. There is none if any may. */
export function nextChars(pattern: Pattern): Pattern | undefined {
  const firsts: CharPattern[] = []
  return mayBeEmpty(consuming(pattern), firsts) ? undefined : choice(...firsts)
}

/** As if each test of what follows consumed it. Only its first characters mean anything. */
function consuming(pattern: Pattern): Pattern {
  if ('items' in pattern) return { ...pattern, items: pattern.items.map(consuming) }
  if (pattern.type === 'repeat') return { ...pattern, body: consuming(pattern.body) }
  if (pattern.type === 'lookahead' && !pattern.negate) return consuming(pattern.body)
  if (pattern.type !== 'look' || pattern.behind) return pattern
  return oneOf(pattern.negate ? difference(ANY_UNIT, pattern.set) : pattern.set)
}

export function mayStartWith(pattern: Pattern<unknown>, char: string): boolean {
  return firstChars(pattern).some((first) =>
    first.type === 'unit'
      ? first.code === char.charCodeAt(0)
      : has(first.set, isWide(first.set) ? char : char.charAt(0)),
  )
}

/** Whether it always consumes exactly one character, and looks at no other. */
export function isOneCharacter(pattern: Pattern): boolean {
  if (pattern.type === 'choice') return pattern.items.every(isOneCharacter)
  if (pattern.type !== 'sequence') return pattern.type === 'unit' || pattern.type === 'set'
  const [first, ...rest] = pattern.items
  const isPair = first?.type === 'unit' && isLead(first.code) && rest.length === 1
  return isPair || (first !== undefined && rest.length === 0 && isOneCharacter(first))
}
