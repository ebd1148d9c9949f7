// A function's name and arguments. A view keeps the arguments from running past the closing bracket.
import * as E from 'fp-ts/lib/Either.js'
import { cursor, type Notification, type Source } from 'lexloom'

export function parseCall(source: Source): E.Either<Notification, { name: string; args: string[] }> {
  const text = cursor(source)
  const name = text.expect(/\w+/, 'a name')
  if (E.isLeft(name)) return name
  if (!text.accept('(')) return text.expected("'('")
  const inside = text.view((char) => char !== ')')
  const args = [
    ...inside.sepBy(
      () => inside.match(/\w+/),
      () => inside.match(/, */),
    ),
  ]
  return text.accept(')') ? E.right({ name: name.right, args }) : text.expected("')'")
}
