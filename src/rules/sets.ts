// Character sets that several rules share. Sharing matters: each distinct set is asked about every new character.
import { codePoints, type CharSet } from '../automaton/pattern.js'
import { isLineBreak } from '../model/text.js'

/** For sets that hold all of a surrogate pair or none of it, which need not see whole code points. */
export const units = (has: (char: string) => boolean): CharSet => ({ wide: false, has })

export const IN_LINE = units((char) => !isLineBreak(char))

const ASCII_WORD = /\w/

/** Letters, digits and `_`, of any script. The Unicode class is slow to compile, so ASCII does without it. */
export const WORD = codePoints((char) => (char < '\x80' ? ASCII_WORD : /\p{XID_Continue}/u).test(char))
