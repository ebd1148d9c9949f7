// Brainfuck's tokens: eight symbols, and all else is ignored. One function reads one token a call.
import { cursor, type Source, type Token, type TokenCursor } from 'lexloom'

const SYMBOLS = '><+-.,[]'

export const lexBrainfuck = (source: Source): TokenCursor<Token<string, string>> =>
  cursor(source).tokens((text) => {
    text.skipWhile((char) => !SYMBOLS.includes(char))
    const symbol = text.captureSpan(() => text.next())
    return symbol && { kind: symbol.value, ...symbol }
  })
