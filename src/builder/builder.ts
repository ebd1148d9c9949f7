import type { Chars } from '../model/chars.js'
import type { Token, Tokens } from '../model/token.js'
import type { CharacterOptions } from '../rules/character.js'
import type { CustomOptions, CustomReader } from '../rules/custom.js'
import type { LiteralOptions, Texts } from '../rules/fixed.js'
import type { IdentifierOptions } from '../rules/identifier.js'
import type { IndentOptions } from '../rules/indent.js'
import type { CharsIn, KindsIn, NumberTokens, ValueOr } from '../rules/kinds.js'
import type { NumberOptions } from '../rules/number-options.js'
import type { RuleOptions, Update } from '../rules/options.js'
import type { Recovery } from '../rules/recovery.js'
import type { StringOptions } from '../rules/string.js'
import type { BlockCommentOptions, TriviaOptions } from '../rules/trivia.js'
import type { Lexer } from './lexer.js'

/**
 * Options of `.mode`.
 *
 * @category Modes and state
 */
export interface ModeOptions {
  /** The input may end inside this mode. */
  readonly mayEnd?: boolean
}

/**
 * A builder with the tokens `New` added, to those that it yields or to those that it skips. The unions stay plain,
 * because anything cleverer is too deep for the compiler after fifty rules.
 *
 * @category Type helpers
 */
export type With<T extends Token, Skipped extends Token, S, Skip, New extends Token> = Builder<
  T | (Skip extends true ? never : New),
  Skipped | (Skip extends false ? never : New),
  S
>

/**
 * Tokens of these kinds whose value is a string, unless an option sets it.
 *
 * @category Type helpers
 */
export type TextTokens<K extends string, V> = Tokens<K, ValueOr<V, string>>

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
  /** One character of a string, each its own kind: `'+-'`. */
  singleChar<C extends string, V = never, Skip extends boolean = false>(
    chars: C,
    options?: RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<CharsIn<C>, V>>
  /** One character, with the kind that is given: `{ '+': 'plus' }`. */
  singleChar<const C extends Texts, V = never, Skip extends boolean = false>(
    chars: C,
    options?: RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<KindsIn<C>, V>>

  /** Fixed text: `'=='`, `['==', '=>']` or `{ '==': 'eq' }`. */
  literal<const L extends Texts | string, V = never, Skip extends boolean = false>(
    texts: L,
    options?: LiteralOptions & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<KindsIn<L>, V>>

  /** `[A-Za-z_][A-Za-z0-9_]*`, and keywords among those. */
  identifier<K extends string = 'identifier', const W extends Texts = never, V = never, Skip extends boolean = false>(
    kind?: K,
    options?: IdentifierOptions<W> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K | KindsIn<W>, V>>
  /** The same, of kind `identifier`. */
  identifier<const W extends Texts = never, V = never, Skip extends boolean = false>(
    options: IdentifierOptions<W> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<'identifier' | KindsIn<W>, V>>

  /** An unsigned number: `12`, `1_000`, `1.5`, `.5`, `1e-3`, `0xFF`, `0o17`, `0b11`. The value is decoded. */
  number<
    K extends string = 'number',
    Big extends boolean = false,
    Float extends boolean = true,
    F extends string = never,
    X extends string = never,
    V = never,
    Skip extends boolean = false,
  >(
    kind?: K,
    options?: NumberOptions<Big, Float, F, X> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, NumberTokens<K, V, Big, Float, F, X>>
  /** The same, of kind `number`. */
  number<
    Big extends boolean = false,
    Float extends boolean = true,
    F extends string = never,
    X extends string = never,
    V = never,
    Skip extends boolean = false,
  >(
    options: NumberOptions<Big, Float, F, X> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, NumberTokens<'number', V, Big, Float, F, X>>

  /** Text in quotes. The value has its escapes decoded. */
  string<K extends string = 'string', V = never, Skip extends boolean = false>(
    kind?: K,
    options?: StringOptions & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>
  /** The same, of kind `string`. */
  string<V = never, Skip extends boolean = false>(
    options: StringOptions & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<'string', V>>

  /** One code point or escape in single quotes. An unclosed `'a` covers just those two, so a lifetime pattern beats it. */
  character<K extends string = 'character', V = never, Skip extends boolean = false>(
    kind?: K,
    options?: CharacterOptions & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>
  /** The same, of kind `character`. */
  character<V = never, Skip extends boolean = false>(
    options: CharacterOptions & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<'character', V>>

  /** Exactly what a sticky `RegExp` would match. It may not match the empty string. */
  pattern<K extends string, V = never, Skip extends boolean = false>(
    kind: K,
    regexp: RegExp,
    options?: RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>

  /** A token that is read by hand, on a cursor. It competes by length like any other. */
  custom<K extends string, Read, V = never, Skip extends boolean = false>(
    kind: K,
    read: CustomReader<Read, S>,
    options?: CustomOptions & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, Tokens<K, ValueOr<V, Read>>>

  /** Makes a run that no other rule matches a token, in place of an error. */
  fallback<K extends string, V = never, Skip extends boolean = false>(
    kind: K,
    options?: RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>

  /** Skips a run of these characters; by default, of Unicode White_Space. */
  whitespace<K extends string = 'whitespace', V = never, Skip extends boolean = true>(
    chars?: Chars,
    options?: TriviaOptions<K> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>
  /** The same, with the default characters. */
  whitespace<K extends string = 'whitespace', V = never, Skip extends boolean = true>(
    options: TriviaOptions<K> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>

  /** Skips from `open` to the end of the line, and leaves the line break. */
  lineComment<K extends string = 'comment', V = never, Skip extends boolean = true>(
    open: string,
    options?: TriviaOptions<K> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>

  /** Skips from `open` to `close`. */
  blockComment<K extends string = 'comment', V = never, Skip extends boolean = true>(
    open: string,
    close: string,
    options?: BlockCommentOptions<K> & RuleOptions<V, Skip, S>,
  ): With<T, Skipped, S, Skip, TextTokens<K, V>>

  /** Yields `newline` after each logical line, and `indent` or `dedent`s, whose value is the level after them. */
  indent<N extends string = 'newline', I extends string = 'indent', D extends string = 'dedent'>(
    options?: IndentOptions<N, I, D>,
  ): With<T, Skipped | Token<'whitespace', string>, S, false, Tokens<N, string> | Tokens<I | D, number>>

  /** Yields one empty token, last of all. */
  eof<K extends string = 'eof'>(kind?: K): With<T, Skipped, S, false, Tokens<K, string>>

  /** A named set of rules, which `push` and `switchTo` enter. The root is `'main'`. */
  mode<T2 extends Token, Skipped2 extends Token>(
    name: string,
    rules: (builder: Builder<never, never, S>) => Builder<T2, Skipped2, S>,
    options?: ModeOptions,
  ): Builder<T | T2, Skipped | Skipped2, S>

  /** Includes all that another builder declares. */
  use<T2 extends Token, Skipped2 extends Token, S2>(
    other: Builder<T2, Skipped2, S2>,
  ): Builder<T | T2, Skipped | Skipped2, [S2] extends [undefined] ? S : S2>

  /** An immutable value that later rules read and replace. `update` runs after every token, skipped ones too. */
  state<S2>(initial: S2, update?: Update<S2>): Builder<T, Skipped, S2>

  /** Says how far errors reach in this mode. The root's is the default for the others. */
  recoverWith(how: Recovery): Builder<T, Skipped, S>

  /** Makes the lexer, or throws a `DefinitionError` that lists everything wrong. */
  build(): Lexer<T, Skipped | Token<'bom', string>>
}
