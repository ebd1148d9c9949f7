// Tries the package as users get it: packed or cloned, installed outside the checkout, and run on every runtime.
import { build, transformSync } from 'esbuild'
import assert from 'node:assert/strict'
import { execFile, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { basename, delimiter, dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { launchChromium } from '../.config/chromium.js'
import { ENTRIES } from '../.config/entries.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const DONE = 'the job is done'
const POLICY = "default-src 'none'; script-src 'self'"

/** The newest peers need a newer Node than lexloom does. */
const NEWER_NODE = '24.21.0'

/** The oldest Node that `engines` allows, and exact versions of the rest, so that a release elsewhere breaks nothing. */
const RUNTIMES = [
  { name: 'node', version: '20.19.0', args: [], typescript: false },
  { name: 'node', version: NEWER_NODE, args: [], typescript: true },
  { name: 'bun', version: '1.5.0', args: [], typescript: true },
  { name: 'deno', version: '2.9.6', args: ['run', '--allow-read', '--allow-env'], typescript: true },
]

/** The oldest that docs/getting-started.md allows. */
const OLDEST_TYPESCRIPT = '5.4.2'
const JEST = '30.5.2'
const LANGIUM = '4.4.2'
/** Of the peers whose range is open. The other tests use the oldest major version that it allows. */
const NEWEST_PEERS = { chevrotain: '13.2.0', 'fast-check': '5.0.1' }

const PEERS = Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).peerDependencies)
const SPECIFIERS = ENTRIES.map(({ specifier }) => specifier)

const work = mkdtempSync(join(tmpdir(), 'lexloom-package-'))
const tool = (path) => join(ROOT, 'node_modules', path)
const versionOf = (name, folder = ROOT) =>
  JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8')).version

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

const INSTALL = ['install', '--no-audit', '--no-fund']
const install = (cwd, ...specs) => run(cwd, ['npm', ...INSTALL, ...specs])

function project(name, manifest = {}) {
  const folder = join(work, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }))
  return folder
}

function consumer(name, spec, manifest) {
  const folder = project(name, manifest)
  cpSync(join(ROOT, '.ci/consumer'), folder, { recursive: true })
  const json = readFileSync(join(ROOT, 'src/languages/json.ts'), 'utf8')
  writeFileSync(join(folder, 'json.ts'), json.replace(/'\.\.(.*)\/index\.js'/g, "'lexloom$1'"))
  writeFileSync(join(folder, 'json.js'), transformSync(readFileSync(join(folder, 'json.ts')), { loader: 'ts' }).code)
  writeFileSync(join(folder, 'entries.json'), JSON.stringify({ specifiers: SPECIFIERS, peers: PEERS }))
  writeFileSync(
    join(folder, 'entries.ts'),
    SPECIFIERS.map((name, i) => `export * as entry${i} from '${name}'\n`).join(''),
  )
  for (const file of ['language.ts', 'languages.ts', 'parser.ts', 'entries.ts'])
    cpSync(join(folder, file), join(folder, 'commonjs', file))
  writeFileSync(join(folder, 'commonjs/package.json'), '{}')
  install(folder, spec)
  return folder
}

/** Gives the folder of the packages. It is the one install that other steps need not wait for. */
async function installTools() {
  const cwd = project('tools')
  const specs = [`typescript@${OLDEST_TYPESCRIPT}`, `jest@${JEST}`, `jest-environment-jsdom@${JEST}`]
  await promisify(execFile)('npm', [...INSTALL, '--ignore-scripts', ...specs], { cwd, env })
  return join(cwd, 'node_modules')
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
  // The build rewrites package.json if its entry points are out of date.
  run(clone, ['git', 'diff', '--exit-code', 'package.json'])
  const { name, version } = JSON.parse(readFileSync(join(clone, 'package.json'), 'utf8'))
  const tarball = join(work, `${name}-${version}.tgz`)
  assert.doesNotMatch(run(work, ['tar', '-tf', tarball]).stdout, /\btest/)
  run(ROOT, [tool('.bin/publint'), 'run', '--strict', tarball])
  run(ROOT, [tool('.bin/attw'), '--no-definitely-typed', tarball])
  return tarball
}

function loads(folder, runtime = [process.execPath]) {
  assert.equal(run(folder, [...runtime, 'server.js']).stdout, `${DONE}\n`)
  run(folder, [...runtime, 'entries.cjs'])
}

