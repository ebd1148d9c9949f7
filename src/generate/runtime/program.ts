// What a generated module declares. Each field that it leaves out belongs to a feature that it does not use.
import type { Bracket } from '../../compiler/action.js'
import type { CustomContext, GuardContext, Update } from '../../grammar/callbacks.js'
import type { CharTest } from '../../model/chars.js'
import type { Fault } from '../../model/notification.js'
import type { Span } from '../../model/span.js'
import type { Result, Token } from '../../model/token.js'
import type { Frame as AnyFrame } from '../../scanner/frame.js'
import type { Layout } from '../../scanner/layout.js'
import type { Lexeme as AnyLexeme } from '../../scanner/lexeme.js'
import type { Phase } from '../../scanner/snapshot.js'
import type { Valuation, Verdict } from '../../values/verdict.js'
import type { Automaton, Match, Subject } from './automaton.js'
import type { Lines } from './lines.js'

/** As the compiler's `Action`, with what that has in its variant. */
export interface Action extends Valuation {
  readonly skip: boolean
  readonly effects: number
  readonly exact?: string
  readonly eager?: boolean
  readonly map?: (value: unknown) => unknown
  readonly warn?: (text: string) => unknown
  readonly when?: (context: GuardContext<unknown>) => unknown
  readonly updates?: readonly Update<unknown>[]
  readonly blank?: boolean
  readonly bracket?: Bracket
  readonly variant?: { readonly endsLine: boolean }
  readonly isDelimited?: boolean
  readonly recovers?: boolean
  readonly rest?: Automaton
  readonly captures?: (run: Run, start: number, end: number) => unknown
  /** In place of all else: the actions that are tied, best first. */
  readonly rivals?: readonly Action[]
  /** Among rivals: the number of its rule, and its place in the order of its mode. */
  readonly rule?: number
  readonly rank?: number
  /** Of an external: reads the lexeme at `start`. The automaton has matched up to `index`. */
  readonly read?: (run: Run, start: number, index: number, notify: CustomContext['notify']) => Reading
  /** The index of the mode that it pushes or switches to. */
  readonly target?: number
  /** Of a template's opening quote. */
  readonly template?: Template
  /** Starts the guest after a token. */
  readonly embed?: (run: Run, start: number) => void
}

/** An end of -1 means that there is no lexeme. */
export type Reading = readonly [end: number, verdict?: Verdict | undefined]

export interface Mode {
  readonly name: string
  /** The state from which a match starts. */
  readonly start: number
  /** Its place among the program's modes. */
  readonly index?: number
  readonly mayEnd?: boolean
  readonly endsAt?: CharTest
  readonly unclosed?: Fault
  readonly fallbacks?: readonly Action[]
  readonly spaces?: readonly (readonly [CharTest, Action['when']?])[]
  readonly lineEnds?: readonly Action[]
  readonly margin?: Action
  /** Whether an error ends the run. */
  readonly stops?: boolean
  /** From an error's end to that of all that belongs to it. */
  readonly recover?: (run: Run, index: number) => number
  /** The characters that end an error. */
  readonly terminators?: CharTest
}

/** What ends a literal, a template's code or a guest's text. */
export interface Terminator {
  /** Empty for a pattern. */
  readonly text: string
  readonly name: string
  /** Of a pattern, and of a computed text: the end of its match at an index, or -1. */
  readonly endAt?: (subject: Subject, index: number) => number
  /** The indexes in `CLOSERS` of the brackets with which it may start. */
  readonly brackets?: readonly number[]
  /** The first index from this one on at which it may start, or -1. */
  readonly find?: (text: string, index: number) => number
}

export interface Template {
  /** The closing quote, for the text of the opening one. */
  readonly closerOf: (token: string) => Terminator
  /** The text at the run's offset, if there is any, and then the delimiter that ends it, if it is not cut off. */
  readonly read: (run: Run) => Lexeme[]
  readonly close: Action
  readonly endOfCode: Terminator
  /** The index of the mode that reads its code, unless that is the one in which it stands. */
  readonly mode?: number
}

export interface Program {
  /** Each as a root, and each as it is when it was pushed. */
  readonly modes: readonly Mode[]
  readonly pushed?: readonly Mode[]
  readonly bom: Action
  readonly eof?: Action
  readonly initial?: unknown
  readonly lineBreak?: Action
  readonly layoutOf?: (run: Run) => Layout
}

export type Frame = AnyFrame<Mode, Terminator, Template>
export type Lexeme = AnyLexeme<Action>

/** A place at which something other than the automaton should try. */
export interface External {
  readonly action: Action
  readonly index: number
  /** Whether it comes after an opener. */
  readonly inBody: boolean
}

/** Takes lexemes up to the first that is not just skipped. It returns a token that has no effect, and adds all other results to the run's. */
export type Scan = (run: Run) => Result | undefined

/** One run over one text. Its offsets are indexes into that text. */
export interface Run extends Subject {
  readonly match: Match
  readonly scan: Scan
  readonly program: Program
  readonly lines: Lines
  readonly trivia: boolean
  offset: number
  phase: Phase
  /** That of `frame`. */
  mode: Mode
  /** The results of the last step, up to `count`, of which those before `taken` have left. */
  readonly results: Result[]
  count: number
  taken: number

  // A run has the others only if its lexer needs them.
  frame: Frame
  state: unknown
  layout: Layout | undefined
  /** For each of `results` that is a token. */
  actions: (Action | undefined)[]
  /** That of the token which has left last. */
  action: Action | undefined
  /** The last token that was not skipped. */
  previous: Token | undefined
  /** The span of the last error or unskipped token that has text, unless `.indent` has ended its line. */
  last: Span | undefined
  /** Those of the last match. */
  externals: readonly External[] | undefined
  /** Passes on the next result of the guest that is reading. */
  relay: (() => void) | undefined
  /** The run in whose text `until` is looked for: the host, under `betweenTokens`. */
  host: Run | undefined
}
