// The slow and obvious reader of one string, value and all. It shares no code with the library.
import type { EscapeEntry, EscapeMeaning, StringOptions } from 'lexloom'
import { endOfMatch } from './reference-match.js'

export interface Quoting extends Omit<StringOptions, 'quotes' | 'prefixes' | 'escapes' | 'forbid'> {
  readonly quote: readonly [open: string | RegExp, close: string | ((open: string) => string)]
  readonly escapes: readonly EscapeEntry[]
  readonly forbid: string
}

/** Where it ends; and its value, or else its error's code and where each fault starts. */
export type Quoted = { end: number; value: string } | { end: number; code: string; faults: number[] }

const LINE_BREAK = /\r\n?|\n/
const HEX = { radix: 16 }

const literally = (text: string) => new RegExp(text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&'))
const charAt = (text: string, offset: number) => [...text.slice(offset, offset + 2)][0] ?? ''

function patternsOf(entry: EscapeEntry, close: string): (readonly [RegExp, EscapeMeaning])[] {
  const closer = charAt(close, 0)
  const common = (own: Record<string, string>) => [
    ...patternsOf({ n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', ...own }, close),
    ...patternsOf({ [closer]: closer }, close),
    [/u[\da-fA-F]{4}/, HEX] as const,
  ]
  if (entry === 'doubled') return []
  if (entry === 'json') return common({ b: '\b', f: '\f', '/': '/' })
  if (entry === 'standard') return [...common({ 0: '\0', "'": "'", '\n': '' }), [/x[\da-fA-F]{2}/, HEX]]
  if (Array.isArray(entry)) return [[entry[0], entry[1]]]
  return Object.entries(entry).map(([char, text]) => [char === '\n' ? LINE_BREAK : literally(char), text])
}

function meaningOf(meaning: EscapeMeaning, match: string): string | undefined {
  if (typeof meaning !== 'object') return typeof meaning === 'string' ? meaning : meaning(match)
  const digits = '0123456789abcdef'.slice(0, meaning.radix)
  const run = match.match(new RegExp(`[${digits}][${digits}_]*`, 'gi'))?.at(-1) ?? ''
  const code = parseInt(run.replaceAll('_', ''), meaning.radix)
  const isValid = code <= (meaning.max ?? 0x10ffff) && !(meaning.scalar && code >= 0xd800 && code <= 0xdfff)
  return isValid ? String.fromCodePoint(code) : undefined
}

/** The text starts with the opener. */
export function readQuoted(text: string, quoting: Quoting): Quoted {
  const { quote, escapes, escapePrefix = '\\', forbid, multiline, lineBreaksAs } = quoting
  const inside = typeof quote[0] === 'string' ? quote[0].length : endOfMatch(quote[0], text, 0)
  const close = typeof quote[1] === 'string' ? quote[1] : quote[1](text.slice(0, inside))
  const patterns = escapes.flatMap((entry) => patternsOf(entry, close))
  const hasBackslash = escapes.some((entry) => entry !== 'doubled')
  const isCutOff = (at: number) => at === text.length || (!multiline && '\r\n'.includes(text[at]!))
  const faults: [code: string, start: number][] = []
  let [at, value] = [inside, '']

  const failure = (code: string) => ({ end: at, code, faults: faults.map(([, start]) => start) })
  for (;;) {
    if (escapes.includes('doubled') && text.startsWith(close + close, at)) {
      value += close
      at += 2 * close.length
    } else if (text.startsWith(close, at)) {
      for (let moves = 1; quoting.greedyCloser && moves < [...close].length; moves++) {
        if (!text.startsWith(close, at + charAt(text, at).length)) break
        value += charAt(text, at)
        at += charAt(text, at).length
      }
      at += close.length
      return faults[0] ? failure(faults[0][0]) : { end: at, value }
    } else if (isCutOff(at)) {
      return failure('unterminated-string')
    } else if (hasBackslash && text.startsWith(escapePrefix, at)) {
      const [start, from] = [at, at + escapePrefix.length]
      const [longest] = patterns
        .map(([regexp, meaning]) => ({ meaning, end: endOfMatch(regexp, text, from, -1) }))
        .filter(({ end }) => end >= 0 && from < text.length)
        .sort((a, b) => b.end - a.end)
      at = longest?.end ?? (isCutOff(from) ? from : from + charAt(text, from).length)
      const meant = longest && meaningOf(longest.meaning, text.slice(from, at))
      if (meant !== undefined) value += meant
      else if (at > from || text.startsWith(close, at)) faults.push(['invalid-escape', start])
    } else {
      const isPair = text.startsWith('\r\n', at)
      const char = isPair ? '\n' : charAt(text, at)
      const meetsCloser = isPair && text.startsWith(close, at + 1)
      const written = isPair && !meetsCloser ? '\r\n' : charAt(text, at)
      const isBreak = '\r\n'.includes(char)
      const isControl = escapes.includes('json') && char < ' ' && !isBreak
      if (isControl || (forbid.includes(char) && !meetsCloser)) faults.push(['invalid-character', at])
      if (!isBreak) value += written
      else if (!quoting.trimFirstBreak || at > inside)
        value += (meetsCloser && lineBreaksAs ? '' : lineBreaksAs) ?? written
      at += written.length
    }
  }
}
