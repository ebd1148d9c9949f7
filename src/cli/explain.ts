import type { Lexer } from '../builder/lexer.js'
import { explain } from '../explain/explain.js'
import type { Explanation } from '../explain/types.js'
import { toUnion } from '../model/either.js'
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
  const { text, flaws } = await readWhole(request, stdin)
  const name = request.file ?? '<stdin>'
  const explainAt = (offset: number): Explanation => library.explain(lexer, text, offset, {}, flaws)
  const startsResult = (offset: number): boolean => toUnion(explainAt(offset).result!).span.start === offset
  // Bytes that cannot be decoded at all have no lines. Every place in them has the same explanation.
  const explanation = explainAt(flaws?.failure ? text.length : offsetOf(text, request, name, startsResult))
  await out.write(`${request.json ? toJson(explanation) : `${visible(name)}:${explanation.message}`}\n`)
  return explanation.result?._tag !== 'Left'
}

/**
 * The column after a line's last is that of its line break, or of the end of the input. The LF of a CRLF is a place only
 * if a result starts there, as `tokens` then prints it.
 */
function offsetOf(
  text: string,
  { line, column }: ExplainRequest,
  name: string,
  startsResult: (offset: number) => boolean,
): number {
  const lines = /([^\r\n]*)(\r\n?|\n|)/y
  lines.lastIndex = text.startsWith('\uFEFF') ? 1 : 0
  for (let number = 1; ; number++) {
    const { index, 1: content = '', 2: ending } = lines.exec(text)!
    const offset = index + column - 1
    const isLineFeed = ending === '\r\n' && column === content.length + 2
    if (number === line && (column <= content.length + 1 || (isLineFeed && startsResult(offset)))) return offset
    if (number === line) throw new Refusal(`line ${line} of ${name} ends at column ${content.length + 1}`)
    if (!ending) throw new Refusal(`${name} ends on line ${number}`)
  }
}
