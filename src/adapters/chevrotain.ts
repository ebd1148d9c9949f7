/**
 * Tokens for Chevrotain parsers. It needs the package `chevrotain`, 11 or later.
 *
 * @module lexloom/chevrotain
 */
import { createToken, Lexer as ChevrotainsOwn, type IToken, type TokenType } from 'chevrotain'
import type { Lexer } from '../builder/lexer.js'
import type { RunOptions } from '../scanner/options.js'
import { collect, type Collected } from '../model/collect.js'
import { quote } from '../model/quote.js'
import type { Token } from '../model/token.js'
import type { Source } from '../source/source.js'
import { kindsOf } from './kinds.js'

/**
 * What a Chevrotain parser needs of a lexer.
 *
 * @typeParam K - The kinds that the lexer yields.
 * @category Parsers
 */
export interface ChevrotainLexer<K extends string = string> {
  /** A token type for each kind: the parser's vocabulary, and what it passes to `CONSUME`. */
  readonly tokenTypes: { readonly [Kind in K]: TokenType }
  /** Lexes all of a source. `tokens` is the parser's `input`; a token's `payload` is its value. */
  tokenize(source: Source, options?: Omit<RunOptions, 'trivia'>): Collected<IToken>
}

/**
 * Stands in for Chevrotain's own lexer. End positions are inclusive, as Chevrotain has them.
 *
 * @example
 * ```ts
 * import { lexer } from 'lexloom'
 * import { toChevrotain } from 'lexloom/chevrotain'
 *
 * const { tokenTypes, tokenize } = toChevrotain(lexer().whitespace().number().build())
 * const [token] = tokenize(' 0xff').tokens
 * console.log(token?.tokenType === tokenTypes.number, token?.payload, token?.endOffset) // true 255 4
 * ```
 * @category Parsers
 */
export function toChevrotain<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
): ChevrotainLexer<T['kind']>
export function toChevrotain(lexer: Lexer): ChevrotainLexer {
  const typeOf = (name: string): TokenType =>
    createToken({ name, label: /^\w+$/.test(name) ? name : quote(name), pattern: ChevrotainsOwn.NA })
  const tokenTypes = Object.fromEntries(kindsOf(lexer).map((kind) => [kind, typeOf(kind)]))
  return {
    tokenTypes,
    tokenize(source, options) {
      const { tokens, notifications, ok } = collect(lexer.tokenize(source, { ...options, trivia: false }))
      return { tokens: tokens.map((token) => converted(token, tokenTypes[token.kind]!)), notifications, ok }
    },
  }
}

/** An empty token ends one before it starts, so that `slice(startOffset, endOffset + 1)` is always its text. */
function converted({ text, value, span }: Token, tokenType: TokenType): IToken {
  const endsLine = span.endLine > span.line && span.endColumn === 1
  return {
    image: text,
    startOffset: span.start,
    endOffset: span.end - 1,
    startLine: span.line,
    endLine: span.endLine - (endsLine ? 1 : 0),
    startColumn: span.column,
    endColumn: endsLine ? columnOfLastBreak(text, span.column) : span.endColumn - 1,
    tokenTypeIdx: tokenType.tokenTypeIdx!,
    tokenType,
    payload: value,
  }
}

/** The column of the last unit of `text`, which ends with a line break and starts at `column`. */
function columnOfLastBreak(text: string, column: number): number {
  const body = text.slice(0, text.endsWith('\r\n') ? -2 : -1)
  const lineStart = Math.max(body.lastIndexOf('\n'), body.lastIndexOf('\r')) + 1
  return text.length - lineStart + (lineStart === 0 ? column - 1 : 0)
}
