/** A rope of so many pieces takes some megabytes. Most files have fewer, and so are never copied. */
const BLOCK_PIECES = 2 ** 17

/**
 * A string that grows by many small pieces, in little more memory than its text needs.
 *
 * `+` is the fastest way to append, but it makes a rope, with a node of 32 bytes for each piece. So only the newest block is
 * a rope of pieces, and `join` copies each full block into a flat string.
 */
export class Output {
  private blocks = ''
  private newest = ''
  private pieces = 0

  /** `writer` is the public function, for messages. */
  constructor(private readonly writer: string) {}

  add(piece: string): void {
    try {
      if (++this.pieces < BLOCK_PIECES) this.newest += piece
      else this.endBlock(piece)
    } catch (cause) {
      throw this.tooLong(cause)
    }
  }

  finish(): string {
    try {
      return this.blocks + this.newest
    } catch (cause) {
      throw this.tooLong(cause)
    }
  }

  private endBlock(piece: string): void {
    this.blocks += [this.newest, piece].join('')
    this.newest = ''
    this.pieces = 0
  }

  /** Each engine has its own limit, and its own error for it. */
  private tooLong(cause: unknown): RangeError {
    const message = `the output of ${this.writer} is too long for a string; colour the text in parts`
    return new RangeError(message, { cause })
  }
}
