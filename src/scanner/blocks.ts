// The arithmetic of indentation. It reads no input.
import { inconsistentDedent, mixedIndentation } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import type { IndentOptions } from '../rules/indent.js'

/** The stack of open blocks. Each one's indentation is a prefix of the innermost's, so they keep only its length. */
export interface Block {
  readonly length: number
  readonly level: number
  readonly outer: Block | undefined
}

export const NO_BLOCK: Block = { length: 0, level: 0, outer: undefined }

export const isMixed = (current: string, next: string): boolean =>
  next.length > current.length ? !next.startsWith(current) : !current.startsWith(next)

/** The outermost block that is indented by at least so much; the innermost if none is. */
function blockAt(block: Block, length: number): Block {
  while (block.outer && block.outer.length >= length) block = block.outer
  return block
}

/** What is wrong with a line indented by `next`, in a block indented by `current`. */
export function faultOfIndentation(
  block: Block,
  current: string,
  next: string,
  { width }: IndentOptions,
): Fault | undefined {
  if (isMixed(current, next)) return mixedIndentation
  return !width && blockAt(block, next.length).length > next.length ? inconsistentDedent : undefined
}

/** The blocks that are open on a line indented by so much. Between two, the deeper stays and takes on the new length. */
export function enter(block: Block, length: number, { width }: IndentOptions): Block {
  const found = blockAt(block, length)
  if (found.length === length) return found
  const isDeeper = length > found.length
  return { length, level: width ? length / width : found.level + +isDeeper, outer: isDeeper ? found : found.outer }
}
