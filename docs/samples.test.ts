// Every `ts` block in the README, the manual and the doc comments is a module that must compile and run.
// `console.log(x) // expected` asserts what that call prints; a `text` block straight after a sample, all that it prints.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { format } from 'node:util'
import { runInThisContext } from 'node:vm'
import ts from 'typescript'
import { beforeAll, describe, expect, test } from 'vitest'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const BLOCK = /^( *)(`{3,})ts\n([^]*?)^\1\2$(?:\s*^\1(`{3,})text\n([^]*?)^\1\4$)?/gm

const filesIn = (folder, wanted, recursive = false) =>
  readdirSync(join(ROOT, folder), { recursive })
    .filter((name) => wanted.test(name))
    .map((name) => join(folder, name))

function samplesIn(file, content) {
  const markdown = file.endsWith('.md') ? content : content.replace(/^ *\*(?: |$)/gm, '')
  return Array.from(markdown.matchAll(BLOCK), ({ 1: margin, 3: code, 5: output, index }) => {
    const line = markdown.slice(0, index).split('\n').length
    const dedent = (text) => text?.replace(new RegExp(`^${margin}`, 'gm'), '')
    // It is compiled as if it stood beside its page, which is where its relative imports start.
    const path = join(ROOT, `${file}.${line}.ts`).replaceAll('\\', '/')
    return { name: `${file}:${line}`, path, code: dedent(code), output: dedent(output) }
  })
}

/** One program for all samples, since most of the time goes into loading the declarations. */
function compile(samples) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const inherited = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options
  const options = { ...inherited, noEmit: true, declaration: false, rootDir: ROOT, outDir: undefined }
  const codes = new Map(samples.map(({ path, code }) => [path, code]))
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => codes.get(path) ?? ts.sys.readFile(path)
  const program = ts.createProgram([...codes.keys()], options, host)
  return ({ path }) => {
    const file = program.getSourceFile(path)
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    )
  }
}

/** Makes each `console.log(x) // expected` report to a claim of its own. */
function withClaims(code) {
  const claims = []
  const visit = (node) => {
    const isLog = ts.isCallExpression(node) && node.expression.getText() === 'console.log'
    const expected = isLog ? /^[); ]*\/\/ (.*)/.exec(code.slice(node.end))?.[1] : undefined
    if (expected !== undefined) claims.push({ at: node.expression.end, expected, printed: [] })
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true))
  const marked = claims.reduceRight((text, { at }, i) => `${text.slice(0, at)}.claim(${i})${text.slice(at)}`, code)
  return { claims, marked }
}

async function run({ name, path, code }) {
  const { claims, marked } = withClaims(code)
  const modules = new Map()
  for (const { fileName } of ts.preProcessFile(code).importedFiles) {
    const module = await import(fileName.startsWith('.') ? resolve(dirname(path), fileName) : fileName)
    modules.set(fileName, { __esModule: true, ...module })
  }

  let output = ''
  const log = (...values) => void (output += `${format(...values)}\n`)
  log.claim =
    (i) =>
    (...values) => {
      claims[i].printed.push(format(...values))
      log(...values)
    }
  const { outputText } = ts.transpileModule(marked, { compilerOptions: { module: 'commonjs', target: 'es2022' } })
  const main = runInThisContext(`async (require, exports, console) => {${outputText}\n}`, { filename: name })
  await main((specifier) => modules.get(specifier), {}, { log, error: log, warn: log })
  return { claims, output }
}

async function verify(sample) {
  const { claims, output } = await run(sample)
  expect(claims.map(({ printed }) => printed)).toEqual(claims.map(({ expected }) => [expected]))
  if (sample.output !== undefined) expect(output.replace(/ +$/gm, '')).toBe(sample.output)
}

const files = ['README.md', ...filesIn('docs', /\.md$/), ...filesIn('src', /(?<!\.test)\.ts$/, true)]
const samples = files
  .filter((file) => existsSync(join(ROOT, file)))
  .flatMap((file) => samplesIn(file, readFileSync(join(ROOT, file), 'utf8')))

const fenced = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n\n`
const [mistyped] = samplesIn('mistyped.md', fenced('ts', "import { lexer } from 'lexloom'\nlexer().eof(1)"))

let typeErrorsOf
beforeAll(() => void (typeErrorsOf = compile([...samples, mistyped])), 120_000)

test.each(samples.map((sample) => [sample.name, sample]))('%s', async (_, sample) => {
  expect(typeErrorsOf(sample)).toEqual([])
  await verify(sample)
})

describe('a sample is refused if', () => {
  test('it is mistyped', () => {
    expect(typeErrorsOf(mistyped)).toEqual([
      "line 2: Argument of type 'number' is not assignable to parameter of type 'string'.",
    ])
  })

  test.each([
    ['a call prints something else', fenced('ts', 'console.log(1 + 1) // 3'), /to deeply equal/],
    ['a call never runs', fenced('ts', 'if (1 > 2) console.log(2) // 2'), /to deeply equal/],
    ['its whole output differs', fenced('ts', 'console.log(1)\nconsole.log(2)') + fenced('text', '1'), /to be/],
    ['it throws', fenced('ts', "throw new Error('broken')"), /broken/],
  ])('%s', async (_, page, message) => {
    await expect(verify(samplesIn('page.md', page)[0])).rejects.toThrow(message)
  })
})
