import { unevenIndentation } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import { COUNT, isListOf, isPair, isRecordOf, isText, TEXT, type Schema } from './shared/validation.js'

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

export const INDENT_SCHEMA: Schema<IndentOptions> = {
  ...LEVEL_SCHEMA,
  brackets: [(value) => isListOf(value, isBracketPair), "a list of pairs of two different texts, such as ['(', ')']"],
  continuation: TEXT,
  kinds: [
    (value) => isRecordOf(value, (kind, name) => isText(kind) && ['newline', 'indent', 'dedent'].includes(name)),
    'a record from newline, indent or dedent to its new name',
  ],
}

export const layoutKinds = ({ kinds }: IndentOptions): Record<'newline' | 'indent' | 'dedent', string> => ({
  newline: 'newline',
  indent: 'indent',
  dedent: 'dedent',
  ...kinds,
})

/** The usual indentations, by length. As property keys they are interned, and so compare by identity. */
export const SPACES = /* @__PURE__ */ Array.from(
  { length: 65 },
  (_, length) => Object.keys({ [' '.repeat(length)]: 0 })[0]!,
)

export const isUsual = (indentation: string): boolean => SPACES[indentation.length] === indentation

export const isIndentation = (char: string): boolean => char === ' ' || char === '\t' || char === '\f'

/** What counts of a line's leading white space: a whole number of levels, with tabs as spaces if they have a width. */
export function measure(
  leading: string,
  { tabWidth, width = 1 }: IndentLevelOptions,
): { indentation: string; fault: Fault | undefined } {
  if (width === 1 && isUsual(leading)) return { indentation: leading, fault: undefined }
  // `lastIndexOf` is several times as slow as `includes`.
  let indentation = leading.includes('\f') ? leading.slice(leading.lastIndexOf('\f') + 1) : leading
  if (tabWidth && indentation.includes('\t')) {
    let columns = 0
    for (const char of indentation) columns += char === '\t' ? tabWidth - (columns % tabWidth) : 1
    // Any more would not fit in a string.
    indentation = ' '.repeat(Math.min(columns, 2 ** 28))
  }
  const remainder = indentation.length % width
  if (remainder === 0) return { indentation, fault: undefined }
  return { indentation: indentation.slice(0, -remainder), fault: unevenIndentation(indentation.length, width) }
}
