import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeEach, expect, test, vi } from 'vitest'
import { lexer } from '../index.js'
import { fromFile } from './index.js'

vi.mock('node:fs', async (original) => {
  const fs = await original()
  return { ...fs, openSync: vi.fn(fs.openSync), closeSync: vi.fn(fs.closeSync) }
})

const words = lexer().whitespace().pattern('word', /\S+/).build()
const folder = mkdtempSync(join(tmpdir(), 'lexloom-'))
const file = join(folder, 'words.txt')
writeFileSync(file, '\uFEFF' + `${'é😀'.repeat(100)}x\r\n`.repeat(250))

beforeEach(() => void vi.clearAllMocks())
afterAll(() => rmSync(folder, { recursive: true }))

const openedAndClosed = () => [openSync.mock.calls.length, closeSync.mock.calls.length]

test('a file of several chunks gives the results of its text, each time it is read', () => {
  const expected = [...words.tokenize(readFileSync(file, 'utf8'))]
  const source = fromFile(pathToFileURL(file))
  expect([...words.tokenize(source)]).toEqual(expected)
  expect([...words.tokenize(source)]).toEqual(expected)
  expect(openedAndClosed()).toEqual([2, 2])
})

test('chunks may be kept', () => {
  expect(Buffer.concat([...fromFile(file)]).equals(readFileSync(file))).toBe(true)
})

test('the file is opened for the first result, and closed when the loop is left', () => {
  const run = words.tokenize(fromFile(file))
  expect(openedAndClosed()).toEqual([0, 0])
  run.next()
  expect(openedAndClosed()).toEqual([1, 0])
  run.return()
  expect(openedAndClosed()).toEqual([1, 1])
})

test.each([
  ['a missing file', join(folder, 'missing.txt'), 'ENOENT', 0],
  ['a folder', folder, 'EISDIR', 1],
])('%s is one read-failed, with the cause', (_, path, cause, closed) => {
  const results = [...words.tokenize(fromFile(path))]
  expect(results).toMatchObject([{ left: { code: 'read-failed', text: '', data: { code: cause } } }])
  expect(results[0].left.message).toContain(`input could not be read: ${cause}`)
  expect(openedAndClosed()).toEqual([1, closed])
})
