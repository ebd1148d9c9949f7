import type { Embed } from '../grammar/grammar.js'
import { definitionOf } from './declaration.js'
import { CLOSER, endOf } from './delimiters.js'
import { BOOLEAN, STRING, type Expectation, type Schema, type Validator } from './validation.js'

/**
 * Another lexer, the guest, which reads the text after a token.
 *
 * @category Lexers from lexers
 */
export interface Embedding<Guest = object, Prefix extends string = string> {
  /** The guest. It has its own modes, state, indentation and recovery. */
  readonly lexer: Guest
  /**
   * Where its text ends, and the host goes on: a text, a `RegExp`, or a function from the token's text to either. It cuts
   * through the guest's tokens.
   */
  readonly until: string | RegExp | ((open: string) => string | RegExp)
  /** Goes before each of the guest's kinds. */
  readonly prefix?: Prefix
  /** `until` counts only where a token of the guest's root mode would start, and outside the partners of its bracket. */
  readonly betweenTokens?: boolean
}

/**
 * The option `embed` of every rule that matches text.
 *
 * @category Lexers from lexers
 */
export interface EmbedOptions<Guest = object, Prefix extends string = string> {
  /** After the token, and its change of mode, another lexer reads on. */
  readonly embed?: Embedding<Guest, Prefix>
}

const LEXER: Expectation = [(value) => definitionOf(value) !== undefined, 'a lexer, as `.build()` returns it']

const SCHEMA: Schema<Embedding> = { lexer: LEXER, until: CLOSER, prefix: STRING, betweenTokens: BOOLEAN }

export function embedOf(given: Embedding, validator: Validator): Embed | undefined {
  const { lexer, until, prefix = '', betweenTokens = false } = validator.options(given, SCHEMA)
  if (given.lexer === undefined || given.until === undefined)
    validator.complain('invalid-option', '`embed` needs `lexer` and `until`')
  if (!lexer || !until) return undefined
  return { guest: definitionOf(lexer)!.grammar, until: endOf('`until`', until, validator, true), prefix, betweenTokens }
}
