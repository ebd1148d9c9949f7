import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { programOf, type Lexer } from '../builder/lexer.js'
import { toAnsi, toHtml } from '../highlight/index.js'
import { Decoding } from '../source/decoding.js'
import type { HighlightRequest } from './arguments.js'
import type { Definition } from './definition.js'
import { causeOf, Refusal } from './refusal.js'
import type { Channels } from './tokens.js'

const OWN = { toAnsi, toHtml }

/** Prints all of the input, coloured. Returns whether there was no error. */
export async function printHighlighted(
  { lexer, styles }: Definition,
  { definition, file, html, encoding }: HighlightRequest,
  { stdin, out, err }: Channels,
): Promise<boolean> {
  const write = highlighterOf(lexer, definition)[html ? 'toHtml' : 'toAnsi']
  const unreadable = (cause: string): Refusal => new Refusal(`cannot read ${file ?? '<stdin>'}: ${cause}`)
  const bytes = await (file === undefined ? buffer(stdin()) : readFile(file)).catch((error: unknown) => {
    throw unreadable(causeOf(error))
  })
  const decoding = new Decoding(encoding)
  const text = [decoding.write(bytes), ...decoding.flush()].map((part) => part.text).join('')
  if (decoding.failure) throw unreadable(decoding.failure.message)
  await out.write(write(lexer, text, { styles }))

  // From the bytes, since the text no longer shows which of them were invalid.
  let errors = 0
  for (const result of lexer.tokenize(bytes, { encoding })) {
    if (result._tag === 'Left' && result.left.severity === 'error') errors++
  }
  if (errors > 0) await err.write(`lexloom: ${errors} lexical error${errors > 1 ? 's' : ''}; see lexloom tokens\n`)
  return errors === 0
}

/** Styles come from a lexer's rules, which only the copy of lexloom that built it can read. That may not be this one. */
function highlighterOf(lexer: Lexer, definition: string): typeof OWN {
  try {
    programOf(lexer, 'highlight')
    return OWN
  } catch {
    try {
      return createRequire(resolve(definition))('lexloom/highlight')
    } catch {
      throw new Refusal(`${definition} uses another copy of lexloom, which cannot highlight; update that copy`)
    }
  }
}
