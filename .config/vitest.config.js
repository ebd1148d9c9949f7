import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url))

export default defineConfig({
  root: path(''),
  resolve: {
    alias: [
      { find: /^lexloom$/, replacement: path('src/index.ts') },
      { find: /^lexloom\/node$/, replacement: path('src/node/index.ts') },
      { find: /^lexloom\/(nearley|chevrotain)$/, replacement: path('src/adapters/$1.ts') },
    ],
  },
  test: { include: ['{src,property-tests,examples,docs}/**/*.test.ts'], testTimeout: 120_000 },
})
