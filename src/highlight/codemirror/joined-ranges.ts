// A host language gives a parser ranges of a document, such as the lines of a fence without the `> ` of their quotation.
// They are lexed as one text. Here a position counts in the document, and an offset in that text.
import type { Input, TreeFragment } from '@lezer/common'
import { lastAtOrBefore } from '../../source/bisect.js'

export interface Range {
  readonly from: number
  readonly to: number
}

/** Offsets of the new text that the old one has too, `shift` units further on. */
export interface Kept extends Range {
  readonly shift: number
}

/** The positions of a range, and the offset at which it starts. */
interface Piece extends Range {
  readonly start: number
}

export class JoinedRanges {
  /** The position from which a tree counts. */
  readonly origin: number
  /** That of the joined text. */
  readonly length: number = 0
  private readonly pieces: Piece[] = []

  constructor(ranges: readonly Range[]) {
    this.origin = ranges[0]!.from
    for (const { from, to } of ranges) {
      this.pieces.push({ from, to, start: this.length })
      this.length += to - from
    }
  }

  /** The position of what starts at an offset: after a gap there. */
  startOf(offset: number): number {
    const { from, start } = this.pieces[lastAtOrBefore(this.pieces, offset)]!
    return from + offset - start
  }

  /** The position of what ends at an offset: before a gap there. */
  endOf(offset: number): number {
    return offset === 0 ? this.origin : this.startOf(offset - 1) + 1
  }

  /** How much of the text lies before a position. */
  offsetOf(position: number): number {
    const piece = this.pieces[this.indexAfter(position)]
    return piece ? piece.start + Math.max(position - piece.from, 0) : this.length
  }

  /** A key that two stretches of text share if their ranges and gaps have the same lengths. */
  layoutOf(from: number, to: number): string {
    const base = this.endOf(from)
    return this.within(base, this.endOf(to))
      .map((piece) => `${piece.from - base}-${piece.to - base}`)
      .join()
  }

  read(input: Input, from: number, to: number): string {
    const texts: string[] = []
    for (const piece of this.within(this.startOf(from), this.endOf(to))) texts.push(input.read(piece.from, piece.to))
    return texts.join('')
  }

  /** What the fragments of a tree have kept of the first `units` of the text that it was made from, in order. */
  keptFrom(old: JoinedRanges, units: number, fragments: readonly TreeFragment[]): Kept[] {
    const kept: Kept[] = []
    for (const fragment of fragments) {
      // An unchanged part of the document is kept only where it is in a range now, and was in one before.
      const back = fragment.offset + old.origin
      for (const now of this.within(fragment.from, fragment.to)) {
        for (const before of old.within(now.from + back, now.to + back)) {
          const last = kept.at(-1)
          const start = now.start + before.from - back - now.from
          const shift = before.start - start
          const from = last ? Math.max(start, last.to, last.to + last.shift - shift) : start
          const to = Math.min(start + before.to - before.from, units - shift)
          if (from >= to) continue
          if (last?.to === from && last.shift === shift) kept[kept.length - 1] = { from: last.from, to, shift }
          else kept.push({ from, to, shift })
        }
      }
    }
    return kept
  }

  /** The parts of the ranges that lie between two positions. */
  private within(first: number, last: number): Piece[] {
    const parts: Piece[] = []
    for (let index = this.indexAfter(first); index < this.pieces.length; index++) {
      const piece = this.pieces[index]!
      const from = Math.max(piece.from, first)
      if (from >= last) break
      parts.push({ from, to: Math.min(piece.to, last), start: piece.start + from - piece.from })
    }
    return parts
  }

  /** The index of the first range that ends after a position, or the number of ranges. */
  private indexAfter(position: number): number {
    let [low, high] = [0, this.pieces.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.pieces[middle]!.to > position) high = middle
      else low = middle + 1
    }
    return low
  }
}
