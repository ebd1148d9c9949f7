// Builds the value of a string.
import { finderOf } from '../../model/finder.js'
import type { EscapeSet } from './escape-set.js'
import type { Style } from './style.js'

const BATCH = 1024
/** Up to this length, `+=` is much faster than `join`. */
const SHORT = 64

/** Joins pieces in batches. An array of them all, or `+=`, would take many times the memory of the text. */
export class Pieces {
  private joined = ''
  private batch: string[] | undefined = undefined

  add(piece: string): void {
    if (this.joined.length < SHORT) return void (this.joined += piece)
    if ((this.batch ??= []).push(piece) < BATCH) return
    this.joined += this.batch.join('')
    this.batch = undefined
  }

  text(): string {
    return this.batch ? this.joined + this.batch.join('') : this.joined
  }
}

/** The value of a closed token whose opener has this length, or `undefined` if only a `Reading` can tell. */
export type Decoder = (token: string, opener: number) => string | undefined

/** For tokens with no forbidden character. */
export function decoderOf(style: Style, close: string, escapes: EscapeSet | undefined): Decoder {
  const { doubled, lineBreaksAs, trimFirstBreak } = style
  const prefix = style.escapes?.prefix ?? ''
  const breaks = lineBreaksAs === undefined ? [] : lineBreaksAs === '\n' ? ['\r\n', '\r'] : ['\r\n', '\r', '\n']
  const fixed = doubled ? [close + close, ...breaks] : breaks
  const find = finderOf([...fixed, prefix].flatMap((text) => (text ? text.charCodeAt(0) : [])))

  /** What the text at an index stands for, and where it ends. */
  function pieceAt(token: string, at: number, stop: number): { text: string; end: number } | undefined {
    for (let i = 0; i < fixed.length; i++) {
      const end = at + fixed[i]!.length
      if (end <= stop && token.startsWith(fixed[i]!, at))
        return { text: doubled && i === 0 ? close : lineBreaksAs!, end }
    }
    if (escapes !== undefined && token.startsWith(prefix, at)) return escapes.quickly(token, at + prefix.length)
    return { text: token.charAt(at), end: at + 1 }
  }

  return (token, opener) => {
    const stop = token.length - close.length
    // The closer's LF may have a CR.
    if (lineBreaksAs !== undefined && close[0] === '\n' && token[stop - 1] === '\r') return undefined
    const value = new Pieces()
    let copied = trimFirstBreak ? opener + /^\r?\n?/.exec(token.slice(opener, stop))![0].length : opener
    while (copied < stop) {
      const at = find(token, copied)
      if (at < 0 || at >= stop) break
      const piece = pieceAt(token, at, stop)
      if (piece === undefined || piece.end > stop) return undefined
      value.add(token.slice(copied, at) + piece.text)
      copied = piece.end
    }
    return value.text() + token.slice(copied, stop)
  }
}
