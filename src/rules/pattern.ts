import { translate } from '../grammar/regexp/translate.js'
import type { PatternOptions } from './options.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { BOOLEAN, isRegExp, spell } from './validation.js'

export function patternRule(kind: string, regexp: RegExp, options?: PatternOptions & Settings): Declaration {
  return declareRule<PatternOptions>(kind, options, { groups: BOOLEAN }, ({ groups = false }, validator) => {
    if (!validator.expect('the pattern', regexp, [isRegExp, 'a RegExp; for fixed text, use .literal'])) return undefined
    const { regex, shortest, capturesInLookaround } = translate(regexp)
    if (shortest === 0) validator.refuseEmpty(spell(regexp), ', as with + for *')
    if (groups && (options?.value || options?.parse)) {
      validator.complain('invalid-option', '`groups` sets the value, as `value` and `parse` do; use `map` or `refine`')
    }
    if (groups && capturesInLookaround) {
      validator.complain('invalid-option', '`groups` cannot capture inside a lookaround; write (?:…) there')
    }
    return { type: 'pattern', kind, regexp: regex, groups }
  })
}
