// Puts the user's text into messages, so that it is short, on one line and harmless to a terminal.
import { isLead } from './text.js'

const LONGEST_EXCERPT = 32
const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }
/** Made on first use: a literal would have its properties looked up as the module is parsed, which slows every import. */
let invisible: RegExp | undefined

const hex = (char: string): string => char.codePointAt(0)!.toString(16).toUpperCase()

/** Spells out the characters that would not show, or that would act on a terminal. */
export function visible(text: string): string {
  if (!/[^ -~]/.test(text)) return text
  invisible ??= RegExp(String.raw`(?! )[\p{C}\p{Z}]`, 'gu')
  return text.replace(invisible, (char) => NAMED[char] ?? `\\u{${hex(char)}}`)
}

export function quote(text: string): string {
  const cut = LONGEST_EXCERPT + (isLead(text.charCodeAt(LONGEST_EXCERPT - 1)) ? 1 : 0)
  const shown = visible(text.slice(0, cut)) + (text.length > cut ? '…' : '')
  return shown.includes("'") ? `"${shown}"` : `'${shown}'`
}

/** An invisible character goes by its code point; one that could be a look-alike has it added. */
export function nameChar(char: string): string {
  const point = `U+${hex(char).padStart(4, '0')}`
  if (visible(char) !== char) return point
  return char > '~' ? `${quote(char)} (${point})` : quote(char)
}

/** A rule goes by its kind, in quotes, or by the call that declared it. */
export const ruleName = (name: string): string => (/\(.*\)$/s.test(name) ? name : quote(name))
