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
