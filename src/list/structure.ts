// Users' states and values as data with spans in it. Nothing here recurses: a state may be a long linked list.
import type { Span } from '../model/span.js'

type Data = Record<PropertyKey, unknown>

const SPAN_KEYS: readonly PropertyKey[] = ['start', 'end', 'line', 'column', 'endLine', 'endColumn']

const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)

const isSpan = (data: Data): data is Data & Span => SPAN_KEYS.every((key) => typeof data[key] === 'number')

const isPlain = (data: Data): boolean => [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(data))

/** Its keys and values, but for those that say where it is. */
function partsOf(data: Data): unknown[] {
  const parts: unknown[] = []
  if (data instanceof Map || data instanceof Set) data.forEach((value, key) => parts.push(key, value))
  const omitted = isSpan(data) ? SPAN_KEYS : []
  for (const key of Reflect.ownKeys(data)) if (!omitted.includes(key)) parts.push(key, data[key])
  return parts
}

/**
 * Compares plain objects and arrays by structure, all else by identity, and the spans in either by `isSameSpan`. What is
 * one object in the one must be one in the other, as a callback can tell.
 */
export function isAlike(first: unknown, second: unknown, isSameSpan: (a: Span, b: Span) => boolean): boolean {
  const pairs = new Map<Data, Data>()
  const paired = new Set<Data>()
  const pair = (a: unknown, b: unknown): boolean => {
    if (!isData(a) || !isData(b)) return Object.is(a, b)
    if (pairs.has(a) || paired.has(b)) return pairs.get(a) === b
    pairs.set(a, b)
    paired.add(b)
    return a === b || (isPlain(a) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b))
  }
  if (!pair(first, second)) return false
  for (const [a, b] of pairs) {
    if (isSpan(a) ? !isSpan(b) || !isSameSpan(a, b) : isSpan(b)) return false
    const [parts, others] = [partsOf(a), partsOf(b)]
    if (parts.length !== others.length || !parts.every((part, i) => pair(part, others[i]))) return false
  }
  return true
}

/** The same data with every span shifted. Only what leads to a span is copied, and each such object once. */
export function withSpansShifted<T>(root: T, units: number, lines: number): T {
  if (!isData(root) || (units === 0 && lines === 0)) return root
  const copies = new Map([...leadingToSpans(root)].map((data) => [data, emptyLike(data)]))
  const moved = (value: unknown): unknown => (isData(value) && copies.get(value)) || value
  for (const [data, copy] of copies) {
    if (data instanceof Map && copy instanceof Map) data.forEach((value, key) => copy.set(moved(key), moved(value)))
    if (data instanceof Set && copy instanceof Set) data.forEach((value) => copy.add(moved(value)))
    for (const key of Reflect.ownKeys(data)) copy[key] = moved(data[key])
    Object.setPrototypeOf(copy, Object.getPrototypeOf(data))
    if (!isSpan(data)) continue
    const { start, end, line, endLine } = data
    Object.assign(copy, { start: start + units, end: end + units, line: line + lines, endLine: endLine + lines })
  }
  return moved(root) as T
}

function leadingToSpans(root: Data): Set<Data> {
  const holders = new Map<Data, Data[]>([[root, []]])
  const found = new Set<Data>()
  for (const [data] of holders) {
    if (isSpan(data)) found.add(data)
    for (const part of partsOf(data).filter(isData)) {
      if (!holders.has(part)) holders.set(part, [])
      holders.get(part)!.push(data)
    }
  }
  for (const data of found) for (const holder of holders.get(data)!) found.add(holder)
  return found
}

const emptyLike = (data: object): Data =>
  Object(Array.isArray(data) ? [] : data instanceof Map ? new Map() : data instanceof Set ? new Set() : {})
