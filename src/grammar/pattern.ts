// The one shape that every rule is reduced to, whether it was written as a RegExp or as options.
import { Cache } from '../model/cache.js'
import { charOf, type CharSet } from './char-set.js'

export type CharPattern =
  { readonly type: 'unit'; readonly code: number } | { readonly type: 'set'; readonly set: CharSet }

/** Tests one neighbouring character. Neither end of the input is in any set. */
export interface Look {
  readonly type: 'look'
  readonly behind: boolean
  readonly negate: boolean
  readonly set: CharSet
}

/** Tests whether a pattern matches from here, and consumes nothing. */
export interface Lookahead {
  readonly type: 'lookahead'
  readonly negate: boolean
  readonly body: Pattern
}

/** Records the position in a slot, for a capture; or clears the slot. */
export interface Tag {
  readonly type: 'tag'
  readonly slot: number
  readonly clears: boolean
}

/** A match ends only at an `accept`, whose `Label` says which way it went. */
export type Pattern<Label = never> =
  | CharPattern
  | Look
  | Lookahead
  | Tag
  | { readonly type: 'sequence' | 'choice'; readonly items: readonly Pattern<Label>[]; readonly closes?: boolean }
  | {
      readonly type: 'repeat'
      readonly body: Pattern<Label>
      readonly min: number
      readonly max: number
      readonly greedy: boolean
      /** Where it approximates a backreference: the captures that that may repeat. */
      readonly echoes?: readonly number[]
    }
  | { readonly type: 'accept' | 'external'; readonly label: Label }

export const sequence = <E = never>(...items: Pattern<E>[]): Pattern<E> => ({ type: 'sequence', items })
export const choice = <E = never>(...items: Pattern<E>[]): Pattern<E> => ({ type: 'choice', items })

export const repeat = <E = never>(body: Pattern<E>, min: number, max: number, greedy = true): Pattern<E> => ({
  type: 'repeat',
  body,
  min,
  max,
  greedy,
})

export const optional = <E = never>(body: Pattern<E>): Pattern<E> => repeat(body, 0, 1)
export const many = <E = never>(body: Pattern<E>): Pattern<E> => repeat(body, 0, Infinity)
export const some = <E = never>(body: Pattern<E>): Pattern<E> => repeat(body, 1, Infinity)

export const accept = <E>(label: E): Pattern<E> => ({ type: 'accept', label })
/** Not a match: says that something other than the automaton should try this place. */
export const external = <E>(label: E): Pattern<E> => ({ type: 'external', label })

export const EMPTY: Pattern = sequence()
export const NEVER: Pattern = choice()

export const oneOf = (set: CharSet): CharPattern => ({ type: 'set', set })
export const look = (behind: boolean, negate: boolean, set: CharSet): Look => ({ type: 'look', behind, negate, set })
export const lookahead = (body: Pattern, negate: boolean): Pattern => ({ type: 'lookahead', body, negate })
export const notBefore = (set: CharSet): Look => look(false, true, set)

const units = new Cache<Pattern>()

const unitsOf = (fixed: string): Pattern[] =>
  fixed.split('').map((unit) => units.get(unit) ?? units.add(unit, { type: 'unit', code: unit.charCodeAt(0) }))

export function text(fixed: string, ignoreCase = false): Pattern {
  // Only astral letters get the `u` flag: with it, 'ſ' would pass for 's'.
  const items: Pattern[] = ignoreCase
    ? Array.from(fixed, (char) => oneOf(charOf(char.codePointAt(0)!, char.length > 1 ? 'iu' : 'i')))
    : unitsOf(fixed)
  return items.length === 1 ? items[0]! : { type: 'sequence', items }
}

/** The text that ends a delimited token. A longer opener does not count where it ends inside this. */
export const closer = (fixed: string): Pattern => ({ type: 'sequence', items: unitsOf(fixed), closes: true })

export const anyText = (texts: readonly string[]): Pattern => choice(...texts.map((fixed) => text(fixed)))

export const LINE_BREAK: Pattern = anyText(['\r\n', '\n', '\r'])
