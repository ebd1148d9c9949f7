import { notification, type Fault, type Notification } from '../model/notification.js'
import type { Position, Span } from '../model/span.js'
import { charAt, CR, detach, holdsLineBreak } from '../model/text.js'
import { lastAtOrBefore } from './bisect.js'
import { Damage } from './damage.js'
import { Lines } from './lines.js'

/** How much text stays before the place being read, for lookbehind, unless a rule needs more. */
export const LOOKBEHIND = 256

export const START: Position = { offset: 0, line: 1, column: 1 }

const BOM = 0xfeff

interface Piece {
  readonly start: number
  readonly text: string
}

/** What a token list needs of a run's window. The list owns it. */
export interface Tracker {
  /** Matches have looked only at what lies before this offset. The end of the input counts as a unit. */
  reach: number
  /** The longest lookbehind that a cursor has asked for. */
  lookbehind: number
  /** The list may go back to this offset. */
  readonly keep: number
  /** Gives a text that is in memory anyway, without copying it. */
  share(from: number, to: number): string
  /** Notes how far the native engine might look, for a match at `start`. */
  noteNative(
    pattern: { extent(window: Window, start: number): { run(stop: number, final: boolean): boolean } },
    window: Window,
    start: number,
  ): void
  /** Asks whether a stretch ends at an offset. That runs ahead of the guest, so it adds to the stretch's `lookahead`, and not to `reach`. */
  askAhead(stretch: { lookahead: number }, search: { isAt(offset: number): boolean }, offset: number): boolean
}

/**
 * The part of the input that is in memory. Offsets are those of the whole input.
 *
 * `text` is one flat string that runs to the newest character. What precedes it is kept in pieces, and joined only
 * when a reader goes back: a token that spans many chunks is copied a few times in all, not once for each chunk.
 *
 * An `Intake` adds the text, its damage and its end. The one scanner or cursor on it says what to `hold`.
 */
export class Window {
  text = ''
  /** The offset of `text[0]`. */
  base: number
  /** Where the text starts: after a byte-order mark, which is not in `text`. */
  first: number
  /** Whether the input has ended. After a `failure` it has not: what would have followed is unknown. */
  done = false
  failure: Fault | undefined = undefined
  /** Of a `Stretch`: the window that it is a part of. */
  declare readonly outer?: Window
  /** What `hold` was last told. */
  private keep = 0
  protected resumeAt = 0
  private lines: Lines | undefined = undefined
  private readonly past: Piece[] = []

  constructor(
    readonly chunked: boolean,
    readonly lookbehind = LOOKBEHIND,
    /** The position from which offsets and lines count on. */
    readonly origin = START,
    /** For a window that opens in the middle of a text: what precedes `origin`. */
    private readonly before?: string,
    readonly tracker?: Tracker,
    readonly damage = new Damage(),
  ) {
    this.text = before ?? ''
    this.first = origin.offset
    this.base = origin.offset - this.text.length
  }

  static of(text: string, origin?: Position, before?: string, tracker?: Tracker): Window {
    const window = new Window(false, LOOKBEHIND, origin, before, tracker)
    window.append(text)
    window.done = true
    return window
  }

  get end(): number {
    return this.base + this.text.length
  }

  /** The earliest offset that is still in memory. */
  get start(): number {
    return this.past[0]?.start ?? this.base
  }

  /** Whether no more text will come. */
  get closed(): boolean {
    return this.done || this.failure !== undefined
  }

  /** Before more text comes: the earliest offset to which the reader may return, and where it will go on. */
  hold(keep: number, resumeAt: number): void {
    this.keep = keep
    this.resumeAt = resumeAt
  }

