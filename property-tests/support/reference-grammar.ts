// What the reference lexer is told of a lexer.

/** One way in which a rule can match. */
export interface Form {
  readonly kind: string
  readonly regexp: RegExp
  readonly fixed?: boolean
  /** For comments and strings. */
  readonly opener?: string | RegExp
  /** The code of the error that it is, if it is malformed. */
  readonly error?: string
  /** Whether recovery extends that error. */
  readonly inDoubt?: boolean
  /** Among errors of one length, those that are shaped like a token come first. */
  readonly wellShaped?: boolean
  /** It is a run that stops where its mode ends. */
  readonly isSpace?: boolean
  /** It is one of `.indent`'s own. */
  readonly layout?: 'break' | 'continuation'
  /** It is the opening quote of this. */
  readonly template?: Template
}

export interface Template {
  readonly quote: string
  readonly open: string
  readonly close: string
  readonly name?: RegExp
  /** One character or escape of its text; and a piece of text that has no fault. */
  readonly unit: RegExp
  readonly sound: RegExp
  readonly mode?: string
}

export interface Embed {
  readonly grammar: Grammar
  readonly until: string | RegExp | ((open: string) => string | RegExp)
  readonly prefix?: string
  readonly betweenTokens?: boolean
}

export interface Context {
  readonly previous: { readonly kind: string; readonly text: string } | undefined
  readonly state: number
}

export interface GuardContext extends Context {
  readonly startsLine: boolean
  readonly column: number
}

interface Verdict {
  readonly left?: { readonly code: string }
  readonly right?: unknown
}

export interface Options {
  readonly skip?: boolean
  readonly push?: string
  readonly pop?: boolean
  readonly switchTo?: string
  readonly when?: (context: GuardContext) => boolean
  readonly update?: (state: number, token: { readonly text: string }) => number
  readonly parse?: (text: string) => Verdict
  /** Only beside `parse`, which gives it its value. */
  readonly refine?: (value: unknown) => Verdict
  readonly embed?: Embed
  readonly map?: (value: unknown) => unknown
  readonly warn?: (text: string) => { readonly code: string } | undefined
}

export interface Mode {
  /** `isTrivia` is for white space and comments, skipped or not. */
  readonly rules: readonly { readonly forms: readonly Form[]; readonly options: Options; readonly isTrivia?: boolean }[]
  readonly fallback: Options | undefined
  /** What an error in doubt is extended over; or the run stops at its first error. */
  readonly recovery: RegExp | 'stop' | undefined
  readonly mayEnd: boolean
  readonly lineEnd: Pick<Options, 'when'> | undefined
  /** The characters at which it ends, unless it is the root. */
  readonly endsAt: string | undefined
  /** Whether its frame ends at an offset. Only the lexer sets this. */
  readonly isEnd?: (offset: number) => boolean
  readonly unclosed: { readonly code: string; readonly severity?: string } | undefined
}

export interface Indent {
  readonly brackets?: readonly (string | readonly string[])[]
  readonly continuation?: string
  readonly tabWidth?: number
  readonly width?: number
}

export interface Grammar {
  readonly modes: Readonly<Record<string, Mode>>
  readonly eof: boolean
  readonly update: Options['update']
  readonly indent: Indent | undefined
}

export interface Run {
  readonly trivia?: boolean
  readonly startMode?: string
  readonly origin?: { readonly offset?: number; readonly column?: number }
}

/** A token's kind, or `!` and a notification's code; then its offsets. */
export type Outline = [name: string, start: number, end: number]
