import { declare, type Declaration } from './declaration.js'
import { FUNCTION, isListOf, isText } from './validation.js'

export function insertDeclaration(kinds: readonly string[], initial: unknown, step: unknown): Declaration {
  return declare('insert()', (validator) => {
    const hasKinds = validator.expect('the kinds', kinds, [
      (value) => isListOf(value, isText),
      'a list of strings that are not empty',
    ])
    if (!validator.expect('the third argument', step, FUNCTION) || !hasKinds) return {}
    return {
      insertion: { kinds: [...new Set(kinds)], initial: validator.callback(initial), step: validator.callback(step) },
    }
  })
}
