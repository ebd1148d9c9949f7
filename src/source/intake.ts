import { readFailed } from '../model/faults.js'
import { isLead } from '../model/text.js'
import { Decoding, type Decoded } from './decoding.js'
import { bytesOf, isChunk, typeName, type Chunk, type SourceOptions } from './source.js'
import type { Window } from './window.js'

/** Bytes are decoded this many at a time: that keeps a run lazy, and a huge buffer from becoming one huge string. */
const PORTION = 2 ** 16

/** Fills a window from chunks of any kind. */
export class Intake {
  private decoding: Decoding | undefined
  private inBytes = false
  /** Bytes of the last chunk that are not yet decoded. */
  private bytes: Uint8Array | undefined
  /** A lead surrogate that ended the last chunk. */
  private lead = ''

  constructor(
    private readonly window: Window,
    encoding: SourceOptions['encoding'],
  ) {
    if (encoding !== undefined) this.decoding = new Decoding(encoding)
  }

  /** Takes a chunk, or the first portion of it. Call this only once `resume` has returned `false`. */
  write(chunk: Chunk): void {
    if (!isChunk(chunk)) throw new TypeError(`a chunk is a string or bytes, not ${typeName(chunk)}`)
    if (typeof chunk !== 'string') {
      this.bytes = bytesOf(chunk)
      this.resume()
    } else if (chunk !== '') {
      if (this.flush()) this.append(chunk)
    }
  }

  /** Takes the next portion of the last chunk, if there is one. */
  resume(): boolean {
    const { bytes } = this
    if (this.decoding?.failure && !this.window.failure) return this.stop()
    if (!bytes) return false
    const length = Math.max(PORTION, this.window.lookbehind)
    this.bytes = bytes.length > length ? bytes.subarray(length) : undefined
    this.inBytes = true
    this.appendDecoded((this.decoding ??= new Decoding()).write(bytes.subarray(0, length)))
    return true
  }

  end(): void {
    if (!this.flush()) return
    this.window.append(this.lead)
    this.window.done = true
  }

  fail(cause: unknown): void {
    this.window.failure = readFailed(cause)
  }

  /** Passes on the decoding's failure, after the text before it has had its turn. */
  private stop(): true {
    this.window.failure = this.decoding!.failure
    this.bytes = undefined
    return true
  }

  /** Returns whether the input can go on. */
  private flush(): boolean {
    if (this.inBytes) for (const decoded of this.decoding!.flush()) this.appendDecoded(decoded)
    this.inBytes = false
    if (this.decoding?.failure) this.stop()
    return !this.window.failure
  }

  private appendDecoded({ text, damaged, fault }: Decoded): void {
    this.window.damage.add(this.window.end + this.lead.length, damaged, fault)
    this.append(text)
  }

  private append(chunk: string): void {
    const text = this.lead + chunk
    const whole = text.length - (isLead(text.charCodeAt(text.length - 1)) ? 1 : 0)
    this.lead = text.slice(whole)
    this.window.append(text.slice(0, whole))
  }
}
