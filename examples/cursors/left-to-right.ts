// Folds `10 + 2 x 12-4` from left to right, with no precedence, and leaves whatever follows.
import { cursor, type Source, type TextCursor } from 'lexloom'

const spaces = (text: TextCursor) => text.skipWhile(' ')
const operator = (text: TextCursor) => text.surroundedBy(() => text.acceptOneOf('+-x'), spaces)
const number = (text: TextCursor) => text.view(/\d/).parse((digits) => digits !== '' && Number(digits))

export function foldLeftToRight(source: Source): { total: number; rest: string } {
  const text = cursor(source)
  let total = 0
  let pending = '+'
  for (const part of text.sepByAll(number, operator)) {
    if (typeof part === 'string') pending = part
    else total = pending === '+' ? total + part : pending === '-' ? total - part : total * part
  }
  return { total, rest: text.remaining() }
}
