import { LAYOUT } from '../compiler/action.js'
import type { Fault } from '../model/notification.js'
import type { Frame } from '../scanner/frame.js'
import type { Host, Layout, Seen } from '../scanner/layout.js'
import type { Verdict } from '../values/verdict.js'

export interface LineEndsState {
  /** Whether a token has come since the last line end. */
  readonly hasToken: boolean
}

export interface LineEndsHost extends Host {
  readonly frame: Frame<{ readonly lineEnds?: readonly Seen[] }, unknown, unknown>
  readonly window: { holdsLineBreak(from: number, to: number): boolean }
  readonly matcher: { allows(action: Seen, offset: number): boolean; endOfSkipped?(): number }
  readonly output: { readonly previous: { readonly end: number } }
}

/** `.lineEnd`: an empty token before a skipped line break, and at the end of the input. */
export class LineEnds implements Layout {
  readonly isIdle = true
  /** A line has a token if the last one ends after this offset. */
  private endedAt: number
  /** Where the skipped token starts that is waiting for more input. */
  private growing = -1
  /** How far that token is known to hold no line break; `Infinity` once one is found. */
  private searched = 0

  constructor(private readonly scanner: LineEndsHost) {
    this.endedAt = scanner.offset
  }

  prepare(): boolean {
    return false
  }

  onMatch(action: Seen, end: number, verdict?: Verdict, notes?: readonly Fault[]): void {
    const { scanner } = this
    if (action.effects & LAYOUT && verdict?._tag !== 'Left' && scanner.window.holdsLineBreak(scanner.offset, end))
      this.endLine()
    scanner.act(action, end, verdict, notes)
  }

  /** A prompt must answer at Enter, though the white space may go on. */
  pause(): void {
    const { offset, window, matcher } = this.scanner
    if (this.growing !== offset) this.growing = this.searched = offset
    const end = matcher.endOfSkipped!()
    if (end <= this.searched) return
    const holds = window.holdsLineBreak(this.searched, end)
    this.searched = holds ? Infinity : end
    if (holds) this.endLine()
  }

  finish(): void {
    this.endLine()
  }

  save(): LineEndsState {
    return { hasToken: this.scanner.output.previous.end > this.endedAt }
  }

  restore({ hasToken }: LineEndsState): void {
    this.endedAt = hasToken ? -1 : this.scanner.offset
    this.growing = -1
  }

  private endLine(): void {
    const { scanner } = this
    const { offset, frame, matcher, output } = scanner
    if (output.previous.end <= this.endedAt || frame.inTemplate) return
    const action = frame.mode.lineEnds!.find((each) => matcher.allows(each, offset))
    if (!action) return
    scanner.emit(action, offset, offset)
    this.endedAt = offset
  }
}
