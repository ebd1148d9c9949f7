// Which style a token has. What a style looks like is up to each target.
import { programOf, type Lexer } from '../builder/lexer.js'
import type { Action } from '../compiler/action.js'
import { Program } from '../compiler/program.js'
import { kindsOf, type Rule } from '../grammar/grammar.js'
import { quote } from '../model/quote.js'
import type { Result, Token } from '../model/token.js'
import { typeName } from '../source/source.js'

/**
 * What a token is to a reader. Each target has a colour, a class or a token type for it.
 *
 * @category Highlighting
 */
export type Style =
  | 'keyword'
  | 'string'
  | 'number'
  | 'comment'
  | 'variable'
  | 'punctuation'
  | 'operator'
  | 'regexp'
  | 'escape'
  | 'constant'
  | 'function'
  | 'type'
  | 'property'
  | 'tag'
  | 'attribute'
  | 'meta'

/**
 * For each kind, a style, or a function that gives a token's style or `undefined` for none. A kind that is left out takes
 * the style that its rule suggests.
 *
 * @typeParam Of - The type of a lexer, or the union of its tokens.
 * @example
 * ```ts
 * import { lexer } from 'lexloom'
 * import { toHtml, type Styles } from 'lexloom/highlight'
 *
 * const names = lexer().identifier('name').build()
 * const styles: Styles<typeof names> = { name: ({ text }) => (/^[A-Z]/.test(text) ? 'type' : undefined) }
 * console.log(toHtml(names, 'List', { styles })) // <span class="hljs-type">List</span>
 * ```
 * @category Highlighting
 */
export type Styles<Of extends Lexer | Token = Token> = {
  readonly [K in TokensIn<Of>['kind']]?: Style | ((token: WithKind<TokensIn<Of>, K>) => Style | undefined) | undefined
}

type TokensIn<Of> = Of extends Lexer<infer T, infer Skipped> ? T | Skipped : Of extends Token ? Of : never
type WithKind<T extends Token, K> = T extends Token ? (K extends T['kind'] ? T : never) : never

/**
 * What every target takes.
 *
 * @typeParam T - The lexer's tokens, skipped ones too.
 * @category Highlighting
 */
export interface HighlightOptions<T extends Token = Token> {
  /** Styles in place of those that the rules suggest. */
  readonly styles?: Styles<T> | undefined
}

/** A run for colouring has comments, and goes to the end of a text that is in memory anyway. */
export const EVERYTHING = { trivia: true, limits: { tokenLength: Infinity, depth: Infinity } } as const

const STYLES: readonly Style[] = [
  ...(['keyword', 'string', 'number', 'comment', 'variable', 'punctuation', 'operator', 'regexp'] as const),
  ...(['escape', 'constant', 'function', 'type', 'property', 'tag', 'attribute', 'meta'] as const),
]

/** What a target makes of a style: a name, or some pieces of markup. */
export type Look = string | Record<string, string>

/** A target's look for each style, or `null` if it does not show that. */
export type Looks<L> = ReadonlyMap<Style, L | null>

export const looksOf = <L>(lookOf: (style: Style) => L | undefined): Looks<L> =>
  new Map(STYLES.map((style) => [style, lookOf(style) ?? null]))

export const BY_NAME = looksOf((style) => style)

/** The rules that say what their tokens are. Any other may take a style from one of these. */
const BY_TYPE: Partial<Record<Rule['type'], Style | undefined>> = {
  whitespace: undefined,
  fallback: undefined,
  lineEnd: undefined,
  character: 'string',
  string: 'string',
  number: 'number',
  comment: 'comment',
  identifier: 'variable',
}

/** A warning or an info takes up no text, and so has no colour. */
export const isError = (result: Result): boolean => result._tag === 'Left' && result.left.severity === 'error'

type Choice<L> = L | null | ((token: Token) => L | null)

/** A lexer's styles, as the looks of a target: the user's, over those that its rules suggest. */
export class Styler<L extends Look = Style> {
  readonly program: Program
  private readonly given = new Map<string, Choice<L>>()
  /** By the id of an action, once a token of it has been seen. */
  private readonly choices: (Choice<L> | undefined)[]

  /** `taker` is the public function, for messages. */
  constructor(
    lexer: Lexer,
    styles: Styles | undefined,
    readonly taker: string,
    private readonly looks: Looks<L>,
  ) {
    this.program = programOf(lexer, taker)
    this.choices = Array<undefined>(this.program.actions.all.length)
    if (styles === undefined) return
    if (typeof styles !== 'object' || styles === null || Symbol.iterator in styles) {
      throw new TypeError(`${taker} takes \`styles\` as a record from kind to style, not ${typeName(styles)}`)
    }
    for (const [kind, choice] of Object.entries(styles)) {
      if (typeof choice === 'function') this.given.set(kind, (token) => this.lookOf(kind, choice(token)))
      else if (choice !== undefined) this.given.set(kind, this.lookOf(kind, choice))
    }
  }

  /** To build a token costs more than all the rest, so it is asked for only if a function needs it. */
  of(action: Action, token: () => Token): L | undefined {
    let choice = this.choices[action.id]
    if (choice === undefined) choice = this.choices[action.id] = this.choose(action)
    return (typeof choice === 'function' ? choice(token()) : choice) ?? undefined
  }

  private choose(action: Action): Choice<L> {
    const given = this.given.get(action.kind)
    return given !== undefined ? given : this.lookOf(action.kind, this.suggestion(action))
  }

  private lookOf(kind: string, style: Style | undefined): L | null {
    const look = style === undefined ? null : this.looks.get(style)
    if (look !== undefined) return look
    const given = typeof style === 'string' ? quote(style) : typeName(style)
    throw new TypeError(`for the kind ${quote(kind)}, ${given} is no style; the styles are ${STYLES.join(', ')}`)
  }

  /** A guest's token is judged by the guest's rules, and without its prefix. */
  private suggestion({ rule, variant, grammar }: Action): Style | undefined {
    const { kind, fixed } = variant
    const template = Program.of(grammar).templates.get(rule)
    if (template) return variant === template.actions.name.variant ? 'variable' : fixed ? 'punctuation' : 'string'
    if (fixed === undefined) {
      // A pattern that adds to the comments, say, by taking their kind, looks like them.
      const model = [rule, ...grammar.rules.filter((each) => kindsOf(each).includes(kind))].find(
        ({ type }) => type in BY_TYPE,
      )
      return model && BY_TYPE[model.type]
    }
    if (rule.type === 'identifier' || /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(fixed)) return 'keyword'
    if (/^[()[\]{},;:.]$/.test(fixed)) return 'punctuation'
    return fixed.trim() === '' ? undefined : 'operator'
  }
}
