// What a builder does. `Builder` says what it means, and has the types.
import { blockCommentRule, lineCommentRule, whitespaceRule, type BlockCommentOptions } from '../rules/trivia.js'
import { Program } from '../engine/program.js'
import type { Chars } from '../model/chars.js'
import { characterRule } from '../rules/character.js'
import { customRule, fallbackRule } from '../rules/custom.js'
import { literalRule, singleCharRule } from '../rules/fixed.js'
import { identifierRule } from '../rules/identifier.js'
import { INDENT_SCHEMA, type IndentOptions } from '../rules/indent.js'
import { numberRule } from '../rules/number.js'
import type { Update } from '../rules/options.js'
import { patternRule } from '../rules/pattern.js'
import { strategyOf, type Recovery } from '../rules/recovery.js'
import { BOOLEAN, callName, FUNCTION, isRecord, Review, TEXT, type Expectation } from '../rules/review.js'
import type { Rule, Settings } from '../rules/rule.js'
import { stringRule } from '../rules/string.js'
import type { Builder, ModeOptions } from './builder.js'
import { define, type Declaration } from './declarations.js'
import { lexerOf, type Lexer } from './lexer.js'

const BUILDER: Expectation = [(value) => value instanceof Chain, 'a builder, not yet built']

const isOptions = (value: unknown): value is Settings => isRecord(value)

class Chain {
  constructor(private readonly declarations: readonly Declaration[]) {}

  singleChar(...args: Parameters<typeof singleCharRule>): Chain {
    return this.rule(singleCharRule(...args))
  }

  literal(...args: Parameters<typeof literalRule>): Chain {
    return this.rule(literalRule(...args))
  }

  identifier(kind: string | Settings = 'identifier', options?: Settings): Chain {
    return this.rule(isOptions(kind) ? identifierRule('identifier', kind) : identifierRule(kind, options))
  }

  number(kind: string | Settings = 'number', options?: Settings): Chain {
    return this.rule(isOptions(kind) ? numberRule('number', kind) : numberRule(kind, options))
  }

  string(kind: string | Settings = 'string', options?: Settings): Chain {
    return this.rule(isOptions(kind) ? stringRule('string', kind) : stringRule(kind, options))
  }

  character(kind: string | Settings = 'character', options?: Settings): Chain {
    return this.rule(isOptions(kind) ? characterRule('character', kind) : characterRule(kind, options))
  }

  pattern(...args: Parameters<typeof patternRule>): Chain {
    return this.rule(patternRule(...args))
  }

  custom(...args: Parameters<typeof customRule>): Chain {
    return this.rule(customRule(...args))
  }

  fallback(...args: Parameters<typeof fallbackRule>): Chain {
    return this.rule(fallbackRule(...args))
  }

  whitespace(chars?: Chars | Settings, options?: Settings): Chain {
    return this.rule(isOptions(chars) ? whitespaceRule(undefined, chars) : whitespaceRule(chars, options))
  }

  lineComment(...args: Parameters<typeof lineCommentRule>): Chain {
    return this.rule(lineCommentRule(...args))
  }

  blockComment(open: string, close: string, options?: BlockCommentOptions): Chain {
    return this.rule(blockCommentRule(open, close, options))
  }

  indent(options?: IndentOptions): Chain {
    return this.declare('indent()', (review) => ({ indent: structuredClone(review.options(options, INDENT_SCHEMA)) }))
  }

  eof(kind = 'eof'): Chain {
    return this.declare('eof()', (review) => (review.expect('the kind', kind, TEXT) ? { eof: kind } : {}))
  }

  mode(name: string, describe: (builder: Chain) => Chain, options?: ModeOptions): Chain {
    return this.declare(callName('mode', name), (review) => {
      const { mayEnd = false } = review.options(options, { mayEnd: BOOLEAN })
      if (!review.expect('the name', name, TEXT) || !review.expect('the second argument', describe, FUNCTION)) return {}
      const inside = describe(new Chain([]))
      const declarations = review.expect('what its function returns', inside, BUILDER) ? inside.declarations : []
      return { mode: { name, mayEnd, declarations } }
    })
  }

  use(other: Chain): Chain {
    const review = new Review('use()')
    const added = review.expect('the argument', other, BUILDER) ? other.declarations : [{ problems: review.problems }]
    return new Chain([...this.declarations, ...added])
  }

  state(initial: unknown, update?: Update<unknown>): Chain {
    return this.declare('state()', (review) => {
      if (update !== undefined) review.expect('the second argument', update, FUNCTION)
      return { state: { initial, update } }
    })
  }

  recoverWith(how: Recovery): Chain {
    return this.declare('recoverWith()', (review) => ({ recovery: strategyOf(how, review) }))
  }

  build(): Lexer {
    return lexerOf(new Program(define(this.declarations)))
  }

  private rule(rule: Rule): Chain {
    return new Chain([...this.declarations, { rule, problems: rule.problems }])
  }

  private declare(name: string, describe: (review: Review) => Omit<Declaration, 'problems'>): Chain {
    const review = new Review(name)
    return new Chain([...this.declarations, { ...describe(review), problems: review.problems }])
  }
}

/**
 * Starts a lexer's definition. Chain rules on to it, and end with `.build()`.
 *
 * @example
 * ```ts
 * import { collect, lexer } from 'lexloom'
 *
 * const calc = lexer().whitespace().singleChar('+*').number().build()
 * console.log(collect(calc.tokenize('1 + 2')).tokens.map(({ kind }) => kind).join(' ')) // number + number
 * ```
 * @category Defining a lexer
 */
export function lexer(): Builder {
  // The boundary between the typed surface and the engine, to which every token is just a `Token`.
  return new Chain([]) satisfies Record<keyof Builder, unknown> as unknown as Builder
}
