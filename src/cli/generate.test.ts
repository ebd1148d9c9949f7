import fc from 'fast-check'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join, sep } from 'node:path'
import { Writable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { afterAll, describe, expect, test } from 'vitest'
import { damaged } from '../../property-tests/support/generated.js'
import { runs } from '../../property-tests/support/runs.js'
import { arbitrarySource } from '../adapters/fast-check.js'
import { loadEsbuild } from './bundler.js'
import { run } from './command.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const folder = mkdtempSync(join(tmpdir(), 'lexloom-'))
mkdirSync(join(folder, 'node_modules'))
symlinkSync(ROOT, join(folder, 'node_modules/lexloom'))
symlinkSync(join(ROOT, 'node_modules/fp-ts'), join(folder, 'node_modules/fp-ts'))
afterAll(() => rmSync(folder, { recursive: true }))

const read = (name) => readFileSync(join(folder, name), 'utf8')
const load = (name) => createRequire(import.meta.url)(join(folder, name))

function file(name, content) {
  mkdirSync(dirname(join(folder, name)), { recursive: true })
  writeFileSync(join(folder, name), content)
  return name
}

const define = (name, rules, before = '') =>
  file(name, `import { lexer } from 'lexloom'\n${before}\nexport default lexer()${rules}.build()`)

async function generate(definition, output, ...flags) {
  let printed = ''
  const stream = new Writable({ write: (chunk, _, done) => done(void (printed += chunk)) })
  const path = definition.startsWith('lexloom/') ? definition : join(folder, definition)
  const status = await run(['generate', path, ...(output ? ['-o', join(folder, output)] : []), ...flags], {
    stdout: stream,
    stderr: stream,
    env: {},
  })
  return [status, printed.replaceAll(folder + sep, '')]
}

let count = 0

/** The values of the tokens that a definition's module gives for a text. */
async function valuesOf(definition, text, printed = '') {
  const output = `out/${count++}.mjs`
  expect(await generate(definition, output)).toEqual([0, printed])
  return Array.from(load(output).default.tokenize(text), ({ left, right }) => (right ? right.value : left.message))
}

function typeErrors(...names) {
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipDefaultLibCheck: true,
  }
  const program = ts.createProgram(
    names.map((name) => join(folder, name)),
    options,
  )
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(folder))
  return own
    .flatMap((each) => ts.getPreEmitDiagnostics(program, each))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

/** A module that compiles only if two `tokenize`s have the same types, with and without trivia. */
const sameTypes = (definition, output) => `
  import library from '${definition}'
  import { tokenize } from '${output}'
  const [kept, all] = [library.tokenize(''), library.tokenize('', { trivia: true })]
  const [ownKept, ownAll] = [tokenize(''), tokenize('', { trivia: true })]
  export const pairs: [typeof kept, typeof all, typeof ownKept, typeof ownAll] = [ownKept, ownAll, kept, all]`

