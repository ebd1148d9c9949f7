import { toAnsi, toHtml } from '../highlight/index.js'
import { isError } from '../highlight/styles.js'
import { visible } from '../model/quote.js'
import type { HighlightRequest } from './arguments.js'
import type { Definition } from './definition.js'
import type { Channels } from './tokens.js'
import { fittingCopy, readWhole } from './whole.js'

/** What `toHtml` leaves as it is, and a terminal would act on: C1 controls, and the characters that reorder a line. */
const BARE_IN_HTML = /[\x80-\x9f\u202a-\u202e\u2066-\u2069]/g

/** Prints all of the input, coloured. Returns whether there was no error. */
export async function printHighlighted(
  { lexer, styles }: Definition,
  request: HighlightRequest,
  { stdin, out, err }: Channels,
): Promise<boolean> {
  const { html, encoding } = request
  const library = fittingCopy(lexer, request, 'lexloom/highlight', { toAnsi, toHtml })
  const { bytes, text, flaws } = await readWhole(request, stdin)
  const written = (html ? library.toHtml : library.toAnsi)(lexer, text, { styles }, flaws)
  await out.write(out.isTerminal ? written.replace(BARE_IN_HTML, visible) : written)

  // From the bytes, since the text no longer shows which of them were invalid.
  let errors = 0
  for (const result of lexer.tokenize(bytes, { encoding })) if (isError(result)) errors++
  if (errors > 0) await err.write(`lexloom: ${errors} lexical error${errors > 1 ? 's' : ''}; see lexloom tokens\n`)
  return errors === 0
}
