import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')
const captured = (text, pattern) => Array.from(text.matchAll(pattern), ([, part]) => part)

test('the tables of codes list exactly those that the types declare', () => {
  const declared = ['model/notification', 'model/definition-error', 'builder/check']
    .flatMap((file) => captured(read(`../src/${file}.ts`), /(?:BuiltInCode =|readonly code:)((?:[\s|]*'[\w-]+')+)/g))
    .flatMap((union) => captured(union, /'(.+?)'/g))
  const listed = captured(read('errors.md'), /^\| Code .*\n((?:\|.*\n)+)/gm).flatMap((rows) =>
    captured(rows, /^\| `(.+?)`/gm),
  )
  expect(declared).toContain('unexpected-character')
  expect(listed.sort()).toEqual(declared.sort())
})
