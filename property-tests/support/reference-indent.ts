// What the reference lexer knows of `.indent`, as the manual words it.
import type { Form, Indent } from './reference-grammar.js'

/** The margin of each open block, outermost first. */
export type Blocks = readonly string[]

export const layoutForms = ({ continuation }: Indent): Form[] => [
  { kind: 'whitespace', regexp: /\r\n?|\n/, layout: 'break' },
  ...(continuation
    ? [{ kind: 'whitespace', regexp: RegExp(`\\${continuation}(?:\r\n?|\n)`), layout: 'continuation' } as const]
    : []),
]

const isMixed = (a: string, b: string) => !a.startsWith(b) && !b.startsWith(a)

/** What counts of a line's leading white space, and what is wrong with it. */
export function marginOf(leading: string, blocks: Blocks, { tabWidth, width }: Indent) {
  let whole = ''
  for (const char of leading) {
    if (char === '\f') whole = ''
    else whole += char === '\t' && tabWidth ? ' '.repeat(tabWidth - (whole.length % tabWidth)) : char
  }
  const margin = whole.slice(0, whole.length - (whole.length % (width ?? 1)))
  if (isMixed(margin, blocks.at(-1)!)) return { margin, error: 'mixed-indentation' }
  if (margin !== whole) return { margin, error: 'uneven-indentation' }
  const isBetween = margin.length < blocks.at(-1)!.length && !blocks.includes(margin)
  return { margin, error: isBetween ? 'inconsistent-dedent' : undefined }
}

export function blocksAfter(blocks: Blocks, margin: string, { width }: Indent): Blocks {
  if (isMixed(margin, blocks.at(-1)!)) return blocks
  if (width) return Array.from({ length: margin.length / width + 1 }, (_, level) => margin.slice(0, level * width))
  return [...blocks.filter(({ length }) => length < margin.length), margin]
}

/** The openers that are open after a token of this text. */
export function bracketsAfter(
  open: string[],
  text: string,
  mayOpen: boolean,
  { brackets = ['()', '[]', '{}'] }: Indent,
) {
  const pairs = brackets.map((pair) => [...pair])
  const related = new Set([text])
  for (const each of related) for (const pair of pairs) if (pair.includes(each)) pair.forEach((one) => related.add(one))
  const closed = pairs.some((pair) => pair[1] === text) ? open.findLastIndex((each) => related.has(each)) : -1
  if (closed >= 0) return open.toSpliced(closed, 1)
  return mayOpen && pairs.some((pair) => pair[0] === text) ? [...open, text] : open
}
