// Openers, closers and prefixes, from what a user wrote.
import type { Delimiters, End } from '../grammar/grammar.js'
import { isFilledList, isRegExp, isText, type Expectation, type Validator } from './validation.js'

/** Fixed text or a pattern, or a function from the opener's text to either. */
export type Closer = string | RegExp | ((open: string) => string | RegExp)

export const OPENER: Expectation = [
  (value) => isText(value) || isRegExp(value),
  'a string that is not empty, or a RegExp',
]
export const CLOSER: Expectation = [
  (value) => OPENER[0](value) || typeof value === 'function',
  'a string that is not empty, or a RegExp, or a function that gives one',
]
export const PREFIXES: Expectation = [
  (value) => isFilledList(value, (item) => typeof item === 'string'),
  'a list of one or more strings',
]

export function endOf(what: string, end: Closer, validator: Validator, mayBeEmpty?: boolean): End {
  if (typeof end === 'function') return validator.callback(end)
  return typeof end === 'string' ? end : validator.part(what, end, mayBeEmpty)
}

export const delimitersOf = (open: string | RegExp, close: Closer, validator: Validator): Delimiters => ({
  open: typeof open === 'string' ? open : validator.part('the opener', open),
  close: endOf('the closer', close, validator),
})
