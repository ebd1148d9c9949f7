import type { Lexer } from '../builder/lexer.js'
import type { Finder } from '../model/finder.js'
import type { Flaws } from '../source/flaws.js'
import { Output } from './output.js'
import { RangeCursor } from './ranges.js'
import { looksOf, Styler, type HighlightOptions, type Looks, type Style } from './styles.js'

const SPACE = 0x20

/** A way to write styled text as a string. */
export interface Markup {
  /** The public function, for messages. */
  readonly name: string
  /** Finds each character that may not be written as it is. It sees the whole text. */
  readonly findUnsafe: Finder
  escape(char: string): string
  /** What starts each style that shows, and an error; and what ends any. */
  readonly openers: Looks<Opener>
  readonly error: Opener
  readonly closer: string
  /** Whether a style is ended at each line's end, and started again on the next. */
  readonly byLine: boolean
}

/** Joining pieces is half of the work. So the commonest ways from one token to the next are one piece each. */
type Opener = Readonly<Record<'alone' | 'afterCloser' | 'afterCloserAndSpace', string>>

export function tagsOf(
  tags: Record<Style, string | undefined> & { error: string },
  closer: string,
): Pick<Markup, 'openers' | 'error' | 'closer'> {
  // `join` makes a flat string, where `+` would make a pair to walk at every use.
  const openerOf = (alone: string): Opener => ({
    alone,
    afterCloser: [closer, alone].join(''),
    afterCloserAndSpace: [closer, alone].join(' '),
  })
  const openers = looksOf((style) => (tags[style] === undefined ? undefined : openerOf(tags[style])))
  return { openers, error: openerOf(tags.error), closer }
}

/** Writes all of a text, with its styled ranges marked. */
export function render(markup: Markup, lexer: Lexer, text: string, options?: HighlightOptions, flaws?: Flaws): string {
  const styler = new Styler(lexer, options?.styles, markup.name, markup.openers)
  const ranges = new RangeCursor(styler, markup.error, text, flaws)
  const writer = new Writer(markup, text)
  for (let opener = ranges.next(); opener !== undefined; opener = ranges.next()) {
    const { start, source } = ranges
    if (!markup.byLine) writer.mark(opener, start, source)
    else for (const { index, 0: line } of source.matchAll(/[^\r\n]+/g)) writer.mark(opener, start + index, line)
  }
  return writer.finish()
}

/** One search over the whole text finds what to escape, so most tokens are only sliced. */
class Writer {
  private readonly output: Output
  private written = 0
  /** Whether the closer of a marked range is yet to be written. */
  private isOpen = false
  private nextUnsafe: number

  constructor(
    private readonly markup: Markup,
    private readonly text: string,
  ) {
    this.output = new Output(markup.name)
    this.nextUnsafe = this.unsafeFrom(0)
  }

  /** Writes the text up to `start` plain, and `source`, which stands there, marked. */
  mark(opener: Opener, start: number, source: string): void {
    const end = start + source.length
    this.open(opener, start)
    if (end <= this.nextUnsafe) this.output.add(source)
    else this.escape(start, end)
    this.written = end
    this.isOpen = true
  }

  finish(): string {
    this.closeAndWrite(this.text.length)
    return this.output.finish()
  }

  private open(opener: Opener, start: number): void {
    const { output, written, isOpen } = this
    if (isOpen && start === written) return output.add(opener.afterCloser)
    if (isOpen && start === written + 1 && this.text.charCodeAt(written) === SPACE) {
      return output.add(opener.afterCloserAndSpace)
    }
    this.closeAndWrite(start)
    output.add(opener.alone)
  }

  private closeAndWrite(end: number): void {
    if (this.isOpen) this.output.add(this.markup.closer)
    this.escape(this.written, end)
  }

  /** Writes a range of the text. Ranges must come in order. */
  private escape(start: number, end: number): void {
    const { output, text } = this
    for (; this.nextUnsafe < end; this.nextUnsafe = this.unsafeFrom(start)) {
      if (start < this.nextUnsafe) output.add(text.slice(start, this.nextUnsafe))
      output.add(this.markup.escape(text[this.nextUnsafe]!))
      start = this.nextUnsafe + 1
    }
    if (start < end) output.add(text.slice(start, end))
  }

  private unsafeFrom(offset: number): number {
    const found = this.markup.findUnsafe(this.text, offset)
    return found < 0 ? this.text.length : found
  }
}
