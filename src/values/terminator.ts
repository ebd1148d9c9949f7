// What holds for every terminator, however it is matched.
import { quote, ruleName } from '../model/quote.js'

export const OPENERS = '([{'
export const CLOSERS = ')]}'

/** Which patterns will do for a terminator, as the fewest characters that they must match. Only an `until` may match none. */
export const MAY_BE_EMPTY = 0
export const NOT_EMPTY = 1
export const TEXT_ONLY = Infinity

/** For a rule's callback that gave no terminator for the text `open`. */
export function unusableTerminator(rule: string, least: number, open: string): TypeError {
  const pattern = least === TEXT_ONLY ? '' : `, or a RegExp that ${least ? 'consumes something and ' : ''}is not native`
  const subject = `${least ? 'the closer' : '`until`'} of rule ${ruleName(rule)}`
  return new TypeError(`${subject} must return a string that is not empty${pattern}, but did not for ${quote(open)}`)
}
