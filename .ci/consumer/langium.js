// Langium parses with lexloom in place of its own lexer, and builds the same tree.
import assert from 'node:assert/strict'
import { createServicesForGrammar } from 'langium/grammar'
import { lexer } from 'lexloom'
import { toChevrotain } from 'lexloom/chevrotain'

const grammar = String.raw`
  grammar Settings
  entry File: (settings+=Setting)*;
  Setting: 'let' name=ID '=' (number=INT | other=ID) ';';
  hidden terminal WS: /\s+/;
  hidden terminal COMMENT: /#.*/;
  terminal ID: /[a-z]+/;
  terminal INT returns number: /\d+/;
`

const language = lexer()
  .whitespace()
  .lineComment('#', { kind: 'COMMENT' })
  .identifier('ID', { keywords: ['let'] })
  .number('INT')
  .singleChar('=;')
  .build()

/** Langium's `Lexer` service. The token types come straight from its builder, so no Chevrotain lexer has seen them. */
function lexerService({ Grammar, parser }) {
  const types = parser.TokenBuilder.buildTokens(Grammar)
  const definition = Object.fromEntries(types.map((type) => [type.name, type]))
  const tokenTypes = { ...definition, WS: undefined }
  const adapter = toChevrotain(language, { tokenTypes, groups: { hidden: ['COMMENT'] } })
  return {
    definition,
    tokenize(text) {
      const { tokens, groups, notifications } = adapter.tokenize(text)
      return { tokens, hidden: groups.hidden, errors: notifications }
    },
  }
}

async function parse(text, module) {
  const { parser } = await createServicesForGrammar({ grammar, module })
  const { value, lexerErrors, parserErrors } = parser.LangiumParser.parse(text)
  return {
    settings: value.settings.map(({ name, number, other, $cstNode }) => [name, number ?? other, $cstNode.range]),
    comments: value.$cstNode.root.content.filter(({ hidden }) => hidden).map(({ text, range }) => [text, range]),
    errors: [...lexerErrors, ...parserErrors].map(({ message }) => message),
  }
}

const module = { parser: { Lexer: lexerService } }
const [sound, broken] = ['let a = 12; # first\nlet letter =\n  a;', 'let a = ;']
const parsed = await parse(sound, module)
assert.deepEqual([parsed.settings.length, parsed.comments.length, parsed.errors], [2, 1, []])
assert.deepEqual(parsed, await parse(sound))
assert.deepEqual(await parse(broken, module), await parse(broken))
