/**
 * A piece of input: text, or bytes in the source's encoding. Where pieces are cut never changes a result.
 *
 * @category Sources
 */
export type Chunk = string | ArrayBufferView | ArrayBuffer

/**
 * Input that can be read without waiting: a string, bytes, or an iterable of either.
 *
 * @category Sources
 */
export type Source = Chunk | Iterable<Chunk>

/**
 * Any input: a {@link Source}, an async iterable such as a Node stream, or a web `ReadableStream`.
 *
 * @category Sources
 */
export type AsyncSource = Source | AsyncIterable<Chunk> | ReadableStream<Chunk>

/**
 * Your own decoder, for one run. It is called as a `TextDecoder` is, and writes U+FFFD for bytes that it cannot read.
 * If it throws instead, the run ends there with an `invalid-encoding` error.
 *
 * @category Sources
 */
export interface Decoder {
  /** Its name, for messages. */
  readonly encoding?: string
  /** Returns the text that is now complete. The last call has no bytes, and `stream` is `false`. */
  decode(bytes: Uint8Array, options: { stream: boolean }): string
}

/**
 * How to read a source.
 *
 * @category Sources
 */
export interface SourceOptions {
  /** The encoding of bytes: any `TextDecoder` label. By default UTF-8, or what a byte-order mark says. */
  readonly encoding?: string | Decoder | undefined
}

export function isChunk(value: unknown): value is Chunk {
  // By its tag, so that a buffer from another realm is one too.
  return typeof value === 'string' || ArrayBuffer.isView(value) || typeName(value) === 'ArrayBuffer'
}

export function bytesOf(chunk: Exclude<Chunk, string>): Uint8Array {
  return ArrayBuffer.isView(chunk)
    ? new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
    : new Uint8Array(chunk)
}

export function isSource(value: unknown): value is Source {
  return isChunk(value) || Symbol.iterator in Object(value)
}

export function assertSource(value: unknown): void {
  if (isSource(value)) return
  const remedy = isAsync(value) ? '; use tokenizeAsync for an asynchronous source' : ''
  throw new TypeError(`a source is a string, bytes or an iterable of either, not ${typeName(value)}${remedy}`)
}

export function assertAsyncSource(value: unknown): void {
  if (isSource(value) || isAsync(value)) return
  throw new TypeError(`a source is a string, bytes, an iterable of either or a stream, not ${typeName(value)}`)
}

function isAsync(value: unknown): boolean {
  return Symbol.asyncIterator in Object(value) || 'getReader' in Object(value)
}

export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}
