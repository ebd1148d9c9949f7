import type { Result } from '../model/token.js'
import { bytesOf, isChunk, type Chunk } from '../source/source.js'
import { asyncResults, openAsync } from './drivers.js'
import type { RunOptions } from '../scanner/options.js'
import type { Program } from '../compiler/program.js'

/**
 * A transformer would have to push a whole chunk's results at once, and is not told when its source fails. So chunks
 * pass through a plain `TransformStream`, whose readable side is replaced by one that pulls a result at a time.
 */
export function transformStream(program: Program, options: RunOptions): TransformStream<Chunk, Result> {
  // A copy, because the writer may reuse its buffer as soon as the write resolves.
  const stream = new TransformStream<Chunk, Chunk>({ transform: (chunk, queue) => queue.enqueue(copyOf(chunk)) })
  const reader = stream.readable.getReader()
  const cancel = (reason?: unknown): Promise<void> => reader.cancel(reason).catch(() => undefined)
  async function* chunks(): AsyncGenerator<Chunk> {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value
  }
  const output = asyncResults(...openAsync(program, chunks(), options))
  let cancelled = false
  const readable = new ReadableStream<Result>(
    {
      async pull(queue) {
        const step = await output.next().catch(async (error: unknown) => {
          await cancel(error)
          throw error
        })
        if (cancelled) return
        if (!step.done) return queue.enqueue(step.value)
        queue.close()
        await cancel()
      },
      cancel(reason) {
        cancelled = true
        return cancel(reason)
      },
    },
    { highWaterMark: 0 },
  )
  return Object.defineProperty(stream, 'readable', { value: readable }) as TransformStream<Chunk, never>
}

function copyOf(chunk: Chunk): Chunk {
  return isChunk(chunk) && typeof chunk !== 'string' ? bytesOf(chunk).slice() : chunk
}
