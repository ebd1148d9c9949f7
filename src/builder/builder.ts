import type { Gap, GuardContext, Insertion, Update } from '../grammar/callbacks.js'
import type { TemplateKinds } from '../grammar/grammar.js'
import type { Chars } from '../model/chars.js'
import type { Problem } from '../model/notification.js'
import type { Token, Tokens } from '../model/token.js'
import type { CharacterOptions } from '../rules/character.js'
import type { BlockCommentOptions, CommentOptions } from '../rules/comment.js'
import type { CustomOptions, CustomReader } from '../rules/custom.js'
import type { EmbedOptions } from '../rules/embed.js'
import type { LiteralOptions, Texts } from '../rules/fixed.js'
import type { IdentifierOptions } from '../rules/identifier.js'
import type { IndentOptions } from '../rules/indent.js'
import type { CharsIn, KindsIn, LastValue, NumberTokens, NumberValue, PatternValue, ValueOr } from '../rules/kinds.js'
import type { OnlyTemplateKinds, Prefixed, TemplateKindsIn } from '../rules/kinds.js'
import type { ModeOptions } from '../rules/mode.js'
import type { NumberOptions } from '../rules/number.js'
import type { GuardOptions, PatternOptions, RuleOptions, TriviaOptions, ValueOptions } from '../rules/options.js'
import type { Recovery } from '../rules/recovery.js'
import type { StringOptions } from '../rules/string.js'
import type { TemplateOptions } from '../rules/template.js'
import type { Lexer } from './lexer.js'

/**
 * A builder with the tokens `New` added, to those that it yields or to those that it skips, and with those of a
 * guest. The unions stay plain, because anything cleverer is too deep for the compiler after fifty rules.
 *
 * @category Type helpers
 */
export type With<
  T extends Token,
  Skipped extends Token,
  S,
  Skip,
  New extends Token,
  Guest = never,
  Prefix extends string = '',
> = Builder<
  T | (Skip extends true ? never : New) | (Guest extends Lexer<infer G> ? Prefixed<G, Prefix> : never),
  | Skipped
  | (Skip extends false ? never : New)
  | (Guest extends Lexer<Token, infer G> ? Prefixed<Exclude<G, Token<'bom'>>, Prefix> : never),
  S
>

/** Tokens of these kinds whose value is a string, unless an option sets it. */
export type TextTokens<K extends string, V> = Tokens<K, ValueOr<V, string>>

/** What every rule that matches text takes. Its value goes from `Own`, or `V`, through `R` to `M`. */
type CommonOptions<Own, V, Skip extends boolean, S, R, M, Guest, P extends string> = Omit<
  RuleOptions<V, Skip, S>,
  'when'
> &
  GuardOptions<S> &
  EmbedOptions<Guest, P> &
  ValueOptions<NoInfer<ValueOr<V, Own>>, R, M>

/** `LineEndOptions`, with all that a guard sees. */
type LineEndGuard<S> = { readonly when?: (context: GuardContext<S> & { readonly previous: Token }) => boolean }

/**
 * A lexer's definition. It is immutable: each call returns a new builder, with a wider union of tokens.
 *
 * The longest match wins. On equal length a well-formed token beats a malformed one, then fixed text beats the rest,
 * then the earlier rule wins.
 *
 * @typeParam T - The tokens that it yields.
 * @typeParam Skipped - The tokens that it yields only as trivia.
 * @typeParam S - Its state.
 * @category Defining a lexer
 */
