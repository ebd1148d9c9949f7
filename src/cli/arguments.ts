import { parseArgs } from 'node:util'
import { quote } from '../model/quote.js'
import { Refusal } from './refusal.js'

export const HELP = `Usage:
  lexloom tokens DEFINITION [FILE]      Print the tokens of FILE, or of standard input if it is absent or -.
  lexloom highlight DEFINITION [FILE]   Print that input in colour, with the module's export \`styles\` if it has one.
  lexloom explain DEFINITION FILE LINE:COLUMN
                                        Print why that place lexes as it does: which rules match, and why each lost.
  lexloom check DEFINITION              Print the rules that can never win, and the patterns that run natively.
  lexloom generate DEFINITION -o FILE   Write the lexer as a module that imports nothing, with its types beside it.

DEFINITION is a JavaScript or TypeScript module whose default export is a built lexer: a file, or a package's
entry such as lexloom/languages/json.

Options of tokens:
  --json             Print each token as one line of JSON.
  --trivia           Print skipped tokens too.
  --encoding LABEL   Decode the input as this. By default UTF-8, or what a byte-order mark says.
  --max-errors N     Print only the first N errors; 0 for all. By default 100 on a terminal, and all elsewhere.

Options of highlight:
  --html             Print HTML, with the classes of highlight.js.
  --encoding LABEL   As above.

Options of explain:
  --json             Print the explanation as one line of JSON.
  --encoding LABEL   As above.

Options of check:
  --strict           Also print what is legal but seldom meant, such as two used builders' modes of one name.

Options of generate:
  -o, --output FILE  The module to write, a .js or .mjs file. It needs esbuild.
  --check            Write nothing, and say whether the files are up to date.

Other options:
  -h, --help         Print this.
  -v, --version      Print the version.

Exit status: 0 when clean; 1 on lexical errors, findings or outdated files; 2 on wrong usage, or a file that cannot be read.
`

