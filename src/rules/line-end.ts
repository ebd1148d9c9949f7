import type { Token } from '../model/token.js'
import type { Context } from './shared/options.js'
import type { Rule, Settings } from './shared/rule.js'
import { callName, FUNCTION, TEXT, Validator } from './shared/validation.js'

/**
 * Options of `.lineEnd`.
 *
 * @category Defining a lexer
 */
export interface LineEndOptions<S = undefined> {
  /** A line gets its token only if this is true. */
  readonly when?: (context: Context<S> & { readonly previous: Token }) => boolean
}

/** It matches nothing: the scanner yields it before a skipped line break. */
export function lineEndRule(kind: string, options?: Pick<Settings, 'when'>): Rule {
  const validator = new Validator(callName('lineEnd', kind))
  const settings = validator.options(options, { when: FUNCTION })
  const variants = validator.expect('the kind', kind, TEXT) ? [{ kind }] : []
  return { name: validator.name, role: 'lineEnd', variants, branches: [], settings, problems: validator.problems }
}
