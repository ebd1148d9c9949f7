// Reads one delimited token on a cursor. Most never come here: the automaton finds their end, and that they are sound.
import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import { Memos } from '../../automaton/memo.js'
import { TextCursor } from '../../cursor/text-cursor.js'
import { LentTape } from '../../cursor/text-tape.js'
import { unknownEscape, unterminated } from '../../model/faults.js'
import { asPart, MOST_DETAILS, withParts, type Fault, type Part } from '../../model/notification.js'
import { charAt, isLineBreak } from '../../model/text.js'
import { Window } from '../../source/window.js'
import { CloserSearch } from './closer-search.js'
import type { EscapeSet } from './escape-set.js'
import { slack, type OwnEscapes, type Style } from './style.js'
import { Pieces } from './value.js'

/** The verdict on a whole token, whose opener has this length. */
export function readWhole(style: Style, close: string, opener: number, text: string): Either<Fault, string> {
  const reading = new Reading(style, close, opener, new Memos())
  return reading.read(new TextCursor(new LentTape(Window.of(text), 0)))
}

/** Each step reads all that it needs before it changes anything, so a reading that is interrupted can go on. */
export class Reading {
  private readonly escapes: EscapeSet | OwnEscapes | undefined
  private readonly delimiter: string
  private readonly closer: CloserSearch
  private readonly value = new Pieces()
  private readonly parts: Part[] = []
  private omitted = 0
  private depth = 1
  private start = -1
  /** The text before this offset is in the value. */
  private copied = 0

  /** With an empty `close`, the token ends with its line. */
  constructor(
    private readonly style: Style,
    private readonly close: string,
    private readonly opener: number,
    private memos?: Memos,
  ) {
    this.delimiter = charAt(close, 0)
    this.escapes = style.escapes?.before(this.delimiter)
    this.closer = new CloserSearch(close)
  }

  /** The cursor is at the opener, or where an interruption left it. */
  read(cursor: TextCursor): Either<Fault, string> {
    const { style, close, delimiter, parts } = this
    const { tape } = cursor
    if (this.start < 0) {
      this.start = tape.offset
      this.copied = tape.offset += this.opener
    }
    const special = [delimiter, style.escapes?.prefix, ...(style.nests ?? []).map((open) => charAt(open, 0))]
    const isOrdinary = (char: string): boolean =>
      !special.includes(char) && !isLineBreak(char) && !style.forbidden?.has(char)
    for (let more = true; more && this.depth > 0;) {
      cursor.skipWhile(isOrdinary)
      const at = tape.offset
      try {
        more = this.step(cursor, at)
      } catch (interruption) {
        tape.jump(at)
        throw interruption
      }
    }
    const fault = close && this.depth > 0 ? unterminated(style.what, close) : parts[0]
    if (fault) return left(withParts(fault, parts, this.omitted))
    return right(style.what === 'comment' ? tape.slice(this.start, tape.offset) : this.value.text())
  }

  /** Consumes one thing that is not ordinary text, or finds that the token is cut off. */
  private step(cursor: TextCursor, at: number): boolean {
    const { escapes, nests } = this.style
    if (this.close && this.closer.isAt(cursor)) this.readCloser(cursor, at)
    else if (this.isCutOff(cursor)) return false
    else if (nests?.some((open) => cursor.accept(open))) this.depth++
    else if (escapes && cursor.accept(escapes.prefix)) this.readEscape(cursor, at, escapes.prefix)
    else this.readCharacter(cursor, at)
    return true
  }

  private isCutOff(cursor: TextCursor): boolean {
    const char = cursor.peek()
    return char === undefined || (!this.style.multiline && isLineBreak(char))
  }

  private readCloser(cursor: TextCursor, at: number): void {
    const { style, close, delimiter } = this
    cursor.tape.offset += close.length
    if (style.doubled && cursor.accept(close)) return this.replace(cursor, at, close)
    for (let more = slack(style, close); more > 0 && cursor.accept(delimiter);) more--
    this.replace(cursor, cursor.offset - close.length, '')
    this.depth--
  }

  private readCharacter(cursor: TextCursor, at: number): void {
    const { forbidden, lineBreaksAs, trimFirstBreak } = this.style
    let char = cursor.next()!
    const isPair = char === '\r' && cursor.peek() === '\n'
    // A CRLF counts as its LF. One that starts the closer is not forbidden, and is no line break of the value.
    const startsCloser = isPair && this.closer.isAt(cursor)
    if (!startsCloser) {
      if (isPair) char = cursor.next()!
      if (forbidden?.has(char)) return this.note(cursor, at, () => forbidden.fault(char))
    }
    const isFirst = trimFirstBreak && at === this.start + this.opener
    const text = isFirst || (startsCloser && lineBreaksAs) ? '' : lineBreaksAs
    if (isLineBreak(char) && text !== undefined) this.replace(cursor, at, text)
  }

  private readEscape(cursor: TextCursor, at: number, prefix: string): void {
    const escapes = this.escapes!
    const { offset } = cursor
    const meaning = cursor.atEnd()
      ? undefined
      : typeof escapes === 'function'
        ? escapes(cursor)
        : escapes.read(cursor, (this.memos ??= escapes.memosIn(cursor)))
    if (typeof meaning === 'string') return this.replace(cursor, at, meaning)
    if (meaning && cursor.offset > offset) return this.note(cursor, at, () => meaning)
    cursor.tape.jump(offset)
    // A backslash with nothing after it adds nothing to the news that the literal is not closed.
    const isLast = this.isCutOff(cursor)
    if (isLast && !this.closer.isAt(cursor)) return
    const char = isLast ? '' : cursor.next()
    this.note(cursor, at, () => meaning ?? unknownEscape(prefix + char))
  }

  /** In the value, `text` stands for what lies from `at` up to the cursor. */
  private replace({ tape }: TextCursor, at: number, text: string): void {
    if (this.parts.length > 0 || this.style.what === 'comment') return
    this.value.add(tape.slice(this.copied, at) + text)
    this.copied = tape.offset
  }

  private note({ offset }: TextCursor, at: number, fault: () => Fault): void {
    if (this.parts.length === MOST_DETAILS) this.omitted++
    else this.parts.push(asPart(fault(), at - this.start, offset - this.start))
  }
}
