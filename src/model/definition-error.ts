/**
 * One thing that is wrong with a definition.
 *
 * @category Errors
 */
export interface DefinitionProblem {
  /** What kind of fault it is. Only a chunked source raises `unbounded-lookbehind`. */
  readonly code:
    'empty-match' | 'duplicate-rule' | 'duplicate-kind' | 'unknown-mode' | 'invalid-option' | 'unbounded-lookbehind'
  /** The rule's kind, or the call that declared it if it has no single kind. */
  readonly rule: string
  /** The fault and its remedy. */
  readonly message: string
}

/**
 * Thrown by `.build()`, with everything that is wrong with the definition.
 *
 * @example
 * ```ts
 * import { DefinitionError, lexer } from 'lexloom'
 *
 * try {
 *   lexer().pattern('digits', /\d{0,3}/).build()
 * } catch (error) {
 *   if (error instanceof DefinitionError) console.log(error.problems[0]?.code) // empty-match
 * }
 * ```
 * @category Errors
 */
export class DefinitionError extends Error {
  /** Always `'DefinitionError'`. */
  override readonly name = 'DefinitionError'
  /** Every problem that was found. */
  readonly problems: readonly DefinitionProblem[]

  /** Makes the error, with one line of its message for each problem. */
  constructor(problems: readonly DefinitionProblem[]) {
    const lines = problems.map(({ code, rule, message }) => `\n  ${rule}: ${message} [${code}]`)
    super(
      `the lexer's definition has ${lines.length === 1 ? 'a problem' : `${lines.length} problems`}:${lines.join('')}`,
    )
    this.problems = problems
  }
}
