// A language server for any lexer: colours and lexical errors, kept up to date edit by edit.
//
//     node --import tsx examples/language-server.ts DEFINITION --stdio
import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { tokenList, type Lexer, type TokenList } from 'lexloom'
import type { Styles } from 'lexloom/highlight'
import { legend, toDiagnostics, toSemanticTokens, toSemanticTokensDelta, type SemanticTokens } from 'lexloom/lsp'
import { createConnection, TextDocumentSyncKind, type ClientCapabilities } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'

const definition = process.argv.slice(2).find((argument) => !argument.startsWith('--'))
if (!definition) throw new Error('usage: language-server.ts DEFINITION --stdio')
const specifier = existsSync(definition) ? pathToFileURL(definition).href : definition
const { default: lexer, styles }: { default: Lexer; styles?: Styles } = await import(specifier)

type Answer = SemanticTokens & { resultId: string }
/** `text` turns the client's positions into offsets, and `sent` is what a delta starts from. */
const documents = new Map<string, { readonly text: TextDocument; list: TokenList; sent?: Answer }>()
const connection = createConnection()
let answers = 0
let client: ClientCapabilities = {}

/** Sends related information and the version only to a client that has said that it takes them. */
function publish(uri: string, version: number, list: TokenList): Promise<void> {
  const { relatedInformation, versionSupport } = client.textDocument?.publishDiagnostics ?? {}
  const diagnostics = toDiagnostics(list, relatedInformation ? { uri } : {})
  return connection.sendDiagnostics({ uri, diagnostics, ...(versionSupport && { version }) })
}

function allTokens(uri: string): Answer {
  const open = documents.get(uri)
  const resultId = String(++answers)
  return open ? (open.sent = { ...toSemanticTokens(open.list, { styles }), resultId }) : { data: [], resultId }
}

connection.onInitialize(({ capabilities }) => {
  client = capabilities
  return {
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      semanticTokensProvider: { legend, range: true, full: { delta: true } },
    },
  }
})

connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
  const list = tokenList(lexer, text, { trivia: true })
  documents.set(uri, { text: TextDocument.create(uri, languageId, version, text), list })
  return publish(uri, version, list)
})

connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
  const open = documents.get(uri)
  if (!open) return
  for (const change of contentChanges) {
    const ends = 'range' in change && [change.range.start, change.range.end].map((end) => open.text.offsetAt(end))
    const [from, to] = ends ? [Math.min(...ends), Math.max(...ends)] : [0, open.text.getText().length]
    open.list = open.list.edit({ from, to, insert: change.text })
    TextDocument.update(open.text, [change], version)
  }
  return publish(uri, version, open.list)
})

connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
  documents.delete(uri)
  return connection.sendDiagnostics({ uri, diagnostics: [] })
})

connection.languages.semanticTokens.on(({ textDocument }) => allTokens(textDocument.uri))

connection.languages.semanticTokens.onDelta(({ textDocument: { uri }, previousResultId }) => {
  const [previous, next] = [documents.get(uri)?.sent, allTokens(uri)]
  if (previous?.resultId !== previousResultId) return next
  return { ...toSemanticTokensDelta(previous, next), resultId: next.resultId }
})

connection.languages.semanticTokens.onRange(({ textDocument, range }) => {
  const open = documents.get(textDocument.uri)
  return open ? toSemanticTokens(open.list, { styles, range }) : { data: [] }
})

connection.listen()
