// Openers and closers, from what a user wrote.
import { Dfa } from '../../automaton/dfa.js'
import { atoms, longest } from '../../automaton/measure.js'
import { text, type Pattern } from '../../automaton/pattern.js'
import { Search } from '../../automaton/search.js'
import { SHORT, Table } from '../../automaton/table.js'
import { quote } from '../../model/quote.js'
import { isRegExp, isText, partOf, type Expectation, type Validator } from '../shared/validation.js'

/** Fixed text, or a function from the opener's text to it. */
export type Closer = string | ((open: string) => string)

export interface Opener {
  readonly pattern: Pattern
  /** Where it ends in a token that has it at `from`; a pattern gives -1 in any other. Left out if only the automaton can tell. */
  readonly end: ((token: string, from: number) => number) | undefined
}

export const OPENER: Expectation = [
  (value) => isText(value) || isRegExp(value),
  'a string that is not empty, or a RegExp',
]
export const CLOSER: Expectation = [
  (value) => isText(value) || typeof value === 'function',
  'a string that is not empty, or a function that gives one',
]

export function openerOf(open: string | RegExp, validator: Validator): Opener {
  if (typeof open === 'string') return { pattern: text(open), end: (_, from) => from + open.length }
  const pattern = partOf('the opener', open, validator)
  // A short opener that looks at nothing around it is cheaper to match again than to remember.
  const standsAlone = longest(pattern) < SHORT && atoms(pattern).every(({ type }) => type === 'unit' || type === 'set')
  let table: Table | undefined
  const end = (token: string, from: number): number =>
    ((table ??= new Table(Dfa.of([pattern]))).matchShort(token, from) ?? Search.of(table.dfa, token, from)).end
  return { pattern, end: standsAlone ? end : undefined }
}

/** The closer for an opener's text. `rule` is the name to blame. */
export function closerFor(close: Closer, open: string, rule: string): string {
  if (typeof close === 'string') return close
  const computed: unknown = close(open)
  if (isText(computed)) return computed
  throw new TypeError(
    `the closer of rule ${rule} must return a string that is not empty, but did not for ${quote(open)}`,
  )
}
