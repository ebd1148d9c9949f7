// Builds the value of a string.
import type { Style } from './style.js'

const BATCH = 1024

/** Joins pieces in batches. An array of them all, or `+=`, would take many times the memory of the text. */
export class Pieces {
  private joined = ''
  private batch: string[] = []

  add(piece: string): void {
    if (this.batch.push(piece) < BATCH) return
    this.joined += this.batch.join('')
    this.batch = []
  }

  text(): string {
    return this.joined + this.batch.join('')
  }
}

const asSource = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** Decodes an inside that cannot be wrong: its only escapes are the `simple` ones. */
export function simpleDecoder(
  { escapes, doubled, lineBreaksAs, trimFirstBreak }: Style,
  close: string,
  simple: ReadonlyMap<string, string>,
): (inside: string) => string {
  const texts = new Map<string, string>(doubled ? [[close + close, close]] : [])
  for (const [char, text] of simple) texts.set(escapes!.prefix + char, text)
  if (lineBreaksAs !== undefined) for (const lineBreak of ['\r\n', '\n', '\r']) texts.set(lineBreak, lineBreaksAs)
  const search = new RegExp([...texts.keys()].map(asSource).join('|') || '[]', 'g')
  return (inside) => {
    const value = new Pieces()
    let copied = (search.lastIndex = trimFirstBreak ? /^\r?\n?/.exec(inside)![0].length : 0)
    for (let match; (match = search.exec(inside)); copied = search.lastIndex) {
      value.add(inside.slice(copied, match.index) + texts.get(match[0])!)
    }
    return value.text() + inside.slice(copied)
  }
}
