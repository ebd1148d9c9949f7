// What stands between a rule's delimiters, and the decoder set to work on it: on a whole token, or on a cursor.
import { Dfa } from '../../automaton/dfa.js'
import { TextCursor } from '../../cursor/text-cursor.js'
import { longestAgain } from '../../cursor/text-search.js'
import { LentTape } from '../../cursor/text-tape.js'
import type { Callbacks } from '../../grammar/callbacks.js'
import { charClass, has, linkedSet, union, type CharSet } from '../../grammar/char-set.js'
import type { Common, DelimitedRule, Delimiters } from '../../grammar/grammar.js'
import { firstChars, mayStartWith } from '../../grammar/measure.js'
import { choice } from '../../grammar/pattern.js'
import { Cache } from '../../model/cache.js'
import { forbiddenCharacter, rawControlCharacter } from '../../model/faults.js'
import type { Finder } from '../../model/finder.js'
import type { Fault } from '../../model/notification.js'
import { ASCII_CODES, charAt, splitsPair } from '../../model/text.js'
import { START, Window } from '../../source/window.js'
import { CloserSearch } from '../../values/closer-search.js'
import { DelimitedDecoder, specialsFinder, type Quoting, type Text } from '../../values/delimited.js'
import type { Escape } from '../../values/escape.js'
import { TemplateTextDecoder } from '../../values/template-text.js'
import type { Verdict } from '../../values/verdict.js'
import { NOT_EMPTY, TEXT_ONLY } from '../../values/terminator.js'
import { Terminator, terminatorAfter } from '../terminator.js'
import type { ExternalReader, Scope } from '../variant.js'
import { escapeSetOf, type EscapeSet } from './escapes.js'

/** The `'json'` escapes forbid these. */
export const CONTROL = charClass(/[\0-\t\v\f\x0e-\x1f]/)

/** Gives the value of a template's text, up to which it moves the cursor, and the delimiter that follows. */
export type TextReader = (cursor: TextCursor) => readonly [Verdict<string>, TemplateTextDecoder['next']]

export class Inside {
  /** Empty where there are no escapes. */
  readonly backslash: string
  readonly forbidden: CharSet | undefined
  /** The openers of the mode's nested comments that have this closer. The shortest is first, so that none takes the front of a closer. */
  readonly nests: readonly string[]
  /** A user's function may catch an interruption, so a decoder that called one cannot be trusted to go on. */
  readonly resumes: boolean
  private readonly shorthand: Dfa | undefined
  /** By the index of their delimiters. */
  private readonly closers: ((open: string) => Terminator)[] = []
  readonly isJson: boolean
  private readonly callbacks: Callbacks
  private readonly escapes = new Cache<EscapeSet>()
  private readonly quotings = new Cache<readonly [Quoting, Finder]>()

  constructor(
    readonly rule: Common & DelimitedRule,
    { callbacks, rules }: Omit<Scope, 'terminators'>,
  ) {
    const forbid = rule.forbid && linkedSet(callbacks, rule.forbid)
    const shorthand = rule.template?.shorthand
    this.callbacks = callbacks
    this.resumes = !rule.escapes?.reader
    this.shorthand = shorthand && Dfa.of([shorthand.pattern])
    this.backslash = rule.escapes?.prefix ?? ''
    this.isJson = rule.escapes?.entries.includes('json') ?? false
    this.forbidden = this.isJson ? union(CONTROL, forbid) : forbid
    this.nests = (rule.nested ? rules : [])
      .flatMap((each) => (each.type === 'comment' && each.nested ? each.quotes : []))
      .flatMap(({ open, close }) => (close === rule.quotes[0]!.close ? String(open) : []))
      .sort((a, b) => a.length - b.length)
  }

