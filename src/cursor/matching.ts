import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../model/either.js'
import { expected } from '../model/faults.js'
import type { Notification } from '../model/notification.js'
import { Reading } from './reading.js'
import { itemMatcher, type MatchEnd } from './tape.js'

/**
 * The part of a {@link Cursor} that matches items and takes runs of them.
 *
 * @category Cursors
 */
export abstract class Matching<T, Run, Wanted> extends Reading<T, Run, Wanted> {
  /**
   * Whether `wanted` is next. Consumes nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('let x')
   * console.log(text.isAt('let'), text.isAt(/\d/), text.offset) // true false 0
   * ```
   */
  isAt(wanted: Wanted): boolean {
    return this.endOf(wanted, this.tape.offset) >= 0
  }

  /**
   * Consumes `wanted` if it is next, and otherwise nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('=> x')
   * console.log(text.accept('=='), text.accept('=>'), text.offset) // false true 2
   * ```
   */
  accept(wanted: Wanted): boolean {
    const end = this.endOf(wanted, this.tape.offset)
    if (end >= 0) this.tape.offset = end
    return end >= 0
  }

  /**
   * Consumes all of these, one after another, or nothing.
   *
   * @example
   * ```ts
   * import { cursorOver } from 'lexloom'
   *
   * const numbers = cursorOver([1, 2, 3])
   * console.log(numbers.acceptAll([1, 3]), numbers.acceptAll([1, 2]), numbers.next()) // false true 3
   * ```
   */
  acceptAll(sequence: Iterable<Wanted>): boolean {
    let end = this.tape.offset
    for (const wanted of sequence) if ((end = this.endOf(wanted, end)) < 0) return false
    this.tape.offset = end
    return true
  }

  /**
   * Consumes the first of these that is next, and returns what it consumed. If none is, it consumes nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * console.log(cursor('<= 1').acceptOneOf(['<<', '<=', '<'])) // <=
   * ```
   */
  acceptOneOf(choices: Iterable<Wanted>): T | undefined {
    for (const wanted of choices) {
      const end = this.endOf(wanted, this.tape.offset)
      if (end >= 0) return this.consumeMatch(end)
    }
    return undefined
  }

  /**
   * Consumes `wanted`; or consumes nothing, and says what was expected, what was found and where.
   *
   * @param name - What the message calls `wanted`.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const result = cursor('x').expect(/\d/, 'a digit')
   * if (result._tag === 'Left') console.log(result.left.message) // expected a digit, found 'x'
   * ```
   */
  expect(wanted: Wanted, name?: string): Either<Notification, T> {
    const end = this.endOf(wanted, this.tape.offset)
    return end >= 0 ? right(this.consumeMatch(end)) : this.missed(wanted, name ?? this.dialect.nameWanted(wanted))
  }

  /**
   * The `Left` of a failed `expect`, for something that you looked for yourself. Consumes nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const result = cursor(')').expected('a value')
   * if (result._tag === 'Left') console.log(result.left.message) // expected a value, found ')'
   * ```
   */
  expected(name: string): Either<Notification, never> {
    const { tape, dialect } = this
    const { offset } = tape
    const found = this.extent.has(offset) ? dialect.nameFound(tape.at(offset)) : undefined
    return left(tape.report(expected(dialect.unexpected, name, found), offset, this.after(1)))
  }

  /**
   * Consumes `count` items, or as many as are left.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('abc')
   * console.log(text.take(2), text.take(2)) // ab c
   * ```
   */
  take(count: number): Run {
    return this.takeTo(this.after(count))
  }

  /**
   * Consumes items while they match. The one that does not stays.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('12px')
   * console.log(text.takeWhile(/\d/), text.next()) // 12 p
   * ```
   */
  takeWhile(wanted: Wanted): Run {
    const match = itemMatcher(this.tape, this.extent, this.dialect.test(wanted))
    let end = this.tape.offset
    for (let next; (next = match(end)) >= 0;) end = next
    return this.takeTo(end)
  }

  /**
   * Consumes items up to `wanted`, which stays, or to the end.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('a*b--c')
   * console.log(text.takeUntil('--'), text.remaining()) // a*b --c
   * ```
   */
  takeUntil(wanted: Wanted): Run {
    const { tape, extent } = this
    const match = this.matcher(wanted)
    let end = tape.offset
    while (extent.has(end) && match(end) < 0) end += tape.width(tape.at(end))
    return this.takeTo(end)
  }

  /**
   * As `takeWhile`, but keeps nothing. Returns how many items it skipped.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor(' \t x')
   * console.log(text.skipWhile(' \t'), text.next()) // 3 x
   * ```
   */
  skipWhile(wanted: Wanted): number {
    const { tape } = this
    const match = itemMatcher(tape, this.extent, this.dialect.test(wanted))
    let count = 0
    for (let next; (next = match(tape.offset)) >= 0; count++) tape.offset = next
    return count
  }

  /**
   * As `takeUntil`, but keeps nothing. Returns how many items it skipped.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('oops; x')
   * console.log(text.skipUntil(';'), text.next()) // 4 ;
   * ```
   */
  skipUntil(wanted: Wanted): number {
    const match = this.matcher(wanted)
    let count = 0
    for (; !this.atEnd() && match(this.tape.offset) < 0; count++) this.next()
    return count
  }

  /**
   * Consumes items into a total until `step` returns `undefined`. That item stays.
   *
   * @example
   * ```ts
   * import { cursorOver } from 'lexloom'
   *
   * const weights = cursorOver([3, 4, 5])
   * const load = weights.fold(0, (sum, weight) => (sum + weight <= 10 ? sum + weight : undefined))
   * console.log(load, weights.next()) // 7 5
   * ```
   */
  fold<A>(initial: A, step: (total: A, item: T) => A | undefined): A {
    for (let total = initial; ; this.next()) {
      const next = this.atEnd() ? undefined : step(total, this.tape.at(this.tape.offset))
      if (next === undefined) return total
      total = next
    }
  }

  /** @internal Prepares `wanted` once, to be tried at many offsets. */
  protected matcher(wanted: Wanted): MatchEnd {
    return itemMatcher(this.tape, this.extent, this.dialect.test(wanted))
  }

  /** @internal Where `wanted` ends if it starts at `offset`, or else -1. */
  protected endOf(wanted: Wanted, offset: number): number {
    return this.matcher(wanted)(offset)
  }

  /** @internal */
  protected consumeMatch(end: number): T {
    const item = this.tape.at(this.tape.offset)
    this.tape.offset = end
    return item
  }

  /** @internal */
  protected missed(_wanted: Wanted, name: string): Either<Notification, never> {
    return this.expected(name)
  }

  /** @internal */
  protected takeTo(end: number): Run {
    const run = this.tape.slice(this.tape.offset, end)
    this.tape.offset = end
    return run
  }
}
