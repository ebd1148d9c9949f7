import { left } from '#fp/Either'
import type { Branch } from '../../automaton/nfa.js'
import { ANY_UNIT, LINE_BREAK, NEVER, accept, choice, codePoints, external } from '../../automaton/pattern.js'
import { many, notBefore, oneOf, sequence, text, type Pattern } from '../../automaton/pattern.js'
import { unterminated } from '../../model/faults.js'
import { quote } from '../../model/quote.js'
import { isLineBreak, isOneChar } from '../../model/text.js'
import { ESCAPES, type Escapes } from './escapes.js'
import { Quoted } from './quoted.js'
import { BOOLEAN, defineRule, isListOf, isPair, isText, type Expectation, type Schema } from '../shared/validation.js'
import type { Variant, ExternalReader, Rule, Settings } from '../shared/rule.js'
import { IN_LINE } from '../shared/sets.js'

/**
 * Options of `.string` and `readString`.
 *
 * @category Defining a lexer
 */
export interface StringOptions {
  /** Delimiters, or `[open, close]` pairs. The longest opener is taken. By default `"` and `'`. */
  readonly quotes?: readonly (string | readonly [open: string, close: string])[]
  /** By default `'standard'`: `\n \r \t \\ \0 \' \" \xHH \uHHHH \u{H…}`, the closer, and a line break. */
  readonly escapes?: Escapes
  /** The character that starts an escape. By default the backslash. */
  readonly escapePrefix?: string
  /** Text that may stand before the opener, such as `['', 'b']`; `''` allows none. */
  readonly prefixes?: readonly string[]
  /** Line breaks may stand inside. Otherwise an unclosed string ends before the line break. */
  readonly multiline?: boolean
}

export const ONE_CHAR: Expectation = [(value) => typeof value === 'string' && isOneChar(value), 'one character']

const isFilledList = (value: unknown, test: (item: unknown) => boolean): boolean =>
  isListOf(value, test) && !isListOf(value, () => false)

const SCHEMA: Schema<StringOptions> = {
  quotes: [
    (value) => isFilledList(value, (item) => isText(item) || isPair(item)),
    'a list of one or more delimiters or [open, close] pairs',
  ],
  escapes: ESCAPES,
  escapePrefix: ONE_CHAR,
  prefixes: [(value) => isFilledList(value, (item) => typeof item === 'string'), 'a list of one or more strings'],
  multiline: BOOLEAN,
}

export function stringRule(kind: string, options?: StringOptions & Settings): Rule {
  return defineRule<StringOptions>(kind, options, SCHEMA, (own, validator) => {
    const { quotes = ['"', "'"], prefixes = [''] } = own
    const openers = new Set<string>()
    const delimited = quotes.flatMap((delimiters) => {
      const [open, close] = typeof delimiters === 'string' ? [delimiters, delimiters] : delimiters
      return prefixes.map((prefix) => {
        if (openers.has(prefix + open))
          validator.complain('invalid-option', `opener ${quote(prefix + open)} is given twice; drop one`)
        openers.add(prefix + open)
        return withOpener(kind, prefix + open, close, own)
      })
    })
    return {
      variants: delimited.flatMap(({ variants }) => variants),
      branches: delimited.map(({ branch }) => branch),
      role: 'string',
    }
  })
}

/** The string with one opener. */
function withOpener(
  kind: string,
  open: string,
  close: string,
  options: StringOptions,
): { variants: Variant[]; branch: Branch<Variant> } {
  const { escapes = 'standard', escapePrefix = '\\', multiline = false } = options
  const quoted = new Quoted('string', close, escapes, escapePrefix, multiline)
  const branch = (pattern: Pattern<Variant>): Branch<Variant> => ({ opener: text(open), pattern, ordered: true })

  // Only a user's own reader knows how long its escapes are.
  if (typeof escapes === 'function') {
    const read: ExternalReader = (cursor) => {
      const start = cursor.offset
      cursor.accept(open)
      return quoted.read(cursor, start)
    }
    const variant: Variant = { kind, reader: () => read }
    return { variants: [variant], branch: branch(external(variant)) }
  }

  const inside = (literal: string): string => literal.slice(open.length, -close.length)
  const check: Variant['check'] = (literal) => quoted.decode(literal, open.length)
  const unclosed: Variant = {
    kind,
    malformed: true,
    check: quoted.readEscape ? check : () => left(unterminated('string', close)),
  }
  const allowed = multiline ? ANY_UNIT : IN_LINE
  const cutOff = sequence(notBefore(allowed), accept(unclosed))
  const ending = (variant: Variant): Pattern<Variant> => choice(sequence(text(close), accept(variant)), cutOff)

  if (escapes === 'doubled') {
    const variant: Variant = {
      kind,
      decode: (literal) =>
        inside(literal)
          .split(close + close)
          .join(close),
    }
    return {
      variants: [variant, unclosed],
      branch: branch(many(choice(text(close + close), ending(variant), oneOf(allowed)))),
    }
  }

  // Most strings hold no escape. They get an exit of their own, and are never read a second time.
  const plain: Variant = { kind, decode: inside }
  if (escapes === 'none')
    return { variants: [plain, unclosed], branch: branch(many(choice(ending(plain), oneOf(allowed)))) }

  const escaped: Variant = { kind, check }
  const continues = escapes === 'standard' || (typeof escapes === 'object' && Object.hasOwn(escapes, '\n'))
  const isSpecial = (char: string): boolean => char === escapePrefix || quoted.forbids(char)
  const ordinary = oneOf(codePoints((char) => !isSpecial(char) && (multiline || !isLineBreak(char))))
  const special = choice(
    sequence(
      text(escapePrefix),
      choice(continues ? LINE_BREAK : NEVER, oneOf({ ...allowed, wide: true }), notBefore(allowed)),
    ),
    escapes === 'json' ? oneOf(codePoints((char) => quoted.forbids(char))) : NEVER,
  )
  const pattern = sequence(
    many(choice(ending(plain), ordinary)),
    special,
    many(choice(ending(escaped), special, ordinary)),
  )
  return { variants: [plain, escaped, unclosed], branch: branch(pattern) }
}