describe("the package's languages", () => {
  const names = ['json', 'toml', 'css', 'javascript', 'python', 'go', 'xml', 'html']

  test.each(names)('%s gives what the library does', async (name) => {
    expect(await generate(`lexloom/languages/${name}`, `${name}.mjs`)).toEqual([0, ''])
    expect(read(`${name}.mjs`)).not.toMatch(/^import |\bimport\("|\brequire\(|\beval\(|new Function/m)
    const [{ tokenize }, { default: library }] = [load(`${name}.mjs`), await import(`../languages/${name}.ts`)]
    const property = fc.property(damaged(arbitrarySource(library)), fc.boolean(), (text, trivia) => {
      // The module has its own copy of a class such as TOML's `DateTime`.
      expect([...tokenize(text, { trivia })]).toEqual([...library.tokenize(text, { trivia })])
    })
    fc.assert(property, runs(200))
  })

  test('have its types', () => {
    expect(
      typeErrors(
        ...names.map((name) => file(`${name}-types.mts`, sameTypes(`lexloom/languages/${name}`, `./${name}.mjs`))),
      ),
    ).toEqual([])
  })
})

describe('types', () => {
  test('are those of the definition', async () => {
    const rules = `.whitespace({ value: (text) => text.length }).identifier({ keywords: ['if'] }).string({ map: (text) => [text] })
      .number({ bigint: true, floatKind: 'float', suffixes: { u: 'unsigned' } }).pattern('pair', /@(.)/, { groups: true })
      .template().indent().insert([';'], 0, () => undefined).eof()
      .literal('<', { embed: { lexer: lexer().whitespace().number({ value: Boolean }).build(), until: '>', prefix: 'in:' } })`
    await generate(define('typed.mts', rules), 'typed/lexer.mjs')
    const narrows = `
      for (const result of ownKept) {
        // @ts-expect-error Its value is a list.
        if (result._tag === 'Right' && result.right.kind === 'string') result.right.value satisfies string
      }`
    expect(typeErrors(file('typed-use.mts', sameTypes('./typed.mjs', './typed/lexer.mjs') + narrows))).toEqual([])
  })

  test('need nothing else, unless a callback gives a value', async () => {
    await generate(define('bare.mjs', `.number().singleChar('+', { when: () => true })`), 'bare-lexer.js')
    expect(read('bare-lexer.d.ts')).not.toMatch(/^import/m)
  })
})

describe('callbacks', () => {
  test('keep their closures and imports, in TypeScript that Node does not run', async () => {
    file('lib/scale.ts', 'export enum Unit { Kilo = 1000 }')
    const before = `import * as E from 'fp-ts/lib/Either.js'\nimport { Unit } from './lib/scale.js'\nconst times = (n: number) => (value: number) => E.right(n * value)`
    expect(await valuesOf(define('closures.ts', '.number({ refine: times(Unit.Kilo) })', before), '2')).toEqual([2000])
    expect(read(`out/${count - 1}.mjs`)).not.toMatch(/function chainFirst|var chainFirst|class Chain|Chain = class/)
  })

  test('are those that an options object had at each call', async () => {
    const before = `const options = {}\nconst rule = (n) => lexer().literal(String(n), Object.assign(options, { value: () => -n }))`
    expect(await valuesOf(define('reused.mjs', '.use(rule(1)).use(rule(2))', before), '12')).toEqual([-1, -2])
  })

  test('may use the labels of the runtime', async () => {
    const rules = `.literal('a', { value() { guards: for (;;) return 'kept' } })`
    expect(await valuesOf(define('labels.mjs', rules), 'a')).toEqual(['kept'])
  })

  test.each([
    ['may run a lexer, by `.tokenize`', '', '[...inner.tokenize(text)].length'],
    ['uses a function that takes a lexer', "import { tokenList } from 'lexloom'", 'tokenList(inner, text).length'],
  ])('get the real builder if their code %s', async (reason, imports, call) => {
    const definition = define(
      `nested${count}.mjs`,
      `.identifier({ value: (text) => ${call} })`,
      `${imports}\nconst inner = lexer().singleChar('a').build()`,
    )
    const warning = `lexloom: warning: the definition's code ${reason}, so the module holds the whole library\n`
    expect(await valuesOf(definition, 'aaa', warning)).toEqual([3])
  })

  test('get the real builder if the definition relies on its errors', async () => {
    const before = 'const builds = (regexp) => { try { return lexer().pattern("p", regexp).build() } catch {} }'
    const rules = `.use([/a*/, /a/].filter(builds).map((each) => lexer().pattern('p', each, { value: () => each.source })).reduce((a, b) => a.use(b)))`
    const printed = expect.stringContaining(
      'fails without the real builder (the definition no longer builds the lexer that was generated)',
    )
    expect(await valuesOf(define('trying.mjs', rules, before), 'a', printed)).toEqual(['a'])
  })

  test('may be left out with their definition, which may then read files', async () => {
    file('lib/words.txt', 'let if')
    file(
      'lib/words.mjs',
      "import { readFileSync } from 'node:fs'\nexport default readFileSync(new URL('words.txt', import.meta.url), 'utf8').split(' ')",
    )
    const before = "import words from './lib/words.mjs'"
    expect(await valuesOf(define('reading.mjs', '.literal(words)', before), 'iflet')).toEqual(['if', 'let'])
    expect(await generate(define('reading-too.mjs', '.literal(words, { value: Number })', before), 'no.js')).toEqual([
      2,
      "lexloom: cannot generate reading-too.mjs: its callbacks bring in the definition's code, which imports node:fs; but a generated module imports nothing\n",
    ])
  })
})

describe('the module', () => {
  test('keeps kinds and texts as text', async () => {
    const texts = [
      '"',
      "'",
      '`${1}`',
      '\\',
      '*/',
      '</script>',
      '\n// <stdin>\n',
      '\u2028',
      '\0',
      '\x001\0',
      '\ud800',
      '__proto__',
      '$&',
      'runtime.left',
    ]
    const rules =
      `.literal(${JSON.stringify(texts)}).literal('m', { push: '*/"' }).mode('*/"', (rules) => rules.pattern('\\n', /(.)[</script>\u2029-]\\1/))`.replace(
        '\u2029',
        '\\u2029',
      )
    expect(await valuesOf(define('odd\n.mjs', rules), `${texts.join('')}m1<1`)).toEqual([
      ...texts,
      'm',
      '1<1',
      `input ends inside mode '*/"'`,
    ])
    expect(read(`out/${count - 1}.mjs`)).not.toMatch(/<\/script|[^\t\n -~]/)
    expect(typeErrors(`out/${count - 1}.d.mts`)).toEqual([])
  })

  test('says how it was made, and is the same wherever its definition stands', async () => {
    const places = ['here', 'deep/down/there']
    for (const place of places) {
      file(`${place}/../shared.cjs`, 'exports.size = (text) => text.length')
      await generate(
        define(`${place}/words.mjs`, '.identifier({ value: size })', "import { size } from '../shared.cjs'"),
        `${place}/out.js`,
      )
    }
    const [here, there] = places.map((place) => read(`${place}/out.js`) + read(`${place}/out.d.ts`))
    expect(here).toBe(there)
    expect(here).toMatch(
      /^\/\/ Generated by lexloom from words\.mjs\. Do not edit it: change that, and run `lexloom generate` again\.\n/,
    )
    for (const path of [folder, ROOT]) expect(here).not.toContain(path.slice(1))
  })

  test('may come from CommonJS', async () => {
    const definition = file(
      'common.cjs',
      "exports.default = require('lexloom').lexer().identifier({ value: (text) => text.length }).build()",
    )
    expect(await valuesOf(definition, 'abc')).toEqual([3])
  })
})

describe('files', () => {
  const words = define('words.mjs', '.identifier()')

  test('--check writes nothing, and says which are not what it would write', async () => {
    const advice = (name, fault) => `${name} is ${fault}; run this command without --check\n`
    expect(await generate(words, 'checked.js', '--check')).toEqual([
      1,
      advice('checked.js', 'missing') + advice('checked.d.ts', 'missing'),
    ])
    expect(existsSync(join(folder, 'checked.js'))).toBe(false)
    await generate(words, 'checked.js')
    expect(await generate(words, 'checked.js', '--check')).toEqual([0, ''])
    file('checked.d.ts', `\uFEFF${read('checked.d.ts').replaceAll('\n', '\r\n')}`)
    expect(await generate(words, 'checked.js', '--check')).toEqual([1, advice('checked.d.ts', 'out of date')])
    await generate(words, 'checked.js')
    expect(await generate(words, 'checked.js', '--check')).toEqual([0, ''])
  })

  const foreign = (name) => `will not write over ${name}, which lexloom did not make; move it, or choose another name`
  symlinkSync(join(folder, words), join(folder, 'link.js'))

  test.each([
    [words, words, 'will not write over the definition, words.mjs; choose another name'],
    [words, 'link.js', 'will not write over the definition, words.mjs; choose another name'],
    [words, file('mine.js', 'export {}'), foreign('mine.js')],
    [words, 'typed-by-hand.js', foreign(file('typed-by-hand.d.ts', ''))],
    [
      define('twin.ts', ''),
      'twin.js',
      'TypeScript would take an import of twin.js for the definition, twin.ts; choose another name',
    ],
    [words, undefined, 'generate needs -o FILE; see lexloom --help'],
    [words, 'x.ts', /^lexloom: generate writes an ES module, so its name must end in \.js or \.mjs, unlike /],
    [words, 'words.mjs/below.js', /^lexloom: cannot read words\.mjs\/below\.js: ENOTDIR/],
    ['absent.mjs', 'x.js', 'cannot load absent.mjs: there is no such file'],
    [
      file('builder.mjs', "import { lexer } from 'lexloom'\nexport default lexer()"),
      'x.js',
      'cannot load builder.mjs: its default export is a builder; end it with .build()',
    ],
    [
      file('wrapped.mjs', "import words from './words.mjs'\nexport default { ...words, *tokenize() {} }"),
      'x.js',
      /its lexer has a `tokenize` of its own/,
    ],
    [file('broken.ts', '\nexport default ('), 'x.js', /broken\.ts:2:17: Unexpected end of file\n$/],
    [
      define('empty.mjs', ".pattern('none', /a*/)"),
      'x.js',
      /^lexloom: cannot load empty\.mjs: the lexer's definition has a problem: none: /,
    ],
  ])('%s to %s is refused, and nothing changes', async (definition, output, message) => {
    const before = [readdirSync(folder), read(words), read('mine.js')]
    expect(await generate(definition, output)).toEqual([
      2,
      typeof message === 'string' ? `lexloom: ${message}\n` : expect.stringMatching(message),
    ])
    expect([readdirSync(folder), read(words), read('mine.js')]).toEqual(before)
  })

  test.each([
    ['a pattern', ".pattern('flips', /[ab]*a[ab]{24}/)"],
    ['a lookahead', ".pattern('flips', /c(?=[ab]*a[ab]{24}c)/)"],
  ])('%s with too large an automaton is named, and the old output stays', async (_, rule) => {
    await generate(words, 'kept.js')
    const before = read('kept.js')
    const [status, printed] = await generate(
      define(`large${count++}.mjs`, `.whitespace().identifier()${rule}.number()`),
      'kept.js',
    )
    expect([status, read('kept.js')]).toEqual([2, before])
    expect(printed).toContain("the automaton of rule 'flips' has more than 50,000 states, which is the limit")
  })

  test('a missing esbuild gives the line that installs it', () => {
    expect(() => loadEsbuild([join(folder, 'package.json')])).toThrow(
      'generate needs esbuild; run: npm install --save-dev esbuild',
    )
  })
})
