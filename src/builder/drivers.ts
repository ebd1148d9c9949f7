// The ways to pull results out of the one scanner, and chunks into it.
import { Intake } from '../source/intake.js'
import { DefinitionError, type DefinitionProblem } from '../model/definition-error.js'
import { withGuests } from '../grammar/grammar.js'
import type { Result } from '../model/token.js'
import { AsyncFeed, Feed, interruptible } from '../source/feed.js'
import { assertAsyncSource, assertSource, isChunk, type AsyncSource, type Source } from '../source/source.js'
import { LOOKBEHIND, Window } from '../source/window.js'
import { Scanner } from '../scanner/scanner.js'
import { settingsOf, type RunOptions } from '../scanner/options.js'
import { layoutOf } from '../layout/layout.js'
import type { Program } from '../compiler/program.js'

const LONGEST_BATCH = 2 ** 16

export function scannerOn(program: Program, text: string, options: RunOptions): Scanner {
  const settings = settingsOf(options)
  return new Scanner(program, Window.of(text, settings.origin), settings, layoutOf)
}

function scannerFor(program: Program, source: AsyncSource, options: RunOptions): [Scanner, Intake] {
  if (program.lookbehind === Infinity && !isChunk(source)) throw new DefinitionError(unboundedLookbehinds(program))
  const settings = settingsOf(options)
  const window = new Window(typeof source !== 'string', Math.max(program.lookbehind, LOOKBEHIND), settings.origin)
  return [new Scanner(program, window, settings, layoutOf), new Intake(window, options.encoding)]
}

function unboundedLookbehinds({ grammar }: Program): DefinitionProblem[] {
  const message =
    'its lookbehind has no bound, so it cannot run on chunks; bound it, as with {0,80} for *, or pass one string'
  return withGuests(grammar)
    .flatMap(({ rules }) => rules)
    .filter((rule) => rule.type === 'pattern' && rule.regexp.lookbehind === Infinity)
    .map(({ name }) => ({ code: 'unbounded-lookbehind', rule: name, message }))
}

export function open(program: Program, source: Source, options: RunOptions): [Scanner, Feed | undefined] {
  if (typeof source === 'string') return [scannerOn(program, source, options), undefined]
  assertSource(source)
  const [scanner, intake] = scannerFor(program, source, options)
  return [scanner, new Feed(source, intake)]
}

export function openAsync(program: Program, source: AsyncSource, options: RunOptions): [Scanner, AsyncFeed] {
  assertAsyncSource(source)
  const [scanner, intake] = scannerFor(program, source, options)
  return [scanner, new AsyncFeed(source, intake)]
}

export function asyncResults(scanner: Scanner, feed: AsyncFeed): AsyncGenerator<Result, void, undefined> {
  return interruptible(eachResult(scanner, feed), () => feed.interrupt())
}

export function batches(scanner: Scanner, feed: AsyncFeed): AsyncGenerator<Result[], void, undefined> {
  return interruptible(eachBatch(scanner, feed), () => feed.interrupt())
}

async function* eachResult(scanner: Scanner, feed: AsyncFeed): AsyncGenerator<Result, void, undefined> {
  try {
    for (;;) {
      for (let result; (result = scanner.take()) !== undefined;) yield result
      if (!scanner.starved || !(await feed.pull())) return
    }
  } finally {
    await feed.close()
  }
}

async function* eachBatch(scanner: Scanner, feed: AsyncFeed): AsyncGenerator<Result[], void, undefined> {
  try {
    for (;;) {
      const batch: Result[] = []
      for (let result; batch.length < LONGEST_BATCH && (result = scanner.take()) !== undefined;) batch.push(result)
      const isFull = batch.length === LONGEST_BATCH
      if (batch.length > 0) yield batch
      if (isFull) continue
      if (!scanner.starved || !(await feed.pull())) return
    }
  } finally {
    await feed.close()
  }
}
