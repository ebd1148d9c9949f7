// Installs what is missing, then compiles `src` if it changed, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'

const COMMAND = 'dist/cli/main.js'

// Standard output is left to the script that follows.
const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, process.stderr] })

function lacksPackages() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
  return Object.keys({ ...dependencies, ...devDependencies }).some((name) => !existsSync(join('node_modules', name)))
}

function isStale() {
  if (!existsSync(COMMAND)) return true
  const built = statSync(COMMAND).mtimeMs
  const sources = readdirSync('src', { recursive: true }).map((name) => join('src', name))
  return ['tsconfig.json', ...sources].some((path) => !path.endsWith('.test.ts') && statSync(path).mtimeMs > built)
}

if (lacksPackages()) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund')
if (isStale()) {
  rmSync('dist', { recursive: true, force: true })
  run('node node_modules/typescript/bin/tsc --noEmitOnError')
  chmodSync(COMMAND, 0o755)
}
