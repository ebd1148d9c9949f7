import type { DelimitedRule } from '../grammar/grammar.js'
import type { Chars } from '../model/chars.js'
import { CLOSER, delimitersOf, OPENER, PREFIXES } from './delimiters.js'
import { escapesAmong, escapesOf, listOf, type Escapes } from './escapes.js'
import type { Declaration } from './declaration.js'
import { declareRule, type Settings } from './rule.js'
import { BOOLEAN, CHARS, isFilledList, isRegExp, isText, ONE_CHAR, spell, STRING } from './validation.js'
import type { Schema, Validator } from './validation.js'

/**
 * Options of `.string` and `readString`.
 *
 * @category Defining a lexer
 */
export interface StringOptions {
  /**
   * Delimiters, or `[open, close]` pairs. The longest opener is taken. By default `"` and `'`. In a pair, either may
   * be a pattern, and the closer a function of the opener's text.
   */
  readonly quotes?: readonly (
    string | readonly [open: string | RegExp, close: string | RegExp | ((open: string) => string | RegExp)]
  )[]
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

/** What templates take too. */
export const STRING_SCHEMA: Schema<Omit<StringOptions, 'trimFirstBreak'>> = {
  quotes: [
    (value) => isFilledList(value, (item) => isText(item) || isPair(item)),
    'a list of one or more delimiters or [open, close] pairs',
  ],
  escapes: /* @__PURE__ */ escapesAmong('standard', 'json', 'doubled'),
  escapePrefix: ONE_CHAR,
  prefixes: PREFIXES,
  multiline: BOOLEAN,
  forbid: CHARS,
  lineBreaksAs: STRING,
  greedyCloser: BOOLEAN,
}

export function stringRule(kind: string, options?: StringOptions & Settings): Declaration {
  const schema = { ...STRING_SCHEMA, trimFirstBreak: BOOLEAN }
  return declareRule<StringOptions>(kind, options, schema, (own, validator) => stringOf(kind, own, validator))
}

export function stringOf(kind: string, own: StringOptions, validator: Validator): DelimitedRule {
  const { quotes = ['"', "'"], prefixes = [''], escapes = 'standard', forbid, greedyCloser } = own
  const doubled = listOf(escapes).includes('doubled')
  const seen = new Set<string>()
  return {
    type: 'string',
    kind,
    escapes: escapesOf(escapes, own.escapePrefix ?? '\\', validator),
    prefixes: [...prefixes],
    quotes: quotes.map((delimiters) => {
      const [open, close] = typeof delimiters === 'string' ? [delimiters, delimiters] : delimiters
      for (const prefix of prefixes) {
        const whole = typeof open === 'string' ? prefix + open : `${prefix}\0${open}`
        const named = spell(typeof open === 'string' ? whole : open)
        if (seen.has(whole)) validator.complain('invalid-option', `opener ${named} is given twice; drop one`)
        seen.add(whole)
      }
      if (isRegExp(close) && (doubled || greedyCloser))
        validator.complain('invalid-option', "`greedyCloser` or 'doubled' needs fixed text for its closer")
      return delimitersOf(open, close, validator)
    }),
    multiline: own.multiline ?? false,
    doubled,
    forbid: forbid === undefined ? forbid : validator.set(forbid),
    lineBreaksAs: own.lineBreaksAs,
    trimFirstBreak: own.trimFirstBreak,
    greedyCloser,
  }
}
