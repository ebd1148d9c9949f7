// Strings, character literals and comments are all text between delimiters, and differ only in this.
import type { Pattern } from '../../automaton/pattern.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import type { Fault } from '../../model/notification.js'
import type { EscapeSet, Meaning } from './escape-set.js'

/** A user's own reader of escapes. Only it knows how long they are. */
export type OwnEscapes = (cursor: TextCursor) => Meaning | undefined

/** How the inside of a delimited token is read. */
export interface Style {
  /** A comment's value is its text. */
  readonly what: 'string' | 'character' | 'comment'
  readonly multiline: boolean
  /** Left out where the backslash is an ordinary character. */
  readonly escapes?: Escaping | undefined
  /** Whether two closers stand for one. */
  readonly doubled?: boolean
  /** What is wrong with a character that may not stand there unescaped. */
  readonly forbidden?: Forbidden | undefined
  readonly lineBreaksAs?: string | undefined
  readonly trimFirstBreak?: boolean | undefined
  readonly greedyCloser?: boolean | undefined
  /** Whether the inside is that of a JSON string, and no more. */
  readonly isJson?: boolean
  /** The openers that each need a closer of their own, shortest first. */
  readonly nests?: readonly string[] | undefined
}

/** One way to write a delimited token. */
export interface Literal {
  readonly style: Style
  readonly prefix: string
  readonly opener: Pattern
  readonly close: string | ((open: string) => string)
}

export interface Escaping {
  readonly prefix: string
  /** The escapes may depend on the first character of the closer. */
  readonly before: (delimiter: string) => EscapeSet | OwnEscapes
  /** Whether they are a user's own reader. */
  readonly own?: boolean
}

export interface Forbidden {
  readonly has: (char: string) => boolean
  readonly fault: (char: string) => Fault
}

/** How many more of its first character a closer takes. Only a run of one character still matches when it is moved. */
export function slack({ greedyCloser }: Style, close: string): number {
  const [first = ''] = close
  const count = close.length / first.length
  return greedyCloser && close === first.repeat(count) ? count - 1 : 0
}
