// From a definition's file to the text of its generated module, and of that one's declarations.
import type { BuildOptions, Plugin } from 'esbuild'
import { readFileSync } from 'node:fs'
import { dirname, extname } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { generate, Generated } from '../generate/index.js'
import { bundle, evaluate, OWN, type Esbuild } from './bundler.js'
import { exportedLexer } from './definition.js'
import { link, type Linked } from './link.js'
import { causeOf, Refusal } from './refusal.js'

export interface Subject {
  /** As the user wrote it. */
  readonly definition: string
  /** What imports it: an absolute path, or an entry of lexloom. */
  readonly path: string
  readonly folder: string
  /** What imports it from the declarations. */
  readonly specifier: string
}

export interface Generation extends Linked {
  readonly declarations: string
}

export async function generation(esbuild: Esbuild, subject: Subject): Promise<Generation> {
  const generated = await run(esbuild, subject)
  try {
    return { ...(await link(esbuild, subject.path, subject.folder, generated)), declarations: generated.declarations }
  } catch (error) {
    throw new Refusal(`cannot generate ${subject.definition}: ${causeOf(error)}`)
  }
}

/** In a bundle, each file would take the bundle's place for its own. */
const ownPlaces = (esbuild: Esbuild): Plugin => ({
  name: 'places',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.[cm]?[jt]s$/, namespace: 'file' }, async ({ path }) => {
      const source = readFileSync(path, 'utf8')
      if (!/import\.meta|__dirname|__filename/.test(source)) return undefined
      const [filename, folder, url] = [path, dirname(path), pathToFileURL(path).href].map((each) =>
        JSON.stringify(each),
      )
      const meta = { 'import.meta.url': url!, 'import.meta.filename': filename!, 'import.meta.dirname': folder! }
      const define = { ...meta, __filename: filename!, __dirname: folder! }
      const loader = extname(path).includes('ts') ? 'ts' : 'js'
      return { contents: (await esbuild.transform(source, { loader, define, sourcefile: path })).code }
    }),
})

/** Runs the definition, and the generator on its lexer. */
async function run(esbuild: Esbuild, { definition, path, folder, specifier }: Subject): Promise<Generated> {
  const entry = `import * as module from ${JSON.stringify(path)}\nexport { module }\nexport { generate } from '${OWN}:generate/index.ts'`
  const require = `import { createRequire as requireFrom } from 'node:module'\nconst require = requireFrom(${JSON.stringify(`${folder}/`)})`
  const options: BuildOptions = {
    platform: 'node',
    target: undefined,
    banner: { js: require },
    plugins: [ownPlaces(esbuild)],
  }
  const loaded = await bundle(esbuild, { entry, folder, builder: 'recording', options })
    .then(evaluate<{ module: unknown; generate: typeof generate }>)
    .catch((error: unknown) => {
      throw new Refusal(`cannot load ${definition}: ${causeOf(error)}`)
    })
  const generated = loaded.generate(exportedLexer(loaded.module, definition), specifier)
  if (typeof generated === 'string') throw new Refusal(`cannot generate ${definition}: ${generated}`)
  return generated
}
