import type { Notification } from '../model/notification.js'
import { Tape } from './tape.js'

const SMALLEST_BUFFER = 64

/** A tape over any iterable. An offset counts items. */
export abstract class ItemTape<T> extends Tape<T, T[]> {
  offset = 0
  readonly first = 0
  protected readonly reported: Notification[] = []
  private buffer: T[] = []
  /** The offset of `buffer[0]`. */
  private base = 0
  private capacity = SMALLEST_BUFFER
  private iterator: Iterator<T> | undefined
  private done = false

  constructor(
    private readonly items: Iterable<T>,
    oneShot: boolean,
  ) {
    super(oneShot)
  }

  load(offset: number): boolean {
    while (offset >= this.end && !this.done) {
      const step = this.pull()
      if (step.done) this.done = true
      else this.add(step.value)
    }
    return offset < this.end
  }

  lacks(offset: number): boolean {
    return offset < this.base
  }

  at(offset: number): T {
    return this.buffer[offset - this.base]!
  }

  width(): number {
    return 1
  }

  slice(from: number, to: number): T[] {
    return this.buffer.slice(from - this.base, to - this.base)
  }

  notifications(): readonly Notification[] {
    return this.reported
  }

  close(): void {
    if (this.done) return
    this.done = true
    this.iterator?.return?.()
  }

  /** Called with what the iterator threw, which has ended the input. */
  protected abstract failed(cause: unknown): void

  private pull(): IteratorResult<T, unknown> {
    try {
      return (this.iterator ??= this.items[Symbol.iterator]()).next()
    } catch (cause) {
      this.done = true
      this.failed(cause)
      return { done: true, value: undefined }
    }
  }

  private add(item: T): void {
    if (this.buffer.length >= this.capacity) {
      const { held } = this
      this.buffer = this.buffer.slice(held - this.base)
      this.base = held
      this.capacity = SMALLEST_BUFFER + 2 * this.buffer.length
    }
    this.buffer.push(item)
    this.end++
  }
}
