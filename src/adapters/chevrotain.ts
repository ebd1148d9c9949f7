/**
 * Tokens for Chevrotain parsers. It needs the package `chevrotain`, 11 or later.
 *
 * @module lexloom/chevrotain
 */
import { createToken, EmbeddedActionsParser, Lexer as ChevrotainsOwn, type IToken, type TokenType } from 'chevrotain'
import type { Lexer } from '../builder/lexer.js'
import type { RunOptions } from '../scanner/options.js'
import { collect, type Collected } from '../model/collect.js'
import { DefinitionError, type DefinitionProblem } from '../model/definition-error.js'
import { quote } from '../model/quote.js'
import type { Token } from '../model/token.js'
import type { Source } from '../source/source.js'
import { kindsOf, skippedKindsOf } from './kinds.js'
import { keeping } from './skipped.js'

/**
 * Options of {@link toChevrotain}.
 *
 * @typeParam K - The kinds of the lexer, skipped or not.
 * @typeParam G - The names of the groups.
 * @typeParam Grouped - The kinds that are in groups.
 * @category Parsers
 */
export interface ChevrotainOptions<K extends string = string, G extends string = string, Grouped extends K = K> {
  /** The parser's own type for a kind, with its name, label and categories. `eof` may be Chevrotain's `EOF`. */
  readonly tokenTypes?: { readonly [Kind in K]?: TokenType } | undefined
  /** The kinds whose tokens, skipped or not, go to a group of the result, and not to its `tokens`. */
  readonly groups?: { readonly [Name in G]: readonly Grouped[] } | undefined
}

/**
 * What a Chevrotain parser needs of a lexer.
 *
 * @typeParam K - The kinds that the lexer yields, and those in groups.
 * @typeParam G - The names of the groups.
 * @category Parsers
 */
export interface ChevrotainLexer<K extends string = string, G extends string = never> {
  /** A token type for each kind, to pass to `CONSUME`. With their categories, which it holds too, it is a vocabulary. */
  readonly tokenTypes: { readonly [Kind in K]: TokenType }
  /** Lexes all of a source. `tokens` is the parser's `input`; a token's `payload` is its value. */
  tokenize(
    source: Source,
    options?: Omit<RunOptions, 'trivia'>,
  ): [G] extends [never]
    ? Collected<IToken>
    : Collected<IToken> & { readonly groups: { readonly [Name in G]: IToken[] } }
}

/**
 * Stands in for Chevrotain's own lexer. End positions are inclusive, as Chevrotain has them.
 *
 * @example
 * ```ts
 * import { lexer } from 'lexloom'
 * import { toChevrotain } from 'lexloom/chevrotain'
 *
 * const { tokenTypes, tokenize } = toChevrotain(lexer().whitespace().number().build())
 * const [token] = tokenize(' 0xff').tokens
 * console.log(token?.tokenType === tokenTypes.number, token?.payload, token?.endOffset) // true 255 4
 * ```
 * @category Parsers
 */
export function toChevrotain<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
): ChevrotainLexer<T['kind']>
/**
 * The same, with the parser's own token types, and groups.
 *
 * @example
 * ```ts
 * import { createToken, EOF } from 'chevrotain'
 * import { lexer } from 'lexloom'
 * import { toChevrotain } from 'lexloom/chevrotain'
 *
 * const { tokenize } = toChevrotain(lexer().singleChar('+').lineComment('#').eof().build(), {
 *   tokenTypes: { '+': createToken({ name: 'Plus' }), eof: EOF },
 *   groups: { comments: ['comment'] },
 * })
 * const { tokens, groups } = tokenize('+# more')
 * console.log(tokens.map(({ tokenType }) => tokenType.name), groups.comments[0]?.image) // [ 'Plus', 'EOF' ] # more
 * ```
 * @category Parsers
 */
export function toChevrotain<
  T extends Token,
  Skipped extends Token,
  G extends string = never,
  Grouped extends (T | Skipped)['kind'] = never,
