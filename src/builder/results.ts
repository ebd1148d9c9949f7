import type { Result } from '../model/token.js'
import type { Scanner } from '../scanner/scanner.js'
import type { Feed } from '../source/feed.js'

type Next = IteratorResult<Result, void>

/** A class whose instances inherit what generators do: their tag, and the host's iterator helpers. */
export const GeneratorBase = /* @__PURE__ */ (() => {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(function* () {}.prototype)
  return Base as unknown as new () => IteratorObject<Result, void, undefined>
})()

/** A run as a generator. It is written out because V8 inlines such a `next` into the user's loop, and cannot inline a real one. */
export class Results extends GeneratorBase implements Generator<Result, void, undefined> {
  constructor(
    private scanner: Scanner | undefined,
    private readonly feed?: Feed,
  ) {
    super()
  }

  override next(): Next {
    const { scanner } = this
    let value: Result | undefined
    try {
      if (scanner !== undefined) value = scanner.take() ?? this.pull(scanner)
    } catch (error) {
      this.throw(error)
    }
    return { value, done: value === undefined } as Next
  }

  override return(value: void): Next {
    this.scanner = undefined
    this.feed?.close()
    return { value, done: true }
  }

  override throw(error: unknown): Next {
    this.return()
    throw error
  }

  override [Symbol.iterator](): this {
    return this
  }

  private pull(scanner: Scanner): Result | undefined {
    while (this.feed && scanner.starved) {
      this.feed.pull()
      const result = scanner.take()
      if (result) return result
    }
    this.return()
  }
}
