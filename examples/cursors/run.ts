// Runs one of the examples here on an input, or on its own sample. With no name, it runs them all.
//
//   node --import tsx examples/cursors/run.ts [NAME [INPUT]]
import { collect } from 'lexloom'
import { fileURLToPath } from 'node:url'
import { parseJson } from '../json-parser.js'
import { lexArithmetic } from './arithmetic.js'
import { lexBrainfuck } from './brainfuck.js'
import { parseCall } from './call.js'
import { fields } from './fields.js'
import { longestWord } from './file.js'
import { lexJson } from './json.js'
import { foldLeftToRight } from './left-to-right.js'
import { parseLogo } from './logo.js'
import { parseNumberList } from './number-list.js'
import { sumBelow } from './take-while.js'

const EXAMPLES: Record<string, [sample: string, run: (input: string) => unknown]> = {
  arithmetic: ['2 * x', lexArithmetic],
  brainfuck: ['+ and .', (input) => [...lexBrainfuck(input)]],
  call: ['function(123, other_argument, 456)', parseCall],
  fields: ['a,,b,', fields],
  file: [fileURLToPath(import.meta.url), longestWord],
  json: ['[true]', (input) => collect(lexJson(input))],
  'json-parser': ['{"a": [1, null]}', parseJson],
  'left-to-right': ['10 + 2 x 12-4,foobar', foldLeftToRight],
  logo: ['FORWARD 10\nRIGHT 90\n', parseLogo],
  'number-list': ['[1.23, 2.34, 3.456,]', parseNumberList],
  'take-while': ['10', (input) => sumBelow(Number(input))],
}

const [wanted, input] = process.argv.slice(2)
const chosen = Object.entries(EXAMPLES).filter(([name]) => name === (wanted ?? name))
for (const [name, [sample, run]] of chosen)
  console.dir({ [name]: run(input ?? sample) }, { depth: 8, breakLength: 120 })
if (chosen.length === 0) {
  console.error(`choose one of: ${Object.keys(EXAMPLES).join(', ')}`)
  process.exitCode = 2
}
