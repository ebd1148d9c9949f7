// Puts a generated source together with what it needs of the library, and of its definition.
import type { Plugin } from 'esbuild'
import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import type { Generated } from '../generate/index.js'
import * as library from '../index.js'
import { bundle, evaluate, OWN, type Bundle, type Esbuild, type Job } from './bundler.js'
import { causeOf } from './refusal.js'

export interface Linked {
  readonly module: string
  readonly warning?: string
}

/** What only a real lexer has. */
const METHODS = /^(?:tokenize(?:Async|Batches)?|transformStream|scanner|cursor|check)$/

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

/** `path` imports the definition, from `folder`. Throws an `Error` that says why there can be no module. */
export async function link(
  esbuild: Esbuild,
  path: string,
  folder: string,
  { source, unused, callbacks }: Generated,
): Promise<Linked> {
  const definition = `import definition from ${JSON.stringify(path)}`
  const entry = [
    `import * as runtime from '${OWN}:generate/runtime/index.ts'`,
    ...(callbacks ? [definition, `const callbacks = runtime.givenTo(definition, ${callbacks})`] : []),
    source,
    'const lexer = { tokenize }',
    'export { tokenize, lexer as default }',
  ].join('\n')
  const job: Job = { entry, folder, builder: 'stand-in', unused, options: { plugins: [portable] } }
  if (!callbacks) return { module: withoutPlaces(await bundle(esbuild, job)) }

  const own = await bundle(esbuild, { ...job, entry: `${definition}\nexport default definition`, builder: 'external' })
  const words = new Set(own.text.match(/\w+/g))
  const required = Object.keys(library).filter((name) => words.has(name))
  const small = await bundle(esbuild, { ...job, required })
  const [needed] = Object.values(small.metafile.outputs).flatMap(({ imports }) => imports)
  if (needed)
    throw new Error(
      `its callbacks bring in the definition's code, which imports ${needed.path}; but a generated module imports nothing`,
    )
  const reason = await whyNoStandIn(esbuild, own, small)
  if (!reason) return { module: withoutPlaces(small) }

  const large = await bundle(esbuild, { ...job, required, builder: 'recording' })
  await evaluate(large)
  return {
    module: withoutPlaces(large),
    warning: `the definition's code ${reason}, so the module holds the whole library`,
  }
}

/** Why the definition needs the real builder, if it does. `own` is its code alone, and `linked` has it with the stand-in. */
async function whyNoStandIn(esbuild: Esbuild, own: Bundle, linked: Bundle): Promise<string | undefined> {
  // esbuild lists the properties that it would rename.
  const { mangleCache } = await esbuild.transform(own.text, {
    mangleProps: METHODS,
    mangleQuoted: true,
    mangleCache: {},
  })
  const [method] = Object.keys(mangleCache)
  if (method) return `may run a lexer, by \`.${method}\``
  if (filesIn(linked).includes(`${OWN}:builder/lexer.ts`)) return 'uses a function that takes a lexer'
  return evaluate(linked).then(
    () => undefined,
    (error: unknown) => `fails without the real builder (${causeOf(error)})`,
  )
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

/** esbuild heads each file's code with its path. Of a file outside the project, this keeps only the name. */
function withoutPlaces(linked: Bundle): string {
  const start = linked.text.lastIndexOf('\n// <stdin>\n')
  let text = linked.text.slice(0, start) + withEscapes(linked.text.slice(start).replace('<stdin>', 'The lexer'))
  for (const file of filesIn(linked)) {
    const short = /^\.\.\/|^\w:\/|node_modules\//.test(file) ? posix.basename(file) : file
    text = text
      .replaceAll(`// ${file}\n`, () => `// ${short}\n`)
      .replaceAll(`\n  ${JSON.stringify(file)}(`, () => `\n  ${JSON.stringify(short)}(`)
  }
  return text
}
