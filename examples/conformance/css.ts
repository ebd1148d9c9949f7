import { readdirSync } from 'node:fs'
import { tokenizer, TokenType, type CSSToken } from '@csstools/css-tokenizer'
import fc from 'fast-check'
import type { Result } from 'lexloom'
import { arbitrarySource } from 'lexloom/fast-check'
import css from 'lexloom/languages/css'
import { drawn, words } from './grammar.js'
import { compare, installed, readInstalled, SEED, type Outcome, type Suite } from './suite.js'

const BOOTSTRAP = 'bootstrap/dist/css/'

const PIECES = [
  ...words(String.raw`
    url( url( URL( u\72l( \75 \000055 \52 \r \6C \l u r l ( ) ) [ ] { } " " ' ' \ \ \ \0 \d800 \110000 \1F600 \abcdef
    /* */ / * <!-- <! --> -- - - + . . 0 1 23 e e E e3 % # @ : ; , < > ! a f x _ U+26 é × 😀`),
  ...[' ', ' ', '\t', '\n', '\r', '\r\n', '\f', '\0', '\x01', '\x0b', '\x7f', '\x80', '\ud800', '\udc00', '\uffff'],
]

/** In a string, url or escape the reference takes a surrogate pair apart, so those values are left out. */
const comparable = (text: string, value: unknown) => (/["'(\\].*[^\0-\uffff]/su.test(text) ? undefined : value)

function valueOf(token: CSSToken, text: string): unknown {
  if (token[0] === TokenType.Dimension) return { number: token[4].value, unit: token[4].unit }
  return token[4] && 'value' in token[4] ? token[4].value : text
}

function reference(source: string): unknown[] {
  let hasError = false
  // The specification replaces NUL before it tokenizes. Inside a url the reference does not.
  const stream = tokenizer({ css: source.replaceAll('\0', '\uFFFD') }, { onParseError: () => (hasError = true) })
  const tokens = []
  for (; !stream.endOfFile(); hasError = false) {
    const token = stream.nextToken()
    const text = source.slice(token[2], token[3] + 1)
    // Like the specification, it names no parse error for `url(a b)`. The lexer warns of every bad url.
    tokens.push([token[0], text, comparable(text, valueOf(token, text)), hasError || token[0] === TokenType.BadURL])
  }
  return tokens
}

function* describe(results: Iterable<Result>) {
  let hasWarning = false
  for (const result of results) {
    if (result._tag === 'Right') {
      const { kind, text, value } = result.right
      yield [kind, text, comparable(text, value), hasWarning]
    } else if (result.left.severity !== 'warning') yield result.left
    hasWarning = result._tag === 'Left'
  }
}

export const compareCss = (name: string, input: string): Outcome =>
  compare({ name, lexer: css, input, expected: reference(input), describe })

const randomText = fc.string({ unit: fc.noBias(fc.constantFrom(...PIECES)), minLength: 1, maxLength: 16, size: 'max' })

export const cssSuites: Suite[] = [
  {
    name: 'CSS: Bootstrap',
    outcomes: () =>
      readdirSync(installed(BOOTSTRAP))
        .filter((name) => name.endsWith('.css'))
        .map((name) => compareCss(name, readInstalled(BOOTSTRAP + name))),
  },
  {
    name: 'CSS: random text',
    outcomes: () =>
      fc.sample(randomText, { seed: SEED, numRuns: 100_000 }).map((text) => compareCss(JSON.stringify(text), text)),
  },
  {
    name: 'CSS: drawn from the rules',
    outcomes: () =>
      drawn(arbitrarySource(css, { size: 6 }), 10_000).map((text) => compareCss(JSON.stringify(text), text)),
  },
]
