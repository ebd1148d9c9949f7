import { declare, type Declaration } from './declaration.js'
import { COUNT, isListOf, isPair, isText, renaming, TEXT, type Schema } from './validation.js'

/**
 * How indentation is measured, by `.indent` and `readIndentLevel`.
 *
 * @category Indentation
 */
export interface IndentLevelOptions {
  /** Compares columns, with a tab stop every so many, in place of the characters themselves. */
  readonly tabWidth?: number
  /** So many characters, or columns, make one level. A remainder is `uneven-indentation`. */
  readonly width?: number
}

/**
 * Options of `.indent`.
 *
 * @category Indentation
 */
export interface IndentOptions<
  N extends string = string,
  I extends string = string,
  D extends string = string,
> extends IndentLevelOptions {
  /** Pairs of token texts between which line breaks do not count. By default `()`, `[]` and `{}`. */
  readonly brackets?: readonly (string | readonly [open: string, close: string])[]
  /** Text that joins two lines when it stands just before the line break, such as a backslash. */
  readonly continuation?: string
  /** Other names for the three kinds. */
  readonly kinds?: { readonly newline?: N; readonly indent?: I; readonly dedent?: D }
}

function isBracketPair(value: unknown): boolean {
  const pair = isText(value) ? [...value] : value
  return isPair(pair) && pair[0] !== pair[1]
}

export const LEVEL_SCHEMA: Schema<IndentLevelOptions> = { tabWidth: COUNT, width: COUNT }

const SCHEMA: Schema<IndentOptions> = {
  ...LEVEL_SCHEMA,
  brackets: [(value) => isListOf(value, isBracketPair), "a list of pairs of two different texts, such as ['(', ')']"],
  continuation: TEXT,
  kinds: renaming(['newline', 'indent', 'dedent']),
}

export function indentDeclaration(options?: IndentOptions): Declaration {
  return declare('indent()', (validator) => {
    const { brackets = ['()', '[]', '{}'], continuation, tabWidth, width, ...own } = validator.options(options, SCHEMA)
    const kinds = { newline: 'newline', indent: 'indent', dedent: 'dedent', ...own.kinds }
    return { indent: { kinds, brackets: brackets.map((pair) => [...pair]), continuation, tabWidth, width } }
  })
}
