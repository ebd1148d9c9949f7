import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { ENTRIES } from './entries.js'

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url))

/** These replace modules. All other files share theirs, which spares loading and warming up the library for each. */
const MOCKING = ['src/automaton/arena.test.ts', 'src/node/index.test.ts', 'examples/first-error.test.ts']
/** These reach inside the library, so they run its source. All others run what a bundler gets, with its shortened names. */
const INSIDE = ['src/**/*.test.ts', 'property-tests/{composition,generated,grammars,list-costs,lists,windows}.test.ts']
const OUTSIDE = ['{property-tests,examples,docs}/**/*.test.ts']

const project = (test, fileOf) => ({
  extends: true,
  resolve: {
    alias: ENTRIES.map((entry) => ({ find: RegExp(`^${entry.specifier}$`), replacement: path(fileOf(entry)) })),
  },
  test,
})

export default defineConfig({
  root: path(''),
  test: {
    testTimeout: 120_000,
    maxWorkers: '100%',
    server: { deps: { external: [/\/dist\/modules\//] } },
    projects: [
      project({ name: 'source', include: INSIDE, exclude: MOCKING, isolate: false }, ({ source }) => source),
      project({ name: 'mocking', include: MOCKING }, ({ source }) => source),
      project(
        { name: 'built', include: OUTSIDE, exclude: [...INSIDE, ...MOCKING], isolate: false },
        ({ stem }) => `dist/modules/${stem}.js`,
      ),
    ],
  },
})
