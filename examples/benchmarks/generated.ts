// Lexers as `lexloom generate` writes them.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Lexer } from 'lexloom'
import type { Language } from './grammars.js'

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url))

let folder: string | undefined
let count = 0

function temporary(): string {
  if (!folder) process.on('exit', () => rmSync(folder!, { recursive: true }))
  return join((folder ??= mkdtempSync(join(tmpdir(), 'lexloom-'))), `${count++}.mjs`)
}

/** Runs the command, and gives the module's path. */
export function generate(definition: string): string {
  const output = temporary()
  execFileSync(process.execPath, [pathOf('../../dist/cli/main.js'), 'generate', definition, '-o', output])
  return output
}

/** The path of a definition that has this source. */
export function definitionOf(source: string): string {
  const path = temporary()
  writeFileSync(path, source)
  return path
}

export const sameRulesDefinition = (language: Language, hasKeywords = true): string =>
  definitionOf(`import { lexloomFor } from ${JSON.stringify(pathOf('same-rules.ts'))}
    export default await lexloomFor('${language}', ${hasKeywords})`)

export const generatedFrom = (definition: string): Promise<Pick<Lexer, 'tokenize'>> =>
  import(pathToFileURL(generate(definition)).href)
