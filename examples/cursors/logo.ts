// Logo commands, one a line, from text or from bytes in UTF-8 or UTF-16.
import * as E from 'fp-ts/lib/Either.js'
import { cursor, type Notification, type Source, type TextCursor } from 'lexloom'

export interface Command {
  readonly verb: string
  readonly amount: number
}

function readCommand(text: TextCursor): E.Either<Notification, Command> {
  const verb = text.expect(/(?:FORWARD|BACK|LEFT|RIGHT)\b/, 'a command')
  if (E.isLeft(verb)) return verb
  text.skipWhile(' ')
  const amount = text.expect(/\d+/, 'a number')
  if (E.isLeft(amount)) return amount
  if (!text.lineEnding() && !text.atEnd()) return text.expected('the end of the line')
  return E.right({ verb: verb.right, amount: Number(amount.right) })
}

export function parseLogo(source: Source): E.Either<Notification, Command[]> {
  const text = cursor(source)
  const commands = [...text.many(readCommand)]
  // What `many` could not read is still there, so reading it again says why.
  const rest = text.atEnd() ? undefined : readCommand(text)
  text.close()
  const error = text.notifications[0] ?? (rest && E.isLeft(rest) ? rest.left : undefined)
  return error ? E.left(error) : E.right(commands)
}
