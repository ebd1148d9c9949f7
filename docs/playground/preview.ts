const LONGEST = 200

const clip = (text: string): string => (text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text)

/** One short line. Invisible characters, and those that would reorder the line, are escaped. */
export function preview(value: unknown): string {
  const escape = (char: string): string => `\\u{${char.codePointAt(0)!.toString(16)}}`
  return written(value).replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, escape)
}

function written(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(clip(value))
  if (typeof value === 'bigint') return `${clip(String(value))}n`
  if (typeof value !== 'object' || value instanceof RegExp) return clip(String(value))
  try {
    return clip(JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}n` : part)))
  } catch {
    // It refers to itself.
    return Object.prototype.toString.call(value)
  }
}
