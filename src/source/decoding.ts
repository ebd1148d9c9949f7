import { cutCharacter, invalidEncoding, utf32 } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import { guardedDecoder } from './guarded-decoder.js'
import { joined, lastBytes, NO_BYTES, platformDecoder } from './platform-decoder.js'
import type { Decoder, SourceOptions } from './source.js'

/** A mark comes before those that are its prefixes. */
const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** The bytes of a real U+FFFD, in the encodings that have one. */
const REAL_REPLACEMENT = new Map([
  ['utf-8', [0xef, 0xbf, 0xbd]],
  ['utf-16le', [0xfd, 0xff]],
  ['utf-16be', [0xff, 0xfd]],
  ['gb18030', [0x84, 0x31, 0xa4, 0x37]],
  ['gbk', [0x84, 0x31, 0xa4, 0x37]],
])

export interface Decoded {
  readonly text: string
  /** The text with each real U+FFFD blanked, so that those that remain stand for invalid bytes. */
  readonly damaged: string
  readonly fault: Fault
}

/** Bytes to text, a chunk at a time. It keeps no reference to a chunk, so a source may reuse its buffer. */
export class Decoding {
  /** Why nothing can be decoded past the text that was given so far. */
  failure: Fault | undefined
  private decoder: Decoder
  /** The first bytes, while they could still be a byte-order mark. A mark overrules only a Unicode label. */
  private opening: Uint8Array | undefined
  /** How many bytes were decoded, and the last few of them. */
  private count = 0
  private tail = NO_BYTES

  /** Throws a `RangeError` for an unknown label. */
  constructor(encoding: SourceOptions['encoding'] = 'utf-8') {
    if (typeof encoding === 'string') {
      this.decoder = platformDecoder(encoding)
      if (this.name.startsWith('utf-')) this.opening = NO_BYTES
    } else if (typeof TextDecoder === 'function' && encoding.decode === TextDecoder.prototype.decode) {
      // Its twin, which is not `fatal`, reports the same bytes and can go on after them.
      this.decoder = platformDecoder(encoding.encoding!, (encoding as TextDecoder).ignoreBOM)
    } else {
      this.decoder = guardedDecoder(encoding, (fault) => (this.failure = fault))
    }
  }

  private get name(): string {
    return this.decoder.encoding!
  }

  /** `last` says that these bytes cannot be the start of a longer mark. */
  write(chunk: Uint8Array, last = false): Decoded {
    const bytes = this.opening ? this.sniff(joined(this.opening, chunk), last) : chunk
    let text = ''
    let damaged = ''
    let from = 0
    // The decoder writes U+FFFD for bad bytes and for a real one alike. Cut after each real one to tell them apart.
    for (const end of this.realReplacementEnds(bytes)) {
      // In GB18030 the same bytes can end one character and start the next: only what the last byte gives is real.
      const before = this.name.startsWith('gb') ? this.decode(bytes.subarray(from, (from = end - 1))) : ''
      const part = this.decode(bytes.subarray(from, (from = end)))
      text += before + part
      damaged += before + (part && `${part.slice(0, -1)} `)
    }
    const rest = this.decode(bytes.subarray(from))
    this.count += bytes.length
    this.tail = lastBytes(this.tail, bytes, 3)
    return { text: text + rest, damaged: damaged + rest, fault: invalidEncoding(this.name) }
  }

  /** What remains when the bytes end. */
  flush(): Decoded[] {
    const rest = this.write(NO_BYTES, true)
    const text = this.decode(NO_BYTES, false)
    this.count = 0
    this.tail = NO_BYTES
    // What ISO-2022-JP holds back depends on the cuts, so its last bytes must not be told from the others.
    const fault = this.name === 'iso-2022-jp' ? rest.fault : cutCharacter(this.name)
    return [rest, { text, damaged: text, fault }]
  }

  private decode(bytes: Uint8Array, stream = true): string {
    return this.failure || (stream && bytes.length === 0) ? '' : this.decoder.decode(bytes, { stream })
  }

  /** Returns the bytes that can be decoded now. */
  private sniff(seen: Uint8Array, last: boolean): Uint8Array {
    const fits = (byte: number, i: number): boolean => seen[i] === byte || (i >= seen.length && !last)
    const [label, mark] = MARKS.find(([, bytes]) => bytes.every(fits)) ?? []
    this.opening = mark && seen.length < mark.length ? seen.slice() : undefined
    if (this.opening) return NO_BYTES
    if (label?.startsWith('utf-32')) this.failure = utf32(label)
    else if (label) this.decoder = platformDecoder(label)
    return seen
  }

  private realReplacementEnds(bytes: Uint8Array): number[] {
    const real = REAL_REPLACEMENT.get(this.name)
    if (!real) return []
    const ends: number[] = []
    const wide = this.name.startsWith('utf-16')
    const last = real.at(-1)!
    const byteAt = (index: number): number | undefined => (index < 0 ? this.tail.at(index) : bytes[index])
    for (let end = bytes.indexOf(last) + 1; end > 0; end = bytes.indexOf(last, end) + 1) {
      if (byteAt(end - 2) !== real.at(-2) || (wide && (this.count + end) % 2 === 1)) continue
      if (real.every((byte, i) => byteAt(end - real.length + i) === byte)) ends.push(end)
    }
    return ends
  }
}
