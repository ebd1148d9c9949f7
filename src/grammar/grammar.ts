// A lexer's definition as plain data, with every option checked and every default filled in. It holds no function but
// in `callbacks`, so the rest can be printed, copied and read by any tool.
import type { Callback, Callbacks, RatedProblem } from './callbacks.js'
import type { DeclaredSet } from './char-set.js'
import type { Regex } from './regexp/translate.js'

export const ROOT = 'main'

export interface Grammar {
  readonly rules: readonly Rule[]
  /** The root is the first. */
  readonly modes: readonly ModeDefinition[]
  readonly indent: Indent | undefined
  readonly insertions: readonly InsertDefinition[]
  readonly eof: string | undefined
  readonly initial: Callback | undefined
  /** Those that run after every token. */
  readonly updates: readonly Callback[]
  readonly callbacks: Callbacks
}

export interface ModeDefinition {
  readonly name: string
  /** Indexes into the grammar's rules, in the order of their declaration. */
  readonly rules: readonly number[]
  readonly recovery: RecoveryDefinition | undefined
  readonly mayEnd: boolean
  readonly endsAt: DeclaredSet | undefined
  readonly unclosed: (Omit<RatedProblem, 'data'> & { readonly data: Callback | undefined }) | undefined
}

export type RecoveryDefinition =
  | { readonly type: 'none' | 'stop' }
  | { readonly type: 'while'; readonly chars: DeclaredSet }
  | { readonly type: 'until'; readonly until: string | Regex | Callback }
  | { readonly type: 'run'; readonly run: Callback }

export interface Indent {
  readonly kinds: Readonly<Record<'newline' | 'indent' | 'dedent', string>>
  readonly brackets: readonly (readonly string[])[]
  readonly continuation: string | undefined
  readonly tabWidth: number | undefined
  readonly width: number | undefined
}

export interface InsertDefinition {
  readonly kinds: readonly string[]
  readonly initial: Callback
  readonly step: Callback
}

export const CALLBACK_OPTIONS = ['value', 'parse', 'refine', 'map', 'warn', 'when', 'update'] as const

/** What every rule has: its name in messages, and what a match does. */
export interface Common extends Partial<Readonly<Record<(typeof CALLBACK_OPTIONS)[number], Callback>>> {
  readonly name: string
  readonly skip: boolean
  readonly push?: string
  readonly pop?: boolean
  readonly switchTo?: string
  readonly embed?: Embed
}

/** What ends a literal or a guest's text. A callback gives one of the other two for the opener's text. */
export type End = string | Regex | Callback

export interface Embed {
  readonly guest: Grammar
  readonly until: End
  readonly prefix: string
  readonly betweenTokens: boolean
}

/** What a rule matches. */
export type Lexical =
  | { readonly type: 'fixed'; readonly texts: readonly FixedText[]; readonly ignoreCase: boolean }
  | IdentifierRule
  | { readonly type: 'number'; readonly format: NumberFormat }
  | DelimitedRule
  | { readonly type: 'pattern'; readonly kind: string; readonly regexp: Regex; readonly groups: boolean }
  | { readonly type: 'custom'; readonly kind: string; readonly read: Callback; readonly startsWith: DeclaredSet }
  | { readonly type: 'whitespace'; readonly kind: string; readonly chars: DeclaredSet }
  | { readonly type: 'fallback' | 'lineEnd'; readonly kind: string }

export type Rule = Common & Lexical

export interface FixedText {
  readonly text: string
  readonly kind: string
}

interface IdentifierRule {
  readonly type: 'identifier'
  readonly kind: string
  readonly first: DeclaredSet
  readonly rest: DeclaredSet
  /** Its keywords. */
  readonly texts: readonly FixedText[]
  readonly ignoreCase: boolean
}

/** The fields are those of `NumberOptions`. */
export interface NumberFormat {
  readonly kind: string
  readonly shape: Regex | undefined
  readonly float: boolean
  readonly floatKind: string | undefined
  readonly bigint: boolean
  readonly max: number | bigint | undefined
  readonly rounding: boolean
  /** Longest prefix first, so the one without a prefix is the last. */
  readonly bases: readonly (readonly [prefix: string, radix: number | string])[]
  readonly separator: string | false
  readonly signed: boolean | '-'
  readonly leadingDot: boolean
  readonly leadingZeros: boolean
  readonly trailingDot: boolean | 'always'
  /** Longest first. */
  readonly suffixes: readonly (readonly [suffix: string, kind: string])[]
  readonly allowAdjacent: boolean | Regex
}

