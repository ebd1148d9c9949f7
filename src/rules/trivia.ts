// White space and comments.
import { left, right } from '#fp/Either'
import type { Branch } from '../automaton/nfa.js'
import { ANY_UNIT, accept, choice, codePoints, handover, many, notBefore } from '../automaton/pattern.js'
import { oneOf, sequence, some, text } from '../automaton/pattern.js'
import { charTest, type Chars, type CharTest } from '../model/chars.js'
import { unterminated } from '../model/faults.js'
import { isLineBreak } from '../model/text.js'
import { BOOLEAN, CHARS, callName, defineRule, TEXT, type Schema } from './review.js'
import type { Form, HandReader, Rule, Settings } from './rule.js'
import { IN_LINE } from './sets.js'

/**
 * Options of `.whitespace` and the comment rules.
 *
 * @category Defining a lexer
 */
export interface TriviaOptions<K extends string = string> {
  /** By default `whitespace` or `comment`. */
  readonly kind?: K
}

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

/** Unicode's White_Space, without the cost of compiling the property. */
const WHITE_SPACE = /[^\S\uFEFF]|\x85/

export function whitespaceRule(chars: Chars = WHITE_SPACE, options?: TriviaOptions & Settings): Rule {
  return defineRule<TriviaOptions>('whitespace()', options, SCHEMA, ({ kind = 'whitespace' }, review) => {
    if (chars !== WHITE_SPACE && !review.expect('the characters', chars, CHARS)) return undefined
    const form: Form = { kind }
    const runOf = (test: CharTest): Branch<Form>[] => [
      { pattern: sequence(some(oneOf(codePoints(test))), accept(form)) },
    ]
    const test = charTest(chars)
    const inLine = runOf((char) => !isLineBreak(char) && test(char))
    return { forms: [form], branches: runOf(test), inLine, role: 'whitespace' }
  })
}

export function lineCommentRule(open: string, options?: TriviaOptions & Settings): Rule {
  return defineRule<TriviaOptions>(callName('lineComment', open), options, SCHEMA, ({ kind = 'comment' }, review) => {
    if (!review.expectText('the opener', open)) return undefined
    const form: Form = { kind }
    const pattern = sequence(many(oneOf(IN_LINE)), accept(form))
    return { forms: [form], branches: [{ opener: text(open), pattern }], role: 'comment' }
  })
}

export function blockCommentRule(open: string, close: string, options?: BlockCommentOptions & Settings): Rule {
  const schema = { ...SCHEMA, nested: BOOLEAN }
  return defineRule<BlockCommentOptions>(callName('blockComment', open), options, schema, (own, review) => {
    if (!review.expectText('the opener', open) || !review.expect('the closer', close, TEXT)) return undefined
    const { kind = 'comment' } = own
    const opener = text(open)
    if (own.nested) {
      if (open === close) review.complain('invalid-option', 'a nested comment needs a closer that is not its opener')
      const form: Form = { kind, reader: () => nestedReader(open, close), resumes: true }
      return { forms: [form], branches: [{ opener, pattern: handover(form) }], role: 'comment' }
    }
    const closed: Form = { kind }
    const unclosed: Form = { kind, malformed: true, check: () => left(unterminated('comment', close)) }
    const pattern = many(
      choice(sequence(text(close), accept(closed)), sequence(notBefore(ANY_UNIT), accept(unclosed)), oneOf(ANY_UNIT)),
    )
    return { forms: [closed, unclosed], branches: [{ opener, pattern, ordered: true }], role: 'comment' }
  })
}

/** No finite automaton can count. */
function nestedReader(open: string, close: string): HandReader {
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
