import { DelimitedDecoder, startsWith, type Text } from './delimited.js'

/** What may end a piece of a template's text, besides its closing quote. */
export interface Interpolation {
  readonly open: string
  readonly close: string
  /** Where the shorthand at an offset ends, or -1. */
  endOfName(offset: number): number
}

/** Decodes a template's text up to the next delimiter, which it finds but does not pass. */
export class TemplateTextDecoder extends DelimitedDecoder {
  /** The delimiter at `offset`, and its end. There is none if the text is cut off. */
  next: readonly ['end' | 'open' | 'name', end: number] | undefined = undefined

  constructor(
    private readonly interpolation: Interpolation,
    ...args: ConstructorParameters<typeof DelimitedDecoder>
  ) {
    super(...args)
  }

  protected override get isUnclosed(): boolean {
    return false
  }

  protected override step(text: Text, at: number): boolean {
    const { open, close, endOfName } = this.interpolation
    const twice = this.quoting.rule.doubled && [open, close].find((each) => startsWith(text, at, each + each))
    if (twice) {
      this.replace(text, at, at + 2 * twice.length, twice)
      return true
    }
    if (this.endOfCloser(text, at) >= 0) return super.step(text, at)
    if (startsWith(text, at, open)) return this.stop('open', at + open.length)
    const end = endOfName(at)
    return end > at ? this.stop('name', end) : super.step(text, at)
  }

  protected override close(start: number, end: number): void {
    this.offset = start
    this.stop('end', end)
  }

  private stop(delimiter: 'end' | 'open' | 'name', end: number): false {
    this.next = [delimiter, end]
    this.depth = 0
    return false
  }
}
