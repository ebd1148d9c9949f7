// What a builder does. `Builder` says what it means, and has the types.
import { FUNCTION, isRecord, TEXT, type Expectation } from '../rules/validation.js'
import { lexerOf, type Lexer } from './lexer.js'
import type { Update } from '../grammar/callbacks.js'
import type { Chars } from '../model/chars.js'
import { DefinitionError } from '../model/definition-error.js'
import { characterRule } from '../rules/character.js'
import { blockCommentRule, lineCommentRule } from '../rules/comment.js'
import { conflictsIn } from '../rules/conflicts.js'
import { customRule, fallbackRule } from '../rules/custom.js'
import { assemble, declare, definitionOf, type Declaration } from '../rules/declaration.js'
import { literalRule, singleCharRule } from '../rules/fixed.js'
import { identifierRule } from '../rules/identifier.js'
import { indentDeclaration, type IndentOptions } from '../rules/indent.js'
import { insertDeclaration } from '../rules/insert.js'
import { lineEndRule } from '../rules/line-end.js'
import { modeDeclaration, type ModeOptions } from '../rules/mode.js'
import { numberRule } from '../rules/number.js'
import { patternRule } from '../rules/pattern.js'
import { recoveryOf, type Recovery } from '../rules/recovery.js'
import type { Settings } from '../rules/rule.js'
import { stringRule } from '../rules/string.js'
import { templateRule, type TemplateOptions } from '../rules/template.js'
import { whitespaceRule } from '../rules/whitespace.js'
import { without } from '../rules/without.js'
import type { Builder } from './builder.js'

const BUILDER: Expectation = [(value) => value instanceof Chain, 'a builder, not yet built']

const USABLE = 'a builder or a lexer'

const isOptions = (value: unknown): value is Settings => isRecord(value)

class Chain {
  constructor(readonly declarations: readonly Declaration[]) {}

  singleChar(...args: Parameters<typeof singleCharRule>): Chain {
    return this.add(singleCharRule(...args))
  }

  literal(...args: Parameters<typeof literalRule>): Chain {
    return this.add(literalRule(...args))
  }

  identifier(kind: string | Settings = 'identifier', options?: Settings): Chain {
    return this.add(isOptions(kind) ? identifierRule('identifier', kind) : identifierRule(kind, options))
  }

  number(kind: string | Settings = 'number', options?: Settings): Chain {
    return this.add(isOptions(kind) ? numberRule('number', kind) : numberRule(kind, options))
  }

  string(kind: string | Settings = 'string', options?: Settings): Chain {
    return this.add(isOptions(kind) ? stringRule('string', kind) : stringRule(kind, options))
  }

  template(options?: TemplateOptions): Chain {
    return this.add(templateRule(options))
  }

  character(kind: string | Settings = 'character', options?: Settings): Chain {
    return this.add(isOptions(kind) ? characterRule('character', kind) : characterRule(kind, options))
  }

  pattern(...args: Parameters<typeof patternRule>): Chain {
    return this.add(patternRule(...args))
  }

  custom(...args: Parameters<typeof customRule>): Chain {
    return this.add(customRule(...args))
  }

  fallback(...args: Parameters<typeof fallbackRule>): Chain {
    return this.add(fallbackRule(...args))
  }

  whitespace(chars?: Chars | Settings, options?: Settings): Chain {
    return this.add(isOptions(chars) ? whitespaceRule(undefined, chars) : whitespaceRule(chars, options))
  }

  lineComment(...args: Parameters<typeof lineCommentRule>): Chain {
    return this.add(lineCommentRule(...args))
  }

  blockComment(...args: Parameters<typeof blockCommentRule>): Chain {
    return this.add(blockCommentRule(...args))
  }

  indent(options?: IndentOptions): Chain {
    return this.add(indentDeclaration(options))
  }

  insert(...args: Parameters<typeof insertDeclaration>): Chain {
    return this.add(insertDeclaration(...args))
  }

  lineEnd(kind: string | Settings = 'newline', options?: Settings): Chain {
    return this.add(isOptions(kind) ? lineEndRule('newline', kind) : lineEndRule(kind, options))
  }

  eof(kind = 'eof'): Chain {
    return this.add(declare('eof()', (validator) => (validator.expect('the kind', kind, TEXT) ? { eof: kind } : {})))
  }

  mode(name: string, describe: (builder: Chain) => Chain, options?: ModeOptions): Chain {
    const declaration = modeDeclaration(name, describe, options, (validator) => {
      const inside = describe(new Chain([]))
      return validator.expect('what its function returns', inside, BUILDER) ? inside.declarations : []
    })
    return this.add(declaration)
  }

  use(other: Chain | Lexer): Chain {
    const used = (other instanceof Chain ? other : definitionOf(other))?.declarations
    const call = declare('use()', (validator) => (validator.expect('the argument', used, [Boolean, USABLE]), {}))
    return new Chain([...this.declarations, { ...call, used: used ?? [] }, ...(used ?? [])])
  }

  without(...kinds: string[]): Chain {
    return new Chain(without(this.declarations, kinds))
  }

  state(initial: unknown, update?: Update<unknown>): Chain {
    const declaration = declare('state()', (validator) => {
      if (update !== undefined) validator.expect('the second argument', update, FUNCTION)
      return { state: { initial: validator.callback(initial), update: update && validator.callback(update) } }
    })
    return this.add(declaration)
  }

  recoverWith(how: Recovery): Chain {
    return this.add(declare('recoverWith()', (validator) => ({ recovery: recoveryOf(how, validator) })))
  }

  build(): Lexer {
    const [grammar, declarations] = assemble(this.declarations)
    const problems = [...declarations.flatMap((each) => each.problems), ...conflictsIn(grammar, declarations)]
    if (problems.length > 0) throw new DefinitionError(problems)
    return lexerOf({ grammar, declarations: this.declarations })
  }

  private add(declaration: Declaration): Chain {
    return new Chain([...this.declarations, declaration])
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