const OPTIONS = {
  json: { type: 'boolean' },
  html: { type: 'boolean' },
  trivia: { type: 'boolean' },
  strict: { type: 'boolean' },
  check: { type: 'boolean' },
  output: { type: 'string', short: 'o' },
  encoding: { type: 'string' },
  'max-errors': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export interface InputRequest {
  readonly definition: string
  /** `undefined` for standard input. */
  readonly file: string | undefined
  readonly encoding: string | undefined
}

export interface HighlightRequest extends InputRequest {
  readonly command: 'highlight'
  readonly html: boolean
}

export interface ExplainRequest extends InputRequest {
  readonly command: 'explain'
  readonly line: number
  readonly column: number
  readonly json: boolean
}

export interface TokensRequest extends InputRequest {
  readonly command: 'tokens'
  readonly json: boolean
  readonly trivia: boolean
  /** `undefined` leaves it to where the errors go. */
  readonly maxErrors: number | undefined
}

export interface GenerateRequest {
  readonly command: 'generate'
  readonly definition: string
  readonly output: string
  readonly check: boolean
}

export type Request =
  | GenerateRequest
  | TokensRequest
  | HighlightRequest
  | ExplainRequest
  | { readonly command: 'check'; readonly definition: string; readonly strict: boolean }
  | { readonly command: 'help' }
  | { readonly command: 'version' }

type Option = keyof typeof OPTIONS
type Values = { readonly [O in Option]?: (typeof OPTIONS)[O]['type'] extends 'string' ? string : boolean }

interface Command {
  /** The names of its arguments. Those in brackets may be left out. */
  readonly operands: readonly string[]
  readonly options: readonly Option[]
  /** Called once the operands are counted, and the options are known to be its own and of the right types. */
  request(values: Values, ...operands: string[]): Request
}

const COMMANDS: Readonly<Record<string, Command>> = {
  tokens: {
    operands: ['DEFINITION', '[FILE]'],
    options: ['json', 'trivia', 'encoding', 'max-errors'],
    request: ({ json = false, trivia = false, encoding, 'max-errors': most }, definition, file) => ({
      command: 'tokens',
      ...inputOf(definition, file, encoding),
      json,
      trivia,
      maxErrors: most === undefined ? undefined : errorLimit(most),
    }),
  },
  highlight: {
    operands: ['DEFINITION', '[FILE]'],
    options: ['html', 'encoding'],
    request: ({ html = false, encoding }, definition, file) => ({
      command: 'highlight',
      ...inputOf(definition, file, encoding),
      html,
    }),
  },
  explain: {
    operands: ['DEFINITION', 'FILE', 'LINE:COLUMN'],
    options: ['json', 'encoding'],
    request: ({ json = false, encoding }, definition, file, place) => ({
      command: 'explain',
      ...inputOf(definition, file, encoding),
      ...placeOf(place),
      json,
    }),
  },
  check: {
    operands: ['DEFINITION'],
    options: ['strict'],
    request: ({ strict = false }, definition) => ({ command: 'check', definition, strict }),
  },
  generate: {
    operands: ['DEFINITION'],
    options: ['output', 'check'],
    request: ({ output, check = false }, definition) => ({
      command: 'generate',
      definition,
      output: moduleName(output),
      check,
    }),
  },
}

const inputOf = (definition: string, file: string | undefined, encoding: string | undefined): InputRequest => ({
  definition,
  file: file === '-' ? undefined : file,
  encoding: encoding === undefined ? undefined : known(encoding),
})

const misuse = (fault: string): Refusal => new Refusal(`${fault}; see lexloom --help`)

export function requestOf(args: string[]): Request {
  // Not strict, as the runtimes word their own complaints differently, and at length.
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true, strict: false })
  if (values.help) return { command: 'help' }
  if (values.version) return { command: 'version' }

  const [name, ...operands] = positionals
  if (name === undefined) throw misuse('a command is missing')
  if (!Object.hasOwn(COMMANDS, name)) throw misuse(`unknown command ${quote(name)}`)
  const command = COMMANDS[name]!
  for (const [given, value] of Object.entries(values)) {
    const option = command.options.find((own) => own === given)
    const flag = quote((given.length > 1 ? '--' : '-') + given)
    if (!option) throw misuse(`${name} has no option ${flag}`)
    const { type } = OPTIONS[option]
    if (typeof value !== type) throw misuse(`${flag} ${type === 'string' ? 'needs a value' : 'takes no value'}`)
  }
  const missing = command.operands[operands.length]
  if (missing && !missing.startsWith('[')) throw misuse(`${name} needs a ${missing}`)
  const extra = operands[command.operands.length]
  if (extra !== undefined) throw misuse(`unexpected argument ${quote(extra)}`)
  return command.request(values as Values, ...operands)
}

function placeOf(text: string): Pick<ExplainRequest, 'line' | 'column'> {
  const [, line, column] = /^([1-9]\d*):([1-9]\d*)$/.exec(text) ?? []
  if (!line) throw misuse(`a place is a line and a column, each from 1, such as 3:14, not ${quote(text)}`)
  return { line: Number(line), column: Number(column) }
}

function moduleName(output: string | undefined): string {
  if (output === undefined) throw misuse('generate needs -o FILE')
  if (!/\.m?js$/.test(output))
    throw misuse(`generate writes an ES module, so its name must end in .js or .mjs, unlike ${quote(output)}`)
  return output
}

function errorLimit(text: string): number {
  if (!/^\d+$/.test(text)) throw misuse(`'--max-errors' takes a whole number, not ${quote(text)}`)
  return Number(text) || Infinity
}

function known(label: string): string {
  try {
    return new TextDecoder(label).encoding
  } catch {
    throw new Refusal(`unknown encoding ${quote(label)}; give a TextDecoder label, such as utf-16le or windows-1252`)
  }
}
