// Counts the tokens of a JSON file of any size and in any Unicode encoding, in constant memory.
//
//   npx tsx examples/large-file.ts FILE
import * as E from 'fp-ts/lib/Either.js'
import { formatNotification } from 'lexloom'
import { fromFile } from 'lexloom/node'
import json from 'lexloom/languages/json'

const file = process.argv[2]
const counts = new Map<string, number>()

for (const result of json.tokenize(fromFile(file ?? new URL('sample.json', import.meta.url)))) {
  if (E.isRight(result)) {
    counts.set(result.right.kind, (counts.get(result.right.kind) ?? 0) + 1)
  } else {
    // The source is long gone, so the notification shows its own text.
    console.error(formatNotification(result.left, { file }))
    process.exitCode = 1
  }
}

for (const [kind, count] of counts) console.log(kind.padEnd(8) + count)
