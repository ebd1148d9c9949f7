// `[1.23, 2.34, 3.456,]`: a function that reads one token a call, and a parser on those tokens.
import * as E from 'fp-ts/lib/Either.js'
import { cursor, type Notification, type Source, type TextCursor, type Token } from 'lexloom'

function readToken(text: TextCursor): Token | undefined {
  text.skipWhile(/\s/)
  const word = text.captureSpan(() => text.match(/[[\],]|[^\s[\],]+/u))
  return word && { kind: 'word', ...word }
}

function toNumber([word]: Token[]): number | undefined {
  const number = Number(word?.text)
  return Number.isNaN(number) ? undefined : number
}

/** The last comma is optional. */
export function parseNumberList(source: Source): E.Either<Notification, number[]> {
  const words = cursor(source).tokens(readToken)
  if (!words.accept({ text: '[' })) return words.expected("'['")
  const numbers: number[] = []
  while (!words.atEnd() && !words.isAt({ text: ']' })) {
    const number = words.view(1).parse(toNumber)
    if (E.isLeft(number)) return number
    numbers.push(number.right)
    if (!words.accept({ text: ',' })) break
  }
  return words.accept({ text: ']' }) ? E.right(numbers) : words.expected("']'")
}