  /** The closer for an opener's text. */
  closerFor(delimiters: Delimiters, open: string): Terminator {
    const { rule } = this
    const wanted = rule.doubled || rule.greedyCloser ? TEXT_ONLY : NOT_EMPTY
    return (this.closers[rule.quotes.indexOf(delimiters)] ??= terminatorAfter(
      delimiters.close,
      this.callbacks,
      rule,
      wanted,
    ))(open)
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
    const closer = new Terminator(close)
    let quoting: readonly [Quoting, Finder] | undefined
    return (token, opener) => {
      quoting ??= this.quotingOf(closer, mayHoldForbidden)
      return new DelimitedDecoder(quoting[0], quoting[1], closer, 0, opener).decode(new TokenText(token, escapes))
    }
  }

  /** Reads one token on a cursor, where the automaton cannot find its end. */
  reader(closer: Terminator, opener: number): ExternalReader {
    let decoder: DelimitedDecoder | undefined
    return (cursor) => {
      const { offset } = cursor
      if (!decoder || !this.resumes)
        decoder = new DelimitedDecoder(
          ...this.quotingOf(closer),
          closer,
          offset,
          offset + opener,
          new CloserSearch(closer.text),
        )
      return this.decodeOn(cursor, decoder, closer)
    }
  }

  /** Reads one piece of a template's text. */
  textReader(closer: Terminator): TextReader {
    const { shorthand } = this
    const [open, close] = this.rule.template!.interpolation
    let decoder: TemplateTextDecoder | undefined
    let current: TextCursor
    const endOfName = (offset: number): number => (shorthand ? endOfMatch(current, shorthand, offset) : -1)
    return (cursor) => {
      const { offset } = (current = cursor)
      if (!decoder || !this.resumes)
        decoder = new TemplateTextDecoder(
          { open, close, endOfName },
          ...this.quotingOf(closer),
          closer,
          offset,
          offset,
          new CloserSearch(closer.text),
        )
      return [this.decodeOn(cursor, decoder, closer), decoder.next]
    }
  }

  private decodeOn(cursor: TextCursor, decoder: DelimitedDecoder, { text, dfa }: Terminator): Verdict<string> {
    const endOfCloser = dfa && ((offset: number): number => endOfMatch(cursor, dfa, offset))
    try {
      return decoder.decode(new CursorText(cursor, this.escapesBefore(text), endOfCloser))
    } finally {
      cursor.tape.jump(decoder.offset)
    }
  }

  /** How the text before a closer is read, and what finds the characters that matter there. */
  quotingOf({ text: close, pattern }: Terminator, mayHoldForbidden = true): readonly [Quoting, Finder] {
    const { rule, backslash, nests, forbidden, quotings } = this
    const firsts = firstChars(choice(...[pattern ?? [], rule.template?.shorthand?.pattern ?? []].flat()))
    const key = +mayHoldForbidden + charAt(close, 0) + (pattern ? JSON.stringify(firsts) : '')
    const known = quotings.get(key)
    if (known) return known
    const faultOf = (char: string): Fault =>
      this.isJson && has(CONTROL, char) ? rawControlCharacter(char) : forbiddenCharacter(rule.type, char)
    const forbids: Quoting['forbids'] =
      forbidden && mayHoldForbidden ? (char) => (has(forbidden, char) ? () => faultOf(char) : undefined) : undefined
    const simple = this.escapesBefore(close)?.simple ?? new Map()
    const quoting = { rule, backslash, simple, forbids, nests }
    const starts = firsts.length > 0 ? String.fromCharCode(...ASCII_CODES) : ''
    const delimiters = [
      close,
      ...[...starts].filter((char) => mayStartWith(choice(...firsts), char)),
      ...(rule.template?.interpolation ?? []),
    ]
    return quotings.add(key, [
      quoting,
      specialsFinder(
        quoting,
        delimiters,
        firsts.some((first) => first.type === 'set' || first.code > 0x7f),
      ),
    ])
  }
}

/** Or -1. Without the `u` flag a pattern may take half of a character, and then it gets the rest. */
function endOfMatch(cursor: TextCursor, dfa: Dfa, offset: number): number {
  const { end } = longestAgain(cursor, dfa, offset)
  const { text, base } = cursor.tape.window
  return splitsPair(text, end - base) ? end + 1 : end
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
    readonly endOfCloser?: (offset: number) => number,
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
