// What the compiler makes of one rule.
import type { Captures } from '../automaton/captures.js'
import type { NativePattern } from '../automaton/native.js'
import type { Branch } from '../automaton/nfa.js'
import type { TextCursor } from '../cursor/text-cursor.js'
import type { Callbacks, CustomContext } from '../grammar/callbacks.js'
import type { CharSet } from '../grammar/char-set.js'
import type { Rule } from '../grammar/grammar.js'
import type { OwnValue, Verdict } from '../values/verdict.js'
import type { Terminator } from './terminator.js'

/** Reads a lexeme from its start. `undefined` means that there is none. */
export type ExternalReader = (cursor: TextCursor, context: CustomContext<unknown>) => Verdict | undefined

/** One way in which a rule can match: an accept of the automaton, or a place where it hands over. */
export interface Variant extends OwnValue {
  readonly kind: string
  /** The text that was declared, for a variant of fixed text. */
  readonly fixed?: string
  /** Whether `check` always fails. */
  readonly malformed?: boolean
  /** Whether the end of its errors is in doubt, so that recovery extends them. */
  readonly recovers?: boolean
  /** Moves a cursor over the rest of a malformed match, once that has won. If it is interrupted, it can go on. */
  readonly rest?: ((cursor: TextCursor) => void) | undefined
  /** Makes the reader of one lexeme, from the text that the automaton matched before it handed over. */
  readonly reader?: (matched: string) => ExternalReader
  /** Whether that reader, if it is interrupted, can go on from where its cursor is. Otherwise it starts again. */
  readonly resumes?: boolean
  readonly native?: NativePattern | undefined
  /** Gives the value, in place of `decode`. */
  readonly captures?: Captures | undefined
  /** Whether its value is not its text, and comes with each match from elsewhere. */
  readonly contextual?: boolean
  /** Of white space: what it is a run of. */
  readonly spaces?: CharSet
  /** Of a template's opening quote: the closing one. */
  readonly closerOf?: (token: string) => Terminator
  /** Whether it is the `newline` of `.indent`. */
  readonly endsLine?: boolean
}

/** Variants are in order of preference. */
export interface Syntax {
  readonly variants: readonly Variant[]
  readonly branches: readonly Branch<Variant>[]
}

/** What a rule's syntax depends on, besides the rule. */
export interface Scope {
  readonly callbacks: Callbacks
  /** All the rules of its mode. */
  readonly rules: readonly Rule[]
  /** The characters that end white space and errors: line breaks under `.indent`, and those of `endsAt`. */
  readonly terminators: CharSet | undefined
}
