import { extname } from 'node:path'
import { causeOf } from './refusal.js'

const USE_TSX = "install tsx and set NODE_OPTIONS='--import tsx'"

/** What V8 says of a module's syntax in a CommonJS file. These errors have no code. */
const MODULE_SYNTAX = /outside a module|Unexpected token 'export'|top level bodies of modules/

/** Why a definition could not be imported, and what to do about it. */
export function whyNotLoaded(path: string, error: unknown): string {
  if (!/\.[cm]?[jt]sx?$/.test(path)) return 'it is not a JavaScript or TypeScript module; DEFINITION comes before FILE'
  const { code, url, name }: { code?: unknown; url?: unknown; name?: unknown } = Object(error)
  const cause = causeOf(error)
  const isTypeScript = extname(path).includes('ts')
  const asModule = `name it ${isTypeScript ? '.mts' : '.mjs'}`

  if (code === 'ERR_UNKNOWN_FILE_EXTENSION') {
    // The file that Node names may be one that the definition imports.
    if (/"\.[jt]sx"/.test(cause)) return `Node does not run .jsx or .tsx files; ${USE_TSX}`
    if (/"\.[cm]?ts"/.test(cause)) return `this Node does not run TypeScript; use Node 22.18 or later, or ${USE_TSX}`
  }
  if (name === 'SyntaxError' && MODULE_SYNTAX.test(cause)) {
    const remedy = /\.m[jt]s$/.test(path)
      ? 'name the file that it imports .mts or .mjs'
      : `${asModule}, and likewise any file of yours that it imports`
    const other = /\.c[jt]s$/.test(path) ? '' : ', or set "type": "module" in package.json'
    return `Node takes an ES module for CommonJS (${cause}); ${remedy}${other}`
  }
  if (code === 'ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX' || code === 'ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING') {
    return `${cause}; ${USE_TSX}`
  }
  if (!isTypeScript) return cause

  // Node gives a `url` for a missing file, but not for a missing package.
  if (code === 'ERR_MODULE_NOT_FOUND' && url) return `${cause}; import a TypeScript file by its .ts name, or ${USE_TSX}`
  // Node 22 cannot `require` an ES module from a TypeScript file that was itself imported.
  if (code === 'ERR_VM_MODULE_LINK_FAILURE')
    return `${cause}; use import in place of require and ${asModule}, or ${USE_TSX}`
  if (name !== 'SyntaxError' || code !== undefined) return cause
  if (/does not provide an export named|Named export .* not found/.test(cause)) {
    return `${cause}; if that is a type, use \`import type\`, or ${USE_TSX}`
  }
  return `${cause}; if that is syntax that Node lacks, such as a decorator, ${USE_TSX}`
}
