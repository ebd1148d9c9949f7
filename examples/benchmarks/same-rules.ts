// Each library on the same rules, set up as its documentation advises. A library is loaded only by its own process.
import type { Builder, Lexer, Token } from 'lexloom'
import { GRAMMARS, type Language, type Rule } from './grammars.js'

/** Lexes a text, and returns how many tokens it has. */
export type Count = (text: string) => number

export type Contender = (language: Language, hasKeywords?: boolean) => Promise<Count>

/** Every token is stored here, so that no library's objects can be optimised away. */
export const sink: { last?: unknown } = {}

const rulesOf = (language: Language, hasKeywords = true): readonly Rule[] =>
  GRAMMARS[language].map((rule: Rule) => (hasKeywords ? rule : { ...rule, keywords: undefined }))
const escape = (text: string): string => text.replace(/[^\w]/g, '\\$&')
const patternOf = ({ match }: Rule): RegExp => (match instanceof RegExp ? match : RegExp(match.map(escape).join('|')))

export async function builderOf(rules: readonly Rule[]): Promise<Builder<Token, Token>> {
  const { lexer } = await import('lexloom')
  let builder: Builder<Token, Token> = lexer()
  for (const { kind, match, skip = false, keywords } of rules) {
    if (!(match instanceof RegExp)) {
      builder = builder.literal(Object.fromEntries(match.map((text) => [text, kind])))
    } else if (keywords) {
      const [, first = '', rest = ''] = /^(\[.*?\])(.*)\*$/.exec(match.source) ?? []
      builder = builder.identifier(kind, { first: RegExp(first), rest: RegExp(rest), keywords })
    } else {
      builder = builder.pattern(kind, match, { skip })
    }
  }
  return builder
}

export const lexloomFor = async (language: Language, hasKeywords?: boolean): Promise<Lexer> =>
  (await builderOf(rulesOf(language, hasKeywords))).build()

export function countResults(results: Iterable<{ readonly _tag: string }>): number {
  let count = 0
  for (const result of results) {
    if (result._tag === 'Right') count++
    sink.last = result
  }
  return count
}

export const scanning =
  (lexer: Lexer): Count =>
  (text) => {
    let count = 0
    for (const scanner = lexer.scanner(text); scanner.advance();) if (scanner.kind !== undefined) count++
    return count
  }

export async function listing(lexer: Lexer): Promise<Count> {
  const { tokenList } = await import('lexloom')
  return (text) => {
    const list = (sink.last = tokenList(lexer, text))
    return list.length - list.notifications.length
  }
}

export async function mooOf(all: readonly Rule[]): Promise<Count> {
  const { default: moo } = await import('moo')
  const rules = all.map(({ kind, match, lineBreaks = false, keywords }) => {
    const type = keywords && moo.keywords(Object.fromEntries(keywords.map((word) => [word, word])))
    return [kind, { match, lineBreaks, ...(type && { type }) }]
  })
  const lexer = moo.compile(Object.fromEntries(rules))
  // moo cannot skip, and comparisons are the cheapest way to do it for moo.
  const [a, b = a, c = a] = all.flatMap(({ kind, skip }) => (skip ? [kind] : []))
  return (text) => {
    let count = 0
    lexer.reset(text)
    for (let token = lexer.next(); token; token = lexer.next()) {
      if (token.type === a || token.type === b || token.type === c) continue
      count++
      sink.last = token
    }
    return count
  }
}

async function chevrotain(rules: readonly Rule[], positionTracking: 'full' | 'onlyStart'): Promise<Count> {
  const { createToken, Lexer } = await import('chevrotain')
  const types = rules.flatMap((rule) => {
    const { kind: name, match, skip, lineBreaks = false, keywords = [] } = rule
    const pattern = match instanceof RegExp || match.length > 1 ? patternOf(rule) : match[0]!
    const type = createToken({ name, pattern, line_breaks: lineBreaks, ...(skip && { group: Lexer.SKIPPED }) })
    return [...keywords.map((word) => createToken({ name: word, pattern: word, longer_alt: type })), type]
  })
  const lexer = new Lexer(types, { positionTracking, ensureOptimizations: true })
  return (text) => (sink.last = lexer.tokenize(text).tokens).length
}

export const SAME_RULES = {
  async tokenize(language, hasKeywords) {
    const lexer = await lexloomFor(language, hasKeywords)
    return (text) => countResults(lexer.tokenize(text))
  },

  async generated(language, hasKeywords) {
    const { generatedFrom, sameRulesDefinition } = await import('./generated.js')
    const { tokenize } = await generatedFrom(sameRulesDefinition(language, hasKeywords))
    return (text) => countResults(tokenize(text))
  },

  async scanner(language, hasKeywords) {
    return scanning(await lexloomFor(language, hasKeywords))
  },

  tokenList: async (language, hasKeywords) => listing(await lexloomFor(language, hasKeywords)),

  /** No lexer: it knows the tokens beforehand, and only slices their texts and makes the objects that `tokenize` makes. */
  async floor(language, hasKeywords) {
    const lexer = await lexloomFor(language, hasKeywords)
    let known: { kinds: string[]; isFixed: boolean[]; spans: Int32Array } | undefined
    return (source) => {
      const tokens = known
        ? []
        : [...lexer.tokenize(source)].flatMap((result) => (result._tag === 'Right' ? result.right : []))
      const { kinds, isFixed, spans } = (known ??= {
        kinds: tokens.map(({ kind }) => kind),
        isFixed: tokens.map(({ kind, text }) => kind === text),
        spans: Int32Array.from(tokens.flatMap(({ span }) => Object.values(span))),
      })
      for (let i = 0, at = 0; i < kinds.length; i++, at += 6) {
        const [start, end] = [spans[at]!, spans[at + 1]!]
        const span = {
          start,
          end,
          line: spans[at + 2],
          column: spans[at + 3],
          endLine: spans[at + 4],
          endColumn: spans[at + 5],
        }
        const text = isFixed[i] ? kinds[i] : source.slice(start, end)
        sink.last = { _tag: 'Right', right: { kind: kinds[i], text, value: text, span } }
      }
      return kinds.length
    }
  },

  moo: (language, hasKeywords) => mooOf(rulesOf(language, hasKeywords)),

  chevrotain: (language, hasKeywords) => chevrotain(rulesOf(language, hasKeywords), 'full'),

  /** Without the line and column of a token's end, which is less than lexloom gives. */
  'chevrotain, starts only': (language, hasKeywords) => chevrotain(rulesOf(language, hasKeywords), 'onlyStart'),

  async leac(language) {
    const { createLexer } = await import('leac')
    const [first, ...rest] = rulesOf(language).flatMap((rule) => [
      ...(rule.keywords ? [{ name: 'keyword', regex: RegExp(`(?:${rule.keywords.join('|')})(?![\\w$])`) }] : []),
      { name: rule.kind, regex: patternOf(rule), discard: rule.skip ?? false },
    ])
    const lex = createLexer([first!, ...rest], { lineNumbers: true })
    return (text) => (sink.last = lex(text).tokens).length
  },
} satisfies Record<string, Contender>
