// Checks what a user wrote. A bad option is noted and dropped, so that one error can list every problem.
import { isOneCharacter } from '../../automaton/measure.js'
import type { Pattern } from '../../automaton/pattern.js'
import { translate } from '../../automaton/translate.js'
import { DefinitionError, type DefinitionProblem } from '../../model/definition-error.js'
import { quote, visible } from '../../model/quote.js'
import { typeName } from '../../source/source.js'
import { NOTHING, type Rule, type Settings, type Syntax } from './rule.js'

/** A test, and the words for what passes it. */
export type Expectation = readonly [test: (value: unknown) => boolean, wording: string]

export type Schema<O> = { readonly [K in keyof O]-?: Expectation }

export const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
export const isRegExp = (value: unknown): value is RegExp => typeName(value) === 'RegExp'
export const isRecord = (value: unknown): value is Record<string, unknown> => typeName(value) === 'Object'

export const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test)

export const isRecordOf = (value: unknown, test: (item: unknown, key: string) => boolean): boolean =>
  isRecord(value) && Object.entries(value).every(([key, item]) => test(item, key))

export const isPair = (value: unknown): value is [string, string] =>
  Array.isArray(value) && value.length === 2 && value.every(isText)

/** `/\s+/` says the same of one character as `/\s/`, so it passes. */
function isCharClass(regexp: RegExp): boolean {
  const { pattern, obstacle } = translate(regexp)
  return !obstacle && isOneCharacter(pattern.type === 'repeat' && pattern.min <= 1 ? pattern.body : pattern)
}

export const BOOLEAN: Expectation = [(value) => typeof value === 'boolean', 'true or false']
export const FUNCTION: Expectation = [(value) => typeof value === 'function', 'a function']
export const TEXT: Expectation = [isText, 'a string that is not empty']
export const COUNT: Expectation = [(value) => Number.isInteger(value) && Number(value) > 0, 'a whole number above 0']
export const CHARS: Expectation = [
  (value) => typeof value === 'string' || typeof value === 'function' || (isRegExp(value) && isCharClass(value)),
  'a string of characters, a RegExp for one character, or a predicate',
]

const SETTINGS: Schema<Settings> = {
  skip: BOOLEAN,
  value: FUNCTION,
  parse: FUNCTION,
  refine: FUNCTION,
  map: FUNCTION,
  warn: FUNCTION,
  push: TEXT,
  pop: BOOLEAN,
  switchTo: TEXT,
  when: FUNCTION,
  update: FUNCTION,
}

export class Validator {
  readonly problems: DefinitionProblem[] = []

  constructor(readonly name: string) {}

  complain(code: DefinitionProblem['code'], message: string): void {
    this.problems.push({ code, rule: this.name, message })
  }

  /** Notes the problems of a `DefinitionError`, such as a pattern that is nested too deeply, as its own. */
  attempt<R>(work: () => R): R | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error
      for (const { code, message } of error.problems) this.complain(code, message)
      return undefined
    }
  }

  expect(what: string, value: unknown, [test, wording]: Expectation): boolean {
    const passes = this.attempt(() => test(value))
    if (passes === false) this.complain('invalid-option', `${what} must be ${wording}`)
    return passes === true
  }

  /** For text that a rule matches, or starts with. */
  expectText(what: string, value: unknown): boolean {
    if (value === '') this.complain('empty-match', `${what} is empty; give it at least one character`)
    return value !== '' && this.expect(what, value, TEXT)
  }

  /** The options that are known and valid. */
  options<O extends object>(given: O | undefined, schema: Schema<O>): Partial<O> {
    const kept: Partial<O> = {}
    if (given === undefined || !this.expect('the options', given, [isRecord, 'an object'])) return kept
    for (const key in given) {
      if (!Object.hasOwn(schema, key)) {
        this.complain(
          'invalid-option',
          `there is no option ${quote(key)}; use one of ${Object.keys(schema).join(', ')}`,
        )
      } else if (given[key] !== undefined && this.expect(`\`${key}\``, given[key], schema[key])) {
        kept[key] = given[key]
      }
    }
    return kept
  }
}

export const spell = (open: string | RegExp): string => (typeof open === 'string' ? quote(open) : visible(String(open)))

/** A RegExp that is part of a rule: it must consume something, and fit the automaton. */
export function partOf(what: string, regexp: RegExp, validator: Validator): Pattern {
  const { pattern, obstacle, shortest } = translate(regexp)
  const named = `${what} ${spell(regexp)}`
  if (shortest === 0) {
    validator.complain('empty-match', `${named} can match the empty string; make it consume at least one character`)
  }
  if (obstacle) {
    validator.complain('invalid-option', `${named} has ${obstacle}, which needs the native engine; write it without`)
  }
  return pattern
}

/** A rule's name in messages, when it has no single kind. */
export function callName(method: string, argument: unknown): string {
  const [first, ...more] = isRecord(argument) ? Object.keys(argument) : [argument].flat()
  return `${method}(${typeof first === 'string' ? quote(first) : ''}${more.length > 0 ? ', …' : ''})`
}

/** Makes a rule from its own options and those that all rules share. `describe` gives up by returning nothing. */
export function defineRule<O extends object>(
  name: string,
  given: (O & Settings) | undefined,
  schema: Schema<O>,
  describe: (options: Partial<O>, validator: Validator) => Syntax | undefined,
): Rule {
  const validator = new Validator(isText(name) ? name : 'a rule')
  const options = validator.options(given, { ...schema, ...SETTINGS } as Schema<O & Settings>)
  if (options.value && options.parse) {
    validator.complain('invalid-option', '`value` and `parse` both set the value; keep one of them')
  }
  if ([options.push, options.pop, options.switchTo].filter(Boolean).length > 1) {
    validator.complain('invalid-option', '`push`, `pop` and `switchTo` each change the mode; keep one of them')
  }
  const syntax =
    (validator.expect('the kind', name, TEXT) && validator.attempt(() => describe(options, validator))) || NOTHING
  const skip = options.skip ?? (syntax.role === 'whitespace' || syntax.role === 'comment')
  return { ...syntax, name: validator.name, settings: { ...options, skip }, problems: validator.problems }
}
