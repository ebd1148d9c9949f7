// Tries the package as users get it: packed or cloned, installed outside the checkout, and run on every runtime.
import { build } from 'esbuild'
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { basename, delimiter, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { launchChromium } from '../.config/chromium.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const DONE = 'the job is done'
const POLICY = "default-src 'none'; script-src 'self'"

/** The oldest Node that `engines` allows, and exact versions of the rest, so that a release elsewhere breaks nothing. */
const RUNTIMES = [
  { name: 'node', version: '20.19.0', args: [], typescript: false },
  { name: 'node', version: '24.11.1', args: [], typescript: true },
  { name: 'bun', version: '1.5.0', args: [], typescript: true },
  { name: 'deno', version: '2.9.6', args: ['run', '--allow-read', '--allow-env'], typescript: true },
]

const work = mkdtempSync(join(tmpdir(), 'lexloom-package-'))
const tool = (path) => join(ROOT, 'node_modules', path)
const versionOf = (name) => JSON.parse(readFileSync(tool(`${name}/package.json`), 'utf8')).version

// What `npm run` adds would let a consumer find this checkout's tools.
const env = {
  ...process.env,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
  DENO_DIR: join(work, 'deno-cache'),
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
}

/** Throws, with all that the command printed, unless it exits with `status`. */
function run(cwd, [command, ...args], { input = '', status = 0 } = {}) {
  const result = spawnSync(command, args, { cwd, env, input, encoding: 'utf8', timeout: 900_000 })
  const printed = `${result.error ?? ''}\n${result.stdout}\n${result.stderr}`
  assert.equal(result.status, status, `${command} ${args.join(' ')} exited with ${result.status}: ${printed}`)
  return result
}

const install = (cwd, ...specs) => run(cwd, ['npm', 'install', '--no-audit', '--no-fund', ...specs])

function project(name, manifest = {}) {
  const folder = join(work, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }))
  return folder
}

function consumer(name, spec, manifest) {
  const folder = project(name, manifest)
  cpSync(join(ROOT, '.ci/consumer'), folder, { recursive: true })
  cpSync(join(ROOT, 'examples/json.ts'), join(folder, 'json.ts'))
  cpSync(join(ROOT, 'examples/json.ts'), join(folder, 'json.js'))
  install(folder, spec)
  return folder
}

/** A repository of the files as they are now, committed or not. */
function snapshot() {
  const folder = join(work, 'repository')
  const filter = (path) => !['.git', 'node_modules', 'dist'].includes(basename(path))
  cpSync(ROOT, folder, { recursive: true, filter })
  const git = (...args) => run(folder, ['git', '-c', 'user.name=ci', '-c', 'user.email=', ...args])
  git('init')
  git('add', '--all')
  git('commit', '--no-gpg-sign', '--no-verify', '--message', 'Snapshot')
  return folder
}

