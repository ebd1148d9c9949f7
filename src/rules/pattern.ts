import { NativePattern } from '../automaton/native.js'
import { accept, handover, sequence } from '../automaton/pattern.js'
import { translate } from '../automaton/translate.js'
import { visible } from '../model/quote.js'
import { defineRule, isRegExp } from './review.js'
import type { Form, Rule, Settings } from './rule.js'

export function patternRule(kind: string, regexp: RegExp, options?: Settings): Rule {
  return defineRule<object>(kind, options, {}, (_, review) => {
    if (!review.expect('the pattern', regexp, [isRegExp, 'a RegExp; for fixed text, use .literal'])) return undefined
    const translation = translate(regexp)
    if (translation.shortest === 0) {
      const remedy = 'make it consume at least one character, as with + for *'
      review.complain('empty-match', `${visible(String(regexp))} can match the empty string; ${remedy}`)
    }
    if (translation.obstacle) {
      const native = new NativePattern(regexp, translation)
      const form: Form = { kind, native }
      return { forms: [form], branches: [{ pattern: sequence(native.first, handover(form)) }] }
    }
    const form: Form = { kind }
    return { forms: [form], branches: [{ pattern: sequence(translation.pattern, accept(form)), ordered: true }] }
  })
}
