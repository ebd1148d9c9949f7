// From a DEFINITION to its file: a path, or else a package's entry.
import { spawnSync } from 'node:child_process'
import { readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isAbsolute, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

const LANGUAGES = 'lexloom/languages/'

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true
const isPath = (definition: string): boolean => isAbsolute(definition) || definition.startsWith('.')

/** The file of that path; or the entry as the current folder's project has it; or else that of this copy of lexloom. */
export function fileOf(definition: string): string | undefined {
  if (isFile(definition)) return resolve(definition)
  if (isPath(definition)) return undefined
  const inProject = entryOf(definition, resolve('package.json'))
  return inProject ?? (definition.startsWith('lexloom/') ? entryOf(definition, import.meta.url) : undefined)
}

/** Why `fileOf` found nothing. */
export function whyNotFound(definition: string): string {
  if (statSync(definition, { throwIfNoEntry: false })) return 'it is not a file'
  if (isPath(definition)) return 'there is no such file'
  if (!definition.startsWith(LANGUAGES)) return 'there is no such file, and no installed package has such an entry'
  const manifest: { exports: object } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  const names = Object.keys(manifest.exports).flatMap((entry) => /^\.\/languages\/(.+)/.exec(entry)?.[1] ?? [])
  return `there is no such language; lexloom has ${names.join(', ')}`
}

function entryOf(specifier: string, from: string): string | undefined {
  try {
    const file = createRequire(from).resolve(specifier)
    // A built-in module resolves to its name.
    return isAbsolute(file) ? file : undefined
  } catch (error) {
    const { code }: { code?: unknown } = Object(error)
    const mayBeForImport = code === 'ERR_PACKAGE_PATH_NOT_EXPORTED' && !specifier.startsWith('lexloom/')
    return mayBeForImport ? entryForImport(specifier) : undefined
  }
}

/** Some entries are only for `import`. Node resolves those from a module's own folder alone, so one is run in this folder. */
function entryForImport(specifier: string): string | undefined {
  const script = 'process.stdout.write(import.meta.resolve(process.argv[1]))'
  const args = ['--input-type=module', '--eval', script, '--', specifier]
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  return status === 0 && stdout.startsWith('file:') ? fileURLToPath(stdout) : undefined
}
