// What the variants of a number rule do.
import { familyOf, GLUE, soundStarts } from '../compiler/syntax/number.js'
import { WORD } from '../grammar/char-set.js'
import type { Rule } from '../grammar/grammar.js'
import { isZeroPrefix } from '../grammar/number/spelling.js'
import { many } from '../grammar/pattern.js'
import type { Variant } from '../compiler/variant.js'
import { call, helper, literal, record, type Fields } from './code.js'
import type { Context } from './context.js'
import { charTestOf } from './ranges.js'

/** For the variant at an index of its syntax: a form, or else one of the two errors. `rules` are those of its mode. */
export function numberFields(
  rule: Rule & { type: 'number' },
  variant: Variant,
  index: number,
  rules: readonly Rule[],
  context: Context,
): Fields {
  const { code, automata, grammar } = context
  const { format, name } = rule
  const family = familyOf(format, rules)
  const { forms, bases } = family[0]!
  const form = forms[index]
  if (form) {
    const { separator, bigint, rounding, max, signed, shape } = format
    if (form.isShortcut) return { decode: helper(bigint && !form.isFloat ? 'plainBigInt' : 'plainNumber') }
    const notation = code.constant('notation', literal({ separator, bigint, rounding, max }))
    const { prefix, radix, values } = form.base
    const base = record({
      prefix: literal(prefix),
      radix: literal(radix),
      values: values && `new Map(${literal([...values])})`,
    })
    const given = [base, literal(form.suffix), literal(Boolean(signed || shape)), notation]
    const own = form.isFloat
      ? call('floatValue', ...given, radix === 16 ? helper('hexFloat') : 'Number')
      : call('integerValue', ...given)
    return variant.check ? { check: `${own}.check` } : { decode: `${own}.decode` }
  }

  if (variant.rest) code.need('rests')
  const rest = variant.rest && automata.ofPatterns('glue', name, [[many(GLUE), 'true']])
  if (index === forms.length)
    return { rest, check: `(text) => ${call('left', call('invalidNumber', 'text', helper('LEADING_ZERO')))}` }
  const key = `${context.id} ${family.map((each) => grammar.rules.findIndex((other) => 'format' in other && other.format === each.format))}`
  const starts = automata.named('soundStart', key, () => ({
    dfa: soundStarts(family),
    ruleOf: () => name,
    acceptOf: ([label]) => literal(label === 1),
  }))
  const diagnosis = {
    hasShape: literal(Boolean(format.shape)),
    isZeroPrefix: literal(isZeroPrefix(bases)),
    isWord: charTestOf(WORD, code),
  }
  return { rest, check: call('gluedNumber', starts, record(diagnosis)) }
}