function commands(folder, lexloom, definition = 'json.js') {
  const { stdout, stderr } = run(folder, [...lexloom, 'tokens', definition], { input: '[1e3, ?]', status: 1 })
  assert.match(stdout, /^1:2 +number +'1e3' +1000$/m)
  assert.match(stderr, /^<stdin>:1:7: error: .*\n {2}1 \| \[1e3, \?\]$/m)
  const why = run(folder, [...lexloom, 'explain', definition, '-', '1:2'], { input: '[1e3]' }).stdout
  assert.match(why, /^<stdin>:1:2: '1e3' is a token of kind 'number'/)
  run(folder, [...lexloom, 'check', definition])
  const html = run(folder, [...lexloom, 'highlight', definition, '--html'], { input: 'null' }).stdout
  assert.equal(html, '<span class="hljs-literal">null</span>')
}

function coloursPage(folder) {
  writeFileSync(join(folder, 'page.html'), '<style>a { top: 1px }</style><script>let a</script>')
  const lexloom = join(folder, 'node_modules/.bin/lexloom')
  const { stdout } = run(folder, [lexloom, 'highlight', 'lexloom/languages/html', 'page.html', '--html'])
  assert.match(stdout, /"hljs-name">style<.*"hljs-number">1px<.*"hljs-keyword">let</)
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
  commands(folder, lexloom, 'lexloom/languages/json')
  endsQuietly(folder, lexloom)
  if (name !== 'node') return
  // No Node takes a .js name for a .ts file, so each must say how to load this.
  writeFileSync(join(folder, 'indirect.ts'), "export { default } from './language.js'")
  assert.match(run(folder, [...lexloom, 'check', 'indirect.ts'], { status: 2 }).stderr, /--import tsx'\n$/)
}

const COMMONJS = ['commonjs/parser.ts', 'commonjs/languages.ts', 'commonjs/entries.ts']
/** fast-check's own declarations name these through an `exports` map, which `node10` does not read. */
const PURE_RAND = { 'pure-rand/*': ['./node_modules/pure-rand/lib/esm/*'] }
const HOSTS = {
  nodenext: { module: 'nodenext', lib: ['es2022'], types: ['node'], files: ['parser.ts', 'languages.ts'] },
  bundler: { module: 'esnext', moduleResolution: 'bundler', files: ['parser.ts', 'languages.ts', 'entries.ts'] },
  node16: { module: 'node16', files: [...COMMONJS, 'mixed.ts'], main: 'commonjs/parser.js' },
  node10: {
    module: 'commonjs',
    moduleResolution: 'node10',
    paths: PURE_RAND,
    files: COMMONJS,
    main: 'commonjs/parser.js',
  },
}

function compiles(folder, typescript, { files, main = 'parser.js', ...host }, node = process.execPath) {
  const strict = { strict: true, exactOptionalPropertyTypes: true, declaration: true, skipLibCheck: false }
  const common = {
    target: 'es2022',
    esModuleInterop: true,
    lib: ['es2022', 'dom'],
    types: [],
    rootDir: '.',
    outDir: 'out',
  }
  rmSync(join(folder, 'out'), { recursive: true, force: true })
  cpSync(join(folder, 'commonjs/package.json'), join(folder, 'out/commonjs/package.json'))
  const compilerOptions = { ...strict, ...common, ...host, skipDefaultLibCheck: true }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
  run(folder, [process.execPath, join(typescript, 'bin/tsc')])
  const script = `console.log(require('./out/${main}').tokenize('let').tokens[0].tokenType.name)`
  assert.equal(run(folder, [node, '--eval', script]).stdout, 'let\n')
  const languages = join('out', dirname(main), 'languages.js')
  assert.equal(run(folder, [node, languages]).stdout, 'FSTRING_MIDDLE <span class="hljs-literal">null</span>\n')
}

function passesJest(folder, tools) {
  const jest = [process.execPath, join(tools, 'jest/bin/jest.js'), '--cacheDirectory', join(work, 'jest-cache')]
  for (const environment of ['node', 'jsdom']) run(join(folder, 'commonjs'), [...jest, '--env', environment])
}

function worksWithNewestPeers(folder, clone) {
  const node = join(work, `node-${NEWER_NODE}/node_modules/.bin/node`)
  const specs = PEERS.map((name) => `${name}@${NEWEST_PEERS[name] ?? versionOf(name)}`)
  install(folder, ...specs, `langium@${LANGIUM}`, `@types/node@${versionOf('@types/node')}`)
  const versions = PEERS.map((name) => `${name}@${versionOf(name, folder)}`)
  console.log(`  ${versions.join(' ')}`)
  run(folder, [node, 'entries.cjs', '--with-peers'])
  run(folder, [node, 'langium.js'])
  // fast-check 5 is an ES module alone, which CommonJS may name only under `nodenext`.
  for (const host of [HOSTS.nodenext, HOSTS.bundler, { ...HOSTS.node16, module: 'nodenext' }])
    compiles(folder, tool('typescript'), host, node)

  install(clone, '--no-save', '--ignore-scripts', ...versions)
  // fast-check 5 gives iterators, whose helpers are in a later `lib`.
  run(clone, [node, 'node_modules/typescript/bin/tsc', '--noEmit', '--lib', 'esnext,dom'])
  const tests = ['docs/samples.test.ts', 'src/adapters']
  run(clone, [node, 'node_modules/vitest/vitest.mjs', 'run', '--config', '.config/vitest.config.js', ...tests])
}

function mapsToSource(folder) {
  const dist = join(folder, 'node_modules/lexloom/dist')
  const maps = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.map'))
  assert.ok(maps.includes('cjs/builder/builder.d.ts.map'))
  for (const name of maps) {
    for (const source of JSON.parse(readFileSync(join(dist, name), 'utf8')).sources) {
      assert.ok(existsSync(join(dist, dirname(name), source)), `${name} maps to ${source}, which is not shipped`)
    }
  }
  for (const entry of ['index.js', 'cjs/index.js', 'modules/index.js']) {
    const script = `require('${join(dist, entry)}').lexer().pattern('empty', /a*/).build()`
    const { stderr } = run(folder, [process.execPath, '--enable-source-maps', '--eval', script], { status: 1 })
    const [, file, line] = /^ +at .*?(\/[^:]*\.ts):(\d+)/m.exec(stderr) ?? assert.fail(stderr)
    assert.match(readFileSync(file, 'utf8').split('\n')[line - 1], /new DefinitionError/)
  }
}

/** What Node loads: few files, with tables that V8 can take for constants. */
async function isQuickOnNode(folder) {
  const entryPoints = [run(folder, [process.execPath, '--print', "require.resolve('lexloom')"]).stdout.trim()]
  const { metafile } = await build({ entryPoints, absWorkingDir: folder, bundle: true, metafile: true, write: false })
  const files = Object.keys(metafile.inputs)
  assert.ok(files.length <= 2, `an import loads ${files.join(', ')}`)
  const code = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n')
  assert.match(code, /^const .* new Int32Array\(/m)
  assert.doesNotMatch(code, /^var .* new \w+Array\(/m)
}

async function dropsWhatIsUnused(folder) {
  const limits = { lexer: 52_000, cursor: 20_000, formatNotification: 2500, joinSpans: 250 }
  for (const [name, limit] of Object.entries(limits)) {
    const stdin = { contents: `export { ${name} } from 'lexloom'`, resolveDir: folder }
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false })
    const { length } = gzipSync(outputFiles[0].contents, { level: 9 })
    assert.ok(length < limit, `a bundle of ${name} has ${length} bytes gzipped, and may have ${limit}`)
  }
}

async function leavesOutHighlighting(folder) {
  const stdin = { contents: "export * from 'lexloom'", resolveDir: folder }
  const { metafile } = await build({ stdin, bundle: true, format: 'esm', metafile: true, write: false })
  assert.doesNotMatch(Object.keys(metafile.inputs).join('\n'), /highlight/)
}

/** Under each condition of `exports`, a language loads only those that it embeds, and `lexloom` none. */
async function loadsLanguagesApart(folder) {
  const languages = SPECIFIERS.filter((specifier) => specifier.includes('/languages/'))
  const options = { bundle: true, platform: 'neutral', ignoreAnnotations: true, metafile: true, write: false }
  for (const specifier of ['lexloom', ...languages]) {
    for (const condition of ['module', 'module-sync', 'require']) {
      const stdin = { contents: `import '${specifier}'`, resolveDir: folder }
      const { metafile } = await build({ ...options, stdin, conditions: [condition] })
      const names = Object.keys(metafile.inputs).map((file) => `lexloom/languages/${basename(file, '.js')}`)
      const others = languages.filter((name) => name !== specifier && names.includes(name))
      const embedded = specifier.endsWith('/html') ? ['lexloom/languages/css', 'lexloom/languages/javascript'] : []
      assert.deepEqual(others.sort(), embedded, `${specifier}, under ${condition}`)
    }
  }
}

/** Opens a page that has one script, under the policy, and gives what `read` finds there. */
async function inChromium(script, read) {
  const server = createServer(({ url }, response) => {
    const isScript = url === '/browser.js'
    const type = isScript ? 'text/javascript' : 'text/html'
    response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY })
    response.end(isScript ? script : '<!doctype html><script type=module src=browser.js></script>')
  })
  const browser = await launchChromium()
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const page = await browser.newPage()
    page.setDefaultTimeout(120_000)
    page.on('pageerror', (error) => console.error(error))
    const [found] = await Promise.all([read(page), page.goto(`http://127.0.0.1:${server.address().port}/`)])
    return found
  } finally {
    await browser.close()
    server.close()
  }
}

