import type { Chars } from '../../model/chars.js'
import { quote } from '../../model/quote.js'
import { CLOSER, OPENER, openerOf } from '../delimited/delimiters.js'
import type { Style } from '../delimited/style.js'
import { delimitedSyntax } from '../delimited/syntax.js'
import type { Rule, Settings } from '../shared/rule.js'
import { BOOLEAN, CHARS, defineRule, isText, spell, type Schema } from '../shared/validation.js'
import { escapesAmong, escapingOf, listOf, type Escapes } from './escapes.js'
import { forbiddenIn, isFilledList, ONE_CHAR, PREFIXES } from './literal.js'

/**
 * Options of `.string` and `readString`.
 *
 * @category Defining a lexer
 */
export interface StringOptions {
  /**
   * Delimiters, or `[open, close]` pairs. The longest opener is taken. By default `"` and `'`. In a pair, the opener may
   * be a pattern, and the closer a function of the opener's text.
   */
  readonly quotes?: readonly (string | readonly [open: string | RegExp, close: string | ((open: string) => string)])[]
  /** By default `'standard'`: `\n \r \t \\ \0 \' \" \xHH \uHHHH \u{H…}`, the closer, and a line break. */
  readonly escapes?: Escapes
  /** The character that starts an escape. By default the backslash. */
  readonly escapePrefix?: string
  /** Text that may stand before the opener, such as `['', 'b']`; `''` allows none. */
  readonly prefixes?: readonly string[]
  /** Line breaks may stand inside. Otherwise an unclosed string ends before the line break. */
  readonly multiline?: boolean
  /** Each of these, unescaped, is an `invalid-character`. A CRLF counts as one LF. */
  readonly forbid?: Chars
  /** Each unescaped line break adds this to the value, in place of itself. */
  readonly lineBreaksAs?: string
  /** A line break right after the opener adds nothing to the value. */
  readonly trimFirstBreak?: boolean
  /** The closer moves right while it still matches, by less than its own length: `"""a""""` holds `a"`. */
  readonly greedyCloser?: boolean
}

const isPair = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 2 && OPENER[0](value[0]) && CLOSER[0](value[1])

const SCHEMA: Schema<StringOptions> = {
  quotes: [
    (value) => isFilledList(value, (item) => isText(item) || isPair(item)),
    'a list of one or more delimiters or [open, close] pairs',
  ],
  escapes: /* @__PURE__ */ escapesAmong('standard', 'json', 'doubled'),
  escapePrefix: ONE_CHAR,
  prefixes: PREFIXES,
  multiline: BOOLEAN,
  forbid: CHARS,
  lineBreaksAs: [(value) => typeof value === 'string', 'a string'],
  trimFirstBreak: BOOLEAN,
  greedyCloser: BOOLEAN,
}

export function stringRule(kind: string, options?: StringOptions & Settings): Rule {
  return defineRule<StringOptions>(kind, options, SCHEMA, (own, validator) => {
    const { quotes = ['"', "'"], prefixes = [''], escapes = 'standard', escapePrefix = '\\', multiline = false } = own
    const style: Style = {
      what: 'string',
      multiline,
      escapes: escapingOf(escapes, escapePrefix, validator),
      doubled: listOf(escapes).includes('doubled'),
      forbidden: forbiddenIn('string', own.forbid, escapes),
      lineBreaksAs: own.lineBreaksAs,
      trimFirstBreak: own.trimFirstBreak,
      greedyCloser: own.greedyCloser,
      isJson: escapes === 'json' && escapePrefix === '\\' && own.forbid === undefined,
    }
    const seen = new Set<string>()
    const parts = quotes.flatMap((delimiters) => {
      const [open, close] = typeof delimiters === 'string' ? [delimiters, delimiters] : delimiters
      const opener = openerOf(open, validator)
      return prefixes.map((prefix) => {
        const whole = typeof open === 'string' ? prefix + open : `${prefix}\0${open}`
        const named = spell(typeof open === 'string' ? whole : open)
        if (seen.has(whole)) validator.complain('invalid-option', `opener ${named} is given twice; drop one`)
        seen.add(whole)
        return delimitedSyntax({ kind, name: quote(kind), style, prefix, opener, close })
      })
    })
    return {
      variants: parts.flatMap(({ variants }) => variants),
      branches: parts.flatMap(({ branches }) => branches),
      literals: parts.flatMap(({ literals }) => literals),
      role: 'string',
    }
  })
}
