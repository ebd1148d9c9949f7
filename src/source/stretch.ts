import type { Span } from '../model/span.js'
import { Window } from './window.js'

/**
 * A part of another window, as a guest lexer sees it: an input that starts at `first`, and grows as its host finds more to
 * be the guest's. It copies nothing, and lines are counted only once, by the outermost window.
 */
export class Stretch extends Window {
  /** How far past any of its units the host may have looked, to know that the stretch does not end there. */
  lookahead = 0
  /** Whether it will get no more text, though it has not ended: the host's input has failed. */
  isCutOff = false

  /** At first it reaches up to `end`. */
  constructor(
    override readonly outer: Window,
    first: number,
    end: number,
  ) {
    super(outer.chunked, outer.lookbehind, { ...outer.origin, offset: first }, '', outer.tracker, outer.damage)
    this.resumeAt = end
    this.cover(end, end)
  }

  override get start(): number {
    return Math.max(this.first, this.outer.start)
  }

  override get closed(): boolean {
    return this.done || this.isCutOff
  }

  extendTo(end: number, done: boolean): void {
    this.done = done
    if (end > this.end) this.cover(Math.min(this.resumeAt, this.end), end)
  }

  override rewind(offset: number): void {
    if (offset - this.lookbehind < this.base && this.base > this.first) this.cover(offset, this.end)
  }

  override look(reach: number): void {
    this.outer.look(reach + this.lookahead)
  }

  override slice(from: number, to: number): string {
    return from >= this.base ? super.slice(from, to) : this.outer.slice(from, Math.min(to, this.end))
  }

  override awaitsLineFeed(offset: number): boolean {
    return this.outer.awaitsLineFeed(offset)
  }

  override span(start: number, end: number): Span {
    return this.outer.span(start, end)
  }

  override lineAt(offset: number): number {
    return this.outer.lineAt(offset)
  }

  private cover(from: number, end: number): void {
    const { outer } = this
    outer.rewind(from)
    this.base = Math.max(this.first, outer.base)
    this.text = outer.text.slice(this.base - outer.base, end - outer.base)
  }
}
