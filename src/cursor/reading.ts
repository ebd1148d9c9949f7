import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import { expected } from '../model/faults.js'
import type { BuiltInCode, Notification } from '../model/notification.js'
import type { Fence } from './fence.js'
import type { Mark, Tape } from './tape.js'

/** What one kind of cursor means by the things that its methods look for. */
export interface Dialect<T, Wanted> {
  readonly unexpected: BuiltInCode
  test(wanted: Wanted): (item: T) => boolean
  nameWanted(wanted: Wanted): string
  nameFound(item: T): string
}

/**
 * The half of a {@link Cursor} that reads, jumps and matches. What fails consumes nothing.
 *
 * @typeParam T - An item.
 * @typeParam Run - Several items: an array, or a string on text.
 * @typeParam Wanted - What can be looked for.
 * @category Cursors
 */
export abstract class Reading<T, Run, Wanted> implements Iterable<T> {
  /** @internal */
  constructor(
    /** @internal */
    readonly tape: Tape<T, Run>,
    /** @internal */
    protected readonly dialect: Dialect<T, Wanted>,
    /** @internal */
    protected readonly fence: Fence<T> | undefined,
  ) {}

  /** How far the cursor is: in items, or in UTF-16 units on text. */
  get offset(): number {
    return this.tape.offset
  }

  /** The lexical errors, bad bytes and failed reads met so far, each once. */
  get notifications(): readonly Notification[] {
    return this.tape.notifications()
  }

  /** Closes the source. What was read from it can still be consumed. */
  close(): void {
    this.tape.close()
  }

  /** Whether no item is left. */
  atEnd(): boolean {
    return !this.has(this.tape.offset)
  }

  /** Whether the cursor is before its first item. */
  atStart(): boolean {
    return this.tape.offset === this.start
  }

  /** Consumes one item. */
  next(): T | undefined {
    const { tape } = this
    const { offset } = tape
    if (!this.has(offset)) return undefined
    const item = tape.at(offset)
    tape.offset = offset + tape.width(item)
    return item
  }

  /** The next item, or the one `ahead` items after it. Consumes nothing. */
  peek(ahead = 0): T | undefined {
    const offset = ahead === 0 ? this.tape.offset : this.after(ahead)
    return ahead >= 0 && this.has(offset) ? this.tape.at(offset) : undefined
  }

  /** Consumes an item for each turn of a loop. Leaving the loop does not close the cursor. */
  *[Symbol.iterator](): Generator<T, void, undefined> {
    while (!this.atEnd()) yield this.next()!
  }

  /** All that is left. Consumes nothing, but reads the source to its end. */
  remaining(): Run {
    return this.tape.slice(this.tape.offset, this.after(Infinity))
  }

  /** All that was consumed. A one-shot source has it only while a mark at the start is live, and otherwise throws. */
  consumed(): Run {
    if (this.tape.held > this.start) throw new Error('a one-shot source keeps only what a live mark can return to')
    return this.tape.slice(this.start, this.tape.offset)
  }

  /** Marks this place. On a one-shot source, all that follows it stays in memory until it is released. */
  mark(): Mark {
    return this.tape.mark()
  }

  /** Moves to a mark, backwards or forwards. Throws if it is released, or another cursor's. */
  reset(mark: Mark): void {
    this.tape.jump(this.tape.offsetOf(mark))
  }

  /** Gives up a mark, so that a one-shot source can drop what it held. */
  release(mark: Mark): void {
    this.tape.release(mark)
  }

  /** The items between two marks, or from one mark to the cursor. */
  slice(from: Mark, to?: Mark): Run {
    const { tape } = this
    const start = tape.offsetOf(from)
    return tape.slice(start, Math.max(start, to ? tape.offsetOf(to) : tape.offset))
  }

  /** Whether `wanted` is next. Consumes nothing. */
  isAt(wanted: Wanted): boolean {
    return this.matcher(wanted)(this.tape.offset) >= 0
  }

  /** Consumes `wanted` if it is next. */
  accept(wanted: Wanted): boolean {
    const end = this.matcher(wanted)(this.tape.offset)
    if (end >= 0) this.tape.offset = end
    return end >= 0
  }

