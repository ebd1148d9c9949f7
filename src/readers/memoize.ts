import { typeName } from '../source/source.js'
import { isRegExp } from '../rules/validation.js'

const CAPACITY = 32

const isData = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && (Array.isArray(value) || typeName(value) === 'Object')

function copy<V>(value: V): V
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy)
  return isData(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)])) : value
}

function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isData(a) || !isData(b)) return isRegExp(a) && isRegExp(b) && a.source === b.source && a.flags === b.flags
  const keys = Object.keys(a)
  if (Array.isArray(a) !== Array.isArray(b) || keys.length !== Object.keys(b).length) return false
  return keys.every((key) => Object.hasOwn(b, key) && same(a[key], b[key]))
}

/**
 * Compiles once for options that are equal. They are usually a literal in a loop, and so a new object every time.
 * Functions count as equal only to themselves. What is compiled is a copy, which the caller cannot change later.
 */
export function memoize<O, V>(compile: (options: O) => V): (options: O) => V {
  const recent: { readonly options: O; readonly value: V }[] = []
  return (given) => {
    for (const entry of recent) if (same(entry.options, given)) return entry.value
    const options = copy(given)
    const value = compile(options)
    if (recent.unshift({ options, value }) > CAPACITY) recent.pop()
    return value
  }
}
