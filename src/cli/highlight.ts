import { toAnsi, toHtml } from '../highlight/index.js'
import type { HighlightRequest } from './arguments.js'
import type { Definition } from './definition.js'
import type { Channels } from './tokens.js'
import { fittingCopy, readWhole } from './whole.js'

/** Prints all of the input, coloured. Returns whether there was no error. */
export async function printHighlighted(
  { lexer, styles }: Definition,
  request: HighlightRequest,
  { stdin, out, err }: Channels,
): Promise<boolean> {
  const { html, encoding } = request
  const write = fittingCopy(lexer, request, 'lexloom/highlight', { toAnsi, toHtml })[html ? 'toHtml' : 'toAnsi']
  const [text, bytes] = await readWhole(request, stdin)
  await out.write(write(lexer, text, { styles }))

  // From the bytes, since the text no longer shows which of them were invalid.
  let errors = 0
  for (const result of lexer.tokenize(bytes, { encoding })) {
    if (result._tag === 'Left' && result.left.severity === 'error') errors++
  }
  if (errors > 0) await err.write(`lexloom: ${errors} lexical error${errors > 1 ? 's' : ''}; see lexloom tokens\n`)
  return errors === 0
}
