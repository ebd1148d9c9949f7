// The token types that rules give, worked out from their arguments.
import type { TemplateKinds } from '../grammar/grammar.js'
import type { Token, Tokens } from '../model/token.js'

/**
 * The kinds in a list of texts, or in a record from text to kind.
 *
 * @category Type helpers
 */
export type KindsIn<T> = (T extends readonly (infer K)[] ? K : T extends string ? T : T[keyof T]) & string

/**
 * The characters of a string type. TypeScript splits at UTF-16 units, so the halves of emoji, mathematical letters and
 * the commoner astral ideographs are joined again; for other astral characters, give `.singleChar` a list.
 *
 * @category Type helpers
 */
export type CharsIn<S extends string, Found = never> = string extends S
  ? string
  : S extends `${infer A}${infer Rest}`
    ? '\ud834\ud835\ud83c\ud83d\ud83e\ud840\ud841\ud842' extends `${string}${A}${string}`
      ? Rest extends `${infer B}${infer After}`
        ? CharsIn<After, Found | `${A}${B}`>
        : Found | A
      : CharsIn<Rest, Found | A>
    : Found

/**
 * `V` if a `value` or `parse` option gave one, or else the rule's own value.
 *
 * @category Type helpers
 */
export type ValueOr<V, Own> = [V] extends [never] ? Own : V

/** What the last of `value` or `parse`, `refine` and `map` gives; `never` if there is none of them. */
export type LastValue<V, Refined, Mapped> = ValueOr<Mapped, ValueOr<Refined, V>>

/** A pattern's own value, with or without `groups`. */
export type PatternValue<HasGroups> = HasGroups extends true ? Groups : string

/**
 * What a pattern captured, by number from 1 and by name. A group that took no part is `undefined`.
 *
 * @category Results
 */
export interface Groups {
  readonly [group: number | string]: string | undefined
}

/**
 * The tokens of a number rule.
 *
 * @category Type helpers
 */
export type NumberTokens<K extends string, V, Big, Float, FloatKind extends string, SuffixKind extends string> =
  | Tokens<K, ValueOr<V, NumberValue<Big, [FloatKind] extends [never] ? Float : K extends FloatKind ? true : false>>>
  | Tokens<Exclude<FloatKind, K>, ValueOr<V, number>>
  | Tokens<Exclude<SuffixKind, FloatKind>, ValueOr<V, NumberValue<Big, Float>>>

/**
 * The value of a number that may be a `bigint`, and may be a float.
 *
 * @category Type helpers
 */
export type NumberValue<Big, Float> = (Big extends true ? bigint : number) | (Float extends true ? number : never)

/**
 * The tokens of a guest, with a prefix before their kinds.
 *
 * @category Type helpers
 */
export type Prefixed<T extends Token, Prefix extends string> = T extends Token
  ? Token<`${Prefix}${T['kind']}`, T['value']>
  : never

type KindOf<Kinds, Name extends keyof TemplateKinds, Usual> = Kinds extends { readonly [N in Name]?: infer K }
  ? Name extends keyof Kinds
    ? (K & string) | (undefined extends Kinds[Name] ? Usual : never)
    : Usual
  : Usual

/** Refuses any other key in a template's `kinds`, with a type that the compiler's message then shows. */
export type OnlyTemplateKinds<Kinds> = Record<
  Exclude<keyof Kinds, keyof TemplateKinds>,
  { 'the keys of `kinds` are': keyof TemplateKinds }
>

/** The kinds of a template, given its option `kinds`. */
export type TemplateKindsIn<Kinds> =
  | KindOf<Kinds, 'start', 'template-start'>
  | KindOf<Kinds, 'text', 'template-text'>
  | KindOf<Kinds, 'name', 'template-name'>
  | KindOf<Kinds, 'end', 'template-end'>
  | KindOf<Kinds, 'open', 'interpolation-start'>
  | KindOf<Kinds, 'close', 'interpolation-end'>
