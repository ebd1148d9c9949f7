// What each feature costs: the same real text, lexed with the feature and without it, or by moo.
import type { Builder, Token } from 'lexloom'
import { GRAMMARS, type Rule } from './grammars.js'
import { FILES, fromPackage, fromPython, MARKUP } from './inputs.js'
import { builderOf, countResults, mooOf, sink, type Count } from './same-rules.js'

type Rules = Builder<Token, Token>

/** Gives the function to time, and its text. */
type Side = () => Promise<[Count, text: string]>

export interface Feature {
  readonly own: Side
  readonly baseline: Side
  /** What the baseline is, if it is not the same rules without the feature. */
  readonly against?: string
  readonly target: number
}

const { javascript, python, json } = GRAMMARS
const jquery = fromPackage('jquery/dist/jquery.js')
const lodash = FILES['lodash.js'].read
const tarfile = fromPython('tarfile.py')
const argparse = FILES['argparse.py'].read
const database = FILES['mime-db db.json'].read

function lexloom(
  rules: readonly Rule[],
  read: () => string,
  extend: (rules: Rules) => Pick<Rules, 'build'> = (same) => same,
): Side {
  return async () => {
    const lexer = extend(await builderOf(rules)).build()
    return [(text) => countResults(lexer.tokenize(text)), read()]
  }
}

const moo =
  (rules: readonly Rule[], read: () => string): Side =>
  async () => [await mooOf(rules), read()]

/** For moo's states and fallback, which a list of rules cannot say. It skips the kind `space`. */
function mooWith(compile: (library: typeof import('moo')) => import('moo').Lexer, read: () => string): Side {
  return async () => {
    const lexer = compile((await import('moo')).default)
    const count: Count = (text) => {
      let count = 0
      lexer.reset(text)
      for (let token = lexer.next(); token; token = lexer.next()) {
        if (token.type === 'space') continue
        count++
        sink.last = token
      }
      return count
    }
    return [count, read()]
  }
}

const without = (rules: readonly Rule[], ...kinds: string[]): Rule[] =>
  rules.filter(({ kind }) => !kinds.includes(kind))

/** The pattern stands before the names, which have no keywords here, so that moo and lexloom agree. */
function besideNames(match: RegExp, target: number): Feature {
  const rules = [{ kind: 'special', match }, ...javascript.map((rule) => ({ ...rule, keywords: undefined }))]
  return { own: lexloom(rules, jquery), baseline: moo(rules, jquery), against: 'moo', target }
}

const REGEXP = /\/(?![*/])(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/
const OPERANDS = new Set(['name', 'number', 'string', ')', ']', '}'])
const XML = {
  text: /[^<]+/,
  comment: /<!--[^]*?-->/,
  open: /<[/?!]?/,
  close: /[/?]?>/,
  name: /[\w:.-]+/,
  value: /"[^"]*"/,
}

/** A text with a tag in place of every tenth word of five letters. */
function betweenTags(read: () => string): Feature {
  const tag = /\{\{\w+\}\}/
  const template = (count = 0): string =>
    read().replace(/\b[a-z]{5}\b/g, (word) => (count++ % 10 === 0 ? `{{${word}}}` : word))
  return {
    own: lexloom([{ kind: 'tag', match: tag }], template, (rules) => rules.fallback('text')),
    baseline: mooWith((moo) => moo.compile({ tag, text: moo.fallback }), template),
    against: 'moo',
    target: 1,
  }
}

/** Python, as far as the built-in rules go with few options. */
const builtIn = (rules: Rules): Rules =>
  rules
    .whitespace()
    .lineComment('#')
    .identifier('name')
    .number()
    .string({ quotes: ['"""', "'''"], multiline: true })
    .string()
    .singleChar('()[]{},:;.=+-*/%<>&|^~@!\\')

const commentAs = (match: RegExp): Side =>
  lexloom(
    javascript.map((rule) => (rule.kind === 'comment' ? { ...rule, match } : rule)),
    lodash,
  )

