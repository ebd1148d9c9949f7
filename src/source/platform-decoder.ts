// The platform's `TextDecoder`, made safe for any bytes at any cuts, and quick at bad UTF-8.
//
// Node's streaming decoder makes room for two units for each byte of a call, and throws if it needs more. That happens
// when a call of one or two bytes proves the two or three before it wrong, in EUC-JP, GB18030 and ISO-2022-JP.
import type { Decoder } from './source.js'

export const NO_BYTES: Uint8Array = new Uint8Array(0)
export const STREAM = { stream: true }

/** The most bytes that a character or an escape sequence has before its last. */
const LONGEST_PREFIX = 3
const ESC = 0x1b

export function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second
  const both = new Uint8Array(first.length + second.length)
  both.set(first)
  both.set(second, first.length)
  return both
}

/** A copy of the last `count` bytes of the two. */
export const lastBytes = (first: Uint8Array, second: Uint8Array, count: number): Uint8Array =>
  joined(first, second.subarray(-count)).slice(-count)

/** Throws a `RangeError` for an unknown label. A mark is kept by default, as `readFileSync` keeps it. */
export function platformDecoder(label: string, ignoreBOM = true): Decoder {
  const fresh = (): TextDecoder => new TextDecoder(label, { ignoreBOM })
  let decoder = fresh()
  let probe: TextDecoder | undefined
  let kept = NO_BYTES
  const { encoding } = decoder

  /** The longest ending that gives no text by itself. */
  function unfinished(bytes: Uint8Array): Uint8Array {
    probe ??= fresh()
    for (let from = Math.max(bytes.length - LONGEST_PREFIX, 0); from < bytes.length; from++) {
      const text = probe.decode(bytes.subarray(from), STREAM)
      probe.decode()
      if (text === '') return bytes.slice(from)
    }
    return NO_BYTES
  }

  /** Holds back an unfinished character, as a decoder that never streams is ten times as fast at bad bytes. */
  const utf8: Decoder['decode'] = (chunk, { stream }) => {
    const bytes = joined(kept, chunk)
    const mayGoOn = bytes.at(-1)! >= 0xc0 || bytes.at(-2)! >= 0xe0 || bytes.at(-3)! >= 0xf0
    kept = stream && mayGoOn ? unfinished(bytes) : NO_BYTES
    return decoder.decode(bytes.subarray(0, bytes.length - kept.length))
  }

  /** Holds back an escape sequence until a long enough call can take it: a new decoder would not know the last one. */
  const iso2022: Decoder['decode'] = (chunk, options) => {
    const bytes = joined(kept, chunk)
    const escape = options.stream && bytes.includes(ESC, -LONGEST_PREFIX) ? unfinished(bytes) : NO_BYTES
    const ready = bytes.subarray(0, bytes.length - escape.length)
    const waits = options.stream && ready.length < LONGEST_PREFIX && kept.length > 0
    kept = waits ? bytes : escape
    return waits ? '' : decoder.decode(ready, options)
  }

  /** After a throw, starts again from the unfinished character, which makes the call long enough. */
  const stateless: Decoder['decode'] = (chunk, options) => {
    const before = kept
    kept = lastBytes(before, chunk, LONGEST_PREFIX)
    try {
      return decoder.decode(chunk, options)
    } catch {
      return (decoder = fresh()).decode(joined(unfinished(before), chunk), options)
    }
  }

  return {
    encoding,
    decode: encoding === 'iso-2022-jp' ? iso2022 : encoding === 'utf-8' && ignoreBOM ? utf8 : stateless,
  }
}
