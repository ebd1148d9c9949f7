// What is wrong with a number that has letters or digits glued to it.
import type { CharTest } from '../model/chars.js'
import { charAt } from '../model/text.js'

export const LEADING_ZERO = 'has a leading zero'

/** What the reason depends on, besides the text. */
export interface Diagnosis {
  readonly hasShape: boolean
  /** Whether `0` is a prefix, as for C's octals. */
  readonly isZeroPrefix: boolean
  readonly isWord: CharTest
}

/** From what follows the run's longest start that is a number, or else `isBare`, a prefix alone. That ends at `end`, or -1. */
export function reasonFor(
  run: string,
  end: number,
  isBare: boolean,
  { hasShape, isZeroPrefix, isWord }: Diagnosis,
): string {
  const next = end < 0 ? '' : charAt(run, end)
  if (next === '' && isBare) return 'has no digits after its prefix'
  if (next === '.') return 'has a decimal point where none may stand'
  if (next === '_') return 'has an underscore where none may stand'
  if (next >= '0' && next <= '9') {
    const start = run.slice(0, end)
    if (hasShape && /^[+-]?0+$/.test(start) && !isZeroPrefix) return LEADING_ZERO
    const isDecimal = /^[+-]?[1-9]/.test(start)
    return hasShape && isDecimal ? 'has a digit where none may stand' : 'has a digit that its base does not have'
  }
  return isWord(next) ? 'has letters that are no part of a number' : "cannot be decoded with its rule's options"
}
