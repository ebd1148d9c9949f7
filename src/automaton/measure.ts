// What can be said of a pattern without running it.
import { isLead } from '../model/text.js'
import { NEVER, type CharPattern, type Pattern } from './pattern.js'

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
      return pattern.set.wide ? 2 : 1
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

/** Every character test that can be the first to consume. */
export function firstChars(pattern: Pattern<unknown>): CharPattern[] {
  const found: CharPattern[] = []
  const canPass = (part: Pattern<unknown>): boolean => {
    switch (part.type) {
      case 'unit':
      case 'set':
        found.push(part)
        return false
      case 'sequence':
        return part.items.every(canPass)
      case 'choice':
        return part.items.map(canPass).includes(true)
      case 'repeat':
        return canPass(part.body) || part.min === 0
      default:
        return part.type !== 'accept' && part.type !== 'external'
    }
  }
  canPass(pattern)
  return found
}

export function mayStartWith(pattern: Pattern<unknown>, char: string): boolean {
  return firstChars(pattern).some((first) =>
    first.type === 'unit' ? first.code === char.charCodeAt(0) : first.set.has(first.set.wide ? char : char.charAt(0)),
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
