// An arithmetic lexer by hand, made of the built-in readers and one function of its own.
import * as E from 'fp-ts/lib/Either.js'
import { collect, cursor, readIdentifier, readNumber, type Result, type Source, type TextCursor } from 'lexloom'

const OPERATORS = new Map(
  Object.entries({ '+': 'plus', '-': 'minus', '*': 'times', '/': 'over', '(': 'open', ')': 'close' }),
)

function readOperator(text: TextCursor): Result | undefined {
  const read = text.captureSpan(() => OPERATORS.get(text.next() ?? ''))
  return read && E.right({ kind: read.value, ...read })
}

/** One error for all up to the next space. */
function recover(text: TextCursor): Result {
  const start = text.mark()
  text.skipUntil(/\s/)
  const error = text.report({ code: 'unexpected-character', message: 'this is no number, name or operator' }, start)
  text.release(start)
  return E.left(error)
}

function* results(text: TextCursor): Generator<Result> {
  for (text.skipWhile(/\s/); !text.atEnd(); text.skipWhile(/\s/)) {
    yield readNumber(text) ?? readIdentifier(text) ?? readOperator(text) ?? recover(text)
  }
}

/** The tokens and the errors. */
export const lexArithmetic = (source: Source) => collect(results(cursor(source)))
