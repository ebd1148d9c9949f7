// The types of a generated module. They stand alone, but for the values that callbacks give: only the definition knows those.
import { isTemplate, kindsOf, type Grammar, type Rule } from '../grammar/grammar.js'
import { literal } from './code.js'

/** A kind, and the type of its value; or none, where that comes from a callback. */
type Typed = readonly [kind: string, type: string | undefined]

const typed = (kinds: readonly string[], type: string | undefined): Typed[] => kinds.map((kind) => [kind, type])

function tokensOf(rule: Rule): Typed[] {
  if (rule.type === 'custom' || (rule.value ?? rule.parse ?? rule.refine ?? rule.map))
    return typed(kindsOf(rule), undefined)
  if (isTemplate(rule)) return typed(Object.values(rule.template.kinds), 'string')
  if (rule.type !== 'number') return typed(kindsOf(rule), rule.type === 'pattern' && rule.groups ? 'Groups' : 'string')
  const { kind, floatKind, bigint, float, suffixes } = rule.format
  const numeric = (mayBeFloat: boolean): string => (!bigint ? 'number' : mayBeFloat ? 'bigint | number' : 'bigint')
  return [
    [kind, numeric(floatKind === undefined ? float : floatKind === kind)],
    ...typed(floatKind === undefined || floatKind === kind ? [] : [floatKind], 'number'),
    ...typed(
      suffixes.flatMap(([, each]) => (each === floatKind ? [] : each)),
      numeric(float),
    ),
  ]
}

/** Those that it yields, or else those that it skips. */
function tokensIn({ rules, indent, insertions, eof }: Grammar, skipped: boolean): Typed[] {
  const own = rules.filter(({ skip }) => skip === skipped).flatMap(tokensOf)
  const ofGuests = rules.flatMap(({ embed }) =>
    embed ? tokensIn(embed.guest, skipped).map(([kind, type]): Typed => [embed.prefix + kind, type]) : [],
  )
  if (skipped) return [...own, ...ofGuests, ...typed(indent ? ['whitespace'] : [], 'string')]
  const empty = [indent?.kinds.newline ?? [], ...insertions.map(({ kinds }) => kinds), eof ?? []].flat()
  return [
    ...own,
    ...ofGuests,
    ...typed(empty, 'string'),
    ...typed(indent ? [indent.kinds.indent, indent.kinds.dedent] : [], 'number'),
  ]
}

const unionOf = (tokens: readonly Typed[], trivia: boolean): string =>
  [
    ...new Set(
      tokens.map(([kind, type]) => `\n  | Token<${literal(kind)}, ${type ?? `ValueOf<${literal(kind)}, ${trivia}>`}>`),
    ),
  ].join('') || ' never'

const inferred = (specifier: string): string => `
// The types of the values that callbacks give are those of the definition. No code imports it.
// @ts-ignore Where TypeScript cannot see the definition, those values have no type.
import type definition from ${literal(specifier)}
type Right<Run> = Run extends Generator<infer R, void, undefined> ? (R extends { readonly right: infer T } ? T : never) : never
type ValueIn<T, K> = T extends Token<infer Kind, infer V> ? (K extends Kind ? V : never) : never
type ValueOf<K, Trivia extends boolean> = ValueIn<Right<ReturnType<typeof definition.tokenize<Trivia>>>, K>
`

const COMMON = `
/** A range of the input. Offsets count UTF-16 units from 0; lines and columns count from 1. Ends are exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
  readonly line: number
  readonly column: number
  readonly endLine: number
  readonly endColumn: number
}

/** An error, which stands in a token's place, or a warning or info, which comes just before its token. */
export interface Notification {
  readonly severity: 'error' | 'warning' | 'info'
  readonly code: string
  readonly message: string
  readonly text: string
  readonly span: Span
  readonly kind?: string
  readonly details: readonly { readonly code: string; readonly message: string; readonly span: Span }[]
  readonly data?: unknown
}

/** A piece of input that a rule matched. Testing \`kind\` narrows \`value\`. */
export interface Token<K extends string = string, V = unknown> {
  readonly kind: K
  readonly text: string
  readonly value: V
  readonly span: Span
}

/** What a pattern captured, by number from 1 and by name. */
export interface Groups {
  readonly [group: number | string]: string | undefined
}

/** A token on the right, or a notification on the left. It is an \`Either\` of fp-ts. */
export type Result<T = Kept> = { readonly _tag: 'Left'; readonly left: Notification } | { readonly _tag: 'Right'; readonly right: T }

export interface Options<Trivia extends boolean = boolean> {
  /** Yields skipped tokens too. */
  readonly trivia?: Trivia | undefined
  /** The mode in which the run starts. By default \`main\`. */
  readonly startMode?: string | undefined
  /** Where the text stands in a larger document: positions count on from there. */
  readonly origin?: { readonly offset?: number; readonly line?: number; readonly column?: number } | undefined
}

/** Lexes a string, lazily. Bad input never throws. */
export declare function tokenize<Trivia extends boolean = false>(
  text: string,
  options?: Options<Trivia>,
): Generator<Result<Kept | (Trivia extends true ? Skipped : never)>, void, undefined>

declare const lexer: { readonly tokenize: typeof tokenize }
export default lexer
`

/** `specifier` leads from the declarations to the definition. */
export function declarationsOf(grammar: Grammar, specifier: string): string {
  const [kept, skipped] = [tokensIn(grammar, false), [...tokensIn(grammar, true), ...typed(['bom'], 'string')]]
  return `${[...kept, ...skipped].some(([, type]) => !type) ? inferred(specifier) : ''}
/** The tokens that it yields. */
export type Kept =${unionOf(kept, false)}

/** The tokens that it yields only as trivia. */
export type Skipped =${unionOf(skipped, true)}
${COMMON}export {}
`
}
