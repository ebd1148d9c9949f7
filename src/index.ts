/**
 * The library. It runs anywhere: it imports nothing from Node, and uses no `eval`.
 *
 * @module lexloom
 */
export type { Builder } from './builder/builder.js'
export type { ModeOptions } from './rules/mode.js'
export { lexer } from './builder/chain.js'
export type { Finding } from './builder/check.js'
export type { CheckOptions, StrictFinding } from './builder/strict.js'
export type { Lexer, TokenOf } from './builder/lexer.js'
export type { Cursor, WithContext } from './cursor/cursor.js'
export { cursorOver } from './cursor/item-cursor.js'
export type { Failure, Parser, Success } from './cursor/parser.js'
export type { Mark } from './cursor/tape.js'
export { cursor, type Captured, type TextCursor } from './cursor/text-cursor.js'
export type { OfKind, TokenCursor, TokenTest } from './cursor/token-cursor.js'
export { tokenList } from './list/list.js'
export type { Changed, Edit, TokenList } from './list/token-list.js'
export { explain } from './explain/explain.js'
export type { Candidate, Explanation, NearMiss, RuleReport } from './explain/types.js'
export type { Limits, RunOptions } from './scanner/options.js'
export type { Checkpoint, Scanner } from './scanner/types.js'
export type { Context, CustomContext, Gap, GuardContext, Insertion, RatedProblem, Update } from './grammar/callbacks.js'
export type { Chars } from './model/chars.js'
export { collect, type Collected } from './model/collect.js'
export { DefinitionError, type DefinitionProblem } from './model/definition-error.js'
export type { BuiltInCode, Detail, Notification, Problem } from './model/notification.js'
export { joinSpans, type Position, type Span } from './model/span.js'
export type { Result, Token } from './model/token.js'
export { formatNotification, type FormatOptions } from './report/format.js'
export type { CharacterOptions } from './rules/character.js'
export type { CustomOptions, CustomReader } from './rules/custom.js'
export type { Embedding, EmbedOptions } from './rules/embed.js'
export type { EscapeEntry, EscapeMeaning, EscapeReader, Escapes } from './rules/escapes.js'
export type { LiteralOptions, Texts } from './rules/fixed.js'
export type { IdentifierOptions } from './rules/identifier.js'
export type { IndentLevelOptions, IndentOptions } from './rules/indent.js'
export type { LineEndOptions } from './rules/line-end.js'
export type { NumberOptions } from './rules/number.js'
export type { GuardOptions, PatternOptions, RuleOptions, TriviaOptions, ValueOptions } from './rules/options.js'
export type { Groups } from './rules/kinds.js'
export {
  readCharacter,
  readEscape,
  readFloat,
  readIdentifier,
  readIndentLevel,
  readNumber,
  readString,
} from './readers/readers.js'
export type { Recovery } from './rules/recovery.js'
export type { StringOptions } from './rules/string.js'
export type { TemplateOptions } from './rules/template.js'
export type { TemplateKinds } from './grammar/grammar.js'
export type { BlockCommentOptions, CommentOptions } from './rules/comment.js'
export type { AsyncSource, Chunk, Decoder, Source, SourceOptions } from './source/source.js'

// Inferred types mention these, so a user who exports a lexer could not emit declarations without them.
export type { With } from './builder/builder.js'
export type { Yielded } from './builder/lexer.js'
export type { Tokens } from './model/token.js'
export type { NumberTokens, NumberValue } from './rules/kinds.js'
