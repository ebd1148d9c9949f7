import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'
import { noImportCycles } from './no-import-cycles.js'

/** A folder of `src` imports only from those before it. */
const LAYERS = [
  'model',
  'source',
  'values',
  'grammar',
  'automaton',
  'cursor',
  'rules',
  'compiler',
  'scanner',
  'layout',
  'builder',
  'readers',
  'list',
  'explain',
  'arbitrary',
  'generate',
  'report',
  'highlight',
  'languages',
  'adapters',
  'node',
  'cli',
]

const layering = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  ignores: ['**/*.test.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [...LAYERS.slice(index + 1).map((later) => `**/${later}/*`), ...(layer === 'node' ? [] : ['node:*'])],
      },
    ],
  },
}))

export default defineConfig(
  { ignores: ['dist', 'docs/site', '**/*.generated.js'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Lexers name control characters for a living.
    rules: { 'no-control-regex': 'off', 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/no-import-cycles': 'error',
    },
  },
  // There a label names the feature that its statement is for.
  { files: ['src/generate/runtime/**'], rules: { 'no-unused-labels': 'off' } },
  {
    files: ['.ci/consumer/**/*.cjs', '.ci/consumer/commonjs/*.js'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  ...layering,
)
