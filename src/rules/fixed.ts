import { accept, sequence, text } from '../automaton/pattern.js'
import { quote } from '../model/quote.js'
import { isOneChar } from '../model/text.js'
import {
  BOOLEAN,
  callName,
  defineRule,
  isListOf,
  isRecordOf,
  isText,
  type Expectation,
  type Validator,
} from './shared/validation.js'
import type { Variant, Rule, Settings, Syntax } from './shared/rule.js'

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

export function fixedTexts(texts: Texts, ignoreCase: boolean, validator: Validator): Syntax {
  const pairs: [string, string][] = Array.isArray(texts) ? texts.map((each) => [each, each]) : Object.entries(texts)
  const variants = pairs
    .filter(([fixed]) => validator.expectText('a fixed text', fixed))
    .map(([fixed, kind]) => ({ kind, fixed, ignoreCase }))
  const branches = variants.map((variant) => ({
    pattern: sequence<Variant>(text(variant.fixed, ignoreCase), accept(variant)),
  }))
  return { variants, branches }
}

export function literalRule(texts: Texts | string, options?: LiteralOptions & Settings): Rule {
  const all = typeof texts === 'string' ? [texts] : texts
  return defineRule<LiteralOptions>(callName('literal', all), options, { ignoreCase: BOOLEAN }, (own, validator) =>
    validator.expect('the texts', all, TEXTS) ? fixedTexts(all, own.ignoreCase ?? false, validator) : undefined,
  )
}

export function singleCharRule(chars: Texts | string, options?: Settings): Rule {
  const all = typeof chars !== 'string' ? chars : chars === '' ? [''] : [...chars]
  return defineRule<object>(callName('singleChar', chars), options, {}, (_, validator) => {
    if (!validator.expect('the characters', all, TEXTS)) return undefined
    const syntax = fixedTexts(all, false, validator)
    for (const { fixed = '' } of syntax.variants) {
      if (!isOneChar(fixed)) validator.complain('invalid-option', `${quote(fixed)} is not one character; use .literal`)
    }
    return syntax
  })
}
