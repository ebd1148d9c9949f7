import { NativePattern } from '../automaton/native.js'
import { accept, external, sequence } from '../automaton/pattern.js'
import { translate } from '../automaton/translate.js'
import { visible } from '../model/quote.js'
import { defineRule, isRegExp } from './shared/validation.js'
import type { Variant, Rule, Settings } from './shared/rule.js'

export function patternRule(kind: string, regexp: RegExp, options?: Settings): Rule {
  return defineRule<object>(kind, options, {}, (_, validator) => {
    if (!validator.expect('the pattern', regexp, [isRegExp, 'a RegExp; for fixed text, use .literal'])) return undefined
    const translation = translate(regexp)
    if (translation.shortest === 0) {
      const remedy = 'make it consume at least one character, as with + for *'
      validator.complain('empty-match', `${visible(String(regexp))} can match the empty string; ${remedy}`)
    }
    if (translation.obstacle) {
      const native = new NativePattern(regexp, translation)
      const variant: Variant = { kind, native }
      return { variants: [variant], branches: [{ pattern: sequence(native.first, external(variant)) }] }
    }
    const variant: Variant = { kind }
    return {
      variants: [variant],
      branches: [{ pattern: sequence(translation.pattern, accept(variant)), ordered: true }],
    }
  })
}
