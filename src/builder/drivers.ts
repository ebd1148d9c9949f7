// The ways to pull results out of the one scanner, and chunks into it.
import { DefinitionError, type DefinitionProblem } from '../model/definition-error.js'
import type { Result } from '../model/token.js'
import { AsyncFeed, Feed } from '../source/feed.js'
import { Intake } from '../source/intake.js'
import { assertAsyncSource, assertSource, isChunk, type AsyncSource, type Source } from '../source/source.js'
import { Window } from '../source/window.js'
import { Machine } from '../scanner/machine.js'
import { settingsOf, type RunOptions } from '../scanner/options.js'
import type { Program } from '../compiler/program.js'

export function machineOn(program: Program, text: string, options: RunOptions): Machine {
  return new Machine(program, Window.of(text), settingsOf(options))
}

function machineFor(program: Program, source: AsyncSource, options: RunOptions): [Machine, Intake] {
  if (program.margin === Infinity && !isChunk(source)) throw new DefinitionError(unboundedLookbehinds(program))
  const window = new Window(typeof source !== 'string', program.margin)
  return [new Machine(program, window, settingsOf(options)), new Intake(window, options.encoding)]
}

function unboundedLookbehinds({ rules }: Program): DefinitionProblem[] {
  const message =
    'its lookbehind has no bound, so it cannot run on chunks; bound it, as with {0,80} for *, or pass one string'
  return rules
    .filter(({ variants }) => variants.some(({ native }) => native?.lookbehind === Infinity))
    .map(({ name }) => ({ code: 'unbounded-lookbehind', rule: name, message }))
}

export function open(program: Program, source: Source, options: RunOptions): [Machine, Feed | undefined] {
  if (typeof source === 'string') return [machineOn(program, source, options), undefined]
  assertSource(source)
  const [machine, intake] = machineFor(program, source, options)
  return [machine, new Feed(source, intake)]
}

export function openAsync(program: Program, source: AsyncSource, options: RunOptions): [Machine, AsyncFeed] {
  assertAsyncSource(source)
  const [machine, intake] = machineFor(program, source, options)
  return [machine, new AsyncFeed(source, intake)]
}

/** For a string. A generator is resumed faster the less it holds. */
export function* wholeResults(machine: Machine): Generator<Result, void, undefined> {
  for (let result; (result = machine.take()) !== undefined;) yield result
}

export function* results(machine: Machine, feed: Feed | undefined): Generator<Result, void, undefined> {
  try {
    for (;;) {
      for (let result; (result = machine.take()) !== undefined;) yield result
      if (!feed || !machine.starved) return
      feed.pull()
    }
  } finally {
    feed?.close()
  }
}

export async function* asyncResults(machine: Machine, feed: AsyncFeed): AsyncGenerator<Result, void, undefined> {
  try {
    for (;;) {
      for (let result; (result = machine.take()) !== undefined;) yield result
      if (!machine.starved) return
      await feed.pull()
    }
  } finally {
    await feed.close()
  }
}

export async function* batches(machine: Machine, feed: AsyncFeed): AsyncGenerator<Result[], void, undefined> {
  try {
    for (;;) {
      const batch: Result[] = []
      for (let result; (result = machine.take()) !== undefined;) batch.push(result)
      if (batch.length > 0) yield batch
      if (!machine.starved) return
      await feed.pull()
    }
  } finally {
    await feed.close()
  }
}
