// Lexes standard input as it is typed. A token is printed as soon as no further input could change it.
//
//   npx tsx examples/stdin.ts
import * as E from 'fp-ts/lib/Either.js'
import { formatNotification } from 'lexloom'
import calculator from './calculator.js'

if (process.stdin.isTTY) console.log('Type some arithmetic. Ctrl-D ends.')

for await (const result of calculator.tokenizeAsync(process.stdin)) {
  if (E.isLeft(result)) console.error(formatNotification(result.left))
  else console.log(result.right.kind.padEnd(8) + JSON.stringify(result.right.value))
}
