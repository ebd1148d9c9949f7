// Which style a token has. What a style looks like is up to each target.
import type { Right } from 'fp-ts/lib/Either.js'
import { programOf, type Lexer } from '../builder/lexer.js'
import type { Action } from '../compiler/action.js'
import type { Program } from '../compiler/program.js'
import { DefinitionError } from '../model/definition-error.js'
import { quote } from '../model/quote.js'
import type { Result, Token } from '../model/token.js'
import type { Rule } from '../rules/shared/rule.js'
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

const STYLES: ReadonlySet<unknown> = new Set<Style>([
  ...(['keyword', 'string', 'number', 'comment', 'variable', 'punctuation', 'operator', 'regexp'] as const),
  ...(['escape', 'constant', 'function', 'type', 'property', 'tag', 'attribute', 'meta'] as const),
])

const BY_ROLE: Partial<Record<NonNullable<Rule['role']>, Style>> = {
  string: 'string',
  number: 'number',
  comment: 'comment',
  identifier: 'variable',
}

/** Gives the result that is being styled. That builds a token, so it is asked only at need. */
export interface Current {
  result(): Result
}

/** `null` is for no style. */
type Choice = Style | null | ((token: Token) => Style | undefined)

/** A lexer's styles: the user's, over those that its rules suggest. */
export class Styler {
  readonly program: Program
  private readonly given = new Map<string, Choice>()
  /** By the id of an action, once a token of it has been seen. */
  private readonly choices: (Choice | undefined)[]

  /** `taker` is the public function, for messages. */
  constructor(lexer: Lexer, styles: Styles | undefined, taker: string) {
    this.program = programOf(lexer, taker)
    this.choices = Array<undefined>(this.program.actions.all.length)
    if (styles === undefined) return
    if (typeof styles !== 'object' || styles === null || Symbol.iterator in styles) {
      throw refusal(taker, `\`styles\` must be a record from kind to style, not ${typeName(styles)}`)
    }
    for (const [kind, choice] of Object.entries(styles)) {
      if (choice !== undefined) this.given.set(kind, typeof choice === 'function' ? choice : checked(kind, choice))
    }
  }

  /** A notification has no action. A warning or an info is a `'notice'`: it takes up no text, and so has no colour. */
  of(action: Action | undefined, current: Current): Style | 'error' | 'notice' | undefined {
    if (action !== undefined) return this.ofToken(action, current)
    const result = current.result()
    return result._tag === 'Left' && result.left.severity === 'error' ? 'error' : 'notice'
  }

  ofToken(action: Action, current: Current): Style | undefined {
    let choice = this.choices[action.id]
    if (choice === undefined) choice = this.choices[action.id] = this.given.get(action.kind) ?? this.suggestion(action)
    if (typeof choice !== 'function') return choice ?? undefined
    const style = choice((current.result() as Right<Token>).right)
    return style === undefined ? undefined : checked(action.kind, style)
  }

  private suggestion({ kind, rule: { role }, variant: { fixed } }: Action): Style | null {
    if (fixed === undefined) {
      // A pattern that adds to the comments, say, by taking their kind, looks like them.
      const isOfKind = ({ variants }: Rule): boolean => variants.some((variant) => variant.kind === kind)
      role ??= this.program.rules.find((rule) => rule.role && isOfKind(rule))?.role
      return (role && BY_ROLE[role]) ?? null
    }
    if (role === 'identifier' || /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(fixed)) return 'keyword'
    if (/^[()[\]{},;:.]$/.test(fixed)) return 'punctuation'
    return fixed.trim() === '' ? null : 'operator'
  }
}

const refusal = (rule: string, message: string): DefinitionError =>
  new DefinitionError([{ code: 'invalid-option', rule, message }])

function checked(kind: string, style: Style): Style {
  if (STYLES.has(style)) return style
  const given = typeof style === 'string' ? quote(style) : typeName(style)
  throw refusal(kind, `${given} is no style; the styles are ${[...STYLES].join(', ')}`)
}
