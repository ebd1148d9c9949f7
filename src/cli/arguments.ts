import { parseArgs } from 'node:util'
import { quote } from '../model/quote.js'
import { Refusal } from './refusal.js'

export const HELP = `Usage:
  lexloom tokens DEFINITION [FILE]   Print the tokens of FILE, or of standard input if it is absent or -.
  lexloom check DEFINITION           Print the rules that can never win, and the patterns that run natively.

DEFINITION is a JavaScript or TypeScript module whose default export is a built lexer.

Options of tokens:
  --json             Print each token as one line of JSON.
  --trivia           Print skipped tokens too.
  --encoding LABEL   Decode the input as this. By default UTF-8, or what a byte-order mark says.

Other options:
  -h, --help         Print this.
  -v, --version      Print the version.

Exit status: 0 when clean; 1 on lexical errors or findings; 2 on wrong usage, or a file that cannot be read.
`

const OPTIONS = {
  json: { type: 'boolean' },
  trivia: { type: 'boolean' },
  encoding: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export interface TokensRequest {
  readonly command: 'tokens'
  readonly definition: string
  /** `undefined` for standard input. */
  readonly file: string | undefined
  readonly json: boolean
  readonly trivia: boolean
  readonly encoding: string | undefined
}

export type Request =
  | TokensRequest
  | { readonly command: 'check'; readonly definition: string }
  | { readonly command: 'help' }
  | { readonly command: 'version' }

const misuse = (fault: string): Refusal => new Refusal(`${fault}; see lexloom --help`)

export function requestOf(args: string[]): Request {
  // Not strict, as the runtimes word their own complaints differently, and at length.
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true, strict: false })
  if (values.help) return { command: 'help' }
  if (values.version) return { command: 'version' }

  const [command, definition, ...files] = positionals
  if (command === undefined) throw misuse('a command is missing')
  if (command !== 'tokens' && command !== 'check') throw misuse(`unknown command ${quote(command)}`)
  for (const [name, value] of Object.entries(values)) {
    const type = Object.entries(OPTIONS).find(([known]) => known === name)?.[1].type
    const flag = quote((name.length > 1 ? '--' : '-') + name)
    if (!type || command === 'check') throw misuse(`${command} has no option ${flag}`)
    if (typeof value !== type) throw misuse(`${flag} ${type === 'string' ? 'needs a value' : 'takes no value'}`)
  }
  if (definition === undefined) throw misuse(`${command} needs a DEFINITION`)
  const extra = files[command === 'tokens' ? 1 : 0]
  if (extra !== undefined) throw misuse(`unexpected argument ${quote(extra)}`)
  if (command === 'check') return { command, definition }

  const file = files[0] === '-' ? undefined : files[0]
  const encoding = typeof values.encoding === 'string' ? known(values.encoding) : undefined
  return { command, definition, file, json: 'json' in values, trivia: 'trivia' in values, encoding }
}

function known(label: string): string {
  try {
    return new TextDecoder(label).encoding
  } catch {
    throw new Refusal(`unknown encoding ${quote(label)}; give a TextDecoder label, such as utf-16le or windows-1252`)
  }
}
