import type { GuardContext } from '../../grammar/callbacks.js'
import type { Token } from '../../model/token.js'
import type { Action, Run } from './program.js'

/** What a guard sees of a token that would start at an index. Lines are counted only for a guard that asks about them. */
class LazyGuardContext implements GuardContext<unknown> {
  readonly previous: Token | undefined
  readonly state: unknown
  readonly #run: Run
  readonly #index: number

  constructor(run: Run, index: number) {
    this.previous = run.previous
    this.state = run.state
    this.#run = run
    this.#index = index
  }

  get startsLine(): boolean {
    const { offset, mode, last, lines } = this.#run
    // A guard is also asked ahead, to find where unmatched text ends. That text stands before it, unless a fallback skips it.
    if (this.#index > offset && !mode.fallbacks?.[0]!.skip) return false
    return last === undefined || lines.span(this.#index, this.#index).line > last.endLine
  }

  get column(): number {
    return this.#run.lines.span(this.#index, this.#index).column
  }
}

export const allows = (when: Action['when'], run: Run, index: number): boolean =>
  when === undefined || Boolean(when(new LazyGuardContext(run, index)))
