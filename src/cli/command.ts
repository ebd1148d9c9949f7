import { readFileSync } from 'node:fs'
import type { Readable } from 'node:stream'
import { visible } from '../model/quote.js'
import { HELP, requestOf, type Request } from './arguments.js'
import { loadDefinition } from './definition.js'
import { printExplanation } from './explain.js'
import { generateModule } from './generate.js'
import { printHighlighted } from './highlight.js'
import { Output, type Environment, type Stream } from './output.js'
import { causeOf, Refusal } from './refusal.js'
import { printTokens, type Channels } from './tokens.js'

/** What the command uses of `process`. */
export interface Host {
  readonly stdin: Readable
  readonly stdout: Stream
  readonly stderr: Stream
  readonly env: Environment
}

/** Returns the exit status. */
export async function run(args: string[], host: Host): Promise<number> {
  const out = new Output(host.stdout, host.env)
  const err = new Output(host.stderr, host.env)
  try {
    return (await perform(requestOf(args), { stdin: () => host.stdin, out, err })) ? 0 : 1
  } catch (error) {
    const cause = error instanceof Refusal ? error.message : `stopped by an exception: ${causeOf(error)}`
    // If standard error fails too, the status is all that is left to say it.
    await err.write(`lexloom: ${visible(cause)}\n`).catch(() => undefined)
    return 2
  }
}

/** Returns whether all was clean. */
async function perform(request: Request, channels: Channels): Promise<boolean> {
  if (request.command === 'help' || request.command === 'version') {
    await channels.out.write(request.command === 'help' ? HELP : `${version()}\n`)
    return true
  }
  if (request.command === 'generate') return generateModule(request, channels)
  const definition = await loadDefinition(request.definition)
  if (request.command === 'highlight') return printHighlighted(definition, request, channels)
  const { lexer } = definition
  if (request.command === 'tokens') return printTokens(lexer, request, channels)
  if (request.command === 'explain') return printExplanation(lexer, request, channels)
  const findings = lexer.check({ strict: request.strict })
  const lines = findings.map(({ code, message }) => `${visible(`${request.definition}: ${message}`)} [${code}]\n`)
  await channels.out.write(lines.join(''))
  return lines.length === 0
}

function version(): string {
  const manifest: { version: string } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  return manifest.version
}