async function runsInChromium(folder) {
  const bundle = await build({ entryPoints: [join(folder, 'browser.js')], bundle: true, format: 'esm', write: false })
  assert.equal(await inChromium(bundle.outputFiles[0].text, (page) => page.textContent('output')), DONE)
}

/** Follows docs/generating.md. Then it takes lexloom away, and runs what is left. */
async function generatesModule(tarball, tools) {
  const page = readFileSync(join(ROOT, 'docs/generating.md'), 'utf8')
  const [definition, main, manifest] = ['ts', 'js', 'json'].map(
    (sort) => page.split(`\`\`\`${sort}\n`)[1].split('```')[0],
  )
  const folder = project('generating', JSON.parse(manifest))
  mkdirSync(join(folder, 'src'))
  writeFileSync(join(folder, 'src/query.definition.ts'), definition)
  for (const name of ['src/main.js', 'src/typed.ts']) writeFileSync(join(folder, name), main)
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="/src/main.js"></script>')
  install(folder, '--save-dev', tarball)
  assert.match(run(folder, ['npm', 'run', 'lexer'], { status: 2 }).stderr, /run: npm install --save-dev esbuild$/m)
  install(folder, '--save-dev', ...['esbuild', 'vite'].map((name) => `${name}@${versionOf(name)}`))
  run(folder, ['npm', 'run', 'build'], { status: 1 })
  run(folder, ['npm', 'run', 'lexer'])
  run(folder, ['npm', 'run', 'build'])
  const typeChecks = () => {
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: [] }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['src/typed.ts'] }))
    for (const typescript of [join(tools, 'typescript'), tool('typescript')])
      run(folder, [process.execPath, join(typescript, 'bin/tsc')])
  }
  typeChecks()

  for (const path of ['node_modules', 'src/query.definition.ts']) rmSync(join(folder, path), { recursive: true })
  typeChecks()
  assert.equal(run(folder, [process.execPath, 'src/main.js']).stdout, '2026\n')
  const [script] = readdirSync(join(folder, 'dist/assets')).map((name) =>
    readFileSync(join(folder, 'dist/assets', name)),
  )
  assert.equal(await inChromium(script, async (page) => (await page.waitForEvent('console')).text()), '2026')
}

