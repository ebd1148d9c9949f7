// `npm start -- [FILE] [OPTIONS]` is `lexloom tokens lexloom/languages/json FILE [OPTIONS]`, with a sample as the default FILE.
import { join, relative } from 'node:path'
import { parseArgs } from 'node:util'

// npm runs scripts at the root, but a relative FILE is meant from where the user stands.
const root = process.cwd()
process.chdir(process.env.INIT_CWD ?? root)

const args = process.argv.slice(2)
const { positionals } = parseArgs({ args, options: { encoding: { type: 'string' } }, strict: false })
const sample = positionals.length === 0 ? [relative('.', join(root, 'examples/sample.json'))] : []
process.argv.splice(2, 0, 'tokens', 'lexloom/languages/json', ...sample)
await import('../dist/cli/main.js')
