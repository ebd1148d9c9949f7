import { charTest, type Chars } from '../model/chars.js'
import { forbiddenCharacter } from '../model/faults.js'
import { CLOSER, OPENER, openerOf, type Closer } from './delimited/delimiters.js'
import type { Style } from './delimited/style.js'
import { delimitedSyntax, type Delimited } from './delimited/syntax.js'
import type { TriviaOptions } from './shared/options.js'
import type { ModeContext, Rule, Settings } from './shared/rule.js'
import {
  BOOLEAN,
  callName,
  CHARS,
  defineRule,
  isRegExp,
  TEXT,
  spell,
  type Schema,
  type Validator,
} from './shared/validation.js'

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

function comment(open: string | RegExp, close: Closer, options: CommentOptions, validator: Validator): Delimited {
  const { kind = 'comment', forbid } = options
  const style: Style = {
    what: 'comment',
    multiline: close !== '',
    forbidden: forbid ? { has: charTest(forbid), fault: (char) => forbiddenCharacter('comment', char) } : undefined,
  }
  return { kind, name: validator.name, style, prefix: '', opener: openerOf(open, validator), close }
}

export function lineCommentRule(open: string | RegExp, options?: CommentOptions & Settings): Rule {
  return defineRule<CommentOptions>(nameOf('lineComment', open), options, SCHEMA, (own, validator) => {
    if (!isOpener(open, validator)) return undefined
    const syntax = { ...delimitedSyntax(comment(open, '', own, validator)), role: 'comment' } as const
    return typeof open === 'string' ? { ...syntax, delimiters: { open } } : syntax
  })
}

export function blockCommentRule(open: string | RegExp, close: Closer, options?: BlockCommentOptions & Settings): Rule {
  const schema = { ...SCHEMA, nested: BOOLEAN }
  return defineRule<BlockCommentOptions>(nameOf('blockComment', open), options, schema, (own, validator) => {
    if (!isOpener(open, validator) || !validator.expect('the closer', close, CLOSER)) return undefined
    const token = comment(open, close, own, validator)
    if (typeof open !== 'string' || typeof close !== 'string') {
      if (own.nested)
        validator.complain('invalid-option', 'a nested comment needs fixed text for its opener and closer')
      return { ...delimitedSyntax(token), role: 'comment' }
    }
    if (!own.nested) return { ...delimitedSyntax(token), role: 'comment', delimiters: { open, close } }
    if (open === close) validator.complain('invalid-option', 'a nested comment needs a closer that is not its opener')
    const nesting = (nests: string[]): ReturnType<typeof delimitedSyntax> =>
      delimitedSyntax({ ...token, style: { ...token.style, nests } })
    return {
      ...nesting([open]),
      inMode: (mode) => nesting(nestedOpeners(mode, close)),
      role: 'comment',
      delimiters: { open, close, nested: true },
    }
  })
}

/** Shortest first, so that an opener does not take the front of a closer. */
function nestedOpeners({ rules }: ModeContext, close: string): string[] {
  return rules
    .flatMap(({ delimiters }) => (delimiters?.nested && delimiters.close === close ? delimiters.open : []))
    .sort((a, b) => a.length - b.length)
}
