// Users' states and values as immutable data with spans in it. No getter is called, and nothing here recurses: a state
// may be a long linked list.
import type { Span } from '../model/span.js'

const SPAN_KEYS: readonly PropertyKey[] = ['start', 'end', 'line', 'column', 'endLine', 'endColumn']

const isData = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)

const isSpan = (data: object): data is Span =>
  SPAN_KEYS.every((key) => typeof Object.getOwnPropertyDescriptor(data, key)?.value === 'number')

const isPlain = (data: object): boolean =>
  [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(data))

/** Its entries and its properties, but for those that say where it is. An accessor counts as its function. */
function partsOf(data: object): unknown[] {
  const parts: unknown[] = []
  if (data instanceof Map || data instanceof Set) data.forEach((value, key) => parts.push(key, value))
  const omitted = isSpan(data) ? SPAN_KEYS : []
  for (const key of Reflect.ownKeys(data)) {
    const { value, get, enumerable } = Object.getOwnPropertyDescriptor(data, key)!
    if (!omitted.includes(key)) parts.push(key, value, get, enumerable)
  }
  return parts
}

/** Each object is searched for spans once. So a state that is large, or that grows, costs only what is new in it. */
const searched = new WeakMap<object, boolean>()

function holdsSpan(root: object): boolean {
  const holders = new Map<object, object[]>(searched.has(root) ? [] : [[root, []]])
  const found = new Set<object>()
  for (const [data] of holders) {
    if (isSpan(data)) found.add(data)
    for (const part of partsOf(data).filter(isData)) {
      const known = searched.get(part)
      if (known) found.add(data)
      else if (known === undefined && !holders.get(part)?.push(data)) holders.set(part, [data])
    }
  }
  for (const data of found) for (const holder of holders.get(data)!) found.add(holder)
  for (const [data] of holders) searched.set(data, found.has(data))
  return searched.get(root)!
}

/**
 * Compares plain objects and arrays by structure, all else by identity, and the spans in either by `isSameSpan`. What is
 * one object on one side must be one on the other, as a callback can tell. Objects that it has found alike are not
 * compared again, so it is of no use after it has found a difference.
 */
export class Comparison {
  /** How many parts it has looked at. */
  steps = 0
  private readonly partners = new WeakMap<object, object>()
  private readonly paired = new WeakSet<object>()

  constructor(private readonly isSameSpan: (a: Span, b: Span) => boolean) {}

  isAlike(first: unknown, second: unknown): boolean {
    const { partners, paired } = this
    const pending: [object, object][] = []
    const pair = (a: unknown, b: unknown): boolean => {
      if (!isData(a) || !isData(b)) return Object.is(a, b)
      if (partners.has(a) || paired.has(b)) return partners.get(a) === b
      partners.set(a, b)
      paired.add(b)
      if (a !== b || holdsSpan(a)) pending.push([a, b])
      return a === b || (isPlain(a) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b))
    }
    if (!pair(first, second)) return false
    for (const [a, b] of pending) {
      if (isSpan(a) ? !isSpan(b) || !this.isSameSpan(a, b) : isSpan(b)) return false
      const [parts, others] = [partsOf(a), partsOf(b)]
      this.steps += parts.length + others.length
      if (parts.length !== others.length || !parts.every((part, i) => pair(part, others[i]))) return false
    }
    return true
  }
}

/** Moves every span in some data by one distance. It copies only what leads to a span, and each such object once. */
export class Shift {
  private readonly copies = new Map<object, object>()

  constructor(
    private readonly units: number,
    private readonly lines: number,
  ) {}

  apply<T>(root: T): T {
    const { copies, units, lines } = this
    if (units === 0 && lines === 0) return root
    const distances: Record<PropertyKey, number> = { start: units, end: units, line: lines, endLine: lines }
    const pending: object[] = []
    const moved = (value: unknown): unknown => {
      if (!isData(value) || !holdsSpan(value)) return value
      if (!copies.has(value)) pending.push(value)
      return copies.get(value) ?? copies.set(value, emptyLike(value)).get(value)
    }
    const result = moved(root) as T
    for (const data of pending) {
      const copy = copies.get(data)!
      if (data instanceof Map && copy instanceof Map) data.forEach((value, key) => copy.set(moved(key), moved(value)))
      if (data instanceof Set && copy instanceof Set) data.forEach((value) => copy.add(moved(value)))
      const hasPlace = isSpan(data)
      for (const key of Reflect.ownKeys(data)) {
        const property = Object.getOwnPropertyDescriptor(data, key)!
        if (hasPlace && Object.hasOwn(distances, key)) property.value += distances[key]
        else if ('value' in property) property.value = moved(property.value)
        Object.defineProperty(copy, key, property)
      }
      Object.setPrototypeOf(copy, Object.getPrototypeOf(data))
      if (!Object.isExtensible(data)) Object.preventExtensions(copy)
    }
    return result
  }
}

const emptyLike = (data: object): object =>
  Array.isArray(data) ? [] : data instanceof Map ? new Map() : data instanceof Set ? new Set() : {}
