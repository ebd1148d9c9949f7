import type { RatedProblem } from '../grammar/callbacks.js'
import type { Chars } from '../model/chars.js'
import { isRatedProblem, RATED_PROBLEM } from '../model/notification.js'
import { declare, type Declaration } from './declaration.js'
import { BOOLEAN, callName, CHARS, FUNCTION, TEXT, type Schema, type Validator } from './validation.js'

/**
 * Options of `.mode`.
 *
 * @category Modes and state
 */
export interface ModeOptions {
  /** The input may end inside this mode. */
  readonly mayEnd?: boolean
  /**
   * The mode is left, with no token, where the next token would start with one of these characters, and at the end of the
   * input. White space, fallbacks and errors stop at them. In a run's root mode it does nothing.
   */
  readonly endsAt?: Chars
  /**
   * The empty error to give when the mode is left at `endsAt` or at the end of the input. Modes that end together give only
   * that of the outermost, with a detail at its opener.
   */
  readonly unclosed?: RatedProblem
}

const SCHEMA: Schema<ModeOptions> = {
  mayEnd: BOOLEAN,
  endsAt: CHARS,
  unclosed: [isRatedProblem, RATED_PROBLEM],
}

/** `insideOf` calls the user's function, and gives what it declares. */
export function modeDeclaration(
  name: string,
  describe: unknown,
  options: ModeOptions | undefined,
  insideOf: (validator: Validator) => readonly Declaration[],
): Declaration {
  let inside: readonly Declaration[] = []
  const declaration = declare(callName('mode', name), (validator) => {
    const { mayEnd = false, endsAt, unclosed } = validator.options(options, SCHEMA)
    if (!validator.expect('the name', name, TEXT) || !validator.expect('the second argument', describe, FUNCTION))
      return {}
    inside = insideOf(validator)
    const data = unclosed?.data === undefined ? undefined : validator.callback(unclosed.data)
    const problem = unclosed && { code: unclosed.code, message: unclosed.message, severity: unclosed.severity, data }
    return { mode: { name, mayEnd, endsAt: endsAt === undefined ? endsAt : validator.set(endsAt), unclosed: problem } }
  })
  return { ...declaration, inside }
}
