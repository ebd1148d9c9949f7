import { fails, failure, isLeftResult, outcome, success, type Failure, type Parser, type Success } from './parser.js'
import { Matching } from './matching.js'
import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../model/either.js'
import { invalidLiteral } from '../model/faults.js'
import { faultOf, type Notification, type Problem } from '../model/notification.js'
import { ViewExtent, type Room } from './view-extent.js'
import { Mark, type Extent } from './tape.js'

const always = (): boolean => true

/**
 * A cursor `S` that carries a context of type `C`, in place of any that it had.
 *
 * @category Cursors
 */
export type WithContext<S, C> = (S extends Carrying<infer Old>
  ? S extends infer Bare & Carrying<Old>
    ? Bare
    : S
  : S) &
  Carrying<C>

interface Carrying<C> {
  readonly context: C
}

/**
 * A place in a sequence of items, with backtracking. What fails consumes nothing: absence is `undefined`, and a
 * failure with a reason is a `Left`.
 *
 * @typeParam T - An item.
 * @typeParam Run - Several items: an array, or a string on text.
 * @typeParam Wanted - What can be looked for: an item or a predicate, unless the kind of cursor says otherwise.
 * @category Cursors
 */
export abstract class Cursor<T, Run = T[], Wanted = T | ((item: T) => boolean)> extends Matching<T, Run, Wanted> {
  /**
   * Runs a parser, and goes back if it fails. Gives its value, its `Left` or `undefined`.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('ab')
   * console.log(text.optional((text) => text.accept('a') && text.accept('c')), text.offset) // undefined 0
   * ```
   */
  optional<R>(parser: Parser<this, R>): Success<R> | Failure<R> {
    return outcome(this.attempt(parser))
  }

  /**
   * The value of the first parser that succeeds. If none does, it consumes nothing, and gives the last `Left`, if any.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('no')
   * console.log(text.oneOf(() => text.accept('yes') && 1, () => text.accept('no') && 0)) // 0
   * ```
   */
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

  /**
   * Lazily yields a parser's values until it fails or consumes nothing. The attempt that fails consumes nothing, and
   * its `Left`, if any, is what the generator returns.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('ababa')
   * console.log([...text.many((text) => text.match(/ab/))].join(), text.remaining()) // ab,ab a
   * ```
   */
  *many<R>(parser: Parser<this, R>): Generator<Success<R>, Failure<R> | undefined, undefined> {
    for (;;) {
      const start = this.offset
      const result = this.attempt(parser)
      if (fails(result)) return failure(result)
      if (this.offset <= start) return undefined
      yield success(result)
    }
  }

  /**
   * As `many`, but only counts.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('ababa')
   * console.log(text.skipMany((text) => text.accept('ab')), text.remaining()) // 2 a
   * ```
   */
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

  /**
   * As `many`, for values that stand between separators. A last separator with no value after it stays.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('1,2,')
   * const digits = text.sepBy((text) => text.match(/\d/), (text) => text.accept(','))
   * console.log([...digits].join(' '), text.remaining()) // 1 2 ,
   * ```
   */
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

  /**
   * As `sepBy`, but yields the separators' values too.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const parts = cursor('1+2-').sepByAll((text) => text.match(/\d/), (text) => text.acceptOneOf('+-'))
   * console.log([...parts].join(' ')) // 1 + 2
   * ```
   */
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

  /**
   * The value of `parser` between `open` and `close`, which is `open` again by default. If any of the three fails,
   * nothing is consumed.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * console.log(cursor('|a|').surroundedBy((text) => text.next(), (text) => text.accept('|'))) // a
   * ```
   */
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
   * A lazy cursor over just the next run: so many items, those that match, or those before a mark. Making it consumes
   * nothing. It shares this cursor's position, so what it consumes is consumed here too, and its offsets are those of
   * the whole input.
   *
   * @example
   * ```ts
   * import { cursorOver } from 'lexloom'
   *
   * const numbers = cursorOver([1, 2, 30, 4])
   * console.log([...numbers.view((n) => n < 10)].join(), numbers.next()) // 1,2 30
   * ```
   */
  view(extent: number | Mark | Wanted): this {
    const bounded = (hasRoom: Room, admits: (item: T) => boolean = always): this =>
      this.fork(new ViewExtent(this.tape, this.extent, hasRoom, admits), this.context)
    if (typeof extent === 'number') return bounded((count) => count < extent)
    if (!(extent instanceof Mark)) return bounded(always, this.dialect.test(extent))
    const end = this.tape.offsetOf(extent)
    return bounded((_, offset) => offset < end)
  }

  /**
   * Converts all that is left, usually of a view, and consumes it. If `convert` fails as a parser does, nothing is
   * consumed, and the `Left` is `invalid-literal` or has the code of the problem that `convert` gave.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const result = cursor('300;').view(/\d/).parse((digits) => Number(digits) < 256 && Number(digits))
   * if (result._tag === 'Left') console.log(result.left.message) // '300' is not a valid literal
   * ```
   */
  parse<V>(
    convert: (run: Run) => Either<Problem | string | Error, V> | V | undefined | false,
  ): Either<Notification, Success<V>>
  parse(convert: (run: Run) => unknown): Either<Notification, unknown> {
    const { tape, offset } = this
    const end = this.after(Infinity)
    const result = convert(tape.slice(offset, end))
    if (!fails(result)) {
      tape.offset = end
      return right(success(result))
    }
    const fault = isLeftResult(result) ? faultOf(result.left) : invalidLiteral(tape.spell(offset, end))
    return left(tape.report(fault, offset, end))
  }

  /**
   * A cursor that shares this one's position and carries `context`: keep it, or pass it to one call.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('ff').withContext({ radix: 16 })
   * console.log(text.optional((text) => parseInt(text.take(2), text.context.radix))) // 255
   * ```
   */
  withContext<C, S = this>(this: S, context: C): WithContext<S, C>
  withContext(context: unknown): unknown {
    return this.fork(this.extent, context)
  }

  /** @internal Runs a parser, holding the input that it consumes, and goes back if it fails or throws. */
  protected attempt<R>(parser: Parser<this, R>): R {
    const { tape } = this
    const { offset, floor } = tape
    let failed = true
    if (offset < floor) tape.floor = offset
    try {
      const result = parser(this)
      failed = fails(result)
      return result
    } finally {
      tape.floor = floor
      if (failed) tape.jump(offset)
    }
  }

  /** No subclass has fields of its own, so its constructor is passed over. */
  private fork(extent: Extent, context: unknown): this {
    return Reflect.construct(Cursor, [this.tape, this.dialect, extent, context], this.constructor)
  }
}
