// The package's entry points. To add one, add its source to `entryPoints` in typedoc.json, and build.
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'

const { entryPoints } = JSON.parse(readFileSync(new URL('../typedoc.json', import.meta.url), 'utf8'))

/**
 * `src/index.ts` is `lexloom`, and `src/a/index.ts` and `src/adapters/a.ts` are each `lexloom/a`. A language keeps its
 * folder: `lexloom/languages/a`.
 */
export const ENTRIES = entryPoints.map((source) => {
  const stem = source.replace(/^src\/|\.ts$/g, '')
  const name = stem.startsWith('languages/') ? stem : posix.basename(stem.replace(/(^|\/)index$/, ''))
  return { source, stem, name, specifier: posix.join('lexloom', name) }
})

/** The first condition that a tool knows decides which build it gets. */
const conditionsOf = (stem) => ({
  types: { require: `./dist/cjs/${stem}.d.ts`, default: `./dist/modules/${stem}.d.ts` },
  // Bundlers drop unused files more surely than unused statements.
  module: `./dist/modules/${stem}.js`,
  // Node takes this for `import` and `require` alike, so that they share one copy.
  'module-sync': `./dist/${stem}.js`,
  require: `./dist/cjs/${stem}.js`,
  default: `./dist/${stem}.js`,
})

/** The fields of package.json that list the entry points. `typesVersions` is for TypeScript's `node10`. */
export const MANIFEST_FIELDS = {
  typesVersions: {
    '*': Object.fromEntries(
      ENTRIES.filter(({ name }) => name).map(({ name, stem }) => [name, [`./dist/cjs/${stem}.d.ts`]]),
    ),
  },
  exports: {
    ...Object.fromEntries(ENTRIES.map(({ name, stem }) => [name ? `./${name}` : '.', conditionsOf(stem)])),
    './package.json': './package.json',
  },
}
