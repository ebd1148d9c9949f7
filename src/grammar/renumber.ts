import type { Embed } from './grammar.js'
import type { Regex } from './regexp/translate.js'

/** The same data, for a table in which its callbacks start at `first`. Only what leads to a callback is copied. */
export function renumbered<T>(data: T, first: number): T
export function renumbered(data: unknown, first: number): unknown {
  if (typeof data !== 'object' || data === null) return data
  if ('callback' in data) return { callback: first + Number(data.callback) }
  // A RegExp's pattern may be large, and has no callback. A guest has a table of its own.
  const { pattern, guest }: Partial<Regex & Embed> = data
  let copy: object | undefined
  for (const [key, part] of Object.entries(data)) {
    const changed = part === pattern || part === guest ? part : renumbered(part, first)
    if (changed !== part)
      copy = Object.assign(copy ?? (Array.isArray(data) ? [...data] : { ...data }), { [key]: changed })
  }
  return copy ?? data
}
