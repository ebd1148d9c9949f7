// The one shape that every way of writing a rule becomes.
import { left, right } from '#fp/Either'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Captures } from '../../automaton/captures.js'
import type { NativePattern } from '../../automaton/native.js'
import type { Branch } from '../../automaton/nfa.js'
import type { TextCursor } from '../../cursor/text-cursor.js'
import type { CharTest } from '../../model/chars.js'
import type { DefinitionProblem } from '../../model/definition-error.js'
import { faultOf, type Fault } from '../../model/notification.js'
import { quote } from '../../model/quote.js'
import type { Literal } from '../delimited/style.js'
import type { CustomContext, RuleOptions } from './options.js'

export type Verdict = Either<Fault, unknown>

/** Reads a lexeme from its start. `undefined` means that there is none. */
export type ExternalReader = (cursor: TextCursor, context: CustomContext<unknown>) => Verdict | undefined

/** One way in which a rule can match: an accept of the automaton. With neither `decode` nor `check`, the value is the text. */
export interface Variant {
  readonly kind: string
  /** The text that was declared, for a variant of fixed text. */
  readonly fixed?: string
  readonly ignoreCase?: boolean
  /** Cannot fail, so it is put off until the value is wanted. */
  readonly decode?: ((text: string) => unknown) | undefined
  readonly check?: (text: string) => Verdict
  /** Whether `check` always fails. */
  readonly malformed?: boolean
  /** For an `external` pattern: makes the reader of one lexeme, from the text that the automaton matched up to there. */
  readonly reader?: (matched: string) => ExternalReader
  /** Whether that reader, if it is interrupted, can go on from where its cursor is. Otherwise it starts again. */
  readonly resumes?: boolean
  /** For an `external` pattern that runs on the native engine. */
  readonly native?: NativePattern
  /** Gives the value, in place of `decode`. */
  readonly captures?: Captures | undefined
  /** Whether the same text has the same captures wherever it matches. */
  readonly contextFree?: boolean
  /** Moves a cursor over the rest of a malformed match, once that has won. If it is interrupted, it can go on. */
  readonly rest?: ((cursor: TextCursor) => void) | undefined
  /** Whether the end of its errors is in doubt, so that recovery extends them. */
  readonly recovers?: boolean
}

/** What a rule matches. Variants are in order of preference. */
export interface Syntax {
  readonly variants: readonly Variant[]
  readonly branches: readonly Branch<Variant>[]
  /** For a rule that depends on its mode: what stands in for these there. */
  readonly inMode?: (mode: ModeContext) => Pick<Syntax, 'variants' | 'branches' | 'literals'>
  /** Of a string, a character or a comment: what its branches leave to a reading, for those who write texts. */
  readonly literals?: readonly Literal[]
  /** Keywords that were only listed, and so are their own kinds. */
  readonly listed?: readonly string[]
  readonly role?: 'whitespace' | 'comment' | 'fallback' | 'lineEnd' | 'identifier' | 'number' | 'string'
  /** Of a comment whose delimiters are fixed text. A line comment has no closer. */
  readonly delimiters?: { readonly open: string; readonly close?: string; readonly nested?: boolean }
}

export interface ModeContext {
  readonly rules: readonly Rule[]
  /** The characters that end a run of white space: line breaks under `.indent`, and those of `endsAt`. */
  readonly stops: CharTest | undefined
}

export interface Settings extends RuleOptions<unknown, boolean, unknown> {
  readonly refine?: (value: unknown) => Either<unknown, unknown>
  readonly map?: (value: unknown) => unknown
}

export interface Rule extends Syntax {
  /** For messages: its kind, or the call that declared it. */
  readonly name: string
  readonly settings: Settings
  readonly problems: readonly DefinitionProblem[]
}

export const NOTHING: Syntax = { variants: [], branches: [] }

export interface Ranked {
  readonly variant: Variant
  readonly rule: Rule
}

/** The order that settles equal lengths: fixed text, then the earlier rule, and what is always malformed last. */
export function rank(rules: readonly Rule[]): Ranked[] {
  const tier = ({ variant }: Ranked): number => (variant.fixed !== undefined ? 0 : variant.malformed ? 2 : 1)
  return rules.flatMap((rule) => rule.variants.map((variant) => ({ variant, rule }))).sort((a, b) => tier(a) - tier(b))
}

/** Whether a match of a variant may still turn out to be an error. */
export const isFallible = ({ variant, rule: { settings } }: Ranked): boolean =>
  Boolean(variant.check ?? settings.parse ?? settings.refine)

/** The value of a lexeme before `map`, or its fault. `read` is what an external reader made of it. */
export function judge(variant: Variant, { settings }: Rule, text: string, read?: Verdict): Verdict {
  const own = read ?? variant.check?.(text)
  if (own?._tag === 'Left') return own
  const { value, parse, refine } = settings
  const parsed = parse
    ? verdictOf(parse(text), variant, 'parse', 'value')
    : value
      ? right(value(text))
      : (own ?? right(variant.decode ? variant.decode(text) : text))
  return refine && parsed._tag === 'Right' ? verdictOf(refine(parsed.right), variant, 'refine', 'map') : parsed
}

function verdictOf(result: Either<unknown, unknown>, { kind }: Variant, option: string, plain: string): Verdict {
  if (result?._tag === 'Right') return result
  if (result?._tag === 'Left') return left(faultOf(result.left))
  throw new TypeError(`\`${option}\` of ${quote(kind)} must return an Either; to give just a value, use \`${plain}\``)
}
