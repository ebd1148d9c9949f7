// What the names `'standard'` and `'json'` stand for.
import { malformedEscape } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import { LAST_CODE_POINT, tooLarge } from '../values/escape.js'
import { charList } from './char-set.js'
import type { EscapesDefinition, NumericEscape } from './grammar.js'
import { choice, many, oneOf, optional, repeat, sequence, some, text, type Pattern } from './pattern.js'

export type NamedEscape =
  | { readonly char: string; readonly meaning: string }
  | { readonly pattern: Pattern; readonly meaning: NumericEscape | Fault }

export const STANDARD_ESCAPES: EscapesDefinition = { prefix: '\\', entries: ['standard'], isList: false }

const HEXADECIMAL: NumericEscape = { radix: 16, max: LAST_CODE_POINT, scalar: false }

/** The malformed ones count only where no sound escape matches. */
export function namedEscapes(name: 'standard' | 'json'): Record<'sound' | 'malformed', NamedEscape[]> {
  const digit = oneOf(charList('0123456789abcdefABCDEF'))
  const own = name === 'json' ? { b: '\b', f: '\f', '/': '/' } : { 0: '\0', "'": "'", '\n': '' }
  const chars = Object.entries({ n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', ...own })
  const sound: NamedEscape[] = chars.map(([char, meaning]) => ({ char, meaning }))
  const malformed: NamedEscape[] = []
  const addFixed = (letter: string, length: number): void => {
    sound.push({ pattern: sequence(text(letter), repeat(digit, length, length)), meaning: HEXADECIMAL })
    const meaning = malformedEscape(`${length} hexadecimal digits`)
    malformed.push({ pattern: sequence(text(letter), repeat(digit, 0, length)), meaning })
  }
  addFixed('u', 4)
  if (name === 'json') return { sound, malformed }
  addFixed('x', 2)
  const braced = (...inside: Pattern[]): Pattern => sequence(text('u{'), ...inside)
  const plane = optional(choice(text('10'), digit))
  sound.push({ pattern: braced(many(text('0')), plane, repeat(digit, 1, 4), text('}')), meaning: HEXADECIMAL })
  const noDigits = malformedEscape('hexadecimal digits between its braces')
  malformed.push(
    { pattern: braced(some(digit), text('}')), meaning: tooLarge(LAST_CODE_POINT, 16) },
    { pattern: braced(many(digit), optional(text('}'))), meaning: noDigits },
  )
  return { sound, malformed }
}
