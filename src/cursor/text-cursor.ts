import { LentTape, SourceTape, type TextTape } from './text-tape.js'
import type { Either } from 'fp-ts/lib/Either.js'
import { charTest, type Chars, type CharTest } from '../model/chars.js'
import { left, right } from '../model/either.js'
import { expected, unexpectedCharacters } from '../model/faults.js'
import type { Notification } from '../model/notification.js'
import { nameChar, quote, visible } from '../model/quote.js'
import type { Position, Span } from '../model/span.js'
import { isLead } from '../model/text.js'
import type { Result, Token } from '../model/token.js'
import { assertSource, type Source, type SourceOptions } from '../source/source.js'
import { Window } from '../source/window.js'
import { Cursor } from './cursor.js'
import { fails, failure, success, type Failure, type Parser, type Success } from './parser.js'
import type { Dialect } from './reading.js'
import type { MatchEnd } from './tape.js'
import { agreeing, endOfText, textMatcher } from './text-search.js'
import { TokenCursor } from './token-cursor.js'

/**
 * A parser's value, with what it consumed. Add a `kind`, and it is a token.
 *
 * @category Cursors
 */
export interface Captured<V> {
  /** What the parser gave. */
  readonly value: V
  /** The source under `span`. */
  readonly text: string
  /** What the parser consumed. */
  readonly span: Span
}

type TokenRead = Token | Result | undefined | false

const TEXT: Dialect<string, Chars> = {
  unexpected: 'unexpected-character',
  test: charTest,
  nameWanted(wanted) {
    if (typeof wanted === 'function') return 'a character that passes the test'
    return typeof wanted === 'string' ? quote(wanted) : `a match for ${visible(String(wanted))}`
  },
  nameFound: nameChar,
}

/**
 * A cursor over code points. Runs are strings. `takeWhile`, `skipWhile` and `view` take {@link Chars}; to the methods
 * that look for something, a string is one whole text and a `RegExp` is a pattern.
 *
 * @category Cursors
 */
export class TextCursor extends Cursor<string, string, Chars> {
  /** @internal */
  declare readonly tape: TextTape

  /** @internal */
  constructor(tape: TextTape) {
    super(tape, TEXT)
  }

  /** Where the cursor is. */
  get position(): Position {
    const { start, line, column } = this.tape.span(this.offset, this.offset)
    return { offset: start, line, column }
  }

  /**
   * Moves to an offset. Returns `false`, and stays, if that is inside a character, outside the input, or behind what a
   * one-shot source still holds.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('😀!')
   * console.log(text.seek(1), text.seek(2), text.next()) // false true !
   * ```
   */
  seek(offset: number): boolean {
    const { tape, extent } = this
    if (!Number.isInteger(offset) || offset < Math.max(extent.first, tape.held)) return false
    if (offset > extent.first && (!extent.has(offset - 1) || tape.at(offset - 1).length > 1)) return false
    tape.jump(offset)
    return true
  }

  /**
   * Consumes and returns what the pattern matches here, as a sticky `RegExp` would. With no match it consumes nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('Select *')
   * console.log(text.match(/\d+/), text.match(/select\b/i)) // undefined Select
   * ```
   */
  match(regexp: RegExp): string | undefined {
    const end = this.endOf(regexp, this.offset)
    return end < 0 ? undefined : this.takeTo(end)
  }

  /**
   * Consumes and returns one LF, CRLF or lone CR. If none is next, it consumes nothing.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const text = cursor('\r\nx')
   * console.log(text.lineEnding()?.length, text.lineEnding()) // 2 undefined
   * ```
   */
  lineEnding(): string | undefined {
    return this.acceptOneOf(['\r\n', '\n', '\r'])
  }

  /**
   * Runs a parser, and adds the text and the span that it consumed. If it fails, nothing is consumed.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const { value, text, span } = cursor('  x').captureSpan((text) => text.skipWhile(' '))
   * console.log(value, text.length, span.endColumn) // 2 2 3
   * ```
   */
  captureSpan<R>(parser: Parser<this, R>): Captured<Success<R>> | Failure<R> {
    const { tape } = this
    const start = tape.offset
    const result = this.attempt(parser)
    if (fails(result)) return failure(result)
    const end = Math.max(start, tape.offset)
    return { value: success(result), text: tape.slice(start, end), span: tape.span(start, end) }
  }

  /**
   * Makes a function that reads one token a call into a lazy cursor over tokens. The function returns a token, a
   * result, or `undefined` when it only skipped something. If it consumes nothing, the next character is an error and
   * is passed over.
   *
   * @example
   * ```ts
   * import { cursor } from 'lexloom'
   *
   * const words = cursor('to be').tokens((text) => {
   *   text.skipWhile(' ')
   *   const word = text.captureSpan((text) => text.match(/\w+/))
   *   return word && { kind: 'word', ...word }
   * })
   * console.log(words.accept({ text: 'to' }), words.next()?.span.column) // true 4
   * ```
   */
  tokens<const R extends TokenRead>(read: Parser<this, R>): TokenCursor<Extract<Success<R>, Token>>
  tokens(read: Parser<this, TokenRead>): TokenCursor {
    // A view is one part of the input, so its tokens leave the source open.
    const close = (): void => (this.extent === this.tape ? this.close() : undefined)
    return new TokenCursor(this.results(read, close), () => this.position, close)
  }