  /** Consumes all of these, one after another, or nothing. */
  acceptAll(sequence: readonly Wanted[]): boolean {
    let end = this.tape.offset
    for (const wanted of sequence) if ((end = this.matcher(wanted)(end)) < 0) return false
    this.tape.offset = end
    return true
  }

  /** Consumes the first of these that is next, and returns what it consumed. */
  acceptOneOf(choices: Iterable<Wanted>): T | undefined {
    for (const wanted of choices) {
      const end = this.matcher(wanted)(this.tape.offset)
      if (end >= 0) return this.consumeMatch(end)
    }
    return undefined
  }

  /** Consumes `wanted`, or says what was expected, what was found and where. `name` words what was expected. */
  expect(wanted: Wanted, name?: string): Either<Notification, T> {
    const end = this.matcher(wanted)(this.tape.offset)
    return end >= 0 ? right(this.consumeMatch(end)) : this.expected(name ?? this.dialect.nameWanted(wanted))
  }

  /** The `Left` of a failed `expect`, for something that you looked for yourself. Consumes nothing. */
  expected(name: string): Either<Notification, never> {
    const { tape, dialect } = this
    const { offset } = tape
    const found = this.has(offset) ? dialect.nameFound(tape.at(offset)) : undefined
    return left(tape.report(expected(dialect.unexpected, name, found), offset, this.after(1)))
  }

  /** Consumes `count` items, or as many as are left. */
  take(count: number): Run {
    return this.takeTo(this.after(count))
  }

  /** Consumes items while they match. The one that does not stays. */
  takeWhile(wanted: Wanted): Run {
    const { tape } = this
    const test = this.dialect.test(wanted)
    let end = tape.offset
    for (let item; this.has(end) && test((item = tape.at(end)));) end += tape.width(item)
    return this.takeTo(end)
  }

  /** Consumes items up to `wanted`, which stays, or to the end. */
  takeUntil(wanted: Wanted): Run {
    const { tape } = this
    const match = this.matcher(wanted)
    let end = tape.offset
    while (this.has(end) && match(end) < 0) end += tape.width(tape.at(end))
    return this.takeTo(end)
  }

  /** As `takeWhile`, but keeps nothing. Returns how many items it skipped. */
  skipWhile(wanted: Wanted): number {
    const { tape } = this
    const test = this.dialect.test(wanted)
    let count = 0
    for (let item; this.has(tape.offset) && test((item = tape.at(tape.offset))); count++)
      tape.offset += tape.width(item)
    return count
  }

  /** As `takeUntil`, but keeps nothing. Returns how many items it skipped. */
  skipUntil(wanted: Wanted): number {
    const match = this.matcher(wanted)
    let count = 0
    for (; !this.atEnd() && match(this.tape.offset) < 0; count++) this.next()
    return count
  }

  /** Consumes items into a total until `step` returns `undefined`. That item stays. */
  fold<A>(initial: A, step: (total: A, item: T) => A | undefined): A {
    for (let total = initial; ; this.next()) {
      const next = this.atEnd() ? undefined : step(total, this.tape.at(this.tape.offset))
      if (next === undefined) return total
      total = next
    }
  }

  /** @internal */
  protected get start(): number {
    return this.fence?.start ?? this.tape.first
  }

  /** @internal */
  protected has(offset: number): boolean {
    return this.fence ? this.fence.has(offset) : offset < this.tape.end || this.tape.load(offset)
  }

  /** @internal The offset `count` items ahead, or the end. */
  protected after(count: number): number {
    const { tape } = this
    let end = tape.offset
    for (let i = 0; i < count && this.has(end); i++) end += tape.width(tape.at(end))
    return end
  }

  /** @internal A function from an offset to where `wanted` ends if it starts there, or else -1. */
  protected matcher(wanted: Wanted): (offset: number) => number {
    const { tape } = this
    const test = this.dialect.test(wanted)
    return (offset) => (this.has(offset) && test(tape.at(offset)) ? offset + tape.width(tape.at(offset)) : -1)
  }

  /** @internal */
  protected consumeMatch(end: number): T {
    const item = this.tape.at(this.tape.offset)
    this.tape.offset = end
    return item
  }

  /** @internal */
  protected takeTo(end: number): Run {
    const run = this.tape.slice(this.tape.offset, end)
    this.tape.offset = end
    return run
  }
}
