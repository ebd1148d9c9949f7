/**
 * What needs Node's file system.
 *
 * @module lexloom/node
 */
import { closeSync, openSync, readSync, type PathLike } from 'node:fs'

const CHUNK_SIZE = 2 ** 16

/**
 * A file's bytes, a chunk at a time. Each loop over it opens the file, and closes it when the loop ends or is left. If
 * it cannot be read, a lexer reports `read-failed`.
 *
 * @example
 * ```ts
 * import { collect, lexer } from 'lexloom'
 * import { fromFile } from 'lexloom/node'
 *
 * const { notifications } = collect(lexer().fallback('text').build().tokenize(fromFile('no-such-file.txt')))
 * console.log(notifications[0]?.code) // read-failed
 * ```
 * @category Sources
 */
export function fromFile(path: string | URL): Iterable<Uint8Array> {
  return { [Symbol.iterator]: () => chunksOf(path) }
}

function* chunksOf(path: PathLike): Generator<Uint8Array, void, undefined> {
  const file = openSync(path, 'r')
  try {
    for (;;) {
      // A new buffer each time, so that the caller may keep chunks.
      const buffer = new Uint8Array(CHUNK_SIZE)
      const length = readSync(file, buffer)
      if (length === 0) return
      yield buffer.subarray(0, length)
    }
  } finally {
    closeSync(file)
  }
}
