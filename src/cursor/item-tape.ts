import { readFailed } from '../model/faults.js'
import { notification, type Fault, type Notification } from '../model/notification.js'
import { Tape } from './tape.js'

const SMALLEST_BUFFER = 64

/** A tape over any iterable. An offset counts items. */
export class ItemTape<T> extends Tape<T, T[]> {
  offset = 0
  readonly first = 0
  protected readonly reported: Notification[] = []
  private buffer: T[] = []
  /** The offset of `buffer[0]`. */
  private base = 0
  private capacity = SMALLEST_BUFFER
  private iterator: Iterator<T> | undefined
  private done = false

  constructor(private readonly items: Iterable<T>) {
    super(!(Array.isArray(items) || typeof items === 'string' || ArrayBuffer.isView(items)))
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

  spell(from: number, to: number): string {
    return this.slice(from, to)
      .map((item) => (Object(item) === item ? '…' : String(item)))
      .join(' ')
  }

  /** Items have no text or lines, so they count as the columns of one line. */
  report(fault: Fault, start: number, end: number): Notification {
    return notification(fault, '', { start, end, line: 1, column: start + 1, endLine: 1, endColumn: end + 1 })
  }

  notifications(): readonly Notification[] {
    return this.reported
  }

  close(): void {
    if (this.done) return
    this.done = true
    this.iterator?.return?.()
  }

  protected failed(cause: unknown): void {
    this.reported.push(this.report(readFailed(cause), this.end, this.end))
  }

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
