// An ESLint rule: no file imports itself by way of others. An import of types counts like any other.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import ts from 'typescript'

/** The TypeScript files that `text` imports by a relative path, each with the offset of that path. */
const importsIn = (file, text) =>
  ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), pos }))
    .filter(({ path }) => existsSync(path))

/** A shortest chain of imports, with both its ends. */
function chainBetween(from, to, importsOf) {
  const chains = new Map([[from, [from]]])
  for (const [file, chain] of chains) {
    if (file === to) return chain
    for (const { path } of importsOf(file)) if (!chains.has(path)) chains.set(path, [...chain, path])
  }
}

export const noImportCycles = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'These files import each other: {{files}}.' } },
  create({ filename, sourceCode, cwd, report }) {
    const known = new Map()
    const importsOf = (file) =>
      known.get(file) ?? known.set(file, importsIn(file, readFileSync(file, 'utf8'))).get(file)
    return {
      Program() {
        for (const { path, pos } of importsIn(filename, sourceCode.text)) {
          const chain = chainBetween(path, filename, importsOf)
          if (!chain) continue
          const files = [filename, ...chain].map((file) => relative(cwd, file)).join(' → ')
          report({ loc: sourceCode.getLocFromIndex(pos), messageId: 'cycle', data: { files } })
        }
      },
    }
  },
}