export interface Builder<T extends Token = never, Skipped extends Token = never, S = undefined> {
  /**
   * One character of a string, each its own kind: `'+-'`.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().singleChar('+-').build().tokenize('-+'))
   * console.log(tokens.map(({ kind }) => kind)) // [ '-', '+' ]
   * ```
   */
  singleChar<
    C extends string,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    chars: C,
    options?: CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<CharsIn<C>, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>
  /** One character, with the kind that is given: `{ '+': 'plus' }`. */
  singleChar<
    const C extends Texts,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    chars: C,
    options?: CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<KindsIn<C>, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Fixed text: `'=='`, `['==', '=>']` or `{ '==': 'eq' }`.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().literal({ '=': 'set', '==': 'eq' }).build().tokenize('==='))
   * console.log(tokens.map(({ kind }) => kind)) // [ 'eq', 'set' ]
   * ```
   */
  literal<
    const L extends Texts | string,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    texts: L,
    options?: LiteralOptions & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<KindsIn<L>, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * `[A-Za-z_][A-Za-z0-9_]*`, and keywords among those.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().whitespace().identifier({ keywords: ['if'] }).build().tokenize('if iffy'))
   * console.log(tokens.map(({ kind }) => kind)) // [ 'if', 'identifier' ]
   * ```
   */
  identifier<
    K extends string = 'identifier',
    const W extends Texts = never,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    kind?: K,
    options?: IdentifierOptions<W> & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K | KindsIn<W>, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>
  /** The same, of kind `identifier`. */
  identifier<
    const W extends Texts = never,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    options: IdentifierOptions<W> & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<'identifier' | KindsIn<W>, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * An unsigned number: `12`, `1_000`, `1.5`, `.5`, `1e-3`, `0xFF`, `0o17`, `0b11`. The value is decoded.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().whitespace().number().build().tokenize('1_000 0xFF .5'))
   * console.log(tokens.map(({ value }) => value)) // [ 1000, 255, 0.5 ]
   * ```
   */
  number<
    K extends string = 'number',
    Big extends boolean = false,
    Float extends boolean = true,
    F extends string = never,
    X extends string = never,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    kind?: K,
    options?: NumberOptions<Big, Float, F, X> & CommonOptions<NumberValue<Big, Float>, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, NumberTokens<K, LastValue<V, R, M>, Big, Float, F, X>, NoInfer<Guest>, NoInfer<P>>
  /** The same, of kind `number`. */
  number<
    Big extends boolean = false,
    Float extends boolean = true,
    F extends string = never,
    X extends string = never,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    options: NumberOptions<Big, Float, F, X> & CommonOptions<NumberValue<Big, Float>, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, NumberTokens<'number', LastValue<V, R, M>, Big, Float, F, X>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Text in quotes. The value has its escapes decoded.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().string({ escapes: 'doubled' }).build().tokenize(`'it''s'`))
   * console.log(tokens.map(({ value }) => value)) // [ "it's" ]
   * ```
   */
  string<
    K extends string = 'string',
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    kind?: K,
    options?: StringOptions & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>
  /** The same, of kind `string`. */
  string<
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    options: StringOptions & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<'string', LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * A string with code inside, in pieces: its quotes, its text, and the code between its delimiters.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().identifier().template().build().tokenize('`Hello, ${name}!`'))
   * console.log(tokens.map(({ text }) => text).join('|')) // `|Hello, |${|name|}|!|`
   * ```
   */
  template<const Kinds extends Partial<TemplateKinds> & OnlyTemplateKinds<Kinds> = Record<never, never>>(
    options?: TemplateOptions<Kinds>,
  ): With<T, Skipped, S, false, Tokens<TemplateKindsIn<Kinds>, string>>

  /**
   * One code point or escape in single quotes. An unclosed `'a` covers just those two, so a lifetime pattern beats it.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().character().build().tokenize(`'a''\\x42'`))
   * console.log(tokens.map(({ value }) => value)) // [ 'a', 'B' ]
   * ```
   */
  character<
    K extends string = 'character',
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    kind?: K,
    options?: CharacterOptions & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>
  /** The same, of kind `character`. */
  character<
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    options: CharacterOptions & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<'character', LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Exactly what a sticky `RegExp` would match. It may not match the empty string.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().pattern('percent', /\d+%/, { value: parseFloat }).build().tokenize('50%'))
   * console.log(tokens.map(({ value }) => value)) // [ 50 ]
   * ```
   */
  pattern<
    K extends string,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    G extends boolean = false,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    kind: K,
    regexp: RegExp,
    options?: PatternOptions<G> & CommonOptions<PatternValue<G>, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, Tokens<K, ValueOr<LastValue<V, R, M>, PatternValue<G>>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * A token that is read by hand, on a cursor. It competes by length like any other.
   * @example
   * ```ts
   * import * as E from 'fp-ts/lib/Either.js'
   * import { collect, lexer } from 'lexloom'
   * const tally = lexer().custom('tally', (text) => E.right(text.takeWhile('|').length), { startsWith: '|' })
   * console.log(collect(tally.build().tokenize('|||')).tokens[0]?.value) // 3
   * ```
   */
  custom<
    K extends string,
    Read,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    kind: K,
    read: CustomReader<Read, S, Problem | string | Error>,
    options?: CustomOptions & CommonOptions<Read, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, Tokens<K, ValueOr<LastValue<V, R, M>, Read>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Makes a run that no other rule matches a token, in place of an error.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().singleChar('*').fallback('text').build().tokenize('so *very'))
   * console.log(tokens.map(({ text }) => text)) // [ 'so ', '*', 'very' ]
   * ```
   */
  fallback<
    K extends string,
    V = never,
    Skip extends boolean = false,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    kind: K,
    options?: CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Skips a run of these characters; by default, of Unicode White_Space.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().whitespace(' ,').number().build().tokenize('1, 2'))
   * console.log(tokens.map(({ value }) => value)) // [ 1, 2 ]
   * ```
   */
  whitespace<
    K extends string = 'whitespace',
    V = never,
    Skip extends boolean = true,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    chars?: Chars,
    options?: TriviaOptions<K> & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>
  /** The same, with the default characters. */
  whitespace<
    K extends string = 'whitespace',
    V = never,
    Skip extends boolean = true,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    options: TriviaOptions<K> & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Skips from `open` to the end of the line, and leaves the line break.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().lineComment('#').whitespace().number().build().tokenize('1 # 2\n3'))
   * console.log(tokens.map(({ value }) => value)) // [ 1, 3 ]
   * ```
   */
  lineComment<
    K extends string = 'comment',
    V = never,
    Skip extends boolean = true,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    open: string | RegExp,
    options?: CommentOptions<K> & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Skips from `open` to `close`, which may be a pattern, or a function from the opener's text to the closer.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().blockComment('(', ')', { nested: true }).number().build().tokenize('((1)2)3'))
   * console.log(tokens.map(({ value }) => value)) // [ 3 ]
   * ```
   */
  blockComment<
    K extends string = 'comment',
    V = never,
    Skip extends boolean = true,
    R = never,
    M = never,
    Guest extends Lexer = never,
    P extends string = '',
  >(
    open: string | RegExp,
    close: string | RegExp | ((open: string) => string | RegExp),
    options?: BlockCommentOptions<K> & CommonOptions<string, V, Skip, S, R, M, Guest, P>,
  ): With<T, Skipped, S, Skip, TextTokens<K, LastValue<V, R, M>>, NoInfer<Guest>, NoInfer<P>>

  /**
   * Yields `newline` after each logical line, and `indent` or `dedent`s, whose value is the level after them.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const { tokens } = collect(lexer().indent().identifier('x').build().tokenize('a\n  b'))
   * console.log(tokens.map(({ kind }) => kind)) // [ 'x', 'newline', 'indent', 'x', 'newline', 'dedent' ]
   * ```
   */
  indent<N extends string = 'newline', I extends string = 'indent', D extends string = 'dedent'>(
    options?: IndentOptions<N, I, D>,
  ): With<T, Skipped | Token<'whitespace', string>, S, false, Tokens<N, string> | Tokens<I | D, number>>

  /**
   * Yields an empty token where a line that has a token ends: just before a skipped token that holds a line break, and at
   * the end of the input. It belongs to the mode in which it stands.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const lines = lexer().whitespace().singleChar('+').number().lineEnd(';', { when: (at) => at.previous.kind !== '+' })
   * console.log(collect(lines.build().tokenize('1 +\n2\n3')).tokens.map(({ kind }) => kind).join(' ')) // number + number ; number ;
   * ```
   */
  lineEnd<K extends string = 'newline'>(
    kind?: K,
    options?: LineEndGuard<S>,
  ): With<T, Skipped, S, false, Tokens<K, string>>
  /** The same, of kind `newline`. */
  lineEnd(options: LineEndGuard<S>): With<T, Skipped, S, false, Tokens<'newline', string>>

  /**
   * Adds the empty tokens that a language implies. `step` is called before each token that is not skipped, and once at the
   * end of the input. It has a state of its own, and no rule sees what it inserts.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const words = lexer().whitespace().identifier('x')
   * const lines = words.insert([';'], undefined, (_, gap) => (gap.previous && gap.startsLine ? { insert: [';'] } : undefined))
   * console.log(collect(lines.build().tokenize('a b\nc')).tokens.map(({ kind }) => kind).join(' ')) // x x ; x
   * ```
   */
  insert<const K extends string, Own>(
    kinds: readonly K[],
    initial: Own,
    step: (state: Own, gap: Gap) => Insertion<NoInfer<K>, Own> | undefined,
  ): With<T, Skipped, S, false, Tokens<K, string>>

  /**
   * Yields one empty token, last of all.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * console.log(collect(lexer().number().eof().build().tokenize('1')).tokens[1]?.kind) // eof
   * ```
   */
  eof<K extends string = 'eof'>(kind?: K): With<T, Skipped, S, false, Tokens<K, string>>

  /**
   * A named set of rules, which `push` and `switchTo` enter. The root is `'main'`.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const page = lexer().singleChar('<', { push: 'tag' }).fallback('text')
   * const tags = page.mode('tag', (rules) => rules.identifier('name').singleChar('>', { pop: true })).build()
   * console.log(collect(tags.tokenize('b<b>')).tokens.map(({ kind }) => kind)) // [ 'text', '<', 'name', '>' ]
   * ```
   */
  mode<T2 extends Token, Skipped2 extends Token>(
    name: string,
    rules: (builder: Builder<never, never, S>) => Builder<T2, Skipped2, S>,
    options?: ModeOptions,
  ): Builder<T | T2, Skipped | Skipped2, S>

  /**
   * Includes all that a lexer was built from. Its state runs, but that state's type is not carried.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const numbers = lexer().number().build()
   * console.log(collect(lexer().use(numbers).singleChar('+').build().tokenize('1+2')).ok) // true
   * ```
   */
  use<T2 extends Token, Skipped2 extends Token>(other: Lexer<T2, Skipped2>): Builder<T | T2, Skipped | Skipped2, S>
  /**
   * Includes all that another builder declares. Modes of one name are merged, and the last `.state` replaces the others.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const trivia = lexer().whitespace().lineComment('#')
   * console.log(collect(lexer().use(trivia).number().build().tokenize('1 # one')).ok) // true
   * ```
   */
  use<T2 extends Token, Skipped2 extends Token, S2>(
    other: Builder<T2, Skipped2, S2>,
  ): Builder<T | T2, Skipped | Skipped2, [S2] extends [undefined] ? S : S2>

  /**
   * Drops, in every mode, what was declared so far with these kinds: a whole rule, or one fixed text or keyword.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const words = lexer().identifier('name', { keywords: ['if', 'let'] })
   * console.log(collect(words.without('let').build().tokenize('let')).tokens[0]?.kind) // name
   * ```
   */
  without<K extends Exclude<(T | Skipped)['kind'], 'bom'>>(
    ...kinds: K[]
  ): Builder<Exclude<T, Token<K>>, Exclude<Skipped, Token<K>>, S>

  /**
   * An immutable value that later rules read and replace. `update` runs after every token, skipped ones too.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const two = lexer().state(0, (count) => count + 1).singleChar('x', { when: ({ state }) => state < 2 })
   * console.log(collect(two.build().tokenize('xxx')).tokens.length) // 2
   * ```
   */
  state<S2>(initial: S2, update?: Update<S2>): Builder<T, Skipped, S2>

  /**
   * Says how far errors reach in this mode. The root's is the default for the others.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * const words = lexer().whitespace().identifier().recoverWith({ until: /\s/ }).build()
   * console.log(collect(words.tokenize('$price tag')).notifications[0]?.text) // $price
   * ```
   */
  recoverWith(how: Recovery): Builder<T, Skipped, S>

  /**
   * Makes the lexer, or throws a `DefinitionError` that lists everything wrong.
   * @example
   * ```ts
   * import { collect, lexer } from 'lexloom'
   * console.log(collect(lexer().number().build().tokenize('42')).ok) // true
   * ```
   */
  build(): Lexer<T, Skipped | Token<'bom', string>>
}
