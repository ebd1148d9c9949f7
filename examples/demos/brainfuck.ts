// Runs a Brainfuck program. The second argument is its input.
//
//   npx tsx examples/demos/brainfuck.ts ',[.,]' echo
import { collect, formatNotification, type Token } from 'lexloom'
import brainfuck from '../brainfuck.js'

const GREETING = `
  ++++++++[>+++++++++>+++++++++++++>+<<<-]  eight times nine and thirteen and one
  >.>+.>++.                                 H then i then a line break
`

const [source = GREETING, typed = ''] = process.argv.slice(2)
const { tokens } = collect(brainfuck.tokenize(source))

function unmatched({ text, span }: Token): never {
  const message = `'${text}' has no partner`
  console.error(
    formatNotification({ severity: 'error', code: 'unmatched', message, text, span, details: [] }, { source }),
  )
  process.exit(1)
}

const partners: number[] = []
const open: number[] = []
for (const [index, token] of tokens.entries()) {
  if (token.kind === 'loop') open.push(index)
  if (token.kind !== 'repeat') continue
  const start = open.pop() ?? unmatched(token)
  partners[start] = index
  partners[index] = start
}
for (const index of open) unmatched(tokens[index]!)

const input = new TextEncoder().encode(typed).values()
const cells = new Uint8Array(2 ** 16)
for (let index = 0, at = 0; index < tokens.length; index++) {
  const token = tokens[index]!
  if (token.kind === 'add') cells[at]! += token.value
  else if (token.kind === 'subtract') cells[at]! -= token.value
  else if (token.kind === 'right') at = (at + token.value) & (cells.length - 1)
  else if (token.kind === 'left') at = (at - token.value) & (cells.length - 1)
  else if (token.kind === 'write') process.stdout.write(cells.slice(at, at + 1))
  else if (token.kind === 'read') cells[at] = input.next().value ?? 0
  else if (token.kind === 'loop' ? cells[at] === 0 : cells[at] !== 0) index = partners[index]!
}
