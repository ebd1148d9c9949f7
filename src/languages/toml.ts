/**
 * TOML 1.0.0. The same text is one thing as a key and another as a value (`true`, `3.14`, `[[`), so each has its modes.
 *
 * @module lexloom/languages/toml
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Styles } from '../highlight/index.js'
import { lexer, type Groups, type Problem, type StringOptions } from '../index.js'
import { left, right } from '../model/either.js'

/** One of the four sorts of date and time, by the parts that it has. They stay as written, so no precision is lost. */
class DateTime {
  constructor(
    readonly date: string | undefined,
    readonly time: string | undefined,
    readonly offset: string | undefined,
  ) {}
}

/** No string or comment may hold a control character, a CR without its LF, or half a surrogate pair. */
const forbid = /[^\t\n -~\x80-\ud7ff\ue000-\u{10ffff}]/u

const ESCAPES = [
  { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', '"': '"', '\\': '\\' },
  [/u[\da-fA-F]{4}|U[\da-fA-F]{8}/, { radix: 16, scalar: true }],
] as const
const LINE_ENDING = [/[ \t]*\r?\n(?:[ \t]|\r?\n)*/, ''] as const
const MULTILINE: StringOptions = {
  forbid,
  multiline: true,
  trimFirstBreak: true,
  lineBreaksAs: '\n',
  greedyCloser: true,
}

const DECIMAL = /[-+]?(?:0|[1-9](?:_?\d)*)(?:\.\d(?:_?\d)*)?(?:[eE][-+]?\d(?:_?\d)*)?/
const PREFIXED = /0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*/

const DATE = /(?<date>\d{4}-\d\d-\d\d)/.source
const TIME = /(?<time>(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?)/.source
const OFFSET = /(?<offset>[Zz]|[-+](?:[01]\d|2[0-3]):[0-5]\d)/.source

/** `Date` refuses a thirteenth month, and moves a 30th of February into March. */
const isInCalendar = (date: string): boolean => new Date(date).toJSON()?.startsWith(date) === true

const dateTime = ({ date, time, offset }: Groups): Either<Problem, DateTime> =>
  !date || isInCalendar(date)
    ? right(new DateTime(date, time, offset))
    : left({ code: 'invalid-date', message: `date '${date}' is not in the calendar` })

const common = lexer()
  .whitespace(' \t')
  .lineComment('#', { forbid })
  .string({ quotes: ['"'], escapes: ESCAPES, forbid })
  .string({ quotes: ["'"], escapes: 'none', forbid })

const keys = common.pattern('bare-key', /[\w-]+/).singleChar('.')

const values = common
  .string({ quotes: ['"""'], escapes: [...ESCAPES, LINE_ENDING], ...MULTILINE })
  .string({ quotes: ["'''"], escapes: 'none', ...MULTILINE })
  .number('integer', { shape: DECIMAL, bigint: true, floatKind: 'float', rounding: true })
  .number('integer', { shape: PREFIXED, bigint: true, float: false })
  .literal({ inf: 'float', '+inf': 'float' }, { value: () => Infinity })
  .literal({ '-inf': 'float' }, { value: () => -Infinity })
  .literal({ nan: 'float', '+nan': 'float', '-nan': 'float' }, { value: () => NaN })
  .literal({ true: 'boolean', false: 'boolean' }, { value: (text) => text === 'true' })
  .pattern('date-time', RegExp(`${DATE}(?:[Tt ]${TIME}${OFFSET}?)?`), { groups: true, refine: dateTime })
  .pattern('date-time', RegExp(TIME), { groups: true, refine: dateTime })
  .singleChar('[', { push: 'array' })
  .singleChar('{', { push: 'inline key' })

const inline = lexer().singleChar('}', { pop: true }).singleChar(',', { switchTo: 'inline key' })

const toml = keys
  .pattern('newline', /\r?\n/)
  .literal(['[', ']', '[[', ']]'])
  .singleChar('=', { push: 'value' })
  .mode('value', () => values, { endsAt: '\r\n' })
  .mode('array', () =>
    values.pattern('newline', /\r?\n/, { skip: true }).singleChar(',').singleChar(']', { pop: true }),
  )
  .mode('inline key', () => keys.use(inline).singleChar('=', { switchTo: 'inline value' }), { endsAt: '\r\n' })
  .mode('inline value', () => values.use(inline), { endsAt: '\r\n' })
  .build()

export default toml

export const styles: Styles<typeof toml> = {
  'bare-key': 'attribute',
  boolean: 'constant',
  float: 'number',
  'date-time': 'number',
  '[[': 'punctuation',
  ']]': 'punctuation',
}
