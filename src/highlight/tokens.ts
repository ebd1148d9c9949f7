// Tokens for style functions, most of which read only the text. To decode a value and count lines would cost more than
// all the rest of styling, so these do that when they are asked.
import type { Right } from 'fp-ts/lib/Either.js'
import type { Action } from '../compiler/action.js'
import type { List } from '../list/list.js'
import type { Span } from '../model/span.js'
import type { Token } from '../model/token.js'
import { valueOf, type Slot } from '../scanner/slot.js'
import type { Window } from '../source/window.js'

/** The token in a scanner's slot, whose text is known. It outlasts the slot. */
export const tokenIn = (slot: Slot, text: string, window: Window): Token =>
  slot.built === undefined ? new ScannedToken(slot, text, window) : slot.token(window)!

class ScannedToken implements Token {
  readonly kind: string
  private readonly action: Action
  private readonly start: number
  private readonly found: unknown

  constructor(
    { action, start, value }: Slot,
    readonly text: string,
    private readonly window: Window,
  ) {
    this.action = action!
    this.kind = action!.kind
    this.start = start
    this.found = value
  }

  get value(): unknown {
    return valueOf(this.action, this.text, this.found)
  }

  get span(): Span {
    return this.window.span(this.start, this.start + this.text.length)
  }
}

export class ListedToken implements Token {
  readonly kind: string
  readonly text: string

  constructor(
    action: Action,
    private readonly list: List,
    private readonly index: number,
  ) {
    this.kind = action.kind
    this.text = action.exact ?? list.textOf(index)
  }

  get value(): unknown {
    return this.whole.value
  }

  get span(): Span {
    return this.whole.span
  }

  private get whole(): Token {
    return (this.list.at(this.index) as Right<Token>).right
  }
}
