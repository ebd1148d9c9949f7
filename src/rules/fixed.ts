import type { FixedText } from '../grammar/grammar.js'
import { quote } from '../model/quote.js'
import { isOneChar } from '../model/text.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { BOOLEAN, callName, isListOf, isRecordOf, isText, type Expectation, type Validator } from './validation.js'

/**
 * Fixed texts: a list in which each is its own kind, or a record from text to kind.
 *
 * @category Defining a lexer
 */
export type Texts = readonly string[] | { readonly [text: string]: string }

/**
 * Options of `.literal`.
 *
 * @category Defining a lexer
 */
export interface LiteralOptions {
  /** Matches in any case. The kind stays as it was declared. */
  readonly ignoreCase?: boolean
}

export const TEXTS: Expectation = [
  (value) => isListOf(value, (item) => typeof item === 'string') || isRecordOf(value, isText),
  'a list of strings, or a record from text to kind',
]

export function fixedTexts(texts: Texts, validator: Validator): FixedText[] {
  const pairs: [string, string][] = Array.isArray(texts) ? texts.map((each) => [each, each]) : Object.entries(texts)
  return pairs.filter(([text]) => validator.expectText('a fixed text', text)).map(([text, kind]) => ({ text, kind }))
}

export function literalRule(texts: Texts | string, options?: LiteralOptions & Settings): Declaration {
  const all = typeof texts === 'string' ? [texts] : texts
  return declareRule<LiteralOptions>(callName('literal', all), options, { ignoreCase: BOOLEAN }, (own, validator) => {
    if (!validator.expect('the texts', all, TEXTS)) return undefined
    return { type: 'fixed', texts: fixedTexts(all, validator), ignoreCase: own.ignoreCase ?? false }
  })
}

export function singleCharRule(chars: Texts | string, options?: Settings): Declaration {
  const all = typeof chars !== 'string' ? chars : chars === '' ? [''] : [...chars]
  return declareRule<object>(callName('singleChar', chars), options, {}, (_, validator) => {
    if (!validator.expect('the characters', all, TEXTS)) return undefined
    const texts = fixedTexts(all, validator)
    for (const { text } of texts) {
      if (!isOneChar(text)) validator.complain('invalid-option', `${quote(text)} is not one character; use .literal`)
    }
    return { type: 'fixed', texts, ignoreCase: false }
  })
}
