// Asks the scanner what a text is.
import { scannerOn } from '../builder/drivers.js'
import type { Action } from '../compiler/action.js'
import type { Program } from '../compiler/program.js'
import type { Notification } from '../model/notification.js'
import type { Snapshot } from '../scanner/snapshot.js'

/** A token that is not empty. */
export interface LexedToken {
  readonly action: Action
  readonly start: number
  readonly end: number
}

export interface Lexed {
  readonly text: string
  /** Up to the first error, skipped ones too. */
  readonly tokens: readonly LexedToken[]
  /** The first error, other than a mode that is still open. */
  readonly error: Notification | undefined
  /** Whether it has no error at all. */
  readonly isComplete: boolean
  /** The scanner after the last of the tokens, if they reach the end of the text. */
  readonly after: Snapshot
}

export class Judge {
  constructor(
    readonly program: Program,
    readonly startMode: string,
  ) {}

  lex(text: string): Lexed {
    try {
      return this.run(text)
    } catch (cause) {
      throw new Error(`a callback of the lexer threw on the text ${JSON.stringify(text)}`, { cause })
    }
  }

  private run(text: string): Lexed {
    const scanner = scannerOn(this.program, text, { trivia: true, startMode: this.startMode })
    const tokens: LexedToken[] = []
    let after = scanner.save()
    let isComplete = true
    while (scanner.advance()) {
      const { action, start, end, built } = scanner.current
      if (action && start < end) tokens.push({ action, start, end })
      if (action && start < end && end === text.length) after = scanner.save()
      if (built?._tag !== 'Left' || built.left.severity !== 'error') continue
      if (start < text.length) return { text, tokens, error: built.left, isComplete: false, after }
      isComplete = false
    }
    return { text, tokens, error: undefined, isComplete, after }
  }
}
