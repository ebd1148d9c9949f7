// A small scripting language. Strings and heredocs hold `${code}`, which may hold more of both, to any depth:
//
//     print <<END
//     Dear ${user.title + " ${user.name}"},
//     END
import * as E from 'fp-ts/lib/Either.js'
import { lexer } from 'lexloom'
import type { Styles } from 'lexloom/highlight'

/** The words that end the open heredocs, from the innermost. */
interface Labels {
  readonly label: string
  readonly outer: Labels | undefined
}

const ESCAPES: Record<string, string> = { n: '\n', t: '\t' }

const code = lexer()
  .state<Labels | undefined>(undefined)
  .whitespace()
  .lineComment('#')
  .identifier('name')
  .number()
  .singleChar('+-*/=<>.,()')
  .singleChar({ '"': 'string-start' }, { push: 'string' })
  .pattern('heredoc-start', /<<[A-Z_]+(?:\r\n?|\n)/, {
    push: 'heredoc',
    update: (outer, { text }) => ({ label: text.slice(2).trimEnd(), outer }),
  })

/** What strings and heredocs share. */
const interpolated = lexer()
  .literal('${', { push: 'code' })
  .pattern('escape', /\\[^]/u, { value: (text) => ESCAPES[text.slice(1)] ?? text.slice(1) })

const heredoc = code
  // Outside strings, braces change no mode: a stray one is for the parser to report, and typing one changes one token.
  .singleChar('{}')
  // Inside, they are counted, to find the one that ends the code.
  .mode('code', () => code.singleChar('{', { push: 'code' }).singleChar('}', { pop: true }))
  .mode('string', (rules) => rules.use(interpolated).singleChar({ '"': 'string-end' }, { pop: true }).fallback('text'))
  .mode('heredoc', (rules) =>
    rules
      .use(interpolated)
      // No pattern can match a word that the input chose, so this rule reads by hand.
      .custom(
        'heredoc-end',
        (cursor, { state }) =>
          state && cursor.accept(state.label) && /^[\r\n]?$/.test(cursor.peek() ?? '')
            ? E.right(state.label)
            : undefined,
        {
          startsWith: /[A-Z_]/,
          when: ({ previous }) => previous?.span.endColumn === 1,
          pop: true,
          update: (labels) => labels?.outer,
        },
      )
      // A line's text stops before its break, so that the closing word ties with it, and wins as the earlier rule.
      .pattern('text', /(?:[^$\\\r\n]|\$(?!\{))+|\r\n?|\n/),
  )
  .build()

export default heredoc

export const styles: Styles<typeof heredoc> = {
  'string-start': 'string',
  'string-end': 'string',
  'heredoc-start': 'meta',
  'heredoc-end': 'meta',
  text: 'string',
  escape: 'escape',
}
