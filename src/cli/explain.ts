import type { Lexer } from '../builder/lexer.js'
import { explain } from '../explain/explain.js'
import { visible } from '../model/quote.js'
import type { ExplainRequest } from './arguments.js'
import { toJson } from './listing.js'
import { Refusal } from './refusal.js'
import type { Channels } from './tokens.js'
import { fittingCopy, readWhole } from './whole.js'

/** Prints why one place lexes as it does. Returns whether what stands there is no error. */
export async function printExplanation(
  lexer: Lexer,
  request: ExplainRequest,
  { stdin, out }: Channels,
): Promise<boolean> {
  const library = fittingCopy(lexer, request, 'lexloom', { explain })
  const [text] = await readWhole(request, stdin)
  const name = request.file ?? '<stdin>'
  const explanation = library.explain(lexer, text, offsetOf(text, request, name))
  await out.write(`${request.json ? toJson(explanation) : `${visible(name)}:${explanation.message}`}\n`)
  return explanation.result?._tag !== 'Left'
}

/** The column after a line's last is that of its line break, or of the end of the input. */
function offsetOf(text: string, { line, column }: ExplainRequest, name: string): number {
  const lines = /([^\r\n]*)(\r\n?|\n|)/y
  lines.lastIndex = text.startsWith('\uFEFF') ? 1 : 0
  for (let number = 1; ; number++) {
    const { index, 1: content = '', 2: ending } = lines.exec(text)!
    if (number === line && column <= content.length + 1) return index + column - 1
    if (number === line) throw new Refusal(`line ${line} of ${name} ends at column ${content.length + 1}`)
    if (!ending) throw new Refusal(`${name} ends on line ${number}`)
  }
}
