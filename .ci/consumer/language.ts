// A user's strict TypeScript. What it exports has inferred types, which a declaration file must be able to name.
import {
  collect,
  cursor,
  explain,
  formatNotification,
  lexer,
  readNumber,
  readString,
  type Notification,
  type TokenOf,
} from 'lexloom'
import { toHtml, type Styles } from 'lexloom/highlight'
import { toNearley } from 'lexloom/nearley'
import { fromFile } from 'lexloom/node'

export const rules = lexer()
  .whitespace()
  .indent()
  .singleChar('+-')
  .identifier({ keywords: ['let'] })
export const language = rules.number({ bigint: true, float: false }).string().build()
export const adapter = toNearley(language)
export const collected = collect(language.tokenize(fromFile('input.txt')))
export const tokens = language.cursor('1')
export const text = cursor('1')
export const explanation = explain(language, '1', 0)
export const scanner = language.scanner('1')

// The last call of a chain leaves its own helper types in the declaration.
export const unfinished = [
  lexer().literal({ '==': 'eq', '=>': 'arrow' }),
  lexer().number({ floatKind: 'float', suffixes: { u: 'unsigned' } }),
  lexer().pattern('word', /\w+/, { value: (text) => text.length }),
  lexer().custom('nothing', () => undefined),
  lexer()
    .state(0)
    .mode('inner', (inner) => inner.fallback('text')),
  lexer().eof(),
] as const
export const read = [
  readNumber(text, { bigint: true }),
  readString(text),
  text.withContext(1),
  text.many((inner) => inner.expect('1')),
  tokens.expect('number'),
  language.tokenizeBatches('', { trivia: true }),
] as const
// `Either` is named through fp-ts, which a user need not have imported.
export const results = [...language.tokenize('')]

export const worth = (token: TokenOf<typeof language>): bigint => (token.kind === 'number' ? token.value : 0n)
export const show = (notification: Notification): string => formatNotification(notification, { color: true })
// @ts-expect-error There is no such kind.
export const mistyped = (token: TokenOf<typeof language>): boolean => token.kind === 'numbr'

export const styles: Styles<typeof language> = { number: ({ value }) => (value > 9n ? 'constant' : undefined) }
export const html = toHtml(language, '1', { styles })
// @ts-expect-error Nor can it be styled.
export const misstyled = toHtml(language, '1', { styles: { numbr: 'number' } })

export default language
