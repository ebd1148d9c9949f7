// Reads the inside of a string or character literal. The automaton finds where most literals end without it.
import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import { TextCursor } from '../../cursor/text-cursor.js'
import { LentTape } from '../../cursor/text-tape.js'
import { rawControlCharacter, unknownEscape, unterminated } from '../../model/faults.js'
import { faultOf, type Fault, type Part } from '../../model/notification.js'
import { isLineBreak } from '../../model/text.js'
import { Window } from '../../source/window.js'
import { escapeReader, type EscapeReader, type Escapes } from './escapes.js'

export class Quoted {
  readonly readEscape: EscapeReader | undefined
  private readonly isOrdinary: (char: string) => boolean

  constructor(
    private readonly what: 'string' | 'character',
    private readonly close: string,
    private readonly escapes: Escapes,
    private readonly prefix: string,
    private readonly multiline: boolean,
  ) {
    this.readEscape = escapeReader(escapes, close)
    const [closing] = close
    this.isOrdinary = (char) => char >= ' ' && char !== closing && char !== prefix
  }

  /** Whether a character may not stand in it unescaped, although it does not end it. */
  forbids(char: string): boolean {
    return this.escapes === 'json' && char < ' ' && !isLineBreak(char)
  }

  /** The value of a whole literal, whose inside starts at `index`. */
  decode(text: string, index: number): Either<Fault, string> {
    if (this.escapes === 'json' && this.close === '"' && this.prefix === '\\') {
      try {
        return right(JSON.parse(`"${text.slice(index)}`))
      } catch {
        // The native parser is several times as fast, but only the reading below finds every fault and its place.
      }
    }
    const tape = new LentTape(Window.of(text), 0)
    tape.offset = index
    return this.read(new TextCursor(tape), 0)
  }

  /** Consumes the inside and the closer of the literal that opened at `start`. */
  read(cursor: TextCursor, start: number): Either<Fault, string> {
    const { close, readEscape } = this
    const parts: Part[] = []
    const pieces: string[] = []
    for (;;) {
      pieces.push(cursor.takeWhile(this.isOrdinary))
      const at = cursor.offset
      if (cursor.accept(close)) break
      if (this.isCutOff(cursor)) return left({ ...unterminated(this.what, close), parts })
      const piece = readEscape && cursor.accept(this.prefix) ? this.escape(cursor, readEscape) : this.character(cursor)
      if (typeof piece === 'string') pieces.push(piece)
      else parts.push({ ...piece, start: at - start, end: cursor.offset - start })
    }
    return parts[0] ? left({ ...faultOf(parts[0]), parts }) : right(pieces.join(''))
  }

  private isCutOff(cursor: TextCursor): boolean {
    const char = cursor.peek()
    return char === undefined || (!this.multiline && isLineBreak(char))
  }

  private character(cursor: TextCursor): string | Fault {
    const char = cursor.next()!
    return this.forbids(char) ? rawControlCharacter(char) : char
  }

  private escape(cursor: TextCursor, read: EscapeReader): string | Fault {
    const { offset } = cursor
    const result = cursor.atEnd() ? undefined : read(cursor)
    if (typeof result === 'string') return result
    if (result?._tag === 'Right') return result.right
    if (result && cursor.offset > offset) return faultOf(result.left)
    cursor.tape.jump(offset)
    // A backslash with nothing after it adds nothing to the news that the literal is not closed.
    if (this.isCutOff(cursor)) return ''
    const char = cursor.next()
    return result ? faultOf(result.left) : unknownEscape(this.prefix + char)
  }
}
