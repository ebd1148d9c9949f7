import type { Token } from '../model/token.js'
import type { Window } from '../source/window.js'
import { isIndentation } from '../values/margin.js'

export interface MarginState {
  readonly text: string
  /** Whether the line holds nothing else so far. */
  readonly isOpen: boolean
}

export type MarginSource = Pick<Window, 'first' | 'excerpt' | 'span'>

function leadingIn(text: string): string {
  let length = 0
  while (length < text.length && isIndentation(text[length]!)) length++
  return text.slice(0, length)
}

/** Follows the leading white space of the line that a run has come to. That may have left the window, so it is kept here. */
export class Margin {
  private text = ''
  private isOpen = true
  /** How far it has followed the run. */
  private offset = 0

  constructor(private readonly window: MarginSource) {}

  /** The margin of the line on which a token starts, with any white space at the start of the token itself. */
  before({ text, span }: Token): string {
    if (this.isOpen === false && span.start - span.column < this.offset) return this.text
    const margin = this.moveTo(span.start, span.column)
    return this.isOpen === true ? margin + leadingIn(text) : margin
  }

  /** Moves forward, and gives the margin up to there. */
  moveTo(offset: number, column?: number): string {
    const { window } = this
    const from = Math.max(this.offset, window.first)
    if (offset <= from) return this.text
    const lineStart = offset + 1 - (column ?? window.span(offset, offset).column)
    if (lineStart > from) this.restore({ text: '', isOpen: true }, lineStart)
    if (this.isOpen === true) {
      const rest = window.excerpt(Math.max(from, lineStart), offset)
      const leading = leadingIn(rest)
      this.text += leading
      this.isOpen = leading.length === rest.length
    }
    this.offset = offset
    return this.text
  }

  save(offset: number): MarginState {
    return { text: this.moveTo(offset), isOpen: this.isOpen }
  }

  restore({ text, isOpen }: MarginState, offset: number): void {
    this.text = text
    this.isOpen = isOpen
    this.offset = offset
  }
}
