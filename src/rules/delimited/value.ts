// Builds the value of a string.
import type { EscapeSet } from './escape-set.js'
import type { Style } from './style.js'

const BATCH = 1024
/** Up to this length, `+=` is much faster than `join`. */
const SHORT = 64

/** Joins pieces in batches. An array of them all, or `+=`, would take many times the memory of the text. */
export class Pieces {
  private joined = ''
  private batch: string[] = []

  add(piece: string): void {
    if (this.joined.length < SHORT) return void (this.joined += piece)
    if (this.batch.push(piece) < BATCH) return
    this.joined += this.batch.join('')
    this.batch = []
  }

  text(): string {
    return this.batch.length > 0 ? this.joined + this.batch.join('') : this.joined
  }
}

const asSource = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** The value of a closed token whose opener has this length, or `undefined` if only a `Reading` can tell. */
export type Decoder = (token: string, opener: number) => string | undefined

/** For tokens with no forbidden character. It never fails on one whose escapes are all `simple`. */
export function decoderOf(
  { escapes, doubled, lineBreaksAs, trimFirstBreak }: Style,
  close: string,
  simple: ReadonlyMap<string, string>,
  others: EscapeSet | undefined,
): Decoder {
  const texts = new Map<string, string | undefined>(doubled ? [[close + close, close]] : [])
  for (const [char, text] of simple) texts.set(escapes!.prefix + char, text)
  if (others) texts.set(escapes!.prefix, undefined)
  if (lineBreaksAs !== undefined) for (const lineBreak of ['\r\n', '\n', '\r']) texts.set(lineBreak, lineBreaksAs)
  const search = new RegExp([...texts.keys()].map(asSource).join('|') || '[]', 'g')
  return (token, opener) => {
    const inside = token.slice(opener, -close.length)
    const value = new Pieces()
    let copied = trimFirstBreak ? /^\r?\n?/.exec(inside)![0].length : 0
    while (copied < inside.length) {
      search.lastIndex = copied
      const match = search.exec(inside)
      if (!match) break
      let text = texts.get(match[0])
      let end = search.lastIndex
      if (text === undefined) {
        const escape = others!.quickly(token, opener + end)
        if (!escape || (end = escape.end - opener) > inside.length) return undefined
        text = escape.text
      }
      value.add(inside.slice(copied, match.index) + text)
      copied = end
    }
    return value.text() + inside.slice(copied)
  }
}
