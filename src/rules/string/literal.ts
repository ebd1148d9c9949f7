// What strings and character literals share.
import { forbiddenCharacter, rawControlCharacter } from '../../model/faults.js'
import { charTest, type Chars } from '../../model/chars.js'
import { isLineBreak, isOneChar } from '../../model/text.js'
import type { Forbidden, Style } from '../delimited/style.js'
import { isListOf, type Expectation } from '../shared/validation.js'
import { listOf, type Escapes } from './escapes.js'

export const isFilledList = (value: unknown, test: (item: unknown) => boolean): boolean =>
  isListOf(value, test) && !isListOf(value, () => false)

export const ONE_CHAR: Expectation = [(value) => typeof value === 'string' && isOneChar(value), 'one character']

export const PREFIXES: Expectation = [
  (value) => isFilledList(value, (item) => typeof item === 'string'),
  'a list of one or more strings',
]

const isControl = (char: string): boolean => char < ' ' && !isLineBreak(char)

/** The `'json'` escapes forbid control characters too. */
export function forbiddenIn(what: Style['what'], forbid: Chars | undefined, escapes: Escapes): Forbidden | undefined {
  const has = forbid === undefined ? undefined : charTest(forbid)
  if (!listOf(escapes).includes('json')) return has && { has, fault: (char) => forbiddenCharacter(what, char) }
  return {
    has: has ? (char) => isControl(char) || has(char) : isControl,
    fault: (char) => (isControl(char) ? rawControlCharacter(char) : forbiddenCharacter(what, char)),
  }
}
