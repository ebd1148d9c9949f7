// What the page and its worker say to each other.
import type { Finding, Notification } from 'lexloom'
import type { Style } from 'lexloom/highlight'

export interface Range {
  readonly from: number
  readonly to: number
}

export interface Definition {
  readonly code: string
  /** Where its module specifiers stand, quotes included. */
  readonly imports: readonly Range[]
}

export interface Jobs {
  lex: { request: { definition: Definition; input: string; trivia: boolean }; answer: Run }
  explain: { request: { definition: Definition; input: string; offset: number }; answer: string }
  check: { request: { definition: Definition }; answer: Finding[] }
}

export type Request = { [J in keyof Jobs]: { job: J } & Jobs[J]['request'] }[keyof Jobs]

/** A token's kind and style, or a notification's code and severity. */
export interface Label {
  readonly name: string
  readonly style?: Style
  readonly severity?: Notification['severity']
}

/** All results, in columns, since millions of objects would stall the page as it received them. */
export interface Run {
  readonly labels: readonly Label[]
  /** For each result, an index into `labels`. */
  readonly label: Uint32Array
  readonly start: Uint32Array
  readonly end: Uint32Array
  /** Values and messages, joined. Each ends at its `shownEnd`, and a value that is just the token's text is left out. */
  readonly shown: string
  readonly shownEnd: Uint32Array
  /** The first notifications, and how many there are in all. */
  readonly notices: readonly Notice[]
  readonly noticeCount: number
}

export interface Notice extends Range, Pick<Notification, 'severity' | 'code' | 'message'> {}

/** Why a job has no answer. */
export interface Fault {
  readonly code: string
  readonly message: string
  /** In the definition. */
  readonly line?: number | undefined
}

export type Outcome<Answer> = { readonly answer: Answer } | { readonly faults: readonly Fault[] }

/** `'working'` shows that a long job still makes progress. */
export type Reply<Answer> = Outcome<Answer> | 'working'
