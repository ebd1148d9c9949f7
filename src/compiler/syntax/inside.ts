// What stands between a rule's delimiters, and the decoder set to work on it: on a whole token, or on a cursor.
import { TextCursor } from '../../cursor/text-cursor.js'
import { LentTape } from '../../cursor/text-tape.js'
import { callbackOf, type Callbacks } from '../../grammar/callbacks.js'
import { charClass, has, linkedSet, union, type CharSet } from '../../grammar/char-set.js'
import type { Common, DelimitedRule, Delimiters } from '../../grammar/grammar.js'
import { Cache } from '../../model/cache.js'
import { forbiddenCharacter, rawControlCharacter } from '../../model/faults.js'
import type { Finder } from '../../model/finder.js'
import type { Fault } from '../../model/notification.js'
import { quote } from '../../model/quote.js'
import { charAt } from '../../model/text.js'
import { START, Window } from '../../source/window.js'
import { DelimitedDecoder, specialsFinder, type Quoting, type Text } from '../../values/delimited.js'
import type { Escape } from '../../values/escape.js'
import type { Verdict } from '../../values/verdict.js'
import type { ExternalReader, Scope } from '../variant.js'
import { escapeSetOf, type EscapeSet } from './escapes.js'

/** The `'json'` escapes forbid these. */
const CONTROL = charClass(/[\0-\t\v\f\x0e-\x1f]/)

export class Inside {
  /** Empty where there are no escapes. */
  readonly backslash: string
  readonly forbidden: CharSet | undefined
  /** The openers of the mode's nested comments that have this closer. The shortest is first, so that none takes the front of a closer. */
  readonly nests: readonly string[]
  private readonly isJson: boolean
  private readonly callbacks: Callbacks
  private readonly escapes = new Cache<EscapeSet>()
  private readonly quotings = new Cache<readonly [Quoting, Finder]>()

  constructor(
    readonly rule: Common & DelimitedRule,
    { callbacks, rules }: Omit<Scope, 'terminators'>,
  ) {
    const forbid = rule.forbid && linkedSet(callbacks, rule.forbid)
    this.callbacks = callbacks
    this.backslash = rule.escapes?.prefix ?? ''
    this.isJson = rule.escapes?.entries.includes('json') ?? false
    this.forbidden = this.isJson ? union(CONTROL, forbid) : forbid
    this.nests = (rule.nested ? rules : [])
      .flatMap((each) => (each.type === 'comment' && each.nested ? each.quotes : []))
      .flatMap(({ open, close }) => (close === rule.quotes[0]!.close ? String(open) : []))
      .sort((a, b) => a.length - b.length)
  }

  /** The closer for an opener's text. */
  closerFor({ close }: Delimiters, open: string): string {
    if (typeof close === 'string') return close
    const computed = callbackOf<(open: string) => unknown>(this.callbacks, close)(open)
    if (typeof computed === 'string' && computed !== '') return computed
    const name = this.rule.type === 'comment' ? this.rule.name : quote(this.rule.name)
    throw new TypeError(
      `the closer of rule ${name} must return a string that is not empty, but did not for ${quote(open)}`,
    )
  }

  escapesBefore(close: string): EscapeSet | undefined {
    const { escapes, rule, callbacks } = this
    const delimiter = charAt(close, 0)
    return (
      rule.escapes &&
      (escapes.get(delimiter) ?? escapes.add(delimiter, escapeSetOf(rule.escapes, delimiter, callbacks)))
    )
  }

  /** Decodes whole tokens, given the length of their opener. It is quicker if none `mayHoldForbidden` characters. */
  decoder(close: string, mayHoldForbidden = true): (token: string, opener: number) => Verdict<string> {
    const escapes = this.escapesBefore(close)
    let quoting: readonly [Quoting, Finder] | undefined
    return (token, opener) => {
      quoting ??= this.quotingOf(close, mayHoldForbidden)
      return new DelimitedDecoder(quoting[0], quoting[1], close, 0, opener).decode(new TokenText(token, escapes))
    }
  }

  /** Reads one token on a cursor, where the automaton cannot find its end. */
  reader(close: string, opener: number, resumes: boolean): ExternalReader {
    let decoder: DelimitedDecoder | undefined
    return (cursor) => {
      const { offset, tape } = cursor
      if (!decoder || !resumes) decoder = new DelimitedDecoder(...this.quotingOf(close), close, offset, offset + opener)
      try {
        return decoder.decode(new CursorText(cursor, this.escapesBefore(close)))
      } finally {
        tape.jump(decoder.offset)
      }
    }
  }

  private quotingOf(close: string, mayHoldForbidden = true): readonly [Quoting, Finder] {
    const { rule, backslash, nests, forbidden, quotings } = this
    const key = +mayHoldForbidden + charAt(close, 0)
    const known = quotings.get(key)
    if (known) return known
    const { type, multiline, doubled, lineBreaksAs, trimFirstBreak, greedyCloser } = rule
    const faultOf = (char: string): Fault =>
      this.isJson && has(CONTROL, char) ? rawControlCharacter(char) : forbiddenCharacter(type, char)
    const forbids: Quoting['forbids'] =
      forbidden && mayHoldForbidden ? (char) => (has(forbidden, char) ? () => faultOf(char) : undefined) : undefined
    const simple = this.escapesBefore(close)?.simple ?? new Map()
    const quoting = {
      type,
      multiline,
      backslash,
      simple,
      forbids,
      nests,
      doubled,
      lineBreaksAs,
      trimFirstBreak,
      greedyCloser,
    }
    return quotings.add(key, [quoting, specialsFinder(quoting, close)])
  }
}

class TokenText implements Text {
  private slow: CursorText | undefined = undefined

  constructor(
    private readonly token: string,
    private readonly escapes: EscapeSet | undefined,
  ) {}

  at(offset: number): string {
    return offset < this.token.length ? charAt(this.token, offset) : ''
  }

  skip(offset: number, find: Finder): number {
    const found = find(this.token, offset)
    return found < 0 ? this.token.length : found
  }

  slice(from: number, to: number): string {
    return this.token.slice(from, to)
  }

  escapeAt(offset: number): Escape | undefined {
    const { token, escapes } = this
    const cursorOf = (): TextCursor => new TextCursor(new LentTape(Window.of(token, START, ''), 0))
    return escapes!.readShort(token, offset) ?? (this.slow ??= new CursorText(cursorOf(), escapes)).escapeAt(offset)
  }
}

class CursorText implements Text {
  constructor(
    private readonly cursor: TextCursor,
    private readonly escapes: EscapeSet | undefined,
  ) {}

  at(offset: number): string {
    return this.cursor.extent.has(offset) ? this.cursor.tape.at(offset) : ''
  }

  skip(offset: number, find: Finder): number {
    const { tape, extent } = this.cursor
    const { text, base } = tape.window
    if (offset < base || offset >= extent.end) return offset
    const found = find(text.slice(0, extent.end - base), offset - base)
    return found < 0 ? extent.end : base + found
  }

  slice(from: number, to: number): string {
    return this.cursor.tape.slice(from, to)
  }

  escapeAt(offset: number): Escape | undefined {
    const { cursor } = this
    cursor.tape.jump(offset)
    const meaning = this.escapes!.read(cursor)
    return meaning === undefined ? undefined : { meaning, end: cursor.offset }
  }
}
