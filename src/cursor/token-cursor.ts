import type { Either } from 'fp-ts/lib/Either.js'
import { notification, type Fault, type Notification } from '../model/notification.js'
import { quote } from '../model/quote.js'
import { emptySpan, joinSpans, type Position } from '../model/span.js'
import type { Result, Token } from '../model/token.js'
import { Cursor } from './cursor.js'
import { ItemTape } from './item-tape.js'
import type { Dialect, Test } from './reading.js'

/**
 * What a {@link TokenCursor} looks for: a kind, a text, or any token that passes a test.
 *
 * @category Cursors
 */
export type TokenTest<T extends Token> = T['kind'] | { readonly text: string } | Test<T>

/**
 * The members of a token union that can have kind `K`.
 *
 * @category Results
 */
export type OfKind<T extends Token, K> = T extends { readonly kind: infer Kind }
  ? [K & Kind] extends [never]
    ? never
    : T
  : never

/** `eof` is the kind of the lexer's end token, if it has one. */
const dialect = (eof: string | undefined): Dialect<Token, TokenTest<Token>> => ({
  unexpected: 'unexpected-token',
  test(wanted) {
    if (typeof wanted === 'function') return wanted
    return typeof wanted === 'string' ? ({ kind }) => kind === wanted : ({ text }) => text === wanted.text
  },
  nameWanted(wanted) {
    if (typeof wanted === 'function') return 'a token that passes the test'
    if (wanted === eof) return 'the end of the input'
    return quote(typeof wanted === 'string' ? wanted : wanted.text)
  },
  nameFound({ kind, text }) {
    if (kind === eof && text === '') return undefined
    return kind === text || text === '' ? quote(kind) : `${quote(text)} (${kind})`
  },
})

/** Results, sorted as they are pulled: however often a token is read again, a notification is met once. */
class TokenTape<T extends Token> extends ItemTape<T> {
  constructor(
    results: Iterable<Result<T>>,
    private readonly endOfInput: () => Position,
    private readonly closeSource?: () => void,
  ) {
    super(
      sift(results, (reported) => this.reported.push(reported)),
      true,
    )
  }

  report(fault: Fault, from: number, to: number): Notification {
    if (to <= from) return notification(fault, '', emptySpan(this.positionOf(from)))
    return notification(fault, this.spell(from, to), joinSpans(this.at(from).span, this.at(to - 1).span))
  }

  spell(from: number, to: number): string {
    // Skipped text is gone, so spaces stand in for it.
    const tokens = this.slice(from, to)
    return tokens.map(({ text, span }, i) => text.padEnd((tokens[i + 1]?.span.start ?? 0) - span.start)).join('')
  }

  /** A generator that never started cannot close its source. */
  override close(): void {
    super.close()
    this.closeSource?.()
  }

  /** A lexer reports its source's failures itself, so this came from a callback. */
  protected failed(cause: unknown): void {
    throw cause
  }

  private positionOf(offset: number): Position {
    if (!this.has(offset)) return this.endOfInput()
    const { start, line, column } = this.at(offset).span
    return { offset: start, line, column }
  }
}

function* sift<T>(results: Iterable<Result<T>>, report: (notification: Notification) => void): Generator<T> {
  for (const result of results) {
    if (result._tag === 'Right') yield result.right
    else report(result.left)
  }
}

/**
 * A cursor over tokens, for a parser. Lexical errors and warnings are not items: they go to `notifications`.
 *
 * @category Cursors
 */
export class TokenCursor<out T extends Token = Token> extends Cursor<T, T[], TokenTest<T>> {
  /** @internal */
  constructor(results: Iterable<Result<T>>, endOfInput: () => Position, closeSource?: () => void, eof?: string) {
    super(new TokenTape(results, endOfInput, closeSource), dialect(eof))
  }

  /**
   * Consumes a token of this kind, and narrows its type; or consumes nothing, and says what was expected, what was
   * found and where.
   *
   * @example
   * ```ts
   * import { lexer } from 'lexloom'
   *
   * const result = lexer().identifier().number().build().cursor('41').expect('number')
   * if (result._tag === 'Right') console.log(result.right.value + 1) // 42
   * ```
   */
  override expect<K extends T['kind']>(kind: K, name?: string): Either<Notification, OfKind<T, K>>
  /** Consumes a token with this text, or one that passes this test. A failure consumes nothing. */
  override expect(wanted: TokenTest<T>, name?: string): Either<Notification, T>
  override expect(wanted: TokenTest<T>, name?: string): Either<Notification, T> {
    return super.expect(wanted, name)
  }

  /**
   * Consumes a token of one of these kinds, and narrows its type. If none is next, it consumes nothing.
   *
   * @example
   * ```ts
   * import { lexer } from 'lexloom'
   *
   * console.log(lexer().singleChar('+-*').build().cursor('-').acceptOneOf(['+', '-'])?.kind) // -
   * ```
   */
  override acceptOneOf<K extends T['kind']>(kinds: readonly K[]): OfKind<T, K> | undefined
  /** Consumes a token that matches one of these, or nothing. */
  override acceptOneOf(choices: Iterable<TokenTest<T>>): T | undefined
  override acceptOneOf(choices: Iterable<TokenTest<T>>): T | undefined {
    return super.acceptOneOf(choices)
  }
}
