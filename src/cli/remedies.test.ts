// The errors are those of Node 20, 22 and 24, which no one Node can all raise.
import { expect, test } from 'vitest'
import { whyNotLoaded } from './remedies.js'

const coded = (code, message) => Object.assign(new Error(message), { code })
const unknown = (extension) =>
  coded('ERR_UNKNOWN_FILE_EXTENSION', `Unknown file extension "${extension}" for a${extension}`)
const IMPORT = new SyntaxError('Cannot use import statement outside a module')
const TSX = /install tsx and set NODE_OPTIONS='--import tsx'$/

test.each([
  ['a.ts', IMPORT, /name it \.mts, .* or set "type": "module" in package\.json$/],
  ['a.js', IMPORT, /name it \.mjs, .* or set "type": "module" in package\.json$/],
  ['a.cts', IMPORT, /name it \.mts, and likewise any file of yours that it imports$/],
  ['a.mts', IMPORT, /name the file that it imports \.mts or \.mjs, or set "type"/],
  ['a.js', new SyntaxError("Unexpected token 'export'"), /name it \.mjs/],
  ['a.ts', new SyntaxError("Cannot use 'import.meta' outside a module"), /name it \.mts/],
  ['a.js', new SyntaxError('await is only valid in async functions and the top level bodies of modules'), /\.mjs/],
  ['a.ts', unknown('.ts'), /use Node 22\.18 or later, or install tsx/],
  ['a.mjs', unknown('.mts'), /use Node 22\.18 or later, or install tsx/],
  ['a.tsx', unknown('.tsx'), /^Node does not run \.jsx or \.tsx files; install tsx/],
  ['a.mts', coded('ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX', 'TypeScript enum is not supported in strip-only mode'), TSX],
  ['a.mts', coded('ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING', 'Stripping types is currently unsupported'), TSX],
  ['a.mts', new SyntaxError('Invalid or unexpected token'), TSX],
  ['a.mts', new SyntaxError("The requested module 'b' does not provide an export named 'T'"), /`import type`/],
  [
    'a.ts',
    coded('ERR_VM_MODULE_LINK_FAILURE', "request for 'b' is from a module not been linked"),
    /in place of require/,
  ],
  ['a.mts', Object.assign(coded('ERR_MODULE_NOT_FOUND', 'Cannot find module'), { url: 'b.js' }), /by its \.ts name/],
  ['a.json', unknown('.json'), /DEFINITION comes before FILE$/],
])('gives a remedy for %s and %s', (path, error, remedy) => {
  expect(whyNotLoaded(path, error)).toMatch(remedy)
})

test.each([
  ['a.mjs', new SyntaxError("Unexpected token ':'")],
  ['a.ts', unknown('.yaml')],
  ['a.ts', coded('ERR_MODULE_NOT_FOUND', "Cannot find package 'b'")],
  ['a.ts', new Error('no work outside a module')],
])('gives only the cause for %s and %s', (path, error) => {
  expect(whyNotLoaded(path, error)).toBe(error.message)
})
