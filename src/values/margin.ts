// A line's leading white space, as `.indent` measures it.
import { unevenIndentation } from '../model/faults.js'
import type { Fault } from '../model/notification.js'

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
  { tabWidth, width = 1 }: { readonly tabWidth?: number | undefined; readonly width?: number | undefined },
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
