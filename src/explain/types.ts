import type { Span } from '../model/span.js'
import type { Result, Token } from '../model/token.js'

/**
 * Why a lexer gives what it does at one offset. Plain data.
 *
 * @category Debugging
 */
export interface Explanation<T extends Token = Token> {
  /**
   * The token, skipped or not, or the error that covers the offset. Where none does, it is the error that ended the run,
   * or else the last of `inserted`, if there is one.
   */
  readonly result: Result<T> | undefined
  /** The mode that read it. */
  readonly mode: string
  /** The empty tokens where it starts: those of `.indent`, `.lineEnd`, `.insert` and `.eof`. */
  readonly inserted: readonly T[]
  /** The rules that match there. The winner, if there is one, is first. */
  readonly candidates: readonly Candidate[]
  /** The rules that came close, closest first. Beside a token, these are only the ones that read past its end. */
  readonly misses: readonly NearMiss[]
  /** All that, for people: a heading, and a line for each fact. */
  readonly message: string
}

/**
 * What one rule made of the text. Each fixed text counts as a rule of its own.
 *
 * @category Debugging
 */
export interface RuleReport {
  /** Its kind, or the call that declared it. */
  readonly rule: string
  /** Its place among the rules of its mode, from 1; 0 for what `.indent` adds. */
  readonly number: number
  /** The mode that has it. */
  readonly mode: string
  /** What it matched, or how much it read before it failed. */
  readonly text: string
  /** Where that is. */
  readonly span: Span
  /** Its line of the explanation's message. */
  readonly message: string
}

/**
 * A rule that matches.
 *
 * @category Debugging
 */
export interface Candidate extends RuleReport {
  /** The kind that it gives. */
  readonly kind: string
  /**
   * That it `won`, or why it did not.
   *
   * - `shorter`, `malformed`, `not-fixed`, `later`: it lost at that one of the four steps.
   * - `opener`: the opener of another string or comment ruled it out.
   * - `guard`: its `when` refused.
   * - `indentation`: line breaks and leading white space belong to `.indent`.
   * - `mode`: it would win in its own mode.
   */
  readonly outcome:
    'won' | 'shorter' | 'malformed' | 'not-fixed' | 'later' | 'opener' | 'guard' | 'indentation' | 'mode'
}

/**
 * A rule that started to match, and failed.
 *
 * @category Debugging
 */
export interface NearMiss extends RuleReport {
  /** The characters with which it could have gone on, in words. Absent for a hand-written or native rule, or a lookaround. */
  readonly wanted?: string
}
