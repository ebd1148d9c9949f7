import type { Chars } from '../model/chars.js'
import type { TriviaOptions } from './options.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { CHARS, TEXT } from './validation.js'

/** Unicode's White_Space, without the cost of compiling the property. */
const WHITE_SPACE = /[^\S\uFEFF]|\x85/

export function whitespaceRule(chars: Chars = WHITE_SPACE, options?: TriviaOptions & Settings): Declaration {
  return declareRule<TriviaOptions>('whitespace()', options, { kind: TEXT }, ({ kind = 'whitespace' }, validator) => {
    if (chars !== WHITE_SPACE && !validator.expect('the characters', chars, CHARS)) return undefined
    return { type: 'whitespace', kind, chars: validator.set(chars) }
  })
}
