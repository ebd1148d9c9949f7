// Whatever the bytes, `explain` and `highlight` show the run that `tokens` prints.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable, Writable } from 'node:stream'
import { afterAll, describe, expect, test } from 'vitest'
import { run } from './command.js'

const folder = mkdtempSync(join(tmpdir(), 'lexloom-'))
afterAll(() => rmSync(folder, { recursive: true }))

// An error does not become `previous`, so bad bytes change how a later `/` is read.
const RULES = String.raw`lexer().identifier().string({ multiline: true }).lineComment('#').singleChar('/')
  .pattern('regexp', /\/\w+\//, { when: ({ previous }) => previous?.kind !== 'string' })`

const DEFINITIONS = {
  plain: '.whitespace()',
  stopping: '.whitespace().recoverWith({ stop: true })',
  indented: '.whitespace().indent()',
  breaks: String.raw`.singleChar(' \r\n').fallback('text')`,
}

const latin1 = (text) => Buffer.from(text, 'latin1')
const utf16 = (text) => Buffer.from(text, 'utf16le')
const INPUTS = [
  ['Latin-1', latin1('a "caf\xe9" /b/\r\n  # \xe9\r\n\xff\xfe c "\n\xe9"')],
  ['Latin-1, so declared', latin1('"caf\xe9" /b/'), 'latin1'],
  ['a real U+FFFD beside a bad byte', Buffer.concat([Buffer.from('\uFEFF"\uFFFD😀" '), latin1('"\xff" a')])],
  ['a cut character', latin1('a # \xe2\x82')],
  ['two marks', Buffer.from('\uFEFF\uFEFFa\r\rb')],
  ['UTF-16LE with half a pair', utf16('\uFEFFa "\ud800"\nb')],
  ['UTF-16BE, cut, against its label', utf16('\uFEFFa #b').swap16().subarray(0, -1), 'utf-16le'],
  ['Shift JIS', latin1('"\x82\xa0" "\x82" a'), 'shift_jis'],
  ['UTF-32', latin1('\xff\xfe\0\0a\0\0\0')],
]

async function lexloom(args, bytes) {
  const written = { stdout: '', stderr: '' }
  const sink = (name) => new Writable({ write: (chunk, _, done) => done(void (written[name] += chunk)) })
  const status = await run(args, {
    stdin: Readable.from([bytes]),
    stdout: sink('stdout'),
    stderr: sink('stderr'),
    env: {},
  })
  return { status, ...written }
}

const unescaped = (html) => html.replaceAll('&quot;', '"').replaceAll('&#13;', '\r')

describe.each(Object.entries(DEFINITIONS))('with the %s lexer', async (name, more) => {
  const definition = join(folder, `${name}.mjs`)
  writeFileSync(definition, `import { lexer } from 'lexloom'\nexport default ${RULES}${more}.build()`)
  const { default: lexer } = await import(definition)

  describe.each(INPUTS)('on %s', (_, bytes, encoding = undefined) => {
    const command = (verb, ...args) =>
      lexloom([verb, definition, '-', ...args, ...(encoding ? ['--encoding', encoding] : [])], bytes)
    const results = [...lexer.tokenize(bytes, { encoding, trivia: true })]

    test('explain gives each result at its place, and exits with 1 at an error', async () => {
      const placed = results.filter(({ left, right }) => left ?? (right.text !== '' && right.kind !== 'bom'))
      for (const result of placed) {
        const { line, column } = (result.left ?? result.right).span
        const { status, stdout, stderr } = await command('explain', `${line}:${column}`, '--json')
        expect([status, stderr]).toEqual([result.left ? 1 : 0, ''])
        expect(JSON.parse(stdout).result).toEqual(result)
      }
    })

    test('highlight marks just the errors, keeps the other styles, and exits as tokens does', async () => {
      const { status, stdout } = await command('highlight', '--html')
      const marked = (name) =>
        Array.from(stdout.matchAll(RegExp(`${name}">([^<]+)`, 'g')), ([, html]) => unescaped(html))
      expect(marked('lexloom-error')).toEqual(results.flatMap(({ left }) => left?.text || []))
      expect(marked('hljs-variable')).toEqual(
        results.flatMap(({ right }) => (right?.kind === 'identifier' ? right.text : [])),
      )
      expect(status).toBe((await command('tokens')).status)
    })
  })
})