  /** A chunk must not end inside a surrogate pair. */
  append(chunk: string): void {
    if (chunk === '') return
    if (this.end === this.origin.offset && this.before === undefined) {
      const mark = chunk.charCodeAt(0) === BOM ? 1 : 0
      this.base = this.first += mark
      this.text = chunk.slice(mark)
      return
    }
    const { lookbehind } = this
    this.forget(Math.min(this.keep, this.resumeAt, this.tracker?.keep ?? Infinity) - lookbehind)
    const cut = Math.min(this.resumeAt, this.end) - lookbehind - this.base
    if (cut >= lookbehind) {
      this.past.push({ start: this.base, text: this.text.slice(0, cut) })
      this.text = this.text.slice(cut)
      this.base += cut
    }
    // `join` makes a flat string; `+` makes a rope, which every later read would have to step through.
    this.text = [this.text, chunk].join('')
  }

  /** Makes `text` cover `offset`, and the lookbehind before it. */
  rewind(offset: number): void {
    if (offset - this.lookbehind >= this.base || this.past.length === 0) return
    // It at least doubles, so that many short steps back stay linear. But it takes no more of a piece than that, or
    // the piece would come back larger after every chunk, and never be dropped.
    const from = Math.max(Math.min(offset - this.lookbehind, this.base - this.text.length), this.start)
    this.text = this.slice(from, this.end)
    const { start, text } = this.past.splice(this.pieceAt(from))[0]!
    if (start < from) this.past.push({ start, text: text.slice(0, from - start) })
    this.base = from
  }

  /** Notes that a match depends on the text before this offset. A `Search` and a cursor's tape do so for all that they read. */
  look(reach: number): void {
    const { tracker } = this
    if (tracker !== undefined && reach > tracker.reach) tracker.reach = reach
  }

  slice(from: number, to: number): string {
    const { base, past } = this
    if (from >= base) return this.text.slice(from - base, to - base)
    const parts: string[] = []
    for (let i = this.pieceAt(from); i < past.length && past[i]!.start < to; i++) {
      const { start, text } = past[i]!
      parts.push(text.slice(Math.max(from - start, 0), to - start))
    }
    if (to > base) parts.push(this.text.slice(0, to - base))
    return parts.join('')
  }

  /** The character at an offset, or `''` at the end. */
  charAt(offset: number): string {
    return charAt(this.slice(offset, offset + 2), 0)
  }

  /** A slice to hand to the user: keeping it does not keep its chunk. */
  excerpt(from: number, to: number): string {
    return this.chunked === false ? this.text.slice(from - this.base, to - this.base) : this.copy(from, to)
  }

  holdsLineBreak(from: number, to: number): boolean {
    const { base } = this
    return from < base
      ? holdsLineBreak(this.slice(from, to), 0, to - from)
      : holdsLineBreak(this.text, from - base, to - base)
  }

  /** Whether the line of `offset` is still unknown: it follows a CR, and an LF may come next. */
  awaitsLineFeed(offset: number): boolean {
    return offset === this.end && !this.closed && this.text.charCodeAt(this.text.length - 1) === CR
  }

  span(start: number, end: number): Span {
    return (this.lines ?? this.countLines()).span(start, end)
  }

  lineAt(offset: number): number {
    return (this.lines ?? this.countLines()).lineAt(offset)
  }

  /** Places a fault in the input. */
  report(fault: Fault, start: number, end: number, kind?: string): Notification {
    const span = this.span(start, end)
    const details = fault.parts?.map((part) => ({
      code: part.code,
      message: part.message,
      span: this.span(start + part.start, start + part.end),
    }))
    return notification(fault, this.excerpt(start, end), span, kind, details)
  }

  private copy(from: number, to: number): string {
    return this.tracker && to - from > LOOKBEHIND ? this.tracker.share(from, to) : detach(this.slice(from, to))
  }

  /** Not before the first span is wanted, by when it is known whether there is a byte-order mark. */
  private countLines(): Lines {
    return (this.lines ??= new Lines(this, this.first, this.origin))
  }

  private forget(offset: number): void {
    if (offset <= Math.max(this.start, this.first)) return
    this.past.splice(0, this.pieceAt(this.countLines().forget(offset)))
    this.damage.forget(offset)
  }

  /** The index in `past` of the piece that holds `offset`; its length if `text` does. */
  private pieceAt(offset: number): number {
    return offset >= this.base ? this.past.length : lastAtOrBefore(this.past, offset)
  }
}
