// A lazy `takeWhile` on any iterator, which leaves the first item that it rejects.
import { cursorOver } from 'lexloom'

function* upTo(end: number): Generator<number> {
  for (let n = 0; n < end; n++) yield n
}

/** The sum of the numbers in 0..99 that are below `limit`, and the number after them. */
export function sumBelow(limit: number): { sum: number; next: number | undefined } {
  const numbers = cursorOver(upTo(100))
  let sum = 0
  for (const n of numbers.view((n) => n < limit)) sum += n
  return { sum, next: numbers.next() }
}
