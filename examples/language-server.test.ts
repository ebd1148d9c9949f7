// Starts the server as an editor would, and speaks the protocol to it.
import fc from 'fast-check'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import * as lsp from 'vscode-languageserver-protocol/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { runs } from '../property-tests/support/runs.js'

const path = (name) => fileURLToPath(new URL(name, import.meta.url))

/** `published` has the latest diagnostics of each document. */
async function connect(capabilities) {
  const args = ['--import', 'tsx', path('language-server.ts'), path('indented.ts'), '--stdio']
  const server = spawn(process.execPath, args, { cwd: path('..'), stdio: ['pipe', 'pipe', 'inherit'] })
  const client = lsp.createProtocolConnection(server.stdout, server.stdin)
  const published = new Map()
  client.onNotification(lsp.PublishDiagnosticsNotification.type, (sent) => published.set(sent.uri, sent))
  client.onClose(() => client.dispose())
  client.listen()
  const parameters = { processId: process.pid, rootUri: null, capabilities }
  const answer = await client.sendRequest(lsp.InitializeRequest.type, parameters)
  await client.sendNotification(lsp.InitializedNotification.type, {})

  async function stop() {
    await client.sendRequest(lsp.ShutdownRequest.type)
    await client.sendNotification(lsp.ExitNotification.type)
    expect(await once(server, 'exit')).toEqual([0, null])
  }
  return { client, capabilities: answer.capabilities, published, stop }
}

let client, capabilities, published, stop
const diagnosticsOf = (uri) => published.get(uri).diagnostics

beforeAll(async () => {
  const publishDiagnostics = { relatedInformation: true }
  ;({ client, capabilities, published, stop } = await connect({ textDocument: { publishDiagnostics } }))
}, 120_000)

afterAll(() => stop(), 120_000)

let opened = 0

async function open(text, through = client) {
  const uri = `file:///${opened++}.txt`
  const textDocument = { uri, languageId: 'indented', version: 0, text }
  await through.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument })
  return { uri }
}

const full = (textDocument) => client.sendRequest(lsp.SemanticTokensRequest.type, { textDocument })
const delta = (textDocument, previousResultId) =>
  client.sendRequest(lsp.SemanticTokensDeltaRequest.type, { textDocument, previousResultId })

/** Each token as a client would show it: its type, and the text at its place. */
function shown({ data }, text) {
  const lines = text.split(/\r\n?|\n/)
  const tokens = []
  for (let i = 0, line = 0, start = 0; i < data.length; i += 5) {
    line += data[i]
    start = data[i + 1] + (data[i] === 0 ? start : 0)
    const type = capabilities.semanticTokensProvider.legend.tokenTypes[data[i + 3]]
    tokens.push(`${type} ${lines[line].slice(start, start + data[i + 2])}`)
  }
  return tokens
}

test('colours and reports, past a byte-order mark, CRLF and astral characters', async () => {
  const text = '\uFEFFif "😀" ? 1:\r\n  𝒳 = 2 # 😀\r\n'
  const textDocument = await open(text)
  const second = ['variable 𝒳', 'operator =', 'number 2', 'comment # 😀']
  expect(shown(await full(textDocument), text)).toEqual(['keyword if', 'string "😀"', 'number 1', ...second])
  const range = lsp.Range.create(1, 0, 2, 0)
  const inRange = await client.sendRequest(lsp.SemanticTokensRangeRequest.type, { textDocument, range })
  expect(shown(inRange, text)).toEqual(second)
  expect(diagnosticsOf(textDocument.uri)).toEqual([
    {
      range: lsp.Range.create(0, 9, 0, 10),
      severity: lsp.DiagnosticSeverity.Error,
      code: 'unexpected-character',
      message: "unexpected character '?'",
    },
  ])

  await client.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument })
  expect((await full(textDocument)).data).toEqual([])
  expect(diagnosticsOf(textDocument.uri)).toEqual([])
})

test.each([
  ['takes', { textDocument: { publishDiagnostics: { relatedInformation: true, versionSupport: true } } }, true],
  ['declines', { textDocument: { publishDiagnostics: { relatedInformation: false, versionSupport: false } } }, false],
  ['says nothing of', {}, false],
])('heeds a client that %s related information and versions', async (_, offered, isSent) => {
  const other = await connect(offered)
  const { uri } = await open('"\\q\\q"', other.client)
  await other.stop()
  const sent = other.published.get(uri)
  expect(['version' in sent, 'relatedInformation' in sent.diagnostics[0]]).toEqual([isSent, isSent])
})

test('answers in full when a delta has nothing to start from', async () => {
  expect((await delta(await open('1'), 'unknown')).data).toHaveLength(5)
})

const pieces = [...'\uFEFF\r\n"#():?1x😀𝒳 ', '\r\n', '\r\n  ', 'if ', '"a"', '2.5']
const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(''))
const changes = fc.record({ at: fc.nat(), length: fc.nat(5), text: texts, whole: fc.nat(15).map((n) => n === 0) })

test('after any edits, the deltas applied equal a full request for the same text', async () => {
  const batches = fc.array(fc.array(changes, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 6 })
  const property = fc.asyncProperty(texts, batches, async (start, all) => {
    const model = TextDocument.create('', '', 0, `\uFEFFif 𝒳:\r\n  ${start}\r\nx = "😀"\r\n`)
    const { uri } = await open(model.getText())
    let { data, resultId } = await full({ uri })
    for (const [version, batch] of all.entries()) {
      const contentChanges = batch.map(({ at, length, text, whole }) => {
        const from = at % (model.getText().length + 1)
        const range = { start: model.positionAt(from), end: model.positionAt(from + length) }
        const change = whole ? { text } : { range, text }
        TextDocument.update(model, [change], 0)
        return change
      })
      const textDocument = { uri, version: version + 1 }
      await client.sendNotification(lsp.DidChangeTextDocumentNotification.type, { textDocument, contentChanges })
      const answer = await delta({ uri }, resultId)
      for (const edit of answer.edits) data = data.toSpliced(edit.start, edit.deleteCount, ...edit.data)
      resultId = answer.resultId
    }
    const fresh = await open(model.getText())
    expect(data).toEqual((await full(fresh)).data)
    const withoutUris = (key) => JSON.stringify(diagnosticsOf(key)).replaceAll(key, '')
    expect(withoutUris(uri)).toBe(withoutUris(fresh.uri))
  })
  await fc.assert(property, runs(30))
})
