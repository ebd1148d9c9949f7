// Makes `dist` from `src`, in three forms; entries.js says who gets which.
//
//   dist/modules   ES modules, one for each source file, compressed, and with short names for internal properties: for bundlers
//   dist           ES modules, bundled, since loading files is nearly all that an import costs
//   dist/cjs       the same bundles as CommonJS, and the declarations
import { execFileSync } from 'node:child_process'
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { isAbsolute, posix, resolve, sep } from 'node:path'
import { build } from 'rolldown'
import ts from 'typescript'
import { ENTRIES } from './entries.js'
import { internalNames } from './internal-names.js'
import { shorten } from './shorten.js'

const TSC = ['node_modules/typescript/bin/tsc', '--noEmitOnError', '--emitDeclarationOnly', '--declarationMap']
const LIBRARY = Object.fromEntries(ENTRIES.map(({ stem, source }) => [stem, source]))

/** The folders that no entry point imports. */
const COMMAND_ONLY = ['cli', 'generate']

const isPackage = (id) => !id.startsWith('.') && !isAbsolute(id)

/** Typed arrays have a type argument only since TypeScript 5.7. Spaces keep the declaration map true. */
const forOldTypeScript = (text) => text.replace(/(?<=\dArray)<ArrayBuffer(Like)?>/g, ({ length }) => ' '.repeat(length))

/** Under `node16`, TypeScript objects to requiring an ES module such as Chevrotain, though Node does not. */
const forCommonJs = (text) => text.replace(/\n(?=import .* from '(?:chevrotain|fast-check)')/g, ' // @ts-ignore\n')

/**
 * Leaves one declaration of each class, so that a value from a CommonJS file has the same type in an ES module. It is
 * the CommonJS one, which both can import. Adapters have both forms, to name their peers' types in the user's form.
 * So have the languages, since an ES module cannot pass on the default export of a CommonJS one.
 */
function shareDeclaration(path) {
  const [esm, cjs] = [`dist/modules/${path}`, `dist/cjs/${path}`]
  const text = forOldTypeScript(readFileSync(esm, 'utf8'))
  mkdirSync(posix.dirname(cjs), { recursive: true })
  writeFileSync(cjs, forCommonJs(text))
  if (/^(adapters|languages|highlight\/codemirror)\//.test(path)) {
    writeFileSync(esm, text)
    copyFileSync(`${esm}.map`, `${cjs}.map`)
  } else {
    writeFileSync(esm, `export * from '${posix.relative(posix.dirname(esm), cjs).replace(/d\.ts$/, 'js')}'\n`)
    renameSync(`${esm}.map`, `${cjs}.map`)
  }
}

/** Variables keep their names, and lines their breaks: those are for the user's minifier. */
function writeModules() {
  const { fileNames, options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
    ts.sys,
    '.',
  )
  // `tsc` has checked the types, and written the declarations.
  const library = fileNames.filter((name) => !COMMAND_ONLY.some((folder) => name.startsWith(`src/${folder}/`)))
  const program = ts.createProgram(library, { ...options, noCheck: true, declaration: false, sourceMap: true })
  const names = internalNames(
    program,
    ENTRIES.map(({ stem }) => `dist/modules/${stem}.d.ts`),
  )
  const modules = shorten(program, names)
  return build({
    input: LIBRARY,
    platform: 'neutral',
    external: isPackage,
    plugins: [{ name: 'shorten', load: (path) => modules.get(path) }],
    // Or else a file whose constants were all inlined is still imported, and esbuild warns of that.
    treeshake: { moduleSideEffects: false },
    optimization: { inlineConst: { mode: 'smart', pass: 3 } },
    output: {
      dir: 'dist/modules',
      preserveModules: true,
      preserveModulesRoot: 'src',
      topLevelVar: false,
      minify: { compress: { target: 'es2022' }, mangle: false, codegen: { removeWhitespace: false } },
      comments: { jsdoc: false },
      charset: 'ascii',
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  })
}

/** Puts all that `lexloom` itself imports in one chunk, which the other entry points share. */
function coreChunk() {
  let core
  return (id, graph) => {
    if (!core) {
      core = new Set([resolve(LIBRARY.index)])
      for (const each of core) for (const imported of graph.getModuleInfo(each).importedIds) core.add(imported)
    }
    return core.has(id) ? 'core' : null
  }
}

const bundle = (input, format, dir) =>
  build({
    input,
    platform: 'neutral',
    tsconfig: 'tsconfig.json',
    external: isPackage,
    output: {
      dir,
      format,
      exports: 'named',
      chunkFileNames: 'chunks/[name].js',
      codeSplitting: { groups: [{ debugName: 'core', name: coreChunk() }] },
      // V8 compiles the scanner's tables into its loop only if they are `const`.
      topLevelVar: false,
      minifyInternalExports: false,
      comments: { jsdoc: false },
      // It is decoded and parsed sooner than other text.
      charset: 'ascii',
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  })

/** Writes `command` last, so that it stands for a finished build. */
export async function compile(command) {
  rmSync('dist', { recursive: true, force: true })
  execFileSync(process.execPath, TSC, { stdio: ['ignore', 2, 2] })
  for (const folder of COMMAND_ONLY) rmSync(`dist/modules/${folder}`, { recursive: true })
  await writeModules()
  for (const name of readdirSync('dist/modules', { recursive: true })) {
    if (name.endsWith('.d.ts')) shareDeclaration(name.replaceAll(sep, '/'))
  }
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
  await bundle(LIBRARY, 'cjs', 'dist/cjs')
  await bundle({ ...LIBRARY, 'cli/main': 'src/cli/main.ts' }, 'esm', 'dist')
  chmodSync(command, 0o755)
}
