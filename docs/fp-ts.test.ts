// The Effect recipe, as it stands in the page, on sources that have fallen silent.
import { readFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import { runInThisContext } from 'node:vm'
import { Effect, Result, Stream } from 'effect'
import * as E from 'fp-ts/lib/Either.js'
import { lexer } from 'lexloom'
import ts from 'typescript'
import { expect, test } from 'vitest'

const page = readFileSync(new URL('fp-ts.md', import.meta.url), 'utf8')
const recipe = ts.transpile(/^const resultsOf = [^]*?\n\n/m.exec(page)![0], { target: ts.ScriptTarget.ES2022 })
const resultsOf = runInThisContext(`(Effect, Result, Stream, E) => { ${recipe}; return resultsOf }`)(
  Effect,
  Result,
  Stream,
  E,
)

const SOURCES = {
  'a Node stream': (onClose) => {
    const stream = new PassThrough().on('close', onClose)
    stream.write('1 2')
    return stream
  },
  'a web stream': (cancel) => new ReadableStream({ start: (queue) => queue.enqueue('1 2'), cancel }),
  async *'a generator that heeds the signal'(onClose, signal) {
    try {
      yield '1 2'
      await setTimeout(2 ** 30, undefined, { signal, ref: false })
    } finally {
      onClose()
    }
  },
}

test.each(Object.entries(SOURCES))('a timeout closes %s', async (_, open) => {
  const seen = []
  let closed = 0
  const results = resultsOf(lexer().whitespace().number().build(), (signal) => open(() => void closed++, signal))
  const run = Stream.runForEach(results, (result) => Effect.sync(() => seen.push(Result.getOrThrow(result).value)))
  const failure = await Effect.runPromise(run.pipe(Effect.timeout(200), Effect.flip))
  expect(failure._tag).toBe('TimeoutError')
  await expect.poll(() => closed, { timeout: 10_000 }).toBe(1)
  // The `2` might have gone on, so it never comes.
  expect(seen).not.toContain(2)
})
