import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { lexArithmetic } from './arithmetic.js'
import { lexBrainfuck } from './brainfuck.js'
import { parseCall } from './call.js'
import { fields } from './fields.js'
import { longestWord } from './file.js'
import { foldLeftToRight } from './left-to-right.js'
import { parseLogo } from './logo.js'
import { parseNumberList } from './number-list.js'
import { sumBelow } from './take-while.js'

const brief = (result) =>
  result.left ? `${result.left.span.line}:${result.left.span.column} ${result.left.message}` : (result.right ?? result)

const arithmetic = (source) => {
  const { tokens, notifications } = lexArithmetic(source)
  return [tokens.map(({ kind, value }) => (kind === 'number' ? value : kind)), notifications.map(({ text }) => text)]
}
const brainfuck = (source) => Array.from(lexBrainfuck(source), ({ kind, span }) => kind + span.start).join(' ')

const MOVES = [
  { verb: 'FORWARD', amount: 10 },
  { verb: 'LEFT', amount: 90 },
]

test.each([
  ['0x10 * (x - 1.5)', arithmetic, [[16, 'times', 'open', 'identifier', 'minus', 1.5, 'close'], []]],
  [
    '1 ?! 2px /',
    arithmetic,
    [
      [1, 'over'],
      ['?!', '2px'],
    ],
  ],
  ['+[->.<], and no more', brainfuck, '+0 [1 -2 >3 .4 <5 ]6 ,7'],
  ['nothing', brainfuck, ''],
  ['10 + 2 x 12-4,foobar', foldLeftToRight, { total: 140, rest: ',foobar' }],
  ['0 - 1 + ', foldLeftToRight, { total: -1, rest: ' + ' }],
  ['function(123, other_argument, 456)', parseCall, { name: 'function', args: ['123', 'other_argument', '456'] }],
  ['f()', parseCall, { name: 'f', args: [] }],
  ['f(1,)', parseCall, "1:4 expected ')', found ','"],
  ['FORWARD 10\r\nLEFT 90', parseLogo, MOVES],
  ['FORWARD 10\nLEFT\n', parseLogo, '2:5 expected a number, found U+000A'],
  ['JUMP 1', parseLogo, "1:1 expected a command, found 'J'"],
  [',a,,b,', fields, ['', 'a', '', 'b', '']],
  ['[1.23, 2.34, 3.456,]', parseNumberList, [1.23, 2.34, 3.456]],
  ['[1.23, 2.34, 3.456] ', parseNumberList, [1.23, 2.34, 3.456]],
  ['[1, two]', parseNumberList, "1:5 'two' is not a valid literal"],
  ['[1 2]', parseNumberList, "1:4 expected ']', found '2' (word)"],
  ['[1,', parseNumberList, "1:4 expected ']', found the end of the input"],
])('%j', (input, example, expected) => {
  expect(brief(example(input))).toEqual(expected)
  expect(brief(example(input.split('').values()))).toEqual(expected)
})

test('Logo comes as UTF-16 too, and bad bytes are an error', () => {
  const bytes = Buffer.from('\uFEFFFORWARD 10\nLEFT 90\n', 'utf16le')
  expect(brief(parseLogo(bytes))).toEqual(MOVES)
  expect(brief(parseLogo(bytes.swap16()))).toEqual(MOVES)
  expect(parseLogo(Buffer.from('LEFT 9\xff', 'latin1')).left.span.column).toBe(7)
})

test('the first rejected item is left', () => {
  expect(sumBelow(10)).toEqual({ sum: 45, next: 10 })
})

test('the longest word of a file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'lexloom-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const path = join(folder, 'words.txt')
  expect(longestWord(path).left.code).toBe('read-failed')
  writeFileSync(path, `${'- to be\n'.repeat(20_000)}1. déjà vu`)
  expect(longestWord(path).right).toMatchObject({ text: 'déjà', span: { line: 20_001, column: 4 } })
})

test('run.ts runs every example on its sample', () => {
  const script = fileURLToPath(new URL('run.ts', import.meta.url))
  const { stdout, status } = spawnSync(process.execPath, ['--import', 'tsx', script], { encoding: 'utf8' })
  expect(status).toBe(0)
  expect(stdout).toContain("{ total: 140, rest: ',foobar' }")
  expect(stdout).not.toMatch(/'Left'|ok: false/)
})
