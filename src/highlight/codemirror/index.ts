/**
 * A lexer as a language of CodeMirror 6. It needs `@codemirror/language`, `@codemirror/lint`, `@lezer/common` and
 * `@lezer/highlight`, which the package `codemirror` brings.
 *
 * @module lexloom/codemirror
 */
import { defineLanguageFacet, Language, LanguageSupport } from '@codemirror/language'
import type { Lexer } from '../../builder/lexer.js'
import type { Rule } from '../../grammar/grammar.js'
import type { Token } from '../../model/token.js'
import { BY_NAME, Styler, type HighlightOptions } from '../styles.js'
import { lexicalErrors } from './diagnostics.js'
import { folding } from './folding.js'
import { indentation } from './indentation.js'
import { NodeTypes } from './node-types.js'
import { TokenParser } from './parser.js'

/**
 * Options of {@link toCodeMirror}.
 *
 * @category Highlighting
 */
export interface CodeMirrorOptions<T extends Token = Token> extends HighlightOptions<T> {
  /** The language's name, which the editor shows as its `data-language`. */
  readonly name?: string | undefined
}

/**
 * An extension that colours with any theme, matches brackets, folds, indents, toggles comments and underlines lexical
 * errors. An edit lexes only what it changes, and a large document is lexed in slices.
 *
 * @example
 * ```ts
 * import { EditorState } from '@codemirror/state'
 * import { lexer } from 'lexloom'
 * import { toCodeMirror } from 'lexloom/codemirror'
 *
 * const numbers = lexer().whitespace().lineComment('#').number().build()
 * const state = EditorState.create({ doc: '42', extensions: [toCodeMirror(numbers)] })
 * console.log(state.languageDataAt('commentTokens', 0)) // [ { line: '#' } ]
 * ```
 * @category Highlighting
 */
export function toCodeMirror<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
  options?: NoInfer<CodeMirrorOptions<T | Skipped>>,
): LanguageSupport
export function toCodeMirror(lexer: Lexer, { name, styles }: CodeMirrorOptions = {}): LanguageSupport {
  const styler = new Styler(lexer, styles, 'toCodeMirror', BY_NAME)
  const { rules, indent } = styler.program.grammar
  const commentTokens = commentTokensOf(rules)
  const data = defineLanguageFacet({ ...(commentTokens && { commentTokens }), indentOnInput: /^\s*[)\]}]$/ })
  const parser = new TokenParser(lexer, styler, new NodeTypes(data))
  const support = [lexicalErrors(parser), folding(parser), indentation(parser, indent !== undefined)]
  return new LanguageSupport(new Language(data, parser, [], name), support)
}

/** Of several comments, the plainest: one with no guard, then the shortest, so `//` and neither `#!` nor `///`. */
function commentTokensOf(rules: readonly Rule[]): object | undefined {
  const all = rules
    .flatMap((rule) => (rule.type === 'comment' ? { ...rule.quotes[0]!, guards: rule.when ? 1 : 0 } : []))
    .flatMap(({ open, close, guards }) =>
      typeof open === 'string' && typeof close === 'string' ? { open, close, guards } : [],
    )
    .sort((a, b) => a.guards - b.guards || a.open.length - b.open.length)
  const line = all.find(({ close }) => close === '')
  const block = all.find(({ close }) => close !== '')
  if (!line && !block) return undefined
  return { ...(line && { line: line.open }), ...(block && { block: { open: block.open, close: block.close } }) }
}
