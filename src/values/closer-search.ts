/**
 * Tells whether a closer stands at an offset. A computed closer can be as long as the input, and nearly match everywhere,
 * so while the offsets grow, no unit is read twice after it has matched (Knuth, Morris and Pratt).
 */
export class CloserSearch {
  /** The `matched` units before this offset are the start of the closer. */
  private frontier = 0
  private matched = 0
  private last = 0
  private borders: Int32Array | undefined

  constructor(private readonly close: string) {}

  isAt(text: { at(offset: number): string }, offset: number): boolean {
    const { close } = this
    if (this.frontier <= offset || offset < this.last) [this.frontier, this.matched] = [offset, 0]
    this.last = offset
    while (this.frontier - this.matched < offset) this.matched = (this.borders ??= bordersOf(close))[this.matched]!
    if (this.frontier - this.matched > offset) return false
    for (; this.matched < close.length; this.matched++, this.frontier++) {
      if (text.at(this.frontier)[0] !== close[this.matched]) return false
    }
    return true
  }
}

/** For each length, that of the longest shorter prefix which also ends the prefix of that length. */
function bordersOf(text: string): Int32Array {
  const borders = new Int32Array(text.length + 1)
  for (let index = 1, border = 0; index < text.length; index++) {
    while (border > 0 && text[index] !== text[border]) border = borders[border]!
    if (text[index] === text[border]) border++
    borders[index + 1] = border
  }
  return borders
}
