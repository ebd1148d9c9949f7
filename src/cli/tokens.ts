import { createReadStream } from 'node:fs'
import type { Readable } from 'node:stream'
import type { Lexer } from '../builder/lexer.js'
import { render } from '../report/format.js'
import type { TokensRequest } from './arguments.js'
import { Input } from './input.js'
import { jsonLines, table } from './listing.js'
import type { Output } from './output.js'
import { causeOf, Refusal } from './refusal.js'

export interface Channels {
  /** Called only if it is to be read: asking a process for its standard input opens it. */
  readonly stdin: () => Readable
  readonly out: Output
  readonly err: Output
}

const MOST_ERRORS_ON_A_TERMINAL = 100

const limitReached = (limit: number): string =>
  `lexloom: errors after the first ${limit} are not shown; --max-errors 0 shows all\n`

/** Prints tokens and notifications in their order, a chunk at a time. Returns whether there was no error. */
export async function printTokens(
  lexer: Lexer,
  { file, json, trivia, encoding, maxErrors }: TokensRequest,
  { stdin, out, err }: Channels,
): Promise<boolean> {
  const stream = file === undefined ? stdin() : createReadStream(file)
  const name = file ?? '<stdin>'
  const style = { file: name, color: err.color }
  const input = new Input(stream, encoding)
  const list = json ? jsonLines : table(out.color)
  const limit = maxErrors ?? (err.isTerminal ? MOST_ERRORS_ON_A_TERMINAL : Infinity)
  let errors = 0
  try {
    for await (const batch of lexer.tokenizeBatches(input, { trivia, encoding })) {
      const lines = list(batch.flatMap((result) => (result._tag === 'Right' ? [result.right] : [])))
      let written = 0
      let notified = 0
      for (const [index, result] of batch.entries()) {
        if (result._tag === 'Right') continue
        const { severity, code, span, data } = result.left
        const tokensBefore = index - notified++
        if (errors > limit && severity === 'error' && code !== 'read-failed') continue
        await out.write(lines.slice(written, (written = tokensBefore)).join(''))
        if (out.closed) return errors === 0
        if (code === 'read-failed') throw new Refusal(`cannot read ${name}: ${causeOf(data)}`)
        if (severity === 'error' && ++errors > limit) await err.write(limitReached(limit))
        else await err.write(`${render(result.left, await input.through(span.end), style)}\n`)
        if (err.closed) return errors === 0
      }
      await out.write(lines.slice(written).join(''))
      if (out.closed) break
    }
    return errors === 0
  } finally {
    stream.destroy()
  }
}
