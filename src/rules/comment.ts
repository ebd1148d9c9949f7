import type { DelimitedRule } from '../grammar/grammar.js'
import type { Chars } from '../model/chars.js'
import { CLOSER, delimitersOf, OPENER, type Closer } from './delimiters.js'
import type { TriviaOptions } from './options.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { BOOLEAN, callName, CHARS, isRegExp, spell, TEXT, type Schema, type Validator } from './validation.js'

/**
 * Options of `.lineComment`.
 *
 * @category Defining a lexer
 */
export interface CommentOptions<K extends string = string> extends TriviaOptions<K> {
  /** Each of these is an `invalid-character`. A CRLF counts as one LF. */
  readonly forbid?: Chars
}

/**
 * Options of `.blockComment`.
 *
 * @category Defining a lexer
 */
export interface BlockCommentOptions<K extends string = string> extends CommentOptions<K> {
  /** A comment may hold others: any of its mode that are nested and have its closer. It needs fixed delimiters. */
  readonly nested?: boolean
}

const SCHEMA: Schema<CommentOptions> = { kind: TEXT, forbid: CHARS }

const nameOf = (method: string, open: unknown): string =>
  isRegExp(open) ? `${method}(${spell(open)})` : callName(method, open)

const isOpener = (open: unknown, validator: Validator): boolean =>
  open === '' ? validator.expectText('the opener', open) : validator.expect('the opener', open, OPENER)

function comment(open: string | RegExp, close: Closer, own: BlockCommentOptions, validator: Validator): DelimitedRule {
  const { kind = 'comment', forbid, nested } = own
  const quotes = [delimitersOf(open, close, validator)]
  const multiline = close !== ''
  return {
    type: 'comment',
    kind,
    prefixes: [''],
    quotes,
    multiline,
    nested,
    forbid: forbid ? validator.set(forbid) : undefined,
  }
}

export function lineCommentRule(open: string | RegExp, options?: CommentOptions & Settings): Declaration {
  return declareRule<CommentOptions>(nameOf('lineComment', open), options, SCHEMA, (own, validator) =>
    isOpener(open, validator) ? comment(open, '', own, validator) : undefined,
  )
}

export function blockCommentRule(
  open: string | RegExp,
  close: Closer,
  options?: BlockCommentOptions & Settings,
): Declaration {
  const schema = { ...SCHEMA, nested: BOOLEAN }
  return declareRule<BlockCommentOptions>(nameOf('blockComment', open), options, schema, (own, validator) => {
    if (!isOpener(open, validator) || !validator.expect('the closer', close, CLOSER)) return undefined
    const rule = comment(open, close, own, validator)
    if (own.nested && (typeof open !== 'string' || typeof close !== 'string'))
      validator.complain('invalid-option', 'a nested comment needs fixed text for its opener and closer')
    else if (own.nested && open === close)
      validator.complain('invalid-option', 'a nested comment needs a closer that is not its opener')
    return rule
  })
}
