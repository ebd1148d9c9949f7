import type { GuardContext } from '../grammar/callbacks.js'
import type { Token } from '../model/token.js'
import type { Window } from '../source/window.js'
import type { Frame } from './frame.js'
import type { Output } from './output.js'

interface ScannerView {
  readonly offset: number
  readonly frame: Frame
  readonly window: Window
  readonly output: Output
}

/** What a guard sees of a token that would start at an offset. Lines are counted only for a guard that asks about them. */
export class LazyGuardContext implements GuardContext<unknown> {
  readonly #run: ScannerView
  readonly #offset: number

  constructor(
    readonly previous: Token | undefined,
    readonly state: unknown,
    run: ScannerView,
    offset: number,
  ) {
    this.#run = run
    this.#offset = offset
  }

  get startsLine(): boolean {
    const { offset, frame, output } = this.#run
    // A guard is also asked ahead, to find where unmatched text ends. That text stands before it, unless a fallback skips it.
    if (this.#offset > offset && !frame.mode.fallbacks[0]?.skip) return false
    return output.startsLine(this.#offset)
  }

  get column(): number {
    return this.#run.window.span(this.#offset, this.#offset).column
  }
}
