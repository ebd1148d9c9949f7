import { moreInvalidBytes } from '../model/faults.js'
import { MOST_DETAILS, type Fault, type Notification } from '../model/notification.js'
import type { Span } from '../model/span.js'
import { charAt } from '../model/text.js'
import { Feed } from '../source/feed.js'
import { Intake } from '../source/intake.js'
import { isChunk, type Source, type SourceOptions } from '../source/source.js'
import { Window } from '../source/window.js'
import { Tape } from './tape.js'

/** A tape of code points. An offset counts UTF-16 units. */
export abstract class TextTape extends Tape<string, string> {
  constructor(
    readonly window: Window,
    oneShot: boolean,
  ) {
    super(oneShot)
  }

  lacks(offset: number): boolean {
    return offset < this.window.start
  }

  at(offset: number): string {
    const { window } = this
    if (offset < window.base) window.rewind(offset)
    return charAt(window.text, offset - window.base)
  }

  width(char: string): number {
    return char.length
  }

  slice(from: number, to: number): string {
    return this.window.excerpt(from, to)
  }

  spell(from: number, to: number): string {
    return this.window.slice(from, to)
  }

  span(from: number, to: number): Span {
    if (this.window.awaitsLineFeed(to)) this.settle(from, to)
    return this.window.span(from, to)
  }

  report(fault: Fault, from: number, to: number, kind?: string): Notification {
    if (this.window.awaitsLineFeed(to)) this.settle(from, to)
    return this.window.report(fault, from, to, kind)
  }

  /** Reads on until the line of `to` is known, and drops nothing after `from` meanwhile. */
  private settle(from: number, to: number): void {
    const { floor } = this
    this.floor = Math.min(floor, from)
    try {
      this.load(to)
    } finally {
      this.floor = floor
    }
  }
}

/** A tape over text that someone else supplies. `starved` is called at its end, and may throw. */
export class LentTape extends TextTape {
  offset: number

  constructor(
    window: Window,
    readonly first: number,
    private readonly stop = Infinity,
    private readonly starved?: (offset: number) => void,
  ) {
    super(window, false)
    this.offset = first
    this.end = window.tracker ? first : Math.min(window.end, stop)
  }

  load(offset: number): boolean {
    const { window } = this
    // A tracked window is lent a little at a time, to learn how far the reader looks.
    const lent = window.tracker ? Math.max(this.end, 2 * offset - this.first + 8) : Infinity
    this.end = Math.min(window.end, this.stop, lent)
    window.look(this.end + 1)
    if (offset >= this.end) this.starved?.(offset)
    return offset < this.end
  }

  notifications(): readonly Notification[] {
    return []
  }

  close(): void {}
}

/** A tape that pulls its own source, and not before it is read. */
export class SourceTape extends TextTape {
  /** Unknown until the first chunk says whether there is a byte-order mark. */
  private position = -1
  private feed: Feed | undefined
  private readonly reported: Notification[] = []
  /** Bad bytes count once they are consumed, so that the list does not depend on chunk sizes. */
  private furthest = 0
  private checked = 0
  /** How many bad units were met. The first `MOST_DETAILS` are listed, and the last of those counts the rest. */
  private damaged = 0
  private lastListed: Notification | undefined

  constructor(source: Source, { encoding }: SourceOptions) {
    super(new Window(true), !isChunk(source))
    this.feed = new Feed(source, new Intake(this.window, encoding))
  }

  get offset(): number {
    return this.position < 0 ? (this.position = this.first) : this.position
  }

  set offset(offset: number) {
    this.position = offset
  }

  get first(): number {
    while (this.end === 0 && this.feed) this.pull(this.feed)
    return this.window.first
  }

  load(offset: number): boolean {
    while (offset >= this.end && this.feed) {
      this.reportDamage()
      this.window.hold(this.held, offset)
      this.pull(this.feed)
    }
    return offset < this.end
  }

  override jump(offset: number): void {
    this.furthest = Math.max(this.furthest, this.position)
    this.position = offset
  }

  notifications(): readonly Notification[] {
    this.reportDamage()
    return this.reported
  }

  close(): void {
    const { feed } = this
    this.feed = undefined
    this.window.done = true
    feed?.close()
  }

  private pull(feed: Feed): void {
    const { window } = this
    feed.pull()
    this.end = window.end
    if (window.closed) this.feed = undefined
    if (!window.failure) return
    this.furthest = this.end
    this.reportDamage()
    this.reported.push(window.report(window.failure, this.end, this.end))
    // A source that threw has ended; one whose bytes cannot be decoded is still open.
    if (window.failure.code !== 'read-failed') feed.close()
  }

  private reportDamage(): void {
    const { window } = this
    if (window.damage.length === 0) return
    const reached = Math.max(this.furthest, this.position, this.checked)
    for (let at = window.damage.next(this.checked); at < reached; at = window.damage.next(at + 1)) {
      if (++this.damaged > MOST_DETAILS) continue
      this.reported.push((this.lastListed = window.report(window.damage.faultAt(at), at, at + 1)))
    }
    this.checked = reached
    if (this.damaged <= MOST_DETAILS) return
    const last = this.lastListed!
    this.reported[MOST_DETAILS - 1] = { ...last, message: moreInvalidBytes(last.message, this.damaged - MOST_DETAILS) }
  }
}
