import { cutCharacter, invalidEncoding } from '../model/faults.js'
import type { Fault } from '../model/notification.js'
import type { Decoder, SourceOptions } from './source.js'

const REPLACEMENT = '\uFFFD'
const NO_BYTES = new Uint8Array(0)

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** The bytes of a real U+FFFD, in the encodings that have one. */
const REAL_REPLACEMENT: Readonly<Record<string, readonly number[]>> = {
  'utf-8': [0xef, 0xbf, 0xbd],
  'utf-16le': [0xfd, 0xff],
  'utf-16be': [0xff, 0xfd],
  gb18030: [0x84, 0x31, 0xa4, 0x37],
}

/** Text, and the indexes in it where U+FFFD stands for invalid bytes. */
export interface Decoded {
  readonly text: string
  readonly damaged: readonly number[]
  readonly fault: Fault
}

// The mark is kept, as `readFileSync` keeps it, so that offsets are the same on every kind of source.
const textDecoder = (label: string): TextDecoder => new TextDecoder(label, { ignoreBOM: true })

/** Bytes to text, a chunk at a time. It keeps no reference to a chunk, so a source may reuse its buffer. */
export class Decoding {
  private decoder: Decoder
  /** The first bytes, while they could still be a byte-order mark. A mark overrules only a Unicode label. */
  private opening: number[] | undefined
  /** How many bytes were decoded, and the last few of them. */
  private count = 0
  private tail: number[] = []

  /** Throws a `RangeError` for an unknown label. */
  constructor(encoding: SourceOptions['encoding'] = 'utf-8') {
    this.decoder = typeof encoding === 'string' ? textDecoder(encoding) : encoding
    this.opening = typeof encoding === 'string' && this.name.startsWith('utf-') ? [] : undefined
  }

  private get name(): string {
    return this.decoder.encoding ?? 'text'
  }

  write(chunk: Uint8Array): Decoded {
    const bytes = this.opening ? this.sniff(this.opening, chunk) : chunk
    const damaged: number[] = []
    let text = ''
    let from = 0
    // The decoder writes U+FFFD for bad bytes and for a real one alike. Cut after each real one to tell them apart.
    const cuts = this.realReplacementEnds(bytes)
    for (const [i, to] of [...cuts, bytes.length].entries()) {
      const part = this.decoder.decode(bytes.subarray(from, to), { stream: true })
      for (const index of replacementsIn(i < cuts.length ? part.slice(0, -1) : part)) damaged.push(text.length + index)
      text += part
      from = to
    }
    this.count += bytes.length
    this.tail = [...this.tail, ...bytes.subarray(-3)].slice(-3)
    return { text, damaged, fault: invalidEncoding(this.name) }
  }

  /** What remains when the bytes end. */
  flush(): Decoded[] {
    const held = Uint8Array.from(this.opening ?? [])
    this.opening = undefined
    const rest = this.write(held)
    const text = this.decoder.decode(NO_BYTES, { stream: false })
    this.count = 0
    this.tail = []
    return [rest, { text, damaged: replacementsIn(text), fault: cutCharacter(this.name) }]
  }

  /** Returns the bytes that can be decoded now. */
  private sniff(opening: number[], chunk: Uint8Array): Uint8Array {
    const seen = [...opening, ...chunk.subarray(0, 3)]
    const [label, mark] = MARKS.find(([, bytes]) => bytes.every((byte, i) => (seen[i] ?? byte) === byte)) ?? []
    if (mark && seen.length < mark.length) {
      this.opening = seen
      return NO_BYTES
    }
    this.opening = undefined
    if (label) this.decoder = textDecoder(label)
    return opening.length === 0 ? chunk : Uint8Array.from([...opening, ...chunk])
  }

  private realReplacementEnds(bytes: Uint8Array): number[] {
    const real = REAL_REPLACEMENT[this.name]
    if (!real) return []
    const ends: number[] = []
    const last = real.at(-1)!
    const byteAt = (index: number): number | undefined => (index < 0 ? this.tail.at(index) : bytes[index])
    for (let end = bytes.indexOf(last) + 1; end > 0; end = bytes.indexOf(last, end) + 1) {
      const aligned = !this.name.startsWith('utf-16') || (this.count + end) % 2 === 0
      if (aligned && real.every((byte, i) => byteAt(end - real.length + i) === byte)) ends.push(end)
    }
    return ends
  }
}

function replacementsIn(text: string): number[] {
  const indexes: number[] = []
  for (let i = text.indexOf(REPLACEMENT); i >= 0; i = text.indexOf(REPLACEMENT, i + 1)) indexes.push(i)
  return indexes
}
