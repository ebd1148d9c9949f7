import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import * as E from 'fp-ts/lib/Either.js'
import { arbitraryText } from 'lexloom/fast-check'
import { parseJson } from '../json-parser.js'
import json from 'lexloom/languages/json'
import { drawn } from './grammar.js'
import { generatedDifference, installed, type Outcome, type Suite } from './suite.js'

/** The bytes must be refused if they are not valid, and else have the value that `JSON.parse` gives. */
function judge(name: string, bytes: Buffer, isValid: boolean): Outcome {
  const result = parseJson(bytes)
  const outcome = (difference?: string) => ({
    name,
    tokens: [...json.tokenize(bytes)].filter(E.isRight).length,
    difference: difference ?? generatedDifference(json, bytes),
  })
  if (E.isLeft(result)) return outcome(isValid ? `refused: ${result.left.message}` : undefined)
  if (!isValid) return outcome('accepted')
  return outcome(isDeepStrictEqual(result.right, JSON.parse(bytes.toString())) ? undefined : 'the values differ')
}

/** The name of a file says whether it is valid: `y_` or `n_`. The standard leaves the `i_` files open. */
function* testSuite(root: string): Generator<Outcome> {
  const folder = readdirSync(root).includes('test_parsing') ? join(root, 'test_parsing') : root
  for (const name of readdirSync(folder)) {
    if (/^[yn]_/.test(name)) yield judge(name, readFileSync(join(folder, name)), name.startsWith('y_'))
  }
}

const drawnValues = () =>
  (['string', 'number'] as const)
    .flatMap((kind) => drawn(arbitraryText(json, kind), 10_000))
    .map((text) => judge(text, Buffer.from(text), true))

const DATA = 'caniuse-db/data.json'

export const jsonSuites = (folder: string | undefined): Suite[] => [
  { name: 'JSON: caniuse-db', outcomes: () => [judge(DATA, readFileSync(installed(DATA)), true)] },
  { name: 'JSON: drawn from the rules', outcomes: drawnValues },
  ...(folder ? [{ name: 'JSON: JSONTestSuite', outcomes: () => testSuite(folder) }] : []),
]