>(
  lexer: Lexer<T, Skipped>,
  options: ChevrotainOptions<(T | Skipped)['kind'], G, Grouped> | undefined,
): ChevrotainLexer<T['kind'] | Grouped, G>
export function toChevrotain(lexer: Lexer, options?: ChevrotainOptions): ChevrotainLexer {
  const { tokenTypes: given = {}, groups } = options ?? {}
  const own = new Map(Object.entries(given).filter(([, type]) => type !== undefined))
  const members = Object.entries(groups ?? {})
  validate(lexer, own, members)
  complete([...own.values()] as TokenType[])
  const groupOf = new Map(members.flatMap(([name, kinds]) => kinds.map((kind) => [kind, name])))
  const kinds = new Set([...kindsOf(lexer), ...groupOf.keys()])
  const types = new Map(Array.from(kinds, (kind) => [kind, own.get(kind) ?? typeOf(kind)]))
  const resultsOf = keeping(lexer, new Set(groupOf.keys()))
  return {
    tokenTypes: Object.fromEntries(withCategories(types)),
    tokenize(source, runOptions) {
      const { tokens: all, notifications, ok } = collect(resultsOf(source, runOptions))
      const tokens: IToken[] = []
      const lists = Object.fromEntries(members.map(([name]): [string, IToken[]] => [name, []]))
      for (const token of all) {
        const group = groupOf.get(token.kind)
        const list = group === undefined ? tokens : lists[group]!
        list.push(converted(token, types.get(token.kind)!))
      }
      return { tokens, notifications, ok, ...(groups && { groups: lists }) }
    },
  }
}

const typeOf = (name: string): TokenType =>
  createToken({ name, label: /^\w+$/.test(name) ? name : quote(name), pattern: ChevrotainsOwn.NA })

/**
 * A type may be a plain object, as Langium's are, until Chevrotain gives it a number and links its categories. Its lexer
 * would do that, but only for a type with a pattern. A parser does it for all of its vocabulary.
 */
function complete(types: readonly TokenType[]): void {
  const plain = types.filter(({ tokenTypeIdx }) => tokenTypeIdx === undefined)
  // By index, since two types may have one name.
  if (plain.length > 0) new EmbeddedActionsParser(Object.fromEntries(plain.entries()))
}

/** A parser ignores categories unless its vocabulary has them. Each goes by its name, primed if that is taken. */
function withCategories(types: ReadonlyMap<string, TokenType>): Map<string, TokenType> {
  const vocabulary = new Map(types)
  const known = new Set(types.values())
  for (const { CATEGORIES = [] } of known) {
    for (const category of CATEGORIES.filter((each) => !known.has(each))) {
      let key = category.name
      while (vocabulary.has(key)) key += "'"
      vocabulary.set(key, category)
      known.add(category)
    }
  }
  return vocabulary
}

function validate(
  lexer: Lexer,
  own: ReadonlyMap<string, TokenType | undefined>,
  groups: readonly (readonly [string, readonly string[]])[],
): void {
  const kinds = [...new Set([...kindsOf(lexer), ...skippedKindsOf(lexer)])]
  const problems: DefinitionProblem[] = []
  const complain = (message: string): void =>
    void problems.push({ code: 'invalid-option', rule: 'toChevrotain', message })
  const expectKind = (kind: string, option: string): void => {
    if (kinds.includes(kind)) return
    complain(`\`${option}\` names ${quote(String(kind))}, which is no kind; use one of ${kinds.map(quote).join(', ')}`)
  }
  for (const [kind, type] of own) {
    expectKind(kind, 'tokenTypes')
    if (typeof type?.name !== 'string') complain(`${quote(kind)} has no token type; make one with \`createToken\``)
  }
  const homes = new Map<string, string>()
  for (const [name, members] of groups) {
    if (!Array.isArray(members)) complain(`group ${quote(name)} must be an array of kinds`)
    for (const kind of Array.isArray(members) ? members : []) {
      expectKind(kind, 'groups')
      if ((homes.get(kind) ?? name) !== name) complain(`${quote(kind)} is in two groups; keep it in one`)
      homes.set(kind, name)
    }
  }
  if (problems.length > 0) throw new DefinitionError(problems)
}

/** An empty token ends one before it starts, so that `slice(startOffset, endOffset + 1)` is always its text. */
function converted({ text, value, span }: Token, tokenType: TokenType): IToken {
  const endsLine = span.endLine > span.line && span.endColumn === 1
  return {
    image: text,
    startOffset: span.start,
    endOffset: span.end - 1,
    startLine: span.line,
    endLine: span.endLine - (endsLine ? 1 : 0),
    startColumn: span.column,
    endColumn: endsLine ? columnOfLastBreak(text, span.column) : span.endColumn - 1,
    tokenTypeIdx: tokenType.tokenTypeIdx!,
    tokenType,
    payload: value,
  }
}

/** The column of the last unit of `text`, which ends with a line break and starts at `column`. */
function columnOfLastBreak(text: string, column: number): number {
  const body = text.slice(0, text.endsWith('\r\n') ? -2 : -1)
  const lineStart = Math.max(body.lastIndexOf('\n'), body.lastIndexOf('\r')) + 1
  return text.length - lineStart + (lineStart === 0 ? column - 1 : 0)
}
