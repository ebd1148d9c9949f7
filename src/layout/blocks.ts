import { inconsistentDedent, mixedIndentation } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import { isUsual } from '../values/margin.js'

/** The stack of open blocks, from the innermost. Each one's indentation is a prefix of that one's, so they keep only its length. */
export interface Block {
  readonly length: number
  readonly level: number
  readonly outer: Block | undefined
}

export const NO_BLOCK: Block = { length: 0, level: 0, outer: undefined }

/** Whether neither indentation is a prefix of the other. */
export const isMixed = (a: string, b: string): boolean =>
  !(isUsual(a) && isUsual(b)) && (b.length > a.length ? !b.startsWith(a) : !a.startsWith(b))

/** The outermost block that is indented by at least so much; the innermost if none is. */
function blockAt(block: Block, length: number): Block {
  while (block.outer && block.outer.length >= length) block = block.outer
  return block
}

/** What is wrong with a line that is indented `ofLine`, in a block that is indented `ofBlock`. */
export function faultIn(block: Block, ofBlock: string, ofLine: string, width: number | undefined): Fault | undefined {
  if (ofLine === ofBlock) return undefined
  if (isMixed(ofBlock, ofLine)) return mixedIndentation
  return !width && blockAt(block, ofLine.length).length > ofLine.length ? inconsistentDedent : undefined
}

/** The stack for a line that is indented by so much. Between two blocks, the deeper stays, and takes on the new length. */
export function blockFor(block: Block, length: number, width: number | undefined): Block {
  const found = blockAt(block, length)
  if (length === found.length) return found
  const isDeeper = length > found.length
  return { length, level: width ? length / width : found.level + +isDeeper, outer: isDeeper ? found : found.outer }
}
