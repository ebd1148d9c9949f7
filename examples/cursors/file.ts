// The longest word in a file of any size. The file is read a chunk at a time, and only that word is kept.
import * as E from 'fp-ts/lib/Either.js'
import { cursor, type Captured, type Notification, type TextCursor } from 'lexloom'
import { fromFile } from 'lexloom/node'

function readWord(text: TextCursor): Captured<string> | undefined {
  return text.captureSpan(() => text.match(/\p{L}+/u))
}

/** Bad bytes and a file that cannot be read are errors. */
export function longestWord(path: string): E.Either<Notification, Captured<string> | undefined> {
  const text = cursor(fromFile(path))
  let longest: Captured<string> | undefined
  // Skipping stays outside the parser, which would hold what it skipped in case it had to go back.
  text.skipUntil(/\p{L}/u)
  for (const word of text.many(readWord)) {
    if (text.notifications.length > 0) break
    if (word.text.length > (longest?.text.length ?? 0)) longest = word
    text.skipUntil(/\p{L}/u)
  }
  const [error] = text.notifications
  text.close()
  return error ? E.left(error) : E.right(longest)
}