  // A lexer spends its time in the next five. Each answers from the window's text when it can, and otherwise asks the
  // shared method, whose calls are several times slower for serving every kind of tape.

  override peek(ahead = 0): string | undefined {
    const code = ahead === 0 ? this.unit(this.tape.offset) : -1
    return code < 0 ? super.peek(ahead) : String.fromCharCode(code)
  }

  override next(): string | undefined {
    const { tape } = this
    const { offset } = tape
    const code = this.unit(offset)
    if (code < 0) return super.next()
    tape.offset = offset + 1
    return String.fromCharCode(code)
  }

  override takeWhile(chars: Chars): string {
    const { tape } = this
    const start = tape.offset
    const length = this.units(start, charTest(chars))
    if (length < 0) return super.takeWhile(chars)
    tape.offset = start + length
    return tape.slice(start, start + length)
  }

  override skipWhile(chars: Chars): number {
    const { tape } = this
    const start = tape.offset
    const length = this.units(start, charTest(chars))
    if (length < 0) return super.skipWhile(chars)
    tape.offset = start + length
    return length
  }

  /** @internal */
  protected override endOf(wanted: Chars, offset: number): number {
    if (typeof wanted !== 'string') return super.endOf(wanted, offset)
    const code = wanted.length === 1 ? this.unit(offset) : -1
    if (code < 0) return endOfText(this, wanted, offset)
    return code === wanted.charCodeAt(0) ? offset + 1 : -1
  }

  /** @internal */
  protected override matcher(wanted: Chars): MatchEnd {
    return textMatcher(this, wanted)
  }

  /** @internal */
  protected override consumeMatch(end: number): string {
    return this.takeTo(end)
  }

  /** @internal Of a text that starts well, what was found runs to the first character that differs. */
  protected override missed(wanted: Chars, name: string): Either<Notification, never> {
    const { tape, offset } = this
    const agreed = offset + (typeof wanted === 'string' ? agreeing(this, wanted, offset) : 0)
    if (agreed === offset || agreed < this.after(1)) return this.expected(name)
    const end = this.extent.has(agreed) ? agreed + tape.at(agreed).length : agreed
    const code = end === agreed ? 'unexpected-end' : TEXT.unexpected
    return left(tape.report(expected(code, name, quote(tape.slice(offset, end))), offset, end))
  }

  /** The code of the character at `offset`, if that is one unit and at hand; or else -1. */
  private unit(offset: number): number {
    const { tape } = this
    const { window } = tape
    const index = offset - window.base
    if (this.extent !== tape || index < 0 || offset >= tape.end) return -1
    const code = window.text.charCodeAt(index)
    return isLead(code) ? -1 : code
  }

  /** The length of a run, if its characters are one unit each and its end is at hand; or else -1. */
  private units(start: number, test: CharTest): number {
    const { tape } = this
    const { text, base } = tape.window
    if (this.extent !== tape || start < base) return -1
    for (let index = start - base, stop = tape.end - base; index < stop; index++) {
      const code = text.charCodeAt(index)
      if (isLead(code)) break
      if (!test(String.fromCharCode(code))) return base + index - start
    }
    return -1
  }

  private *results(read: Parser<this, TokenRead>, close: () => void): Generator<Result> {
    // A view's tokens are not concerned with what came before it.
    let handedOn = this.extent === this.tape ? 0 : this.notifications.length
    try {
      for (let more = true; more;) {
        more = !this.atEnd()
        const result = more ? this.readToken(read) : undefined
        for (const { notifications } = this; handedOn < notifications.length;) yield left(notifications[handedOn++]!)
        if (result) yield result
      }
    } finally {
      close()
    }
  }

  /** Always consumes something. */
  private readToken(read: Parser<this, TokenRead>): Result | undefined {
    const { tape, offset } = this
    const got = read(this)
    const result = got ? ('span' in got ? right(got) : got) : undefined
    if (tape.offset > offset) return result
    if (result?._tag === 'Right') throw new Error('the function given to tokens() succeeded without consuming anything')
    tape.jump(offset)
    const char = this.next()!
    return result ?? left(tape.report(unexpectedCharacters(char), offset, tape.offset))
  }
}

/**
 * A cursor over the code points of any source that `tokenize` takes. It starts after a byte-order mark.
 *
 * @example
 * ```ts
 * import { cursor } from 'lexloom'
 *
 * const text = cursor('width: 12px')
 * const name = text.takeUntil(':')
 * text.skipWhile(': ')
 * console.log(name, text.match(/\d+/), text.remaining()) // width 12 px
 * ```
 * @category Cursors
 */
export function cursor(source: Source, options: SourceOptions = {}): TextCursor {
  assertSource(source)
  if (typeof source !== 'string') return new TextCursor(new SourceTape(source, options))
  const window = Window.of(source)
  return new TextCursor(new LentTape(window, window.first))
}
