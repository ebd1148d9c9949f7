/**
 * Semantic tokens and diagnostics for language servers, as plain data in the shapes of the Language Server Protocol.
 *
 * @module lexloom/lsp
 */
export { toDiagnostics, type Diagnostic, type DiagnosticsOptions } from './diagnostics.js'
export type { Position, Range } from './positions.js'
export {
  legend,
  toSemanticTokens,
  toSemanticTokensDelta,
  type SemanticTokens,
  type SemanticTokensDelta,
  type SemanticTokensOptions,
} from './semantic-tokens.js'
