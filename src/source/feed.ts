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
  private closing: Promise<unknown> | undefined
  private isInterrupted = false
  /** Ends the wait of a pull to which the source has not yet replied. */
  private wake: (() => void) | undefined

  constructor(
    private readonly source: AsyncSource,
    private readonly intake: Intake,
  ) {}

  /** Returns `false` if it was interrupted. */
  async pull(): Promise<boolean> {
    if (this.intake.resume()) return true
    if (this.isInterrupted) return false
    const step = await new Promise<IteratorResult<Chunk> | void>((resolve, reject) => {
      this.wake = resolve
      Promise.resolve((this.open ??= iterateAsync(this.source)).next()).then(resolve, reject)
    }).catch((cause: unknown) => this.intake.fail(cause))
    if (this.isInterrupted) return false
    this.wake = undefined
    if (step && !deliver(this.intake, step)) this.open = undefined
    return true
  }

  /** Waits for the source no longer, now or later. A synchronous source never keeps a pull waiting. */
  interrupt(): void {
    this.isInterrupted = !isSource(this.source)
    if (!this.isInterrupted || !this.wake) return
    this.wake()
    // The iterator of a Node stream is a generator, which cannot return while it waits.
    const stream = this.source as { pipe?: unknown; destroy?(): void }
    if (stream.pipe) stream.destroy?.()
    // The run awaits it too, and reports a failure.
    this.close().catch(() => undefined)
  }

  close(): Promise<unknown> {
    return (this.closing ??= (async () => this.open?.return?.())())
  }
}

/** A generator's `return` and `throw` queue behind a pending `next`. This has them call `interrupt` first, to end its wait. */
export function interruptible<T>(
  generator: AsyncGenerator<T, void, undefined>,
  interrupt: () => void,
): typeof generator {
  for (const name of ['return', 'throw'] as const) {
    const end = generator[name].bind(generator)
    generator[name] = (value) => {
      interrupt()
      return end(value)
    }
  }
  return generator
}

function iterateAsync(source: AsyncSource): AnyIterator {
  if (isSource(source)) return iterate(source)
  return 'getReader' in source ? readStream(source) : source[Symbol.asyncIterator]()
}

/** Not every browser can iterate a `ReadableStream`. */
function readStream(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader()
  let cancelled: Promise<void> | undefined
  async function* chunks(): AsyncGenerator<Chunk, void, undefined> {
    try {
      for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value
    } finally {
      await cancelled
      reader.releaseLock()
    }
  }
  // Cancelling a stream that has failed rejects with that failure, which is reported already or no longer matters.
  return interruptible(chunks(), () => (cancelled = reader.cancel().catch(() => undefined)))
}
