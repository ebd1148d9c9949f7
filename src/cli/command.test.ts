import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, sep } from 'node:path'
import { PassThrough, Readable, Writable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { run } from './command.js'

const folder = mkdtempSync(join(tmpdir(), 'lexloom-'))
afterAll(() => rmSync(folder, { recursive: true }))

function file(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

const define = (name, code) => file(name, `import { lexer } from 'lexloom'\nexport default ${code}`)
const BASE = "lexer().whitespace().lineComment('#').identifier('name', { unicode: true }).number({ bigint: true })"
const words = define('words.mjs', `${BASE}.string().blockComment('/*', '*/').build()`)

function sink({ isTTY = false, accept = (done) => done() } = {}) {
  const write = (chunk, _, done) => {
    stream.text += String(chunk).replaceAll(folder + sep, '')
    accept(done)
  }
  const stream = Object.assign(new Writable({ write }), { isTTY, text: '' })
  return stream
}

const chunks = (...pieces) => Readable.from(pieces.map((piece) => Buffer.from(piece)))

async function lexloom(args, { stdin = chunks(), stdout = sink(), stderr = sink(), env = {} } = {}) {
  const status = await run(args, { stdin, stdout, stderr, env })
  return { status, out: stdout.text, err: stderr.text }
}

const tokens = (input, ...flags) => lexloom(['tokens', words, ...flags], { stdin: chunks(input) })
const lines = (...rows) => rows.map((row) => `${row}\n`).join('')
const parsed = ({ out }) => out.match(/.+/g).map((line) => JSON.parse(line))

describe('explain', () => {
  const input = file('places.txt', '\uFEFFa\r\n\r😀 12 ?\n')
  const explain = (...args) => lexloom(['explain', words, ...args])

  test('says why a token is what it is, at the place that `tokens` prints', async () => {
    const out = lines(
      "places.txt:3:4: '12' is a token of kind 'number', in mode 'main'",
      "  rule 4, 'number', matches '12', and wins",
    )
    expect(await explain(input, '3:5')).toEqual({ status: 0, out, err: '' })
  })

  test.each([
    ['1:1', 0, 'a'],
    ['1:2', 0, '\r\n\r'],
    ['3:7', 1, '?'],
    ['4:1', 0, undefined],
  ])('gives %s as JSON, with the status %i', async (place, status, text) => {
    const outcome = await explain(input, place, '--json')
    const [{ result }] = parsed(outcome)
    expect([outcome.status, (result?.right ?? result?.left)?.text]).toEqual([status, text])
  })

  test('reads standard input, decodes it as it is told, and writes a bigint', async () => {
    const stdin = chunks(Buffer.from('é 1', 'latin1'))
    const outcome = await lexloom(['explain', words, '-', '1:3', '--encoding', 'latin1', '--json'], { stdin })
    expect(parsed(outcome)[0].result.right.value).toBe('1')
  })

  test('keeps the input from acting on a terminal', async () => {
    const { out } = await explain(file('bell.txt', '"\x1b[2J\x07'), '1:1')
    expect(out).toContain('"\\u{1B}[2J\\u{7}')
    expect(out).not.toMatch(/[\x07\x1b]/)
  })

  test.each([
    [[input], 'explain needs a LINE:COLUMN; see lexloom --help'],
    [[input, '0:1'], "a place is a line and a column, each from 1, such as 3:14, not '0:1'; see lexloom --help"],
    [[input, '1:3'], 'line 1 of places.txt ends at column 2'],
    [[input, '5:1'], 'places.txt ends on line 4'],
  ])('refuses a place that is not there: %#', async (args, message) => {
    expect(await explain(...args)).toEqual({ status: 2, out: '', err: `lexloom: ${message}\n` })
  })
})

describe('highlight', () => {
  const highlight = (definition, input, ...flags) =>
    lexloom(['highlight', definition, ...flags], { stdin: chunks(input) })

  test('colours a file, even into a pipe', async () => {
    const result = await lexloom(['highlight', words, file('colours.txt', '\uFEFFa 1 "\x1b" # b\r\n')])
    const out = '\uFEFFa \x1b[33m1\x1b[0m \x1b[32m"\\u{1B}"\x1b[0m \x1b[90m# b\x1b[0m\r\n'
    expect(result).toEqual({ status: 0, out, err: '' })
  })

  test("writes HTML with the module's styles, and marks and counts errors", async () => {
    const styled = define('styled.mjs', `${BASE}.build()\nexport const styles = { name: 'type' }`)
    expect(await highlight(styled, 'a <', '--html')).toEqual({
      status: 1,
      out: '<span class="hljs-type">a</span> <span class="hljs-deletion lexloom-error">&lt;</span>',
      err: 'lexloom: 1 lexical error; see lexloom tokens\n',
    })
  })

  test.each([
    [true, '#\\u{9B}2J\\u{202E}'],
    [false, '#\x9b2J\u202e'],
  ])('spells out in HTML what would act on a terminal, if it writes to one: %s', async (isTTY, shown) => {
    const channels = { stdin: chunks('#\x9b2J\u202e'), stdout: sink({ isTTY }) }
    const { out } = await lexloom(['highlight', words, '--html'], channels)
    expect(out).toBe(`<span class="hljs-comment">${shown}</span>`)
  })

  test('decodes as it is told, and counts bad bytes as errors', async () => {
    const bytes = Buffer.from('"é"', 'latin1')
    expect(await highlight(words, bytes, '--encoding', 'latin1')).toMatchObject({
      status: 0,
      out: '\x1b[32m"é"\x1b[0m',
    })
    expect(await highlight(words, bytes)).toMatchObject({ status: 1, out: '\x1b[4;31m"\uFFFD"\x1b[0m' })
  })

  test.each([
    ['a missing file', [words, join(folder, 'missing')], /^lexloom: cannot read missing: ENOENT/],
    [
      'a wrong style',
      [define('red.mjs', `${BASE}.build()\nexport const styles = { name: 'red' }`)],
      /'red' is no style/,
    ],
    [
      'a lexer of an older copy',
      [file('old.mjs', 'export default { tokenizeBatches() {} }')],
      /another copy of lexloom/,
    ],
  ])('refuses %s', async (_, args, message) => {
    expect(await lexloom(['highlight', ...args])).toEqual({ status: 2, out: '', err: expect.stringMatching(message) })
  })
})

describe('tokens', () => {
  test('prints an aligned table', async () => {
    expect(await tokens('漢字 0x10\n"漢\\t漢漢漢漢漢漢" \'\x1b\'\n')).toEqual({
      status: 0,
      out: lines(
        "1:1       name        '漢字'",
        "1:4       number      '0x10'                 16n",
        `2:1       string      '"漢\\\\t漢漢漢漢漢漢"'  '漢\\t漢漢漢漢漢漢'`,
        `2:13      string      "'\\u{1B}'"             '\\u{1B}'`,
      ),
      err: '',
    })
  })

  test('cuts a long text', async () => {
    expect((await tokens('a'.repeat(100))).out).toBe(lines(`1:1       name        '${'a'.repeat(40)}…'`))
  })

  test('prints JSON, with a bigint as a string and nothing that acts on a terminal', async () => {
    const result = await tokens('9007199254740993 "\x9b\u202e"', '--json')
    const span = { start: 0, end: 16, line: 1, column: 1, endLine: 1, endColumn: 17 }
    expect(parsed(result)[0]).toEqual({ kind: 'number', text: '9007199254740993', value: '9007199254740993', span })
    expect(parsed(result)[1].value).toBe('\x9b\u202e')
    expect(result.out).toMatch(/^[ -~\n]+$/)
  })

  test('prints all of the source with --trivia', async () => {
    const source = '\uFEFFa # b\r\n/* c */'
    expect(parsed(await tokens(source, '--trivia', '--json')).reduce((all, { text }) => all + text, '')).toBe(source)
  })

  test.each([
    ['a file', () => [file('input.txt', 'from_file')], 'from_file'],
    ['standard input for -', () => ['-'], 'from_stdin'],
  ])('reads %s', async (_, args, text) => {
    expect(parsed(await tokens('from_stdin', '--json', ...args()))).toMatchObject([{ text }])
  })

  test.each([
    ['a mark', Buffer.from('\uFEFFé ?', 'utf16le'), []],
    ['--encoding', Buffer.from('é ?', 'latin1'), ['--encoding', 'windows-1252']],
  ])('decodes tokens and source lines by %s', async (_, bytes, flags) => {
    expect(await tokens(bytes, ...flags)).toEqual({
      status: 1,
      out: lines("1:1       name        'é'"),
      err: lines("<stdin>:1:3: error: unexpected character '?' [unexpected-character]", '  1 | é ?', '    |   ^'),
    })
  })

  test('keeps tokens and notifications in order', async () => {
    const both = sink()
    await lexloom(['tokens', words, file('mixed.txt', 'a ? ? b\nc ?\n')], { stdout: both, stderr: both })
    expect(both.text.match(/^\S+/gm).join(' ')).toBe('1:1 mixed.txt:1:3: mixed.txt:1:5: 1:7 2:1 mixed.txt:2:3:')
  })

  test('exits with 0 after a warning', async () => {
    const warns = define('warns.mjs', "lexer().number({ warn: () => ({ code: 'odd', message: 'odd' }) }).build()")
    expect(await lexloom(['tokens', warns], { stdin: chunks('1') })).toMatchObject({
      status: 0,
      err: lines('<stdin>:1:1: warning: odd [odd]', '  1 | 1', '    | ^'),
    })
  })

  test.each([
    [true, false, {}, [true, false]],
    [false, true, { NO_COLOR: '' }, [false, true]],
    [true, true, { NO_COLOR: '1' }, [false, false]],
    [true, true, { TERM: 'dumb' }, [false, false]],
    [false, false, { FORCE_COLOR: '1' }, [true, true]],
    [false, true, { FORCE_COLOR: '3', NO_COLOR: '1', TERM: 'dumb' }, [true, true]],
    [false, true, { FORCE_COLOR: '' }, [false, true]],
    [true, true, { FORCE_COLOR: '0' }, [false, false]],
    [true, true, { FORCE_COLOR: 'false' }, [false, false]],
  ])('with terminals %s and %s, and %j, has colour %j', async (first, second, env, expected) => {
    const host = { stdin: chunks('a ?'), stdout: sink({ isTTY: first }), stderr: sink({ isTTY: second }), env }
    const { out, err } = await lexloom(['tokens', words], host)
    expect([out, err].map((text) => text.includes('\x1b['))).toEqual(expected)
  })
})

test.each([
  [[], false, 150, false],
  [[], true, 100, true],
  [['--max-errors', '3'], false, 3, true],
  [['--max-errors=150'], true, 150, false],
  [['--max-errors', '0'], true, 150, false],
])('with %j, and a terminal %s, shows %i of 150 errors, and every token', async (flags, isTTY, shown, says) => {
  const host = { stdin: chunks('? a\n'.repeat(150)), stderr: sink({ isTTY }), env: { NO_COLOR: '1' } }
  const { status, out, err } = await lexloom(['tokens', words, ...flags], host)
  expect([status, out.match(/'a'/g).length, err.match(/: error: /g).length]).toEqual([1, 150, shown])
  const line = `lexloom: errors after the first ${shown} are not shown; --max-errors 0 shows all`
  expect(err.match(/^lexloom.*/gm)).toEqual(says ? [line] : null)
})

describe('streaming', () => {
  function endless(text = 'word ') {
    const read = () => {
      stream.reads++
      stream.push(text.repeat(1000))
    }
    const stream = Object.assign(new Readable({ read, highWaterMark: 1 }), { reads: 0 })
    return stream
  }

  test('shows a whole line that came in pieces', async () => {
    const { err } = await lexloom(['tokens', words], { stdin: chunks(...'a\nbefore ? after\nc') })
    expect(err).toContain('  2 | before ? after\n')
  })

  test('shows lines far into the input, and its own text for a notification that starts too far back', async () => {
    const filler = Array(12).fill(`#${'-'.repeat(2 ** 16)}\n`)
    const { err } = await lexloom(['tokens', words], { stdin: chunks(...filler, 'a ? b /* c\n', ...filler, 'd') })
    expect(err.match(/^ +\d+ \|.*/gm)).toEqual(['  13 | a ? b /* c', '  13 | …/* c', '  26 | d'])
  })

  test('prints what is certain while the input waits', async () => {
    const host = { stdin: new PassThrough(), stdout: sink(), stderr: sink() }
    const running = lexloom(['tokens', words], host)
    host.stdin.write('a ? b c')
    await vi.waitUntil(() => host.stdout.text.includes("'b'"), { timeout: 60_000 })
    expect(host.stderr.text).toContain('  1 | a ? b c\n')
    host.stdin.end('d')
    expect((await running).out.match(/'.*'/g)).toEqual(["'a'", "'b'", "'cd'"])
  })

  test('reads no further while its reader is busy, and ends quietly when that has gone', async () => {
    const waiting = []
    const host = { stdin: endless(), stdout: sink({ accept: (done) => waiting.push(done) }) }
    const running = lexloom(['tokens', words], host)
    await vi.waitUntil(() => waiting.length > 0, { timeout: 60_000 })
    for (let turn = 0; turn < 50; turn++) await setImmediate()
    expect(host.stdin.reads).toBeLessThan(5)
    waiting[0](Object.assign(new Error('write EPIPE'), { code: 'EPIPE' }))
    expect(await running).toMatchObject({ status: 0, err: '' })
    expect(host.stdin.destroyed).toBe(true)
  })

  test.each([
    ['EPIPE', 1],
    ['EBADF', 2],
  ])('ends when standard error fails with %s', async (code, status) => {
    const stderr = sink({ accept: (done) => done(Object.assign(new Error(code), { code })) })
    const stdin = endless('? ')
    expect([(await lexloom(['tokens', words], { stdin, stderr })).status, stdin.destroyed]).toEqual([status, true])
  })

  test('takes one large chunk a part at a time', async () => {
    const stdout = sink({ accept: (done) => done(Object.assign(new Error('write EPIPE'), { code: 'EPIPE' })) })
    const { out } = await lexloom(['tokens', words], { stdin: chunks('a'.padEnd(64).repeat(100_000)), stdout })
    expect(out.match(/'a'/g)).toHaveLength(1024)
  })

  test('ends with the run, though the input stays open', async () => {
    const stops = define('stops.mjs', `${BASE}.recoverWith({ stop: true }).build()`)
    const stdin = new PassThrough()
    stdin.write('a ? b')
    expect((await lexloom(['tokens', stops], { stdin })).status).toBe(1)
    expect(stdin.destroyed).toBe(true)
  })

  test('reports a failed write', async () => {
    const stdout = sink({ accept: (done) => done(new Error('no space left')) })
    const result = await lexloom(['tokens', words], { stdin: chunks('a'), stdout })
    expect(result).toMatchObject({ status: 2, err: 'lexloom: cannot write: no space left\n' })
  })
})

test('check prints nothing for a sound definition, and a line for each finding', async () => {
  expect(await lexloom(['check', words])).toEqual({ status: 0, out: '', err: '' })
  const shadowed = define('shadowed.mjs', "lexer().identifier().pattern('hex', /[a-f]+/).build()")
  const [{ message }] = (await import(shadowed)).default.check()
  expect(await lexloom(['check', shadowed])).toEqual({
    status: 1,
    out: `shadowed.mjs: ${message} [unreachable-rule]\n`,
    err: '',
  })
})

test('check --strict also finds what is legal but seldom meant', async () => {
  const merged = define('merged.mjs', 'lexer().state(1).use(lexer().state(2)).identifier().build()')
  expect(await lexloom(['check', merged])).toEqual({ status: 0, out: '', err: '' })
  expect(await lexloom(['check', merged, '--strict'])).toEqual({
    status: 1,
    out: expect.stringMatching(/^merged\.mjs: .* \[replaced-state\]\n$/),
    err: '',
  })
})

test('prints its help and its version', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  expect(await lexloom(['--version'])).toEqual({ status: 0, out: `${version}\n`, err: '' })
  expect(await lexloom(['tokens', '-h'])).toEqual({ status: 0, out: expect.stringMatching(/^Usage:\n/), err: '' })
})

describe('exits with 2 and one line', () => {
  const refuses = async (args, cause) =>
    expect(await lexloom(args, { stdin: chunks('1') })).toEqual({ status: 2, out: '', err: `lexloom: ${cause}\n` })

  test.each([
    ['', 'a command is missing'],
    ['lex a', "unknown command 'lex'"],
    ['tokens', 'tokens needs a DEFINITION'],
    ['tokens a b c', "unexpected argument 'c'"],
    ['check a b', "unexpected argument 'b'"],
    ['tokens a --colour', "tokens has no option '--colour'"],
    ['tokens a -x', "tokens has no option '-x'"],
    ['check a --json', "check has no option '--json'"],
    ['tokens a --encoding', "'--encoding' needs a value"],
    ['tokens a --max-errors=-1', "'--max-errors' takes a whole number, not '-1'"],
    ['toString a', "unknown command 'toString'"],
    ['tokens a --json=no', "'--json' takes no value"],
  ])('on %j', (line, fault) => refuses(line.match(/\S+/g) ?? [], `${fault}; see lexloom --help`))

  test('on an unknown encoding', () =>
    refuses(
      ['tokens', words, '--encoding=morse'],
      "unknown encoding 'morse'; give a TextDecoder label, such as utf-16le or windows-1252",
    ))

  mkdirSync(join(folder, 'inner'))
  test.each([
    ['absent.mjs', undefined, 'there is no such file'],
    ['inner', undefined, 'it is not a file'],
    ['builder.mjs', 'lexer()', 'its default export is a builder; end it with .build()'],
    ['other.mjs', '1', 'its default export is not a lexer; write `export default lexer()….build()`'],
    ['throws.mjs', "(() => { throw new Error('two faults:\\n  a\\n  b\\x1b') })()", 'two faults: a; b\\u{1B}'],
  ])('on the definition %s', (name, code, why) =>
    refuses(['check', code ? define(name, code) : join(folder, name)], `cannot load ${name}: ${why}`),
  )

  test('on a missing file', () =>
    refuses(
      ['tokens', words, join(folder, 'absent')],
      "cannot read absent: ENOENT: no such file or directory, open 'absent'",
    ))

  test('on an exception from a callback', () =>
    refuses(
      ['tokens', define('callback.mjs', "lexer().number({ value() { throw new Error('oops') } }).build()")],
      'stopped by an exception: oops',
    ))
})
