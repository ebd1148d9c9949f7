import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import { invalidLiteral } from '../model/faults.js'
import { faultOf, type Notification, type Problem } from '../model/notification.js'
import { Fence } from './fence.js'
import { fails, failure, isLeftResult, outcome, success, type Failure, type Parser, type Success } from './parser.js'
import { Reading } from './reading.js'
import { Mark } from './tape.js'

const always = (): boolean => true

/**
 * A place in a sequence of items, with backtracking. What fails consumes nothing: absence is `undefined`, and a
 * failure with a reason is a `Left`.
 *
 * @typeParam T - An item.
 * @typeParam Run - Several items: an array, or a string on text.
 * @typeParam Wanted - What can be looked for: an item or a predicate, unless the kind of cursor says otherwise.
 * @category Cursors
 */
export abstract class Cursor<T, Run = T[], Wanted = T | ((item: T) => boolean)> extends Reading<T, Run, Wanted> {
  /** What {@link withContext} attached. */
  readonly context: unknown = undefined

  /** Runs a parser, and goes back if it fails. */
  optional<R>(parser: Parser<this, R>): Success<R> | Failure<R> {
    return outcome(this.attempt(parser))
  }

  /** The value of the first parser that succeeds. If none does, the last `Left` that one of them gave. */
  oneOf<Rs extends unknown[]>(
    ...parsers: { [I in keyof Rs]: Parser<this, Rs[I]> }
  ): Success<Rs[number]> | Failure<Rs[number]> {
    let reason: Rs[number] = undefined
    for (const parser of parsers) {
      const result = this.attempt<Rs[number]>(parser)
      if (!fails(result)) return success(result)
      if (isLeftResult(result)) reason = result
    }
    return failure(reason)
  }

  /** Lazily yields a parser's values until it fails or consumes nothing. Returns the `Left` that stopped it, if any. */
  *many<R>(parser: Parser<this, R>): Generator<Success<R>, Failure<R> | undefined, undefined> {
    for (;;) {
      const start = this.offset
      const result = this.attempt(parser)
      if (fails(result)) return failure(result)
      if (this.offset <= start) return undefined
      yield success(result)
    }
  }

  /** As `many`, but only counts. With fewer than `least` it fails, and consumes nothing. */
  skipMany<R>(parser: Parser<this, R>): number
  /** As `many`, but only counts. With fewer than `least` it fails, and consumes nothing. */
  skipMany<R>(parser: Parser<this, R>, least: number): number | Failure<R> | undefined
  skipMany<R>(parser: Parser<this, R>, least = 0): number | Failure<R> | undefined {
    const values = this.many(parser)
    let count = 0
    const shortfall = this.attempt(() => {
      for (; count < least; count++) {
        const step = values.next()
        if (step.done) return step.value
      }
      return true
    })
    if (shortfall !== true) return shortfall
    while (!values.next().done) count++
    return count
  }

  /** Lazily yields values that stand between separators. A last separator with no value after it stays. */
  *sepBy<R, S>(
    parser: Parser<this, R>,
    separator: Parser<this, S>,
  ): Generator<Success<R>, Failure<R | S> | undefined, undefined> {
    const first = this.attempt(parser)
    if (fails(first)) return failure<R | S>(first)
    yield success(first)
    const rest = this.many((): R | S => {
      const separated = separator(this)
      return fails(separated) ? separated : parser(this)
    })
    // A separator's result gets through only when it fails, so every value is the parser's.
    return yield* rest as Generator<Success<R>, Failure<R | S> | undefined, undefined>
  }

  /** As `sepBy`, but yields the separators' values too. */
  *sepByAll<R, S>(
    parser: Parser<this, R>,
    separator: Parser<this, S>,
  ): Generator<Success<R> | Success<S>, Failure<R | S> | undefined, undefined> {
    const separators: Success<S>[] = []
    const values = this.sepBy(parser, (cursor) => {
      const result = separator(cursor)
      separators[0] = success(result)
      return result
    })
    for (let step = values.next(); ; step = values.next()) {
      if (step.done) return step.value
      yield* separators
      yield step.value
    }
  }

  /** The value of `parser` between `open` and `close`. If any of the three fails, nothing is consumed. */
  surroundedBy<R, O, C = O>(
    parser: Parser<this, R>,
    open: Parser<this, O>,
    close?: Parser<this, C>,
  ): Success<R> | Failure<R | O | C> {
    let value!: Success<R>
    const last = this.attempt((): R | O | C => {
      const opened = open(this)
      if (fails(opened)) return opened
      const inside = parser(this)
      value = success(inside)
      return fails(inside) ? inside : (close ?? open)(this)
    })
    return fails(last) ? failure(last) : value
  }

  /**
   * A lazy cursor over just the next run: so many items, those that match, or those before a mark. It shares this
   * cursor's position, so what it consumes is consumed here too, and its offsets are those of the whole input.
   */
  view(extent: number | Mark | Wanted): this {
    const { tape, fence, offset } = this
    if (typeof extent === 'number') return this.fork(new Fence(tape, fence, offset, (count) => count < extent, always))
    if (!(extent instanceof Mark)) return this.fork(new Fence(tape, fence, offset, always, this.dialect.test(extent)))
    const end = tape.offsetOf(extent)
    return this.fork(new Fence(tape, fence, offset, (_, at) => at < end, always))
  }

  /**
   * Converts all that is left, usually of a view, and consumes it. If `convert` fails as a parser does, nothing is
   * consumed, and the `Left` is `invalid-literal` or has the code of the problem that `convert` gave.
   */
  parse<V>(convert: (run: Run) => Either<Problem, V> | V | undefined | false): Either<Notification, Success<V>>
  parse(convert: (run: Run) => unknown): Either<Notification, unknown> {
    const { tape, offset } = this
    const end = this.after(Infinity)
    const result = convert(tape.slice(offset, end))
    if (!fails(result)) {
      tape.offset = end
      return right(success(result))
    }
    const fault = isLeftResult(result)
      ? faultOf(result.left as Problem)
      : invalidLiteral(tape.report(invalidLiteral(''), offset, end).text)
    return left(tape.report(fault, offset, end))
  }

  /** A cursor that shares this one's position and carries `context`: keep it, or pass it to one call. */
  withContext<C>(context: C): this & { readonly context: C } {
    return Object.assign(this.fork(this.fence), { context })
  }

  /** @internal Runs a parser, holding the input that it consumes, and goes back if it fails or throws. */
  protected attempt<R>(parser: Parser<this, R>): R {
    const { tape } = this
    const { offset, floor } = tape
    let failed = true
    tape.floor = Math.min(floor, offset)
    try {
      const result = parser(this)
      failed = fails(result)
      return result
    } finally {
      tape.floor = floor
      if (failed) tape.jump(offset)
    }
  }

  private fork(fence: Fence<T> | undefined): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, { fence })
  }
}
