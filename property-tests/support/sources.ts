// Random ways to encode a text, damage it and cut it up.
import fc from 'fast-check'

export const encodings = fc.record({
  name: fc.constantFrom('utf-8', 'utf-8', 'utf-16le', 'utf-16be'),
  /** Whether a byte-order mark names it, or else the `encoding` option. */
  marked: fc.boolean(),
  /** Bytes to put in, each at a place. */
  damage: fc.oneof(
    fc.constant([]),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(0x80, 0xbd, 0xbf, 0xc3, 0xd8, 0xdc, 0xef, 0xf0, 0xfd, 0xff)), {
      maxLength: 3,
    }),
  ),
})

type Encoding = typeof encodings extends fc.Arbitrary<infer T> ? T : never

/** `decoded` is the text that the bytes stand for, unless they are damaged, or start as the mark of UTF-32 does. */
export function encode(text: string, { name, marked, damage }: Encoding) {
  const decoded = (marked ? '\uFEFF' : '') + Buffer.from(text).toString()
  const bytes = Buffer.from(decoded, name === 'utf-8' ? 'utf8' : 'utf16le')
  const input = [...(name === 'utf-16be' ? bytes.swap16() : bytes)]
  for (const [place, byte] of damage) input.splice(place % (input.length + 1), 0, byte)
  const isUtf32 = name === 'utf-16le' && decoded.startsWith('\uFEFF\0')
  return {
    input: Uint8Array.from(input),
    decoded: damage.length > 0 || isUtf32 ? undefined : decoded,
    label: marked ? undefined : name,
  }
}

/** The sizes of chunks, taken in turn. */
export const cuts = fc
  .array(fc.constantFrom(0, 1, 1, 1, 2, 3, 5, 11, 64, 700), { minLength: 1, maxLength: 5 })
  .filter((sizes) => sizes.some((size) => size > 0))

/** Chunks of bytes all share one buffer, which is wiped before it is used again. */
export function* chunksOf(input: string | Uint8Array, sizes: readonly number[]): Generator<string | Uint8Array> {
  const buffer = new Uint8Array(Math.max(...sizes))
  for (let offset = 0, turn = 0; offset < input.length; turn++) {
    const chunk = input.slice(offset, (offset += sizes[turn % sizes.length]!))
    if (typeof chunk === 'string') {
      yield chunk
    } else {
      buffer.set(chunk)
      yield buffer.subarray(0, chunk.length)
      buffer.fill(0)
    }
  }
}
