import { decoderThrew } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import { lastBytes, NO_BYTES, STREAM } from './platform-decoder.js'
import type { Decoder } from './source.js'

/** How many of the latest bytes are kept, to put a decoder back in its state. */
const CONTEXT = 64

/**
 * Catches what a user's decoder throws. A throw loses the text of its whole call, and how much that is depends on the
 * cuts; so the call is made again a byte at a time, up to the byte that is refused.
 */
export function guardedDecoder(decoder: Decoder, fail: (fault: Fault) => void): Decoder {
  const encoding = decoder.encoding ?? 'text'
  let recentBytes = NO_BYTES
  let recentText = ''

  /** Starts the decoder afresh inside the recent bytes, at a place from which it repeats the recent text. */
  function rewind(): boolean {
    for (let from = 0; from <= recentBytes.length; from++) {
      attempt(NO_BYTES, false)
      const echo = attempt(recentBytes.subarray(from), true)
      if (echo === '' ? recentText === '' : echo !== undefined && recentText.endsWith(echo)) return true
    }
    return false
  }

  function attempt(bytes: Uint8Array, stream: boolean): string | undefined {
    try {
      return decoder.decode(bytes, { stream })
    } catch {
      return undefined
    }
  }

  function decode(bytes: Uint8Array, { stream }: { stream: boolean }): string {
    const text = decoder.decode(bytes, { stream })
    recentBytes = stream ? lastBytes(recentBytes, bytes, CONTEXT) : NO_BYTES
    recentText = stream ? (recentText + text.slice(-2 * CONTEXT)).slice(-2 * CONTEXT) : ''
    return text
  }

  function retry(bytes: Uint8Array, cause: unknown): string {
    let text = ''
    try {
      if (bytes.length === 0 || !rewind()) throw cause
      for (let i = 0; i < bytes.length; i++) text += decode(bytes.subarray(i, i + 1), STREAM)
    } catch (refusal) {
      fail(decoderThrew(encoding, refusal))
    }
    return text
  }

  return {
    encoding,
    decode(bytes, options) {
      try {
        return decode(bytes, options)
      } catch (cause) {
        return retry(bytes, cause)
      }
    },
  }
}
