// Asks the scanner what a text is.
import { scannerOn } from '../builder/drivers.js'
import type { Action } from '../compiler/action.js'
import type { Program } from '../compiler/program.js'
import type { Notification } from '../model/notification.js'
import type { Position } from '../model/span.js'
import type { Snapshot } from '../scanner/snapshot.js'

/** A token that is not empty. */
export interface LexedToken {
  readonly action: Action
  readonly start: number
  readonly end: number
}

/** The scanner just after a token, and the position there. */
export interface Mark {
  readonly checkpoint: Snapshot
  readonly position: Position
}

/** How to lex only the end of a source. The text to lex follows `before`, starts at `origin`, and holds the mark. */
export interface Resumption {
  readonly before: string
  readonly origin: Position | undefined
  readonly mark: Mark
}

/** Offsets are those of the whole source. */
export interface Lexed {
  readonly text: string
  /** Where the run started. */
  readonly start: number
  /** Up to the first error, skipped ones too. */
  readonly tokens: readonly LexedToken[]
  /** The first error, other than a mode that is still open. */
  readonly error: Notification | undefined
  /** Whether it has no error at all. */
  readonly isComplete: boolean
  /** The scanner after the last of the tokens, if they reach the end of the text. */
  readonly after: Snapshot
  /** The mark that was asked for, if a token ends there. */
  readonly mark: Mark | undefined
}

export class Judge {
  constructor(
    readonly program: Program,
    readonly startMode: string,
  ) {}

  lex(text: string, resumption?: Resumption, markAt?: number): Lexed {
    try {
      return this.run(text, resumption, markAt)
    } catch (cause) {
      const source = (resumption?.before ?? '') + text
      throw new Error(`a callback of the lexer threw on the text ${JSON.stringify(source)}`, { cause })
    }
  }

  private run(text: string, resumption: Resumption | undefined, markAt: number | undefined): Lexed {
    const options = { trivia: true, startMode: this.startMode, origin: resumption?.origin }
    const scanner = scannerOn(this.program, text, options)
    if (resumption) scanner.restore(resumption.mark.checkpoint)
    const textEnd = (resumption?.before.length ?? 0) + text.length
    const tokens: LexedToken[] = []
    let after = scanner.save()
    let mark: Mark | undefined
    let error: Notification | undefined
    let isComplete = true
    while (!error && scanner.advance()) {
      const { action, start, end, built } = scanner.current
      if (action && start < end) {
        tokens.push({ action, start, end })
        if (end === textEnd) after = scanner.save()
        if (end === markAt) mark = { checkpoint: scanner.save(), position: scanner.position }
      }
      if (built?._tag !== 'Left' || built.left.severity !== 'error') continue
      if (start < textEnd) error = built.left
      isComplete = false
    }
    return { text, start: resumption?.mark.position.offset ?? 0, tokens, error, isComplete, after, mark }
  }
}
