// Facts about UTF-16 text that every folder needs.

export const LF = 0x0a
export const CR = 0x0d

export const ASCII_CODES = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => code)

export const isLead = (unit: number): boolean => (unit & 0xfc00) === 0xd800
export const isTrail = (unit: number): boolean => (unit & 0xfc00) === 0xdc00
export const isLineBreak = (char: string): boolean => char === '\n' || char === '\r'

/** Whether `index` lies between the halves of a surrogate pair. */
export const splitsPair = (text: string, index: number): boolean =>
  isLead(text.charCodeAt(index - 1)) && isTrail(text.charCodeAt(index))

/** The code point that starts at `index`, which must be inside `text`. */
export function charAt(text: string, index: number): string {
  return isLead(text.charCodeAt(index)) && isTrail(text.charCodeAt(index + 1))
    ? text.slice(index, index + 2)
    : text.charAt(index)
}

export function holdsLineBreak(text: string, from: number, to: number): boolean {
  for (let index = from; index < to; index++) {
    const unit = text.charCodeAt(index)
    if (unit === LF || unit === CR) return true
  }
  return false
}

export const isOneChar = (text: string): boolean => text !== '' && charAt(text, 0) === text

/** V8 makes a slice of this length or more a pointer into its parent, which then cannot be freed. */
const SHORTEST_SHARED_SLICE = 13

/** The same text in memory of its own: slicing a concatenation copies it first. */
export function detach(text: string): string {
  return text.length < SHORTEST_SHARED_SLICE ? text : (' ' + text).slice(1)
}
