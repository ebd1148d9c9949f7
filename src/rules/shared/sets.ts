// Character sets that several rules share. Sharing matters: each distinct set is asked about every new character.
import { codePoints, type CharSet } from '../../automaton/pattern.js'
import { isInLine } from '../../model/text.js'

/** It holds both halves of every surrogate pair, so it need not see whole code points. */
export const IN_LINE: CharSet = { wide: false, has: isInLine }

const ASCII_WORD = /\w/

/** Letters, digits and `_`, of any script. The Unicode class is slow to compile, so ASCII does without it. */
export const WORD = codePoints((char) => (char < '\x80' ? ASCII_WORD : /\p{XID_Continue}/u).test(char))
