// What a builder does. `Builder` says what it means, and has the types.
import { blockCommentRule, lineCommentRule, type BlockCommentOptions } from '../rules/comment.js'
import { Program } from '../compiler/program.js'
import type { Chars } from '../model/chars.js'
import { characterRule } from '../rules/string/character.js'
import { customRule, fallbackRule } from '../rules/custom.js'
import { literalRule, singleCharRule } from '../rules/fixed.js'
import { identifierRule } from '../rules/identifier.js'
import { INDENT_SCHEMA, type IndentOptions } from '../rules/indent.js'
import { lineEndRule } from '../rules/line-end.js'
import { numberRule } from '../rules/number/rule.js'
import type { Update } from '../rules/shared/options.js'
import { patternRule } from '../rules/pattern.js'
import { strategyOf, type Recovery } from '../rules/recovery.js'
import {
  BOOLEAN,
  callName,
  CHARS,
  FUNCTION,
  isRecord,
  Validator,
  TEXT,
  type Expectation,
} from '../rules/shared/validation.js'
import type { Rule, Settings } from '../rules/shared/rule.js'
import { stringRule } from '../rules/string/rule.js'
import { whitespaceRule } from '../rules/whitespace.js'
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
    return this.declare('indent()', (validator) => ({
      // A copy. Not by `structuredClone`, which jsdom lacks.
      indent: JSON.parse(JSON.stringify(validator.options(options, INDENT_SCHEMA))),
    }))
  }

  lineEnd(kind: string | Settings = 'newline', options?: Settings): Chain {
    return this.rule(isOptions(kind) ? lineEndRule('newline', kind) : lineEndRule(kind, options))
  }

  eof(kind = 'eof'): Chain {
    return this.declare('eof()', (validator) => (validator.expect('the kind', kind, TEXT) ? { eof: kind } : {}))
  }

  mode(name: string, describe: (builder: Chain) => Chain, options?: ModeOptions): Chain {
    return this.declare(callName('mode', name), (validator) => {
      const { mayEnd = false, endsAt } = validator.options(options, { mayEnd: BOOLEAN, endsAt: CHARS })
      if (!validator.expect('the name', name, TEXT) || !validator.expect('the second argument', describe, FUNCTION))
        return {}
      const inside = describe(new Chain([]))
      const declarations = validator.expect('what its function returns', inside, BUILDER) ? inside.declarations : []
      return { mode: { name, mayEnd, endsAt, declarations } }
    })
  }

  use(other: Chain): Chain {
    const validator = new Validator('use()')
    const added = validator.expect('the argument', other, BUILDER)
      ? other.declarations
      : [{ problems: validator.problems }]
    return new Chain([...this.declarations, ...added])
  }

  state(initial: unknown, update?: Update<unknown>): Chain {
    return this.declare('state()', (validator) => {
      if (update !== undefined) validator.expect('the second argument', update, FUNCTION)
      return { state: { initial, update } }
    })
  }

  recoverWith(how: Recovery): Chain {
    return this.declare('recoverWith()', (validator) => ({ recovery: strategyOf(how, validator) }))
  }

  build(): Lexer {
    return lexerOf(new Program(define(this.declarations)))
  }

  private rule(rule: Rule): Chain {
    return new Chain([...this.declarations, { rule, problems: rule.problems }])
  }

  private declare(name: string, describe: (validator: Validator) => Omit<Declaration, 'problems'>): Chain {
    const validator = new Validator(name)
    return new Chain([...this.declarations, { ...describe(validator), problems: validator.problems }])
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
  // The boundary between the typed surface and the internals, to which every token is just a `Token`.
  return new Chain([]) satisfies Record<keyof Builder, unknown> as unknown as Builder
}
