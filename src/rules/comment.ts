import { left, right } from '#fp/Either'
import { ANY_UNIT, accept, choice, closer, external, many, notBefore } from '../automaton/pattern.js'
import { oneOf, sequence, text } from '../automaton/pattern.js'
import { unterminated } from '../model/faults.js'
import type { TriviaOptions } from './shared/options.js'
import { BOOLEAN, callName, defineRule, TEXT, type Schema } from './shared/validation.js'
import type { Variant, ExternalReader, Rule, Settings } from './shared/rule.js'
import { IN_LINE } from './shared/sets.js'

/**
 * Options of `.blockComment`.
 *
 * @category Defining a lexer
 */
export interface BlockCommentOptions<K extends string = string> extends TriviaOptions<K> {
  /** A comment may hold others. */
  readonly nested?: boolean
}

const SCHEMA: Schema<TriviaOptions> = { kind: TEXT }

export function lineCommentRule(open: string, options?: TriviaOptions & Settings): Rule {
  return defineRule<TriviaOptions>(
    callName('lineComment', open),
    options,
    SCHEMA,
    ({ kind = 'comment' }, validator) => {
      if (!validator.expectText('the opener', open)) return undefined
      const variant: Variant = { kind }
      const pattern = sequence(many(oneOf(IN_LINE)), accept(variant))
      return { variants: [variant], branches: [{ opener: text(open), pattern }], role: 'comment', delimiters: { open } }
    },
  )
}

export function blockCommentRule(open: string, close: string, options?: BlockCommentOptions & Settings): Rule {
  const schema = { ...SCHEMA, nested: BOOLEAN }
  return defineRule<BlockCommentOptions>(callName('blockComment', open), options, schema, (own, validator) => {
    if (!validator.expectText('the opener', open) || !validator.expect('the closer', close, TEXT)) return undefined
    const { kind = 'comment' } = own
    const opener = text(open)
    if (own.nested) {
      if (open === close) validator.complain('invalid-option', 'a nested comment needs a closer that is not its opener')
      const variant: Variant = { kind, reader: () => nestedReader(open, close), resumes: true }
      return {
        variants: [variant],
        branches: [{ opener, pattern: external(variant) }],
        role: 'comment',
        delimiters: { open, close, nested: true },
      }
    }
    const closed: Variant = { kind }
    const unclosed: Variant = { kind, malformed: true, check: () => left(unterminated('comment', close)) }
    const pattern = many(
      choice(sequence(closer(close), accept(closed)), sequence(notBefore(ANY_UNIT), accept(unclosed)), oneOf(ANY_UNIT)),
    )
    return {
      variants: [closed, unclosed],
      branches: [{ opener, pattern, ordered: true }],
      role: 'comment',
      delimiters: { open, close },
    }
  })
}

/** No finite automaton can count. */
function nestedReader(open: string, close: string): ExternalReader {
  const isPlain = (char: string): boolean => !open.startsWith(char) && !close.startsWith(char)
  let depth = 0
  return (cursor) => {
    do {
      cursor.skipWhile(isPlain)
      if (depth > 0 && cursor.accept(close)) depth--
      else if (cursor.accept(open)) depth++
      else if (cursor.next() === undefined) return left(unterminated('comment', close))
    } while (depth > 0)
    return right(cursor.tape.slice(cursor.tape.first, cursor.offset))
  }
}
