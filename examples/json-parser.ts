// A JSON parser on the token cursor. Its values equal those of `JSON.parse`, and its errors say where.
import * as E from 'fp-ts/lib/Either.js'
import { lexer, type Notification, type Source, type TokenCursor, type TokenOf } from 'lexloom'
import json from 'lexloom/languages/json'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

type Tokens = TokenCursor<TokenOf<typeof json>>

/** A cursor keeps every error that it passes, and only the first is wanted. */
const untilError = lexer().use(json).recoverWith({ stop: true }).build()

/** An array or object that is still open. They are kept in a list, so that no depth overflows the call stack. */
type Open = { readonly close: ']'; readonly items: Json[] } | { readonly close: '}'; readonly members: Member[] }
type Member = [key: string, value: Json]

const SCALARS = ['string', 'number', 'true', 'false', 'null'] as const

/** The value of a JSON text, or the first thing that is wrong with it. */
export function parseJson(source: Source): E.Either<Notification, Json> {
  const tokens = untilError.cursor(source)
  try {
    const result = document(tokens)
    // The cursor has read no further than the parser, so a lexical error is the earlier one.
    const [lexical] = tokens.notifications
    return lexical ? E.left(lexical) : result
  } finally {
    tokens.close()
  }
}

function document(tokens: Tokens): E.Either<Notification, Json> {
  const stack: Open[] = []
  for (;;) {
    let top = stack.at(-1)
    if (top?.close === '}') {
      const key = tokens.expect('string', 'a key')
      if (E.isLeft(key)) return key
      if (!tokens.accept(':')) return tokens.expected("':'")
      top.members.push([key.right.value, null])
    }

    let value: Json
    if (tokens.accept('[')) {
      if (!tokens.accept(']')) {
        stack.push({ close: ']', items: [] })
        continue
      }
      value = []
    } else if (tokens.accept('{')) {
      if (!tokens.accept('}')) {
        stack.push({ close: '}', members: [] })
        continue
      }
      value = {}
    } else {
      const scalar = tokens.acceptOneOf(SCALARS)
      if (!scalar) return tokens.expected('a value')
      value = scalar.value
    }

    // The value goes into its container, which may be complete in turn.
    for (; top; top = stack.at(-1)) {
      if (top.close === ']') top.items.push(value)
      else top.members.at(-1)![1] = value
      if (tokens.accept(',')) break
      if (!tokens.accept(top.close)) return tokens.expected(`',' or '${top.close}'`)
      // Unlike an assignment, `fromEntries` makes `__proto__` an ordinary key.
      value = top.close === ']' ? top.items : Object.fromEntries(top.members)
      stack.pop()
    }
    if (!top) return tokens.atEnd() ? E.right(value) : tokens.expected('the end of the input')
  }
}
