import type { Span } from './span.js'

/**
 * The codes that lexloom itself reports.
 *
 * @category Errors
 */
export type BuiltInCode =
  | 'unexpected-character'
  | 'unterminated-string'
  | 'unterminated-character'
  | 'unterminated-comment'
  | 'invalid-escape'
  | 'invalid-character'
  | 'invalid-number'
  | 'number-out-of-range'
  | 'inconsistent-dedent'
  | 'mixed-indentation'
  | 'uneven-indentation'
  | 'mode-underflow'
  | 'unclosed-mode'
  | 'invalid-encoding'
  | 'read-failed'
  | 'limit-exceeded'
  | 'unexpected-token'
  | 'unexpected-end'
  | 'invalid-literal'

/**
 * What a callback reports. lexloom adds the text and the span.
 *
 * @category Errors
 */
export interface Problem {
  /** A stable, kebab-case name. */
  readonly code: BuiltInCode | (string & {})
  /** What is wrong, for people. */
  readonly message: string
  /** Your own payload, handed on as it is. */
  readonly data?: unknown
}

/**
 * A place of interest in or before a notification's span, such as one bad escape.
 *
 * @category Errors
 */
export interface Detail {
  /** A stable, kebab-case name. */
  readonly code: string
  /** What is there. */
  readonly message: string
  /** Where it is. */
  readonly span: Span
}

/**
 * An error, which stands in a token's place, or a warning or info, which comes just before its token.
 *
 * @category Errors
 */
export interface Notification extends Problem {
  /** Only an `error` takes up input. */
  readonly severity: 'error' | 'warning' | 'info'
  /** The source under `span`. */
  readonly text: string
  /** Where it is. */
  readonly span: Span
  /** The kind of token that was being read. */
  readonly kind?: string
  /** Places of interest: the first 100. If there are more, the message says how many. */
  readonly details: readonly Detail[]
}

/** A problem that is not yet placed in the input. */
export interface Fault extends Problem {
  readonly severity?: Notification['severity']
  /** Collect no more than `MOST_DETAILS`, and only count the rest. */
  readonly parts?: readonly Part[]
  /** How many parts there are beyond `parts`. */
  readonly omitted?: number
}

/** A detail to be. Its offsets count from the start of the fault's text. */
export interface Part extends Problem {
  readonly start: number
  readonly end: number
}

/** These two are spelled out, as a spread that adds a property takes over a microsecond. */
export const asPart = ({ code, message, data }: Problem, start: number, end: number): Part => ({
  code,
  message,
  data,
  start,
  end,
})

export const withParts = ({ code, message, data }: Problem, parts: readonly Part[], omitted: number): Fault => ({
  code,
  message,
  data,
  parts,
  omitted,
})

export const MOST_DETAILS = 100

const NO_MESSAGE = 'refused by a callback'
const OMISSION = /, and (\d+) more left out\)$/

/** Keeps the first `MOST_DETAILS` details. The message counts the rest, with those that the fault has `omitted`. */
export function notification(
  { severity = 'error', code, message, data, omitted = 0 }: Fault,
  text: string,
  span: Span,
  kind?: string,
  details: readonly Detail[] = [],
): Notification {
  if (details.length > MOST_DETAILS) {
    omitted += details.length - MOST_DETAILS
    details = details.slice(0, MOST_DETAILS)
  }
  if (omitted > 0) message += ` (${details.length} details kept, and ${omitted} more left out)`
  const made = { severity, code, message, text, span, details }
  // Absent rather than `undefined`, so that a round trip through JSON changes nothing.
  const withKind = kind === undefined ? made : { severity, code, message, text, span, kind, details }
  return data === undefined ? withKind : Object.assign(withKind, { data })
}

/** How many details a notification has left out. */
export const omittedFrom = ({ message, details }: Notification): number =>
  details.length === MOST_DETAILS ? Number(OMISSION.exec(message)?.[1] ?? 0) : 0

/**
 * Only what a problem promises: a user's object may hold more, or be a whole notification. Anything else that a
 * callback reports gets the code `custom`, and an `Error` or an object with no message becomes the `data`.
 */
export function faultOf(reported: unknown): Fault {
  const { code, message, data }: Partial<Problem> = Object(reported)
  if (code !== undefined && code !== null) return { code, message: message ?? String(code), data }
  if (Object(reported) !== reported) return { code: 'custom', message: String(reported ?? NO_MESSAGE) }
  const worded = typeof message === 'string'
  const payload = worded && !(reported instanceof Error) ? undefined : reported
  return { code: 'custom', message: worded ? message : NO_MESSAGE, data: data ?? payload }
}

export function faultAs(severity: Fault['severity'], reported: unknown): Fault {
  const { code, message, data } = faultOf(reported)
  return { code, message, data, severity }
}

export const RATED_PROBLEM = "{ code, message }, perhaps with a severity of 'error', 'warning' or 'info'"

export function isRatedProblem(value: unknown): boolean {
  const { code, message, severity = 'error' } = Object(value)
  return typeof code === 'string' && typeof message === 'string' && ['error', 'warning', 'info'].includes(severity)
}

/** The severity that a callback asks for, if any. */
export const severityOf = (reported: unknown): Fault['severity'] => Object(reported).severity
