import nearley from 'nearley'
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { parse as byChevrotain } from './chevrotain.js'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const nearleyc = createRequire(import.meta.url).resolve('nearley/bin/nearleyc.js')
execFileSync(process.execPath, [nearleyc, here('indented.ne'), '-o', here('indented.generated.js')])
const { default: grammar } = await import(here('indented.generated.js'))

function byNearley(...chunks) {
  const parser = new nearley.Parser(nearley.Grammar.fromCompiled(grammar))
  for (const chunk of chunks) parser.feed(chunk)
  expect(parser.results).toHaveLength(1)
  return parser.results[0]
}

const DEFINITION = `def power(base, n):
    # by squaring
    if n == 0:
        return 1

    else:
        while n > 0x10:
            n = n - 1 - 2 * (n
                + 1)
`
const CALL = 'print("a\\tb", power())'
const loop = ['while', ['>', 'n', 16], [['=', 'n', ['-', ['-', 'n', 1], ['*', 2, ['+', 'n', 1]]]]]]
const TREES = [
  ['def', 'power', ['base', 'n'], [['if', ['==', 'n', 0], [['return', 1]], [loop]]]],
  [
    'call',
    'print',
    [
      ['string', 'a\tb'],
      ['call', 'power', []],
    ],
  ],
]

describe.each([
  ['nearley', byNearley],
  ['Chevrotain', byChevrotain],
])('%s', (_, parse) => {
  test.each(['\n', '\r\n', '\r'])('parses blocks, with lines that end in %j', (eol) => {
    expect(parse((DEFINITION + CALL).replaceAll('\n', eol))).toEqual(TREES)
  })

  test('closes the blocks that the input ends in', () => {
    expect(parse(DEFINITION.trimEnd())).toEqual(TREES.slice(0, 1))
  })

  test('parses nothing', () => expect(parse('# nothing')).toEqual([]))

  test('places a syntax error', () => expect(() => parse('if a:\nb\n')).toThrow(/^2:1: .*indent/s))

  test('shows a lexical error', () => {
    expect(() => parse('if a:\n    b\n  c\n')).toThrow(
      '3:1: error: indentation matches no enclosing block [inconsistent-dedent]\n  3 |   c\n    | ^^',
    )
  })
})

test('nearley takes whole statements one by one', () => expect(byNearley(DEFINITION, CALL)).toEqual(TREES))
