// Openers, closers and prefixes, from what a user wrote.
import type { Delimiters } from '../grammar/grammar.js'
import { isFilledList, isRegExp, isText, type Expectation, type Validator } from './validation.js'

/** Fixed text, or a function from the opener's text to it. */
export type Closer = string | ((open: string) => string)

export const OPENER: Expectation = [
  (value) => isText(value) || isRegExp(value),
  'a string that is not empty, or a RegExp',
]
export const CLOSER: Expectation = [
  (value) => isText(value) || typeof value === 'function',
  'a string that is not empty, or a function that gives one',
]
export const PREFIXES: Expectation = [
  (value) => isFilledList(value, (item) => typeof item === 'string'),
  'a list of one or more strings',
]

export const delimitersOf = (open: string | RegExp, close: Closer, validator: Validator): Delimiters => ({
  open: typeof open === 'string' ? open : validator.part('the opener', open),
  close: typeof close === 'string' ? close : validator.callback(close),
})
