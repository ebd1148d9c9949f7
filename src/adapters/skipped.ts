// A run's results with some of the skipped tokens among them.
import type { Lexer } from '../builder/lexer.js'
import type { Result } from '../model/token.js'
import type { RunOptions } from '../scanner/options.js'
import { bytesOf, isChunk, type Chunk, type Source } from '../source/source.js'
import { kindsOf, skippedKindsOf } from './kinds.js'

export type Tokenize = (source: Source, options?: Omit<RunOptions, 'trivia'>) => Iterable<Result>

/** Gives every token of the `kept` kinds, skipped or not. Those are in order, and so are the other results. */
export function keeping(lexer: Lexer, kept: ReadonlySet<string>): Tokenize {
  const skipped = skippedKindsOf(lexer)
  if (!skipped.some((kind) => kept.has(kind)))
    return (source, options) => lexer.tokenize(source, { ...options, trivia: false })

  const isKept = (result: Result): boolean => result._tag === 'Right' && kept.has(result.right.kind)
  const dropped = new Set(skipped.filter((kind) => !kept.has(kind)))
  if (!kindsOf(lexer).some((kind) => dropped.has(kind))) {
    return function* (source, options) {
      for (const result of lexer.tokenize(source, { ...options, trivia: true })) {
        if (result._tag === 'Left' || !dropped.has(result.right.kind)) yield result
      }
    }
  }
  // A token does not say whether it was skipped, and here its kind does not either. That takes a run of each sort.
  return function* (source, options) {
    const input = isChunk(source) ? source : replayable(source)
    for (const result of lexer.tokenize(input, { ...options, trivia: false })) if (!isKept(result)) yield result
    for (const result of lexer.tokenize(input, { ...options, trivia: true })) if (isKept(result)) yield result
  }
}

/** Reads the source the first time, and after that repeats what it gave or threw. */
function replayable(source: Iterable<Chunk>): Iterable<Chunk> {
  let chunks: Chunk[] | undefined
  let failure: { readonly cause: unknown } | undefined
  return {
    *[Symbol.iterator]() {
      if (chunks) {
        yield* chunks
      } else {
        chunks = []
        try {
          for (const chunk of source) {
            // A copy, as the source may reuse its buffer.
            chunks.push(typeof chunk !== 'string' && isChunk(chunk) ? bytesOf(chunk).slice() : chunk)
            yield chunk
          }
        } catch (cause) {
          failure = { cause }
        }
      }
      if (failure) throw failure.cause
    },
  }
}