export const FEATURES: Record<string, Feature> = {
  'A guard on `/`': {
    own: lexloom(javascript, jquery, (rules) =>
      rules.pattern('regexp', REGEXP, { when: ({ previous }) => !previous || !OPERANDS.has(previous.kind) }),
    ),
    baseline: lexloom(javascript, jquery),
    target: 0.7,
  },
  'A state that counts tokens': {
    own: lexloom(javascript, jquery, (rules) => rules.state(0, (count) => count + 1)),
    baseline: lexloom(javascript, jquery),
    target: 0.4,
  },
  'A `.custom` rule at `j` and `$` that declines': {
    own: lexloom(javascript, jquery, (rules) => rules.custom('never', () => undefined, { startsWith: 'j$' })),
    baseline: lexloom(javascript, jquery),
    target: 0.6,
  },
  '`.indent()`': {
    own: lexloom(without(python, 'space', 'newline'), argparse, (rules) =>
      rules.whitespace(' \t').indent({ continuation: '\\' }),
    ),
    baseline: lexloom(python, argparse),
    target: 0.7,
  },
  '`.indent()`, with the built-in rules': {
    own: lexloom([], tarfile, (rules) => builtIn(rules).indent({ continuation: '\\' })),
    baseline: lexloom([], tarfile, builtIn),
    target: 0.7,
  },
  'An `.insert` that does nothing': {
    own: lexloom(javascript, jquery, (rules) => rules.insert([], undefined, () => undefined)),
    baseline: lexloom(javascript, jquery),
    target: 0.6,
  },
  'A comment with a lookahead at every character': {
    own: commentAs(/\/\*(?:(?!\*\/)[^])*\*\//),
    baseline: commentAs(/\/\*(?:[^*]|\*(?!\/))*\*\//),
    against: 'one only at `*`',
    target: 0.8,
  },
  '`escapes` as a function': {
    own: lexloom(without(json, 'string'), database, (rules) => rules.string({ escapes: (cursor) => cursor.next() })),
    baseline: lexloom(without(json, 'string'), database, (rules) => rules.string()),
    target: 0.8,
  },
  'An error in place of each `;`': {
    own: lexloom(without(javascript, ';'), jquery),
    baseline: lexloom(javascript, jquery),
    target: 0.5,
  },
  'A lookahead beside names': besideNames(/[A-Za-z_$][\w$]*(?=\s*\()/, 2),
  'A pattern that backs up beside names': besideNames(/[A-Za-z_$][\w$]*\.prototype/, 2),
  'A native pattern beside names': besideNames(/(?<=\bthis\.)[A-Za-z_$][\w$]*/, 1),
  'XML, with a mode inside tags': {
    own: lexloom([], MARKUP.xml, (rules) =>
      rules
        .pattern('text', XML.text)
        .pattern('comment', XML.comment)
        .pattern('open', XML.open, { push: 'tag' })
        .mode('tag', (tag) =>
          tag
            .whitespace()
            .pattern('name', XML.name)
            .singleChar('=')
            .pattern('value', XML.value)
            .pattern('close', XML.close, { pop: true }),
        ),
    ),
    baseline: mooWith(
      (moo) =>
        moo.states({
          main: {
            text: { match: XML.text, lineBreaks: true },
            comment: { match: XML.comment, lineBreaks: true },
            open: { match: XML.open, push: 'tag' },
          },
          tag: {
            space: { match: /\s+/, lineBreaks: true },
            name: XML.name,
            '=': '=',
            value: { match: XML.value, lineBreaks: true },
            close: { match: XML.close, pop: 1 },
          },
        }),
      MARKUP.xml,
    ),
    against: 'moo',
    target: 2,
  },
  '`.fallback` between tags in prose': betweenTags(MARKUP.prose),
  '`.fallback` between tags in doc comments, with many a lone `{`': betweenTags(() =>
    lodash()
      .match(/\/\*\*[^]*?\*\//g)!
      .join('\n'),
  ),
}
