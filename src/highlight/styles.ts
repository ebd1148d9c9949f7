// Which style a token has. What a style looks like is up to each target.
import type { Right } from 'fp-ts/lib/Either.js'
import { programOf, type Lexer } from '../builder/lexer.js'
import { DefinitionError } from '../model/definition-error.js'
import { quote } from '../model/quote.js'
import type { Token } from '../model/token.js'
import type { Rule, Variant } from '../rules/shared/rule.js'
import { typeName } from '../source/source.js'
import type { Current } from './current.js'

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

type Choice = Style | undefined | ((current: Current) => Style | undefined)

/** A lexer's styles: the user's, over those that its rules suggest. */
export class Styler {
  private readonly choices: Map<string, Choice>

  /** `taker` is the public function, for messages. */
  constructor(lexer: Lexer, styles: Styles | undefined, taker: string) {
    this.choices = suggestions(programOf(lexer, taker).rules)
    if (styles === undefined) return
    if (typeof styles !== 'object' || styles === null || Symbol.iterator in styles) {
      throw refusal(taker, `\`styles\` must be a record from kind to style, not ${typeName(styles)}`)
    }
    for (const [kind, choice] of Object.entries(styles)) {
      if (typeof choice === 'function') this.choices.set(kind, (current) => checked(kind, choice(tokenOf(current))))
      else if (choice !== undefined) this.choices.set(kind, checked(kind, choice))
    }
  }

  /** A warning or an info is a `'notice'`: it takes up no text, and so has no colour. */
  of(current: Current): Style | 'error' | 'notice' | undefined {
    const { kind } = current
    if (kind !== undefined) return this.ofToken(kind, current)
    const result = current.result()
    return result._tag === 'Left' && result.left.severity === 'error' ? 'error' : 'notice'
  }

  ofToken(kind: string, current: Current): Style | undefined {
    const choice = this.choices.get(kind)
    return typeof choice === 'function' ? choice(current) : choice
  }
}

/** Only a token has a kind, and so a choice. */
const tokenOf = (current: Current): Token => (current.result() as Right<Token>).right

const refusal = (rule: string, message: string): DefinitionError =>
  new DefinitionError([{ code: 'invalid-option', rule, message }])

function checked(kind: string, style: Style | undefined): Style | undefined {
  if (style === undefined || STYLES.has(style)) return style
  const given = typeof style === 'string' ? quote(style) : typeName(style)
  throw refusal(kind, `${given} is no style; the styles are ${[...STYLES].join(', ')}`)
}

function suggestion({ role }: Rule, { fixed }: Variant): Style | undefined {
  if (fixed === undefined) return role && BY_ROLE[role]
  if (role === 'identifier' || /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(fixed)) return 'keyword'
  if (/^[()[\]{},;:.]$/.test(fixed)) return 'punctuation'
  return fixed.trim() === '' ? undefined : 'operator'
}

function suggestions(rules: readonly Rule[]): Map<string, Choice> {
  const byKind = new Map<string, Suggested[]>()
  for (const rule of rules) {
    for (const variant of rule.variants) {
      if (variant.malformed) continue
      const all = byKind.get(variant.kind) ?? []
      all.push({ variant, style: suggestion(rule, variant) })
      byKind.set(variant.kind, all)
    }
  }
  return new Map(Array.from(byKind, ([kind, all]) => [kind, reconcile(all)]))
}

interface Suggested {
  readonly variant: Variant
  readonly style: Style | undefined
}

/** Rules that share a kind may disagree, as when `(` and `+` are both `op`. Then fixed text decides, or the first rule. */
function reconcile(all: readonly Suggested[]): Choice {
  const fixed = all.filter(({ variant }) => variant.fixed !== undefined)
  const others = all.filter(({ variant }) => variant.fixed === undefined)
  const usual = others.length > 0 ? others.find(({ style }) => style)?.style : fixed[0]!.style
  const exact = new Map<string, Suggested>()
  const folded = new Map<string, Suggested>()
  for (const each of fixed) {
    const { variant, style } = each
    if (style === usual) continue
    if (variant.ignoreCase) folded.set(variant.fixed!.toLowerCase(), each)
    else exact.set(variant.fixed!, each)
  }
  if (exact.size + folded.size === 0) return usual
  return ({ text }) => {
    const found = exact.get(text) ?? (folded.size > 0 ? folded.get(text.toLowerCase()) : undefined)
    return found ? found.style : usual
  }
}
