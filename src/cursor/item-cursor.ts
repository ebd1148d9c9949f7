import { readFailed } from '../model/faults.js'
import { notification, type Fault, type Notification } from '../model/notification.js'
import { quote, visible } from '../model/quote.js'
import { Cursor } from './cursor.js'
import { ItemTape } from './item-tape.js'
import type { Dialect, Test } from './reading.js'

const isTest = <T>(wanted: T | Test<T>): wanted is Test<T> => typeof wanted === 'function'

function nameItem(item: unknown): string {
  if (typeof item === 'string') return quote(item)
  return Object(item) === item ? 'an object' : visible(String(item))
}

const items = <T>(): Dialect<T, T | Test<T>> => ({
  unexpected: 'unexpected-token',
  test: (wanted) => (isTest(wanted) ? wanted : (item) => item === wanted || Object.is(item, wanted)),
  nameWanted: (wanted) => (isTest(wanted) ? 'an item that passes the test' : nameItem(wanted)),
  nameFound: nameItem,
})

/** Items that may be anything. */
class PlainTape<T> extends ItemTape<T> {
  constructor(items: Iterable<T>) {
    super(items, !(Array.isArray(items) || typeof items === 'string' || ArrayBuffer.isView(items)))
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

  protected failed(cause: unknown): void {
    this.reported.push(this.report(readFailed(cause), this.end, this.end))
  }
}

class ItemCursor<T> extends Cursor<T> {}

/**
 * A cursor over anything iterable. Items are pulled as they are needed, and all but an array, a typed
 * array or a string count as one-shot. An iterator that throws ends the input, with a `read-failed` notification.
 *
 * @example
 * ```ts
 * import { cursorOver } from 'lexloom'
 *
 * const numbers = cursorOver([1, 2, 30, 4])
 * console.log(numbers.takeWhile((n) => n < 10).length, numbers.next()) // 2 30
 * ```
 * @category Cursors
 */
export function cursorOver<T>(iterable: Iterable<T>): Cursor<T> {
  if (!(Symbol.iterator in Object(iterable))) throw new TypeError('cursorOver takes an iterable')
  return new ItemCursor<T>(new PlainTape(iterable), items())
}
