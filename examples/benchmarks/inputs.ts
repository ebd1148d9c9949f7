// Real files, from npm packages and from the standard libraries of Python and Go.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Language } from './grammars.js'

export interface Input {
  readonly language: Language
  readonly read: () => string
}

export const fromPackage = (path: string) => (): string =>
  readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8')

const pythonLibrary = (): string =>
  String(execFileSync('python3', ['-c', 'import sysconfig; print(sysconfig.get_path("stdlib"))'])).trim()

export const fromPython = (file: string) => (): string => readFileSync(join(pythonLibrary(), file), 'utf8')

/** Those at the top of the standard library, as one text. */
export function pythonModules(): string {
  const folder = pythonLibrary()
  const names = readdirSync(folder).filter((name) => name.endsWith('.py'))
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n')
}

export const fromGo = (file: string) => (): string =>
  readFileSync(join(String(execFileSync('go', ['env', 'GOROOT'])).trim(), 'src', file), 'utf8')

/** TypeScript's messages in one language, without their English keys. */
const messages = (locale: string) => (): string =>
  Object.values(JSON.parse(fromPackage(`typescript5/lib/${locale}/diagnosticMessages.generated.json`)())).join('\n')

export const FILES = {
  'mime-db db.json': { language: 'json', read: fromPackage('mime-db/db.json') },
  'caniuse data.json': { language: 'json', read: fromPackage('caniuse-db/data.json') },
  'lodash.js': { language: 'javascript', read: fromPackage('lodash/lodash.js') },
  'acorn.js': { language: 'javascript', read: fromPackage('acorn/dist/acorn.js') },
  'jquery.min.js': { language: 'javascript', read: fromPackage('jquery/dist/jquery.min.js') },
  'bootstrap.css': { language: 'css', read: fromPackage('bootstrap/dist/css/bootstrap.css') },
  'argparse.py': { language: 'python', read: fromPython('argparse.py') },
} satisfies Record<string, Input>

export const PROSE = {
  'Russian prose': { language: 'prose', read: messages('ru') },
  'Japanese prose': { language: 'prose', read: messages('ja') },
} satisfies Record<string, Input>

export const MARKUP = {
  xml: fromPackage('@gerrit0/mini-shiki/static/shiki-dependency-tree.svg'),
  prose: fromPackage('prettier/THIRD-PARTY-NOTICES.md'),
}

export const INPUTS: Record<string, Input> = { ...FILES, ...PROSE }

/** Different expressions of 40 characters each. */
export function expressions(count: number): string[] {
  return Array.from({ length: count }, (_, i) => {
    const expression = `total_${i % 97} = (${i} + rate * ${i % 13}.5) / f(x, y) - offset`
    // Through bytes, so that each is one flat string, as text from a file or a form is.
    return Buffer.from(expression.slice(0, 40)).toString()
  })
}
