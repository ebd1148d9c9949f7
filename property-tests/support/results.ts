import type { Result, Scanner } from 'lexloom'
import type { Outline } from './reference-grammar.js'

export const contentOf = (result: Result) => (result._tag === 'Right' ? result.right : result.left)

export function outline(result: Result): Outline {
  const { start, end } = contentOf(result).span
  return [result._tag === 'Right' ? result.right.kind : `!${result.left.code}`, start, end]
}

export function* resultsOf(scanner: Scanner): Generator<Result> {
  while (scanner.advance()) yield scanner.result()
}
