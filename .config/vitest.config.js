import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { ENTRIES } from './entries.js'

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url))

export default defineConfig({
  root: path(''),
  resolve: {
    alias: ENTRIES.map(({ specifier, source }) => ({ find: RegExp(`^${specifier}$`), replacement: path(source) })),
  },
  test: { include: ['{src,property-tests,examples,docs}/**/*.test.ts'], testTimeout: 120_000, maxWorkers: '100%' },
})
