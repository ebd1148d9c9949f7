import { accept, codePoints, oneOf, sequence, some } from '../automaton/pattern.js'
import { charTest, type Chars, type CharTest } from '../model/chars.js'
import type { TriviaOptions } from './shared/options.js'
import type { Rule, Settings, Syntax, Variant } from './shared/rule.js'
import { CHARS, defineRule, TEXT } from './shared/validation.js'

/** Unicode's White_Space, without the cost of compiling the property. */
const WHITE_SPACE = /[^\S\uFEFF]|\x85/

export function whitespaceRule(chars: Chars = WHITE_SPACE, options?: TriviaOptions & Settings): Rule {
  return defineRule<TriviaOptions>('whitespace()', options, { kind: TEXT }, ({ kind = 'whitespace' }, validator) => {
    if (chars !== WHITE_SPACE && !validator.expect('the characters', chars, CHARS)) return undefined
    const variant: Variant = { kind }
    const test = charTest(chars)
    const runUpTo = (stops?: CharTest): Syntax => {
      const set = codePoints(stops ? (char) => !stops(char) && test(char) : test)
      return { variants: [variant], branches: [{ pattern: sequence(some(oneOf(set)), accept(variant)) }] }
    }
    return { ...runUpTo(), inMode: ({ stops }) => runUpTo(stops), role: 'whitespace' }
  })
}
