// From a definition's file to the text of its generated module, and of that one's declarations.
import type { BuildOptions, Plugin } from 'esbuild'
import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, extname } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { generate, Generated } from '../generate/index.js'
import { bundle, OWN, type Bundle, type Esbuild } from './bundler.js'
import { exportedLexer } from './definition.js'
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

export interface Generation {
  readonly module: string
  readonly declarations: string
  readonly warning: string | undefined
}

/** What only a real lexer has. */
const METHODS = /^(?:tokenize(?:Async|Batches)?|transformStream|scanner|cursor|check)$/

export async function generation(esbuild: Esbuild, subject: Subject): Promise<Generation> {
  const generated = await run(esbuild, subject)
  try {
    return { ...(await link(esbuild, subject, generated)), declarations: generated.declarations }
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
  const loaded: { module: unknown; generate: typeof generate } = await bundle(esbuild, {
    entry,
    folder,
    builder: 'recording',
    options,
  })
    .then(
      ({ text }) => import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(text).toString('base64')}`),
    )
    .catch((error: unknown) => {
      throw new Refusal(
        `cannot load ${definition}: ${causeOf(error).replace(/data:text\/javascript;base64,\S+/g, definition)}`,
      )
    })
  const generated = loaded.generate(exportedLexer(loaded.module, definition), specifier)
  if (typeof generated === 'string') throw new Refusal(`cannot generate ${definition}: ${generated}`)
  return generated
}

/** Node's own modules may be named by code that is then dropped, and fp-ts has a build from which unused functions are. */
const portable: Plugin = {
  name: 'portable',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^[\w:/]+$/ }, ({ path }) =>
      isBuiltin(path) ? { path, external: true, sideEffects: false } : undefined,
    )
    onResolve({ filter: /^fp-ts\/lib\// }, async ({ path, kind, resolveDir }) => {
      const found =
        kind === 'import-statement' ? await resolve(path.replace('/lib/', '/es6/'), { kind, resolveDir }) : undefined
      return found?.errors.length === 0 ? { path: found.path, sideEffects: false } : undefined
    })
  },
}

/** Puts the generated source together with what it needs of the library, and of the definition. */
async function link(
  esbuild: Esbuild,
  { path, folder }: Subject,
  { source, unused, hasCallbacks }: Generated,
): Promise<Omit<Generation, 'declarations'>> {
  const definition = `import definition from ${JSON.stringify(path)}`
  const entry = [
    `import * as runtime from '${OWN}:generate/runtime/index.ts'`,
    ...(hasCallbacks ? [definition, 'const callbacks = runtime.givenTo(definition)'] : []),
    source,
    'export { tokenize }',
    'const lexer = { tokenize }',
    'export default lexer',
  ].join('\n')
  const options: BuildOptions = { plugins: [portable] }
  let linked = await bundle(esbuild, { entry, folder, builder: 'stand-in', unused, options })
  let reason: string | undefined
  if (hasCallbacks) {
    const own = await bundle(esbuild, {
      entry: `${definition}\nexport default definition`,
      folder,
      builder: 'external',
      options,
    })
    // esbuild lists the properties that it would rename.
    const { mangleCache } = await esbuild.transform(own.text, {
      mangleProps: METHODS,
      mangleQuoted: true,
      mangleCache: {},
    })
    const [method] = Object.keys(mangleCache)
    reason = method
      ? `\`.${method}\``
      : filesIn(linked).includes(`${OWN}:builder/lexer.ts`)
        ? 'a function that takes a lexer'
        : undefined
    if (reason) linked = await bundle(esbuild, { entry, folder, builder: 'recording', unused, options })
  }
  const [needed] = Object.values(linked.metafile.outputs).flatMap(({ imports }) => imports)
  if (needed)
    throw new Error(
      `its callbacks bring in the definition's code, which imports ${needed.path}; but a generated module imports nothing`,
    )
  return {
    module: withoutPlaces(linked),
    warning:
      reason &&
      `the definition's code uses ${reason}, and so may run a lexer; the module therefore holds the whole library`,
  }
}

const filesIn = ({ metafile }: Bundle): string[] =>
  Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file]!.bytesInOutput > 0),
  )

/** The table's strings hold control characters, which esbuild writes as they are. */
const withEscapes = (code: string): string =>
  code.replace(/[\0-\t\v-\x1f]/g, (char) =>
    char === '\t' ? '\\t' : `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  )

/** esbuild heads each file's code with its path. This keeps only what does not depend on where things are installed. */
function withoutPlaces(linked: Bundle): string {
  const start = linked.text.lastIndexOf('\n// <stdin>\n')
  let text = linked.text.slice(0, start) + withEscapes(linked.text.slice(start).replace('<stdin>', 'The lexer'))
  for (const file of filesIn(linked)) {
    const short = file.replace(/^.*node_modules\/|^(?:\.\.\/|\w:\/).*\//, '')
    text = text
      .replaceAll(`// ${file}\n`, () => `// ${short}\n`)
      .replaceAll(`\n  ${JSON.stringify(file)}(`, () => `\n  ${JSON.stringify(short)}(`)
  }
  return text
}
