import { faultAs, severityOf, type BuiltInCode, type Notification, type Problem } from '../model/notification.js'
import type { Extent, Mark, Tape } from './tape.js'

/** A predicate. It has a method's type, so that a cursor, or a lexer, of some tokens passes for one of any tokens. */
export type Test<T> = { test(item: T): boolean }['test']

/** What one kind of cursor means by the things that its methods look for, and what its messages call them. */
export interface Dialect<T, Wanted> {
  readonly unexpected: BuiltInCode
  test(wanted: Wanted): Test<T>
  nameWanted(wanted: Wanted): string
  /** `undefined` for an item that stands for the end of the input. */
  nameFound(item: T): string | undefined
}

/**
 * The part of a {@link Cursor} that reads and jumps.
 *
 * @category Cursors
 */
export abstract class Reading<T, Run, Wanted> implements Iterable<T> {
  /** @internal */
  constructor(
    /** @internal */
    readonly tape: Tape<T, Run>,
    /** @internal */
    protected readonly dialect: Dialect<T, Wanted>,
    /** @internal The whole tape, or a view's part of it. */
    readonly extent: Extent = tape,
    /** What `withContext` attached. */
    readonly context: unknown = undefined,
  ) {}

  /** How far the cursor is: in items, or in UTF-16 units on text. */
  get offset(): number {
    return this.tape.offset
  }

  /** The lexical errors, bad bytes and failed reads met so far, each once. */
  get notifications(): readonly Notification[] {
    return this.tape.notifications()
  }

  /**
   * Closes the source, from a view too. What was read from it can still be consumed.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor(['ab', 'cd'])
   * text.next()
   * text.close()
   * console.log(text.remaining()) // b
   * ```
   */
  close(): void {
    this.tape.close()
  }

  /**
   * Whether no item is left.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * console.log(cursor('').atEnd(), cursor('a').atEnd()) // true false
   * ```
   */
  atEnd(): boolean {
    return !this.extent.has(this.tape.offset)
  }

  /**
   * Whether the cursor is before its first item.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('ab')
   * console.log(text.atStart(), text.next(), text.atStart()) // true a false
   * ```
   */
  atStart(): boolean {
    return this.tape.offset === this.extent.first
  }

  /**
   * Consumes one item. At the end it is `undefined`.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('😀')
   * console.log(text.next(), text.next()) // 😀 undefined
   * ```
   */
  next(): T | undefined {
    const { tape } = this
    const { offset } = tape
    if (!this.extent.has(offset)) return undefined
    const item = tape.at(offset)
    tape.offset = offset + tape.width(item)
    return item
  }

  /**
   * The next item, or the one `ahead` items after it. Consumes nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('ab')
   * console.log(text.peek(), text.peek(1), text.peek(2)) // a b undefined
   * ```
   */
  peek(ahead = 0): T | undefined {
    const offset = this.after(ahead)
    return ahead >= 0 && this.extent.has(offset) ? this.tape.at(offset) : undefined
  }

  /**
   * Consumes an item for each turn of a loop. Leaving the loop does not close the cursor.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('a,b')
   * for (const char of text) if (char === ',') break
   * console.log(text.next()) // b
   * ```
   */
  *[Symbol.iterator](): Generator<T, void, undefined> {
    while (!this.atEnd()) yield this.next()!
  }

  /**
   * All that is left. Consumes nothing, but reads the source to its end.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('abc')
   * console.log(text.next(), text.remaining(), text.next()) // a bc b
   * ```
   */
  remaining(): Run {
    return this.tape.slice(this.tape.offset, this.after(Infinity))
  }

  /**
   * All that was consumed. A one-shot source has it only while a mark at the start is live, and otherwise throws.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('abc')
   * text.take(2)
   * console.log(text.consumed()) // ab
   * ```
   */
  consumed(): Run {
    const { tape, extent } = this
    const { first } = extent
    if (tape.held > first) throw new Error('a one-shot source keeps only what a live mark can return to')
    // The cursor that a view was made from may have moved to either side of it.
    const end = Math.max(first, tape.offset)
    return tape.slice(first, end === first || extent.has(end - 1) ? end : extent.end)
  }

  /**
   * Marks this place. On a one-shot source, all that follows it stays in memory until it is released.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('abc')
   * text.next()
   * console.log(text.mark().offset) // 1
   * ```
   */
  mark(): Mark {
    return this.tape.mark()
  }

  /**
   * Moves to a mark, backwards or forwards. If it is released or another cursor's, this throws and stays.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('abc')
   * const start = text.mark()
   * text.take(2)
   * text.reset(start)
   * console.log(text.next()) // a
   * ```
   */
  reset(mark: Mark): void {
    this.tape.jump(this.tape.offsetOf(mark))
  }

  /**
   * Gives up a mark, so that a one-shot source can drop what it held. Any later use of the mark throws.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor(['ab', 'cd'])
   * const start = text.mark()
   * if (text.take(3) !== 'abc') text.reset(start)
   * text.release(start)
   * console.log(text.next()) // d
   * ```
   */
  release(mark: Mark): void {
    this.tape.release(mark)
  }

  /**
   * The items between two marks, or from one mark to the cursor. Consumes nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('ab1')
   * const start = text.mark()
   * text.skipWhile(/[a-z]/)
   * console.log(text.slice(start)) // ab
   * ```
   */
  slice(from: Mark, to?: Mark): Run {
    const { tape } = this
    const start = tape.offsetOf(from)
    return tape.slice(start, Math.max(start, to ? tape.offsetOf(to) : tape.offset))
  }

  /**
   * Makes a notification of your own, an error by default. It covers what was consumed since a mark, or else the next
   * item. It consumes nothing, and adds nothing to `notifications`.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('goto 10')
   * const start = text.mark()
   * text.accept('goto')
   * const { text: word, span } = text.report({ severity: 'warning', code: 'harmful', message: 'use a loop' }, start)
   * console.log(word, span.endColumn) // goto 5
   * ```
   */
  report(
    problem: (Problem & { readonly severity?: Notification['severity'] }) | string | Error,
    from?: Mark,
  ): Notification {
    const { tape } = this
    const { offset } = tape
    const other = from ? tape.offsetOf(from) : this.after(1)
    const fault = faultAs(severityOf(problem), problem)
    return tape.report(fault, Math.min(offset, other), Math.max(offset, other))
  }

  /** @internal The offset `count` items ahead, or the end. */
  protected after(count: number): number {
    const { tape, extent } = this
    let end = tape.offset
    for (let i = 0; i < count && extent.has(end); i++) end += tape.width(tape.at(end))
    return end
  }
}