function startsWhenFresh(clone) {
  assert.match(run(clone, ['npm', 'start', '--silent']).stdout, /^1:1 +\{ +'\{'\n/)
  writeFileSync(join(clone, 'docs/my file.json'), Buffer.from('"é"', 'latin1'))
  const args = ['--encoding', 'latin1', 'my file.json', '--json']
  assert.equal(JSON.parse(run(join(clone, 'docs'), ['npm', 'start', '--silent', '--', ...args]).stdout).value, 'é')
}

function pack(clone) {
  run(clone, ['npm', 'pack', '--pack-destination', work])
  const { name, version } = JSON.parse(readFileSync(join(clone, 'package.json'), 'utf8'))
  const tarball = join(work, `${name}-${version}.tgz`)
  assert.doesNotMatch(run(work, ['tar', '-tf', tarball]).stdout, /\btest/)
  run(ROOT, [tool('.bin/publint'), 'run', '--strict', tarball])
  run(ROOT, [tool('.bin/attw'), '--no-definitely-typed', tarball])
  return tarball
}

function loads(folder, runtime = [process.execPath]) {
  assert.equal(run(folder, [...runtime, 'server.js']).stdout, `${DONE}\n`)
  const script = "console.log(require('lexloom').lexer().number().build().tokenize('0xff').next().value.right.text)"
  writeFileSync(join(folder, 'required.cjs'), script)
  assert.equal(run(folder, [...runtime, 'required.cjs']).stdout, '0xff\n')
}

function commands(folder, lexloom, definition = 'json.js') {
  const { stdout, stderr } = run(folder, [...lexloom, 'tokens', definition], { input: '[1e3, ?]', status: 1 })
  assert.match(stdout, /^1:2 +number +'1e3' +1000$/m)
  assert.match(stderr, /^<stdin>:1:7: error: .*\n {2}1 \| \[1e3, \?\]$/m)
  run(folder, [...lexloom, 'check', definition])
}

function endsQuietly(folder, lexloom) {
  writeFileSync(join(folder, 'long.json'), '1 '.repeat(1e6))
  const pipeline = ['bash', '-o', 'pipefail', '-c', '"$@" tokens json.js long.json | head -n 1', 'bash', ...lexloom]
  assert.equal(run(folder, pipeline).stderr, '')
}

function runsOn(folder, { name, version, args, typescript }) {
  // Each of these packages puts its binary in place with an install script.
  const home = project(`${name}-${version}`, { allowScripts: { [name]: true } })
  install(home, `${name}@${version}`)
  const binary = join(home, 'node_modules/.bin', name)
  assert.ok(run(home, [binary, '--version']).stdout.includes(version))
  const lexloom = [binary, ...args, 'node_modules/lexloom/dist/cli/main.js']
  loads(folder, [binary, ...args])
  commands(folder, lexloom, typescript ? 'json.ts' : 'json.js')
  endsQuietly(folder, lexloom)
  if (name !== 'node') return
  // No Node takes a .js name for a .ts file, so each must say how to load this.
  writeFileSync(join(folder, 'indirect.ts'), "export { default } from './language.js'")
  assert.match(run(folder, [...lexloom, 'check', 'indirect.ts'], { status: 2 }).stderr, /--import tsx'\n$/)
}

function compiles(folder, compiler) {
  const strict = { strict: true, exactOptionalPropertyTypes: true, declaration: true, skipLibCheck: false }
  const hosts = [
    { module: 'nodenext', lib: ['es2022'], types: ['node'] },
    { module: 'esnext', moduleResolution: 'bundler', lib: ['es2022', 'dom'], types: [] },
  ]
  for (const host of hosts) {
    const compilerOptions = { ...strict, ...host, target: 'es2022', outDir: 'out' }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['parser.ts'] }))
    run(folder, [process.execPath, tool(`${compiler}/bin/tsc`)])
  }
  const script = "import { tokenize } from './out/parser.js'; console.log(tokenize('let').tokens[0].tokenType.name)"
  assert.equal(run(folder, [process.execPath, '--input-type=module', '--eval', script]).stdout, 'let\n')
}

async function runsInChromium(folder) {
  const bundle = await build({ entryPoints: [join(folder, 'browser.js')], bundle: true, format: 'esm', write: false })
  const server = createServer(({ url }, response) => {
    const isScript = url === '/browser.js'
    const type = isScript ? 'text/javascript' : 'text/html'
    response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY })
    response.end(isScript ? bundle.outputFiles[0].text : '<!doctype html><script type=module src=browser.js></script>')
  })
  const browser = await launchChromium()
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const page = await browser.newPage()
    page.setDefaultTimeout(120_000)
    page.on('pageerror', (error) => console.error(error))
    await page.goto(`http://127.0.0.1:${server.address().port}/`)
    assert.equal(await page.textContent('output'), DONE)
  } finally {
    await browser.close()
    server.close()
  }
}

async function step(name, action) {
  console.log(name)
  return action()
}

try {
  const repository = snapshot()
  const clone = join(work, 'clone')
  run(work, ['git', 'clone', repository, clone])
  await step('npm start, in a fresh clone', () => startsWhenFresh(clone))
  const tarball = await step('npm pack, publint and attw', () => pack(clone))
  const packed = consumer('packed', tarball)
  const cloned = consumer('cloned', `git+${pathToFileURL(repository)}`)
  for (const folder of [packed, cloned]) {
    await step(`import, require and the command, installed ${basename(folder)}`, () => {
      loads(folder)
      commands(folder, [join(folder, 'node_modules/.bin/lexloom')])
    })
  }
  for (const runtime of RUNTIMES) await step(`${runtime.name} ${runtime.version}`, () => runsOn(packed, runtime))
  await step(`Chromium, under ${POLICY}`, () => runsInChromium(packed))
  // Only now, so that all the above ran without the optional peer.
  install(packed, ...['chevrotain', '@types/node'].map((name) => `${name}@${versionOf(name)}`))
  for (const compiler of ['typescript5', 'typescript']) {
    await step(`TypeScript ${versionOf(compiler)}`, () => compiles(packed, compiler))
  }
  console.log('The package works.')
} finally {
  rmSync(work, { recursive: true, force: true })
}
