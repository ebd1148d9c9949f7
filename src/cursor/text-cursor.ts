import { left, right } from '#fp/Either'
import { Dfa } from '../automaton/dfa.js'
import { isOneCharacter } from '../automaton/measure.js'
import { NativePattern } from '../automaton/native.js'
import { accept, sequence } from '../automaton/pattern.js'
import { Search } from '../automaton/search.js'
import { Table } from '../automaton/table.js'
import { translate } from '../automaton/translate.js'
import { perRegExp } from '../model/cache.js'
import { charTest, type Chars, type CharTest } from '../model/chars.js'
import { unexpectedCharacters } from '../model/faults.js'
import { nameChar, quote, visible } from '../model/quote.js'
import type { Position, Span } from '../model/span.js'
import { isLead, isTrail } from '../model/text.js'
import type { Result, Token } from '../model/token.js'
import { assertSource, type Source, type SourceOptions } from '../source/source.js'
import { Cursor } from './cursor.js'
import { fails, failure, success, type Failure, type Parser, type Success } from './parser.js'
import type { Dialect } from './reading.js'
import { SourceTape, type TextTape } from './text-tape.js'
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

const TEXT: Dialect<string, Chars> = {
  unexpected: 'unexpected-character',
  test: charTest,
  nameWanted(wanted) {
    if (typeof wanted === 'function') return 'a character that passes the test'
    return typeof wanted === 'string' ? quote(wanted) : `a match for ${visible(String(wanted))}`
  },
  nameFound: nameChar,
}

const compile = /* @__PURE__ */ perRegExp((regexp): CharTest | Table | NativePattern => {
  const translation = translate(regexp)
  const { pattern, obstacle } = translation
  if (obstacle) return new NativePattern(regexp, translation)
  if (isOneCharacter(pattern)) return charTest(regexp)
  return new Table(Dfa.of([{ pattern: sequence(pattern, accept(0)), ordered: true }], [0]))
})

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
    super(tape, TEXT, undefined)
  }

  /** Where the cursor is. */
  get position(): Position {
    const { start, line, column } = this.tape.span(this.offset, this.offset)
    return { offset: start, line, column }
  }

  /**
   * Moves to an offset. Returns `false`, and stays, if that is inside a character, outside the input, or behind what a
   * one-shot source still holds.
   */
  seek(offset: number): boolean {
    const { tape } = this
    if (!Number.isInteger(offset) || offset < Math.max(this.start, tape.held)) return false
    if (offset > this.start && (!this.has(offset - 1) || tape.at(offset - 1).length > 1)) return false
    tape.jump(offset)
    return true
  }

  /** Consumes and returns what the pattern matches here, as a sticky `RegExp` would. */
  match(regexp: RegExp): string | undefined {
    const end = this.matcher(regexp)(this.offset)
    return end < 0 ? undefined : this.takeTo(end)
  }

  /** Consumes and returns one LF, CRLF or lone CR. */
  lineEnding(): string | undefined {
    return this.acceptOneOf(['\r\n', '\n', '\r'])
  }

  /** Runs a parser as `optional` does, and adds the text and the span that it consumed. */
  captureSpan<R>(parser: Parser<this, R>): Captured<Success<R>> | Failure<R> {
    const { tape, offset } = this
    let captured!: Captured<Success<R>>
    const result = this.attempt(() => {
      const parsed = parser(this)
      if (fails(parsed)) return parsed
      const end = Math.max(offset, tape.offset)
      captured = { value: success(parsed), text: tape.slice(offset, end), span: tape.span(offset, end) }
      return parsed
    })
    return fails(result) ? failure(result) : captured
  }

  /**
   * Makes a function that reads one token a call into a lazy cursor over tokens. It returns `undefined` when it only
   * skipped something; if it consumes nothing, the next character is an error and is passed over.
   */
  tokens<T extends Token>(read: Parser<this, T | Result<T> | undefined>): TokenCursor<T> {
    return new TokenCursor(this.results(read), () => this.position)
  }

  /** @internal The best exit at `start`, and where it ends. A handover counts as an exit with no end. */
  longest(table: Table, start: number): { readonly exit: number | undefined; readonly end: number } {
    const { window } = this.tape
    const inside = this.has(start)
    window.rewind(start)
    const { text, base } = window
    const exit = inside ? table.match(text, start - base, this.known - base, false) : -1
    if (exit >= 0) return { exit, end: table.end + base }
    const search = this.complete(new Search(table.dfa, table.dfa.startAt(text, start - base), start))
    return { exit: search.handovers[0] ?? search.accepts[0], end: search.end }
  }

  /** @internal */
  protected override matcher(wanted: Chars): (offset: number) => number {
    if (typeof wanted === 'string') return (offset) => this.endOfText(wanted, offset)
    const compiled = typeof wanted === 'function' ? wanted : compile(wanted)
    if (typeof compiled === 'function') return super.matcher(compiled)
    if (compiled instanceof Table) return (offset) => this.whole(this.longest(compiled, offset).end)
    return (offset) => {
      const { window } = this.tape
      this.has(offset)
      if (!window.done || this.known < window.end) this.complete(compiled.reach(window, offset))
      return this.whole(compiled.match(window, offset, Math.max(offset, this.known)))
    }
  }

  /** @internal */
  protected override consumeMatch(end: number): string {
    return this.takeTo(end)
  }

  /** How far the cursor can read without asking. */
  private get known(): number {
    return this.fence?.end ?? this.tape.end
  }

  private complete(search: Search): Search {
    const { window } = this.tape
    for (let more = true; ; more = this.has(search.offset)) {
      window.rewind(search.offset)
      if (search.run(window, more ? this.known : search.offset, !more)) return search
    }
  }

  private endOfText(text: string, start: number): number {
    const { window } = this.tape
    for (let i = 0; i < text.length; i++) {
      if (!this.has(start + i)) return -1
      if (start + i < window.base) window.rewind(start + i)
      if (window.text.charCodeAt(start + i - window.base) !== text.charCodeAt(i)) return -1
    }
    return isLead(text.charCodeAt(text.length - 1)) ? this.whole(start + text.length) : start + text.length
  }

  /** A match may not end inside a character. */
  private whole(end: number): number {
    const { text, base } = this.tape.window
    return isTrail(text.charCodeAt(end - base)) && isLead(text.charCodeAt(end - base - 1)) ? -1 : end
  }

  private *results<T extends Token>(read: Parser<this, T | Result<T> | undefined>): Generator<Result<T>> {
    let handedOn = 0
    try {
      for (let more = true; more;) {
        const start = this.offset
        more = !this.atEnd()
        const got = more ? read(this) : undefined
        let result = got && ('_tag' in got ? got : right(got))
        if (more && this.offset <= start) {
          if (result?._tag === 'Right') throw new Error('the function given to tokens() succeeded without consuming')
          result ??= left(this.tape.report(unexpectedCharacters(this.peek()!), start, this.after(1)))
          this.next()
        }
        for (const { notifications } = this; handedOn < notifications.length;) yield left(notifications[handedOn++]!)
        if (result) yield result
      }
    } finally {
      if (!this.fence) this.close()
    }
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
  return new TextCursor(new SourceTape(source, options))
}
