// Runs esbuild on a definition, with the library's own source in place of whichever lexloom that imports.
import type { BuildOptions, Message, Metafile, OnResolveResult, Plugin } from 'esbuild'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, posix, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { causeOf, Refusal } from './refusal.js'

export type Esbuild = Pick<typeof import('esbuild'), 'build' | 'transform' | 'version'>

const PACKAGE = fileURLToPath(new URL('../../', import.meta.url))
const SOURCE = join(PACKAGE, 'src')

/** The library's files go by their path within `src`, in this namespace, so that no output says where they were. */
export const OWN = 'lexloom'

const INSTALL = 'npm install --save-dev esbuild'

/** The project's own, or else the one beside lexloom. */
export function loadEsbuild(places = [resolve('package.json'), import.meta.url]): Esbuild {
  for (const place of places) {
    const require = createRequire(place)
    try {
      require.resolve('esbuild')
    } catch {
      continue
    }
    const esbuild: Esbuild = require('esbuild')
    if (/^0\.(?:1?\d|20)\./.test(esbuild.version))
      throw new Refusal(`generate needs esbuild 0.21 or later, not ${esbuild.version}; run: ${INSTALL}@latest`)
    return esbuild
  }
  throw new Refusal(`generate needs esbuild; run: ${INSTALL}`)
}

interface Manifest {
  readonly name?: string
  readonly exports?: Readonly<Record<string, { readonly module?: string } | undefined>>
}

function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  } catch {
    return {}
  }
}

/** The library's file that an import means, if any: one of its entries, by name or by the path of any build. */
export function ownFileOf(specifier: string, folder: string): string | undefined {
  const entry =
    /^lexloom(?:\/|$)/.test(specifier) && manifestIn(PACKAGE).exports?.[`.${specifier.slice(OWN.length)}`]?.module
  const path = entry
    ? join(PACKAGE, entry)
    : specifier.startsWith('file:')
      ? fileURLToPath(specifier)
      : resolve(folder, specifier)
  const [, root, stem] = /^(.*)\/(?:src|dist(?:\/modules|\/cjs)?)\/(.*)\.[jt]s$/.exec(path.replaceAll(sep, '/')) ?? []
  return root !== undefined && manifestIn(root).name === OWN ? `${stem}.ts` : undefined
}

export interface Job {
  /** The source of the entry. It imports the library's files as `lexloom:PATH`. */
  readonly entry: string
  /** Paths in the output count from here. */
  readonly folder: string
  /** What the definition gets for `lexer`; or `external`, to leave out all that it imports of the library. */
  readonly builder: 'stand-in' | 'recording' | 'external'
  /** The labels of the runtime's statements that are dropped. */
  readonly unused?: readonly string[]
  /** What `require('lexloom')` gives. From that, esbuild cannot drop what is unused. */
  readonly required?: readonly string[]
  readonly options?: BuildOptions
}

const TSCONFIG = { compilerOptions: { useDefineForClassFields: false } }

/** The library's files as JavaScript, by their path and the labels that were dropped. */
const compiled = new Map<string, string>()

function library(esbuild: Esbuild, { builder, unused = [], required }: Job): Plugin {
  const own = (path: string): OnResolveResult =>
    builder === 'external' ? { path, external: true } : { path, namespace: OWN, sideEffects: false }
  return {
    name: OWN,
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^lexloom:/ }, ({ path }) => own(path.slice(OWN.length + 1)))
      onResolve({ filter: /^\./, namespace: OWN }, ({ path, importer }) => {
        const file = posix.join(posix.dirname(importer), path.replace(/\.js$/, '.ts'))
        return own(importer === 'index.ts' && file === 'builder/chain.ts' ? `generate/runtime/${builder}.ts` : file)
      })
      onResolve({ filter: /^lexloom(\/|$)|^file:|(^|\/)(src|dist)\// }, ({ path, kind, resolveDir }) => {
        const file = ownFileOf(path, resolveDir)
        if (required && kind === 'require-call' && file === 'index.ts') return own('required')
        return file ? own(file) : path.startsWith('file:') ? { path: fileURLToPath(path) } : undefined
      })
      onLoad({ filter: /^required$/, namespace: OWN }, () => ({ contents: `export { ${required} } from './index.js'` }))
      // Each file is compiled by itself, so that neither the labels nor the settings touch a user's code.
      onLoad({ filter: /./, namespace: OWN }, async ({ path }) => {
        const source = readFileSync(join(SOURCE, path), 'utf8')
        const dropLabels = unused.filter(
          (label) => path.startsWith('generate/runtime/') && source.includes(`${label}: `),
        )
        const key = `${path} ${dropLabels}`
        if (!compiled.has(key))
          compiled.set(key, (await esbuild.transform(source, { loader: 'ts', tsconfigRaw: TSCONFIG, dropLabels })).code)
        return { contents: compiled.get(key)!, resolveDir: dirname(join(SOURCE, path)) }
      })
    },
  }
}

/** An error of esbuild's, on one line. */
function wordsOf({ text, location }: Message, folder: string): string {
  if (!location || location.namespace === OWN || location.file === '<stdin>') return text
  return `${relative('', resolve(folder, location.file))}:${location.line}:${location.column + 1}: ${text}`
}

export interface Bundle {
  readonly text: string
  readonly metafile: Metafile
}

/** Throws an `Error` that has the first thing that esbuild objects to. */
export async function bundle(esbuild: Esbuild, job: Job): Promise<Bundle> {
  const { entry, folder, options } = job
  const { outputFiles, metafile } = await esbuild
    .build({
      stdin: { contents: entry, resolveDir: folder },
      absWorkingDir: folder,
      bundle: true,
      format: 'esm',
      target: 'es2022',
      logLevel: 'silent',
      ...options,
      plugins: [library(esbuild, job), ...(options?.plugins ?? [])],
      metafile: true,
      write: false,
    })
    .catch((error: Error & { errors?: Message[] }) => {
      throw error.errors?.[0] ? new Error(wordsOf(error.errors[0], folder)) : error
    })
  return { text: outputFiles[0]!.text, metafile }
}

/** Runs a bundle, and gives its exports. */
export const evaluate = <Exports>({ text }: Bundle): Promise<Exports> =>
  import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(text).toString('base64')}`).catch(
    (error: unknown) => {
      // A message may hold the module's address, which is all of its code.
      throw new Error(causeOf(error).replace(/data:text\/javascript;base64,[\w+/=]+/g, 'the definition'))
    },
  )
