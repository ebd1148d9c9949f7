// Runs each program as its header says to.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

function run(name, args, input) {
  const path = fileURLToPath(new URL(`../${name}.ts`, import.meta.url))
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--import', 'tsx', path, ...args], { input })
  return { status, out: String(stdout), err: String(stderr) }
}

test.each([
  ['demos/calculator', ['let a = 2; 1 - a - -a ^ 3 ^ 2 / (2 * 4)'], '', '63\n'],
  ['demos/brainfuck', [], '', 'Hi\n'],
  ['demos/brainfuck', [',[+.,] shifts each letter', 'HAL'], '', 'IBM'],
  ['large-file', [], '', expect.stringMatching(/^string +4$/m)],
  ['stdin', [], '0x10 +', 'number  16\n+       "+"\neof     ""\n'],
])('%s %j', (name, args, input, out) => expect(run(name, args, input)).toMatchObject({ status: 0, out }))

test('the calculator shows a syntax error', () => {
  const { status, err } = run('demos/calculator', ['1 + * 2'])
  expect(status).toBe(1)
  expect(err).toContain('  1 | 1 + * 2\n    |     ^\n')
})

test('the indented language shows each mistake once', () => {
  expect(run('demos/indented', []).out.match(/\[[a-z-]+\]/g)).toEqual([
    '[invalid-escape]',
    '[invalid-number]',
    '[inconsistent-dedent]',
    '[unexpected-character]',
  ])
})