async function step(name, action) {
  console.log(name)
  return action()
}

const installing = installTools()
// Its failure is reported by the step that awaits it.
const settled = installing.catch(() => {})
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
  await step('the command of one copy, on a lexer of another', () =>
    commands(packed, [join(cloned, 'node_modules/.bin/lexloom')]),
  )
  await step('the command, on a language of its own copy and of another', () => {
    for (const folder of [project('empty'), cloned])
      commands(folder, [join(packed, 'node_modules/.bin/lexloom')], 'lexloom/languages/json')
  })
  await step('a page, in the colours of three languages', () => coloursPage(packed))
  for (const runtime of RUNTIMES) await step(`${runtime.name} ${runtime.version}`, () => runsOn(packed, runtime))
  await step(`Chromium, under ${POLICY}`, () => runsInChromium(packed))
  await step('source maps', () => mapsToSource(packed))
  await step('what Node loads', () => isQuickOnNode(packed))
  await step('what a bundler keeps', () => dropsWhatIsUnused(packed))
  await step('no highlighting in the core', () => leavesOutHighlighting(packed))
  await step('each language by itself', () => loadsLanguagesApart(packed))
  // Only now, so that all the above ran without the optional peers.
  install(packed, ...[...PEERS, '@types/node'].map((name) => `${name}@${versionOf(name)}`))
  await step('every entry point', () => run(packed, [process.execPath, 'entries.cjs', '--with-peers']))
  const tools = await installing
  for (const [name, host] of Object.entries(HOSTS)) {
    await step(`TypeScript ${OLDEST_TYPESCRIPT}, ${name}`, () => compiles(packed, join(tools, 'typescript'), host))
    // TypeScript 6 deprecates it.
    if (name === 'node10') continue
    await step(`TypeScript ${versionOf('typescript')}, ${name}`, () => compiles(packed, tool('typescript'), host))
  }
  await step('a generated lexer, built by Vite and run without lexloom', () => generatesModule(tarball, tools))
  await step(`Jest ${JEST}`, () => passesJest(packed, tools))
  await step(`the newest peers, and Langium ${LANGIUM}`, () => worksWithNewestPeers(cloned, clone))
  console.log('The package works.')
} finally {
  await settled
  rmSync(work, { recursive: true, force: true })
}
