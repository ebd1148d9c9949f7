import type { Readable } from 'node:stream'
import { LONGEST_LINE, type Excerpt } from '../report/snippet.js'
import { Decoding } from '../source/decoding.js'

/** At least this many of the latest UTF-16 units stay at hand. Earlier notifications show only their own text. */
const REMEMBERED = 2 ** 18
/** A larger chunk is handed on in parts, so that its text and its tokens are never all in memory. */
const LARGEST_CHUNK = 2 ** 16
/** How long a notification waits for the rest of its line, in milliseconds. */
const PATIENCE = 100

/** A stream's chunks, for the lexer; and their recent text, for the source lines of notifications. */
export class Input implements AsyncIterable<Uint8Array> {
  private readonly chunks: AsyncIterator<Uint8Array>
  private readonly decoding: Decoding
  /** Chunks that were read, but that the lexer has not had yet. */
  private readonly ahead: Uint8Array[] = []
  private reading: Promise<void> | undefined
  /** Whether the read under way has outlasted our patience. */
  private stalled = false
  private ended = false
  private failure: { readonly cause: unknown } | undefined
  private recent: Excerpt = { text: '', start: 0 }

  constructor(stream: Readable, encoding: string | undefined) {
    this.chunks = partsOf(stream)
    this.decoding = new Decoding(encoding)
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    while (this.ahead.length > 0 || !this.ended) {
      const chunk = this.ahead.shift()
      if (chunk) yield chunk
      else await this.read()
    }
    if (this.failure) throw this.failure.cause
  }

  /** The recent text, up to the end of the line at `offset` unless that is slow to come. */
  async through(offset: number): Promise<Excerpt> {
    if (this.lacksLine(offset)) {
      let timer: NodeJS.Timeout | undefined
      const late = new Promise<true>((resolve) => (timer = setTimeout(resolve, PATIENCE, true)))
      while (this.lacksLine(offset)) this.stalled = (await Promise.race([this.read(), late])) === true
      clearTimeout(timer)
    }
    return this.recent
  }

  private lacksLine(offset: number): boolean {
    const { text, start } = this.recent
    if (this.ended || this.stalled || start + text.length - offset > LONGEST_LINE) return false
    return !/[\r\n]/.test(text.slice(offset - start))
  }

  /** Joins the read under way, or starts one. */
  private read(): Promise<void> {
    return (this.reading ??= this.take().finally(() => {
      this.reading = undefined
      this.stalled = false
    }))
  }

  private async take(): Promise<void> {
    try {
      const { done = false, value } = await this.chunks.next()
      this.ended = done
      if (!done) this.ahead.push(value)
      for (const { text } of done ? this.decoding.flush() : [this.decoding.write(value)]) this.remember(text)
    } catch (cause) {
      this.ended = true
      this.failure = { cause }
    }
  }

  private remember(added: string): void {
    const { text, start } = this.recent
    // Cutting copies what stays, so it is done seldom.
    const dropped = text.length > 2 * REMEMBERED ? text.length - REMEMBERED : 0
    this.recent = { text: text.slice(dropped) + added, start: start + dropped }
  }
}

async function* partsOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    for (let from = 0; from < chunk.length; from += LARGEST_CHUNK) yield chunk.subarray(from, from + LARGEST_CHUNK)
  }
}
