import { isRegExp } from './review.js'

const CAPACITY = 32

const isData = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !isRegExp(value)

function copy(value: unknown): unknown {
  return isData(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)])) : value
}

function same(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object') return false
  if (!isData(a) || !isData(b)) return isRegExp(a) && isRegExp(b) && a.source === b.source && a.flags === b.flags
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => same(a[key], b[key]))
}

/**
 * Compiles once for options that are equal. They are usually a literal in a loop, and so a new object every time.
 * Functions count as equal only to themselves.
 */
export function memoize<O, V>(compile: (options: O) => V): (options: O) => V {
  const recent: { readonly options: unknown; readonly value: V }[] = []
  return (options) => {
    for (const entry of recent) if (same(entry.options, options)) return entry.value
    const value = compile(options)
    if (recent.unshift({ options: copy(options), value }) > CAPACITY) recent.pop()
    return value
  }
}
