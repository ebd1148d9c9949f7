import { nativeCaptures, taggedCaptures } from '../automaton/captures.js'
import { capturesByContext } from '../automaton/measure.js'
import { NativePattern } from '../automaton/native.js'
import { accept, external, sequence } from '../automaton/pattern.js'
import { translate } from '../automaton/translate.js'
import { visible } from '../model/quote.js'
import { BOOLEAN, defineRule, isRegExp } from './shared/validation.js'
import type { Variant, Rule, Settings } from './shared/rule.js'

interface PatternOptions {
  readonly groups?: boolean
}

export function patternRule(kind: string, regexp: RegExp, options?: PatternOptions & Settings): Rule {
  return defineRule<PatternOptions>(kind, options, { groups: BOOLEAN }, ({ groups }, validator) => {
    if (!validator.expect('the pattern', regexp, [isRegExp, 'a RegExp; for fixed text, use .literal'])) return undefined
    const translation = translate(regexp)
    if (translation.shortest === 0) {
      const remedy = 'make it consume at least one character, as with + for *'
      validator.complain('empty-match', `${visible(String(regexp))} can match the empty string; ${remedy}`)
    }
    if (groups && (options?.value || options?.parse)) {
      validator.complain('invalid-option', '`groups` sets the value, as `value` and `parse` do; use `map` or `refine`')
    }
    if (groups && translation.capturesInLookaround) {
      validator.complain('invalid-option', '`groups` cannot capture inside a lookaround; write (?:…) there')
    }
    if (translation.obstacle) {
      const native = new NativePattern(regexp, translation)
      const variant: Variant = { kind, native, captures: groups ? nativeCaptures(native) : undefined }
      return { variants: [variant], branches: [{ pattern: sequence(native.first, external(variant)) }] }
    }
    const tagged = groups && translate(regexp, true)
    const variant: Variant = tagged
      ? { kind, captures: taggedCaptures(tagged), contextFree: !capturesByContext(tagged.pattern) }
      : { kind }
    return {
      variants: [variant],
      branches: [{ pattern: sequence(translation.pattern, accept(variant)), ordered: true }],
    }
  })
}
