// Runs the built command, since what it resolves depends on the folder that it runs in.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, describe, expect, test } from 'vitest'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const work = mkdtempSync(join(tmpdir(), 'lexloom-'))
afterAll(() => rmSync(work, { recursive: true }))

function write(path, content) {
  mkdirSync(dirname(join(work, path)), { recursive: true })
  writeFileSync(join(work, path), content)
}

function lexloom(folder, line, input = '') {
  const options = { cwd: join(work, folder), input, encoding: 'utf8' } as const
  mkdirSync(options.cwd, { recursive: true })
  const command = [join(ROOT, 'dist/cli/main.js'), ...line.split(' ')]
  const { status, stdout, stderr } = spawnSync(process.execPath, command, options)
  return { status, out: stdout, err: stderr }
}

const definitionOf = (kind) => `import { lexer } from 'lexloom'\nexport default lexer().identifier('${kind}').build()`
const kindBy = (folder, definition) => JSON.parse(lexloom(folder, `tokens ${definition} --json`, 'a').out).kind

describe('where lexloom is not installed', () => {
  test.each([
    ['tokens lexloom/languages/json', '1e3', /^1:1 +number +'1e3' +1000\n$/],
    ['explain lexloom/languages/go - 1:1', 'if', /^<stdin>:1:1: 'if' is a token of kind 'if'/],
    ['check lexloom/languages/toml', '', /^$/],
    ['highlight lexloom/languages/css --html', '@a', /^<span class="hljs-keyword">@a<\/span>$/],
  ])('%s takes its own entry', (line, input, out) => {
    expect(lexloom('bare', line, input)).toEqual({ status: 0, out: expect.stringMatching(out), err: '' })
  })

  test.each([
    ['lexloom/languages/cobol', 'there is no such language; lexloom has json, toml, css, '],
    ['lexloom/highlight', 'its default export is not a lexer'],
    ['absent/entry', 'there is no such file, and no installed package has such an entry'],
    ['fs', 'there is no such file, and no installed package has such an entry'],
    ['./lexloom/languages/json', 'there is no such file\n'],
  ])('%s is refused', (definition, why) => {
    const err = expect.stringContaining(`lexloom: cannot load ${definition}: ${why}`)
    expect(lexloom('bare', `check ${definition}`)).toEqual({ status: 2, out: '', err })
  })
})

describe('in a project with its own copy', () => {
  const copy = 'project/node_modules/lexloom'
  for (const part of ['dist', 'package.json']) cpSync(join(ROOT, part), join(work, copy, part), { recursive: true })
  write(`${copy}/dist/languages/go.js`, definitionOf('installed'))
  const exports = { './any': './any.js', './imported': { import: './imported.js' } }
  write('project/node_modules/@a/b/package.json', JSON.stringify({ type: 'module', exports }))
  write('project/node_modules/@a/b/any.js', definitionOf('any'))
  write('project/node_modules/@a/b/imported.js', definitionOf('imported'))
  write('project/shadowed/lexloom/package.json', '{ "type": "module" }')
  write('project/shadowed/lexloom/languages/go', definitionOf('file'))

  test.each([
    ['project/inner', 'lexloom/languages/go', 'installed'],
    ['project/inner', '@a/b/any', 'any'],
    ['project/inner', '@a/b/imported', 'imported'],
    ['project/shadowed', 'lexloom/languages/go', 'file'],
  ])('from %s, %s is the %s one', (folder, definition, kind) => expect(kindBy(folder, definition)).toBe(kind))

  test('that copy highlights its own lexers', () => {
    const out = '<span class="hljs-literal">null</span>'
    expect(lexloom('project', 'highlight lexloom/languages/json --html', 'null')).toEqual({ status: 0, out, err: '' })
  })

  test('an entry that its package does not export is refused', () => {
    expect(lexloom('project', 'check @a/b/any.js').err).toMatch(/no installed package has such an entry\n$/)
  })
})