/** Strings, character literals and comments are all text between delimiters. The fields are those of their options. */
export interface DelimitedRule {
  readonly type: 'string' | 'character' | 'comment'
  readonly kind: string
  readonly prefixes: readonly string[]
  readonly quotes: readonly Delimiters[]
  readonly multiline: boolean
  /** Left out where the backslash is an ordinary character. */
  readonly escapes?: EscapesDefinition | undefined
  readonly doubled?: boolean | undefined
  readonly forbid?: DeclaredSet | undefined
  readonly lineBreaksAs?: string | undefined
  readonly trimFirstBreak?: boolean | undefined
  readonly greedyCloser?: boolean | undefined
  readonly nested?: boolean | undefined
  /** Makes a string a template. Its `kind` is then that of the opening quote. */
  readonly template?: TemplateDefinition
}

export interface TemplateDefinition {
  readonly kinds: TemplateKinds
  readonly interpolation: readonly [open: string, close: string]
  readonly mode: string | undefined
  readonly shorthand: Regex | undefined
}

/**
 * The kinds of a template's tokens.
 *
 * @category Lexers from lexers
 */
export interface TemplateKinds {
  /** The opening quote. By default `template-start`. */
  readonly start: string
  /** By default `template-text`. */
  readonly text: string
  /** A shorthand. By default `template-name`. */
  readonly name: string
  /** The closing quote. By default `template-end`. */
  readonly end: string
  /** What opens the code. By default `interpolation-start`. */
  readonly open: string
  /** What closes it. By default `interpolation-end`. */
  readonly close: string
}

export type TemplateRule = Common & DelimitedRule & { readonly template: TemplateDefinition }

export interface Delimiters {
  readonly open: string | Regex
  /** Empty for a token that ends with its line. */
  readonly close: End
}

export interface EscapesDefinition {
  readonly prefix: string
  /** None, beside a user's own reader. */
  readonly entries: readonly EscapeDefinition[]
  readonly reader?: Callback
  /** Whether they were given as a list. Only then does a character literal follow each entry's pattern to its end. */
  readonly isList: boolean
}

/** A named set, or what may follow the backslash and what that stands for. */
export type EscapeDefinition =
  | 'standard'
  | 'json'
  | { readonly char: string; readonly meaning: string }
  | { readonly regexp: Regex; readonly meaning: string | NumericEscape | Callback }

export interface NumericEscape {
  readonly radix: number
  readonly max: number
  readonly scalar: boolean
}

export const rulesOf = ({ rules }: Grammar, mode: ModeDefinition): Rule[] => mode.rules.map((index) => rules[index]!)

export const isDelimited = (rule: Rule): rule is Common & DelimitedRule => 'quotes' in rule

export const isTemplate = (rule: Rule): rule is TemplateRule => 'template' in rule

export const isTrivia = ({ type }: Lexical): boolean => type === 'whitespace' || type === 'comment'

export const fixedTextsOf = (rule: Rule): readonly FixedText[] => ('texts' in rule ? rule.texts : [])

/** The kinds that stand for the rule as a whole. */
export function ownKindsOf(rule: Rule): string[] {
  if (!isTemplate(rule)) return rule.type === 'fixed' ? [] : [rule.type === 'number' ? rule.format.kind : rule.kind]
  const { kinds, shorthand } = rule.template
  return [kinds.start, kinds.text, ...(shorthand ? [kinds.name] : []), kinds.end, kinds.open, kinds.close]
}

/** The kinds that a rule gives to other than fixed texts. */
export function openKindsOf(rule: Rule): string[] {
  if (rule.type !== 'number') return ownKindsOf(rule)
  const { kind, floatKind = kind, suffixes } = rule.format
  return [floatKind, kind, ...suffixes.map(([, each]) => each)]
}

export const kindsOf = (rule: Rule): string[] => [...fixedTextsOf(rule).map(({ kind }) => kind), ...openKindsOf(rule)]

/** The grammar and its guests, with theirs, each once. */
export function withGuests(grammar: Grammar): Grammar[] {
  const all = new Set([grammar])
  for (const { rules } of all) for (const { embed } of rules) if (embed) all.add(embed.guest)
  return [...all]
}

/** The kinds of the tokens that no rule gives, by the call that declares them. */
export const impliedKindsOf = ({ indent, insertions, eof }: Grammar): [call: string, kinds: readonly string[]][] => [
  ['indent()', Object.values(indent?.kinds ?? {})],
  ['insert()', insertions.flatMap(({ kinds }) => kinds)],
  ['eof()', eof === undefined ? [] : [eof]],
]
