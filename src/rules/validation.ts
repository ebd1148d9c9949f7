// Checks what a user wrote. A bad option is noted and dropped, so that one error can list every problem.
import type { Callback } from '../grammar/callbacks.js'
import { charClass, charList, type DeclaredSet } from '../grammar/char-set.js'
import { isOneCharacter } from '../grammar/measure.js'
import { translate, type Regex } from '../grammar/regexp/translate.js'
import type { Chars } from '../model/chars.js'
import { DefinitionError, type DefinitionProblem } from '../model/definition-error.js'
import { quote, visible } from '../model/quote.js'
import { isOneChar } from '../model/text.js'
import { typeName } from '../source/source.js'

/** A test, and the words for what passes it. */
export type Expectation = readonly [test: (value: unknown) => boolean, wording: string]

export type Schema<O> = { readonly [K in keyof O]-?: Expectation }

export const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
export const isRegExp = (value: unknown): value is RegExp => typeName(value) === 'RegExp'
export const isRecord = (value: unknown): value is Record<string, unknown> => typeName(value) === 'Object'

export const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test)

export const isFilledList = (value: unknown, test: (item: unknown) => boolean): boolean =>
  isListOf(value, test) && !isListOf(value, () => false)

export const isRecordOf = (value: unknown, test: (item: unknown, key: string) => boolean): boolean =>
  isRecord(value) && Object.entries(value).every(([key, item]) => test(item, key))

export const isPair = (value: unknown): value is [string, string] =>
  Array.isArray(value) && value.length === 2 && value.every(isText)

/** `/\s+/` says the same of one character as `/\s/`, so it passes. */
function isCharClass(regexp: RegExp): boolean {
  const { pattern, obstacle } = translate(regexp).regex
  return !obstacle && isOneCharacter(pattern.type === 'repeat' && pattern.min <= 1 ? pattern.body : pattern)
}

export const BOOLEAN: Expectation = [(value) => typeof value === 'boolean', 'true or false']
export const FUNCTION: Expectation = [(value) => typeof value === 'function', 'a function']
export const STRING: Expectation = [(value) => typeof value === 'string', 'a string']
export const TEXT: Expectation = [isText, 'a string that is not empty']
export const COUNT: Expectation = [(value) => Number.isInteger(value) && Number(value) > 0, 'a whole number above 0']
export const CHARS: Expectation = [
  (value) => typeof value === 'string' || typeof value === 'function' || (isRegExp(value) && isCharClass(value)),
  'a string of characters, a RegExp for one character, or a predicate',
]
export const ONE_CHAR: Expectation = [(value) => typeof value === 'string' && isOneChar(value), 'one character']

/** For the option `kinds` of a call that gives the tokens of these names. */
export const renaming = (names: readonly string[]): Expectation => [
  (value) => isRecordOf(value, (kind, name) => isText(kind) && names.includes(name)),
  `a record from ${names.slice(0, -1).join(', ')} or ${names.at(-1)} to its new name`,
]

/** Checks one call on a builder, and collects its problems and its callbacks. */
export class Validator {
  readonly problems: DefinitionProblem[] = []
  readonly callbacks: unknown[] = []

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

  /** Gives a function or a value its number. */
  callback(value: unknown): Callback {
    return { callback: this.callbacks.push(value) - 1 }
  }

  set(chars: Chars): DeclaredSet {
    if (typeof chars === 'function') return this.callback(chars)
    return typeof chars === 'string' ? charList(chars) : charClass(chars, true)
  }

  refuseEmpty(named: string, hint = ''): void {
    this.complain('empty-match', `${named} can match the empty string; make it consume at least one character${hint}`)
  }

  /** A RegExp that is part of a rule: it must fit the automaton, and as a rule consume something. */
  part(what: string, regexp: RegExp, mayBeEmpty = false): Regex {
    const { regex, shortest } = translate(regexp)
    const named = `${what} ${spell(regexp)}`
    if (shortest === 0 && !mayBeEmpty) this.refuseEmpty(named)
    if (regex.obstacle)
      this.complain('invalid-option', `${named} has ${regex.obstacle}, which needs the native engine; write it without`)
    return regex
  }
}

export const spell = (open: string | RegExp): string => (typeof open === 'string' ? quote(open) : visible(String(open)))

/** A rule's name in messages, when it has no single kind. */
export function callName(method: string, argument: unknown): string {
  const [first, ...more] = isRecord(argument) ? Object.keys(argument) : [argument].flat()
  return `${method}(${typeof first === 'string' ? quote(first) : ''}${more.length > 0 ? ', …' : ''})`
}
