/**
 * A lexer for nearley grammars. It imports nothing from nearley.
 *
 * @module lexloom/nearley
 */
import type { Lexer } from '../builder/lexer.js'
import { notification, type Notification } from '../model/notification.js'
import type { Position, Span } from '../model/span.js'
import type { Result, Token } from '../model/token.js'
import { render } from '../report/format.js'
import { Window } from '../source/window.js'
import { kindsOf } from './kinds.js'
import { callingParser } from './nearley-caller.js'
import { printable } from './nearley-value.js'

/**
 * A token, with the fields of moo's as well. Its string form is its text.
 *
 * @category Parsers
 */
export interface NearleyToken extends Token {
  /** Its kind, which `%name` matches. */
  readonly type: string
  /** Its value; but a `bigint` is given as decimal text, since nearley could not word a syntax error at one. */
  readonly value: unknown
  /** The offset at which it starts. */
  readonly offset: number
  /** The line on which it starts. */
  readonly line: number
  /** The column at which it starts. */
  readonly col: number
}

/**
 * What nearley asks of a lexer.
 *
 * @category Parsers
 */
export interface NearleyLexer {
  /** Starts on a complete input. Its spans count on from `saved`. */
  reset(chunk: string, saved?: Position): void
  /** The next token, or `undefined` at the end. Throws at a lexical error. */
  next(): NearleyToken | undefined
  /** The same, as `@types/nearley` insists on seeing it. */
  next(): { readonly value: string } | undefined
  /** Where the last token ends, or the input if it has been read to its end. */
  save(): Position
  /** Whether the lexer yields tokens of this kind. */
  has(name: string): boolean
  /** The message, with the token's place and its source line. With no token, the place is the end of the last feed. */
  formatError(token: NearleyToken | undefined, message?: string): string
  /** The same, as `@types/nearley` insists on seeing it. */
  formatError(token: never, message: string): string
  /** The warnings and infos since the last `reset`, and the error that was thrown, if any. */
  readonly notifications: readonly Notification[]
}

const START: Position = { offset: 0, line: 1, column: 1 }

/**
 * Makes what a grammar's `@lexer` takes. `%name` matches a token by its kind, and `"text"` by its text.
 *
 * nearley never says that the input has ended, so each `feed` is lexed as a complete input: only positions carry on.
 *
 * @example
 * ```ts
 * import { lexer } from 'lexloom'
 * import { toNearley } from 'lexloom/nearley'
 * import nearley from 'nearley'
 *
 * const Lexer = toNearley(lexer().whitespace().singleChar('-').number().build())
 * const ParserRules = [{ name: 'negative', symbols: [{ literal: '-' }, { type: 'number' }] }]
 * const grammar = nearley.Grammar.fromCompiled({ Lexer, ParserRules, ParserStart: 'negative' })
 * console.log(new nearley.Parser(grammar).feed('- 0xff').results[0][1].value) // 255
 * ```
 * @category Parsers
 */
export function toNearley<T extends Token, Skipped extends Token>(lexer: Lexer<T, Skipped>): NearleyLexer
export function toNearley(lexer: Lexer): NearleyLexer {
  return new Adapter(lexer)
}

class Adapter implements NearleyLexer {
  notifications: Notification[] = []
  private readonly kinds: ReadonlySet<string>
  private chunk = ''
  private results: Iterator<Result, void> = [].values()
  /** Where the chunk starts, and how far it has been read. */
  private origin = START
  private position = START
  /** What nearley handed to `reset`, and whether the chunk has given a token. */
  private saved: Position | undefined
  private hadToken = false
  private release: (() => void) | undefined

  constructor(private readonly lexer: Lexer) {
    this.kinds = new Set(kindsOf(lexer))
  }

  reset(chunk: string, saved?: Position): void {
    if (typeof chunk !== 'string') throw new TypeError('nearley is fed strings; decode bytes first')
    this.releaseValue()
    this.notifications = []
    this.chunk = chunk
    this.results = this.lexer.tokenize(chunk)
    this.origin = this.position = { ...(saved ?? START) }
    this.saved = saved
    this.hadToken = false
  }

  next(): NearleyToken | undefined
  next(): { readonly value: string } | undefined
  next(): { readonly value: unknown } | undefined {
    this.releaseValue()
    for (let step = this.results.next(); !step.done; step = this.results.next()) {
      if (step.value._tag === 'Right') return this.pass(step.value.right)
      this.report(step.value.left)
    }
    this.position = endOf(this.endOfChunk())
    if (this.hadToken) return undefined
    // nearley does not `save` after a chunk with no token. Failing the parser, move the object that it will hand back,
    // although a column that was saved shares it.
    const parser = callingParser(this, Adapter.prototype.next)
    if (parser) parser.lexerState = this.save()
    else if (this.saved) Object.assign(this.saved, this.position)
    return undefined
  }

  save(): Position {
    return { ...this.position }
  }

  has(name: string): boolean {
    return this.kinds.has(name)
  }

  formatError(token: NearleyToken | undefined, message = 'Syntax error'): string {
    this.releaseValue()
    if (!token) return this.format(notification({ code: 'unexpected-end', message }, '', this.endOfChunk()))
    return this.format(notification({ code: 'unexpected-token', message }, token.text, token.span, token.kind))
  }

  private releaseValue(): void {
    this.release?.()
    this.release = undefined
  }

  private endOfChunk(): Span {
    const window = Window.of(this.chunk)
    return this.placed(window.span(window.end, window.end))
  }

  private pass({ kind, text, value: decoded, span: own }: Token): NearleyToken {
    const span = this.placed(own)
    const { value, release } = printable(decoded, text)
    this.release = release
    this.position = endOf(span)
    this.hadToken = true
    const token = { kind, text, value, span, type: kind, offset: span.start, line: span.line, col: span.column }
    return Object.assign(token, { toString: textOf })
  }

  private report(own: Notification): void {
    const details = own.details.map((detail) => ({ ...detail, span: this.placed(detail.span) }))
    const placed = { ...own, span: this.placed(own.span), details }
    this.notifications.push(placed)
    if (placed.severity === 'error') throw new Error(this.format(placed))
  }

  private format(placed: Notification): string {
    return render(placed, { text: this.chunk, start: this.origin.offset })
  }

  /** From a span in the chunk to one in all that was fed. */
  private placed({ start, end, line, column, endLine, endColumn }: Span): Span {
    const { origin } = this
    return {
      start: origin.offset + start,
      end: origin.offset + end,
      line: origin.line + line - 1,
      column: line === 1 ? origin.column + column - 1 : column,
      endLine: origin.line + endLine - 1,
      endColumn: endLine === 1 ? origin.column + endColumn - 1 : endColumn,
    }
  }
}

const endOf = ({ end, endLine, endColumn }: Span): Position => ({ offset: end, line: endLine, column: endColumn })

function textOf(this: Token): string {
  return this.text
}
