// Pulls chunks from a source into an intake. A source is opened by the first pull, and closed at most once.
import type { Intake } from './intake.js'
import { isChunk, isSource, type AsyncSource, type Chunk, type Source } from './source.js'

const iterate = (source: Source): Iterator<Chunk> => (isChunk(source) ? [source] : source)[Symbol.iterator]()

/** Hands on what the source gave. Returns whether the source is still open. */
function deliver(intake: Intake, step: IteratorResult<Chunk, unknown>): boolean {
  if (step.done) intake.end()
  else intake.write(step.value)
  return !step.done
}

export class Feed {
  private open: Iterator<Chunk> | undefined

  constructor(
    private readonly source: Source,
    private readonly intake: Intake,
  ) {}

  /** Gives the window more text, its end or its failure. */
  pull(): void {
    if (this.intake.resume()) return
    let step: IteratorResult<Chunk>
    try {
      step = (this.open ??= iterate(this.source)).next()
    } catch (cause) {
      this.intake.fail(cause)
      return
    }
    if (!deliver(this.intake, step)) this.open = undefined
  }

  close(): void {
    const { open } = this
    this.open = undefined
    open?.return?.()
  }
}

type AnyIterator = Iterator<Chunk> | AsyncIterator<Chunk>

export class AsyncFeed {
  private open: AnyIterator | undefined

  constructor(
    private readonly source: AsyncSource,
    private readonly intake: Intake,
  ) {}

  async pull(): Promise<void> {
    if (this.intake.resume()) return
    let step: IteratorResult<Chunk>
    try {
      step = await (this.open ??= iterateAsync(this.source)).next()
    } catch (cause) {
      this.intake.fail(cause)
      return
    }
    if (!deliver(this.intake, step)) this.open = undefined
  }

  async close(): Promise<void> {
    await this.open?.return?.()
  }
}

function iterateAsync(source: AsyncSource): AnyIterator {
  if (isSource(source)) return iterate(source)
  return 'getReader' in source ? readStream(source) : source[Symbol.asyncIterator]()
}

/** Not every browser can iterate a `ReadableStream`. */
async function* readStream(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader()
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value
  } finally {
    // Cancelling a stream that has failed rejects with that failure, which is reported already or no longer matters.
    await reader.cancel().catch(() => undefined)
    reader.releaseLock()
  }
}
