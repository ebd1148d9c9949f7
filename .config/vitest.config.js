import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { ENTRIES } from './entries.js'

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url))

/** These replace modules. All other files share theirs, which spares loading and warming up the library for each. */
const MOCKING = ['src/automaton/arena.test.ts', 'src/node/index.test.ts', 'examples/first-error.test.ts']
const ALL = ['{src,property-tests,examples,docs}/**/*.test.ts']

export default defineConfig({
  root: path(''),
  resolve: {
    alias: ENTRIES.map(({ specifier, source }) => ({ find: RegExp(`^${specifier}$`), replacement: path(source) })),
  },
  test: {
    testTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'shared', include: ALL, exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: 'isolated', include: MOCKING } },
    ],
  },
})
