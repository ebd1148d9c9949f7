// What an escape stands for.
import type { Either } from 'fp-ts/lib/Either.js'
import { invalidEscape, malformedEscape } from '../model/faults.js'
import { faultOf, type Fault } from '../model/notification.js'
import { isLead, isTrail } from '../model/text.js'

/** The text that an escape stands for, or what is wrong with it. */
export type Meaning = string | Fault

export interface Escape {
  readonly meaning: Meaning
  readonly end: number
}

export const LAST_CODE_POINT = 0x10ffff
const UNDERSCORE = 0x5f

export const tooLarge = (max: number, radix: number): Fault =>
  malformedEscape(`a code point up to ${max.toString(radix).toUpperCase()}`)

const NO_DIGIT = 36

/** The worth of each ASCII unit as a digit of any radix. A test for a letter would often be mispredicted. */
const WORTHS = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, unit) => {
  const worth = parseInt(String.fromCharCode(unit), NO_DIGIT)
  return worth >= 0 ? worth : NO_DIGIT
})

/** The code point that the last run of digits in an escape spells. */
export function numeric(radix: number, max = LAST_CODE_POINT, scalar = false): (escape: string) => Meaning {
  return (escape) => {
    let code = -1
    let inRun = false
    for (let index = 0; index < escape.length; index++) {
      const unit = escape.charCodeAt(index)
      const digit = unit < 128 ? WORTHS[unit]! : NO_DIGIT
      if (digit < radix) code = inRun ? code * radix + digit : digit
      if (unit !== UNDERSCORE) inRun = digit < radix
    }
    if (code < 0) return malformedEscape(`digits in base ${radix}`)
    if (code > max) return tooLarge(max, radix)
    if (code > 0xffff) return String.fromCodePoint(code)
    const isSurrogate = isLead(code) || isTrail(code)
    return scalar && isSurrogate ? malformedEscape('a code point that is not a surrogate') : String.fromCharCode(code)
  }
}

/** From a user's function for the text of an escape. */
export const ownMeaning =
  (meaning: (text: string) => unknown, prefix: string) =>
  (escape: string): Meaning => {
    const result = meaning(escape)
    return typeof result === 'string' ? result : invalidEscape(prefix + escape)
  }

/** From a user's reader of escapes. */
export const ownReader =
  <Cursor>(read: (cursor: Cursor) => Either<unknown, unknown> | string | undefined) =>
  (cursor: Cursor): Meaning | undefined => {
    const result = read(cursor)
    if (typeof result === 'string') return result
    return result?._tag === 'Right' ? String(result.right ?? '') : result ? faultOf(result.left) : undefined
  }
