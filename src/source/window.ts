import { notification, type Fault, type Notification } from '../model/notification.js'
import type { Span } from '../model/span.js'
import { CR, detach } from '../model/text.js'
import { lastAtOrBefore } from './bisect.js'
import { Damage } from './damage.js'
import { Lines } from './lines.js'

/** How much text stays before the place being read, for lookbehind, unless a rule needs more. */
export const MARGIN = 256

const BOM = 0xfeff

interface Piece {
  readonly start: number
  readonly text: string
}

/**
 * The part of the input that is in memory. Offsets are those of the whole input.
 *
 * `text` is one flat string that runs to the newest character. What precedes it is kept in pieces, and joined only
 * when a reader goes back: a token that spans many chunks is copied a few times in all, not once for each chunk.
 */
export class Window {
  text = ''
  /** The offset of `text[0]`. */
  base = 0
  /** Where the input starts: 1 after a byte-order mark, which is not in `text`. */
  origin = 0
  /** Whether the input has ended. After a `failure` it has not: what would have followed is unknown. */
  done = false
  failure: Fault | undefined = undefined
  readonly damage = new Damage()
  /** Set by the reader before more text comes: where it will go on, and the earliest offset it may return to. */
  reading = 0
  keep = 0
  readonly lines: Lines = new Lines(this)
  private readonly past: Piece[] = []

  constructor(
    readonly chunked: boolean,
    readonly margin = MARGIN,
  ) {}

  static of(text: string): Window {
    const window = new Window(false)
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

  /** A chunk must not end inside a surrogate pair. */
  append(chunk: string): void {
    if (chunk === '') return
    if (this.end === 0) {
      this.base = this.origin = chunk.charCodeAt(0) === BOM ? 1 : 0
      this.text = chunk.slice(this.origin)
      return
    }
    this.forget(Math.min(this.keep, this.reading) - this.margin)
    const cut = Math.min(this.reading, this.end) - this.margin - this.base
    if (cut >= this.margin) {
      this.past.push({ start: this.base, text: this.text.slice(0, cut) })
      this.text = this.text.slice(cut)
      this.base += cut
    }
    // `join` makes a flat string; `+` makes a rope, which every later read would have to step through.
    this.text = [this.text, chunk].join('')
  }

  /** Makes `text` cover `offset` and the margin before it. */
  rewind(offset: number): void {
    const wanted = offset - this.margin
    if (wanted >= this.base || this.past.length === 0) return
    const pieces = this.past.splice(this.pieceAt(wanted))
    this.base = pieces[0]!.start
    this.text = [...pieces.map(({ text }) => text), this.text].join('')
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

  /** A slice to hand to the user: keeping it does not keep its chunk. */
  excerpt(from: number, to: number): string {
    const text = this.slice(from, to)
    return this.chunked ? detach(text) : text
  }

  /** Whether the line of `offset` is still unknown: it follows a CR, and an LF may come next. */
  awaitsLineFeed(offset: number): boolean {
    return offset === this.end && !this.closed && this.text.charCodeAt(this.text.length - 1) === CR
  }

  span(start: number, end: number): Span {
    return this.lines.span(start, end)
  }

  /** Places a fault on a stretch of the input. */
  report(fault: Fault, start: number, end: number, kind?: string): Notification {
    const span = this.span(start, end)
    const details = fault.parts?.map((part) => ({
      code: part.code,
      message: part.message,
      span: this.span(start + part.start, start + part.end),
    }))
    return notification(fault, this.excerpt(start, end), span, kind, details)
  }

  private forget(offset: number): void {
    if (offset <= this.start) return
    this.past.splice(0, this.pieceAt(this.lines.forget(offset)))
    this.damage.forget(offset)
  }

  /** The index in `past` of the piece that holds `offset`; its length if `text` does. */
  private pieceAt(offset: number): number {
    return offset >= this.base ? this.past.length : lastAtOrBefore(this.past, offset)
  }
}
