import type { Context } from '../grammar/callbacks.js'
import type { Token } from '../model/token.js'
import { declare, type Declaration } from './declaration.js'
import { callName, FUNCTION, TEXT } from './validation.js'

/**
 * Options of `.lineEnd`.
 *
 * @category Defining a lexer
 */
export interface LineEndOptions<S = undefined> {
  /** A line gets its token only if this is true. */
  readonly when?: (context: Context<S> & { readonly previous: Token }) => boolean
}

export function lineEndRule(kind: string, options?: LineEndOptions<unknown>): Declaration {
  return declare(callName('lineEnd', kind), (validator) => {
    const { when } = validator.options(options, { when: FUNCTION })
    validator.expect('the kind', kind, TEXT)
    return {
      rule: { name: validator.name, skip: false, when: when && validator.callback(when), type: 'lineEnd', kind },
    }
  })
}
