// A cursor keeps every error that it passes. For a parser that wants only the first, this one's input ends soon after it.
import type { Chunk, Lexer, RunOptions, Source, Token, TokenCursor } from 'lexloom'

const PIECE = 65_536

function* piecesOf(source: Source): Generator<Chunk> {
  if (typeof source === 'string') {
    for (let start = 0; start < source.length; start += PIECE) yield source.slice(start, start + PIECE)
  } else if (source instanceof Uint8Array) {
    for (let start = 0; start < source.length; start += PIECE) yield source.subarray(start, start + PIECE)
  } else if (ArrayBuffer.isView(source) || source instanceof ArrayBuffer) yield source
  else yield* source
}

export function cursorUntilError<T extends Token>(
  lexer: Lexer<T>,
  source: Source,
  options?: RunOptions<false>,
): TokenCursor<T> {
  function* untilError(): Generator<Chunk> {
    for (const piece of piecesOf(source)) {
      if (tokens.notifications.length > 0) return
      yield piece
    }
  }
  const tokens: TokenCursor<T> = lexer.cursor(untilError(), options)
  return tokens
}
