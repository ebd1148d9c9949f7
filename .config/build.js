// Installs what is missing, then compiles `src` if it changed, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { MANIFEST_FIELDS } from './entries.js'

const COMMAND = 'dist/cli/main.js'
const SETTINGS = [
  'tsconfig.json',
  'typedoc.json',
  '.config/compile.js',
  '.config/shorten.js',
  '.config/destructuring.js',
  '.config/internal-names.js',
  '.config/short-names.js',
  '.config/syntax-tree.js',
]

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

// Standard output is left to the script that follows.
const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, process.stderr] })

function lacksPackages() {
  const { dependencies, devDependencies } = manifest
  return Object.keys({ ...dependencies, ...devDependencies }).some((name) => !existsSync(join('node_modules', name)))
}

function isStale() {
  if (!existsSync(COMMAND)) return true
  const built = statSync(COMMAND).mtimeMs
  const sources = readdirSync('src', { recursive: true }).map((name) => join('src', name))
  return [...SETTINGS, ...sources].some((path) => !path.endsWith('.test.ts') && statSync(path).mtimeMs > built)
}

function listEntryPoints() {
  const [before, after] = [manifest, { ...manifest, ...MANIFEST_FIELDS }].map((each) => JSON.stringify(each, null, 2))
  if (after === before) return
  writeFileSync('package.json', `${after}\n`)
  console.error('package.json now lists the entry points of typedoc.json; commit it.')
}

listEntryPoints()
if (lacksPackages()) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund')
if (isStale()) {
  // Only now, since it needs the packages.
  const { compile } = await import('./compile.js')
  await compile(COMMAND)
}
