// Users' states and values as plain data with spans in it. Nothing here recurses: a state may be a long linked list.
import type { Span } from '../model/span.js'

type Plain = Record<PropertyKey, unknown>

const SPAN_KEYS = ['start', 'end', 'line', 'column', 'endLine', 'endColumn'] as const

function isPlain(value: unknown): value is Plain {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === Array.prototype || prototype === null
}

const isSpan = (value: Plain): value is Plain & Span => SPAN_KEYS.every((key) => typeof value[key] === 'number')

/** The keys that do not say where it is. */
function keysOf(value: Plain): PropertyKey[] {
  const keys = Reflect.ownKeys(value)
  return isSpan(value) ? keys.filter((key) => !SPAN_KEYS.some((each) => each === key)) : keys
}

/**
 * Compares plain objects and arrays by structure, spans by `isSameSpan`, and all else by identity. What is one object in
 * the one must be one in the other, as a callback can tell.
 */
export function isAlike(first: unknown, second: unknown, isSameSpan: (a: Span, b: Span) => boolean): boolean {
  const pairs = new Map<Plain, Plain>()
  const paired = new Set<Plain>()
  const pair = (a: unknown, b: unknown): boolean => {
    if (!isPlain(a) || !isPlain(b)) return Object.is(a, b)
    if (pairs.has(a) || paired.has(b)) return pairs.get(a) === b
    pairs.set(a, b)
    paired.add(b)
    return Object.getPrototypeOf(a) === Object.getPrototypeOf(b)
  }
  if (!pair(first, second)) return false
  for (const [a, b] of pairs) {
    if (isSpan(a) ? !isSpan(b) || !isSameSpan(a, b) : isSpan(b)) return false
    const [keys, others] = [keysOf(a), keysOf(b)]
    if (keys.length !== others.length || !keys.every((key, i) => key === others[i] && pair(a[key], b[key])))
      return false
  }
  return true
}

const shifted = (span: Span, units: number, lines: number): Span => ({
  start: span.start + units,
  end: span.end + units,
  line: span.line + lines,
  column: span.column,
  endLine: span.endLine + lines,
  endColumn: span.endColumn,
})

/** The same data with every span shifted. Only what leads to a span is copied, and each such object once. */
export function withSpansShifted<T>(root: T, units: number, lines: number): T {
  if (!isPlain(root) || (units === 0 && lines === 0)) return root
  const holders = new Map<Plain, [Plain, PropertyKey][]>([[root, []]])
  const copies = new Map<Plain, Plain>()
  for (const [object] of holders) {
    if (isSpan(object)) copies.set(object, Object.assign(copyOf(object), shifted(object, units, lines)))
    for (const key of keysOf(object)) {
      const inner = object[key]
      if (!isPlain(inner)) continue
      if (!holders.has(inner)) holders.set(inner, [])
      holders.get(inner)!.push([object, key])
    }
  }
  for (const [object, copy] of copies) {
    for (const [holder, key] of holders.get(object)!) {
      if (!copies.has(holder)) copies.set(holder, copyOf(holder))
      copies.get(holder)![key] = copy
    }
  }
  return (copies.get(root) ?? root) as T
}

const copyOf = (object: Plain): Plain =>
  Array.isArray(object)
    ? Object.assign([], object)
    : Object.setPrototypeOf({ ...object }, Object.getPrototypeOf(object))
