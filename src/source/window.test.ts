import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { afterEach, expect, test, vi } from 'vitest'
import { lexer } from '../index.js'
import { Window } from './window.js'

afterEach(() => void vi.restoreAllMocks())

const words = lexer().whitespace().identifier()

function* repeated(chunk, times) {
  for (let i = 0; i < times; i++) yield chunk
}

/** The most text, and the most runs of invalid bytes, that a run's window ever held. */
function mostHeld(run) {
  const most = { units: 0, damage: 0 }
  const { append } = Window.prototype
  vi.spyOn(Window.prototype, 'append').mockImplementation(function (chunk) {
    append.call(this, chunk)
    most.units = Math.max(most.units, this.end - this.start)
    most.damage = Math.max(most.damage, this.damage.length)
  })
  while (!run.next().done);
  return most
}

test.each([
  ['tokens', words, 'some words\n'],
  ['skipped text', words.lineComment('#'), '# a comment\n'],
  ['blocks', words.indent(), 'a\n  b\n\tc\n'],
  ['errors', words.recoverWith({ until: /\s/ }), '?what else '],
  ['nested comments', words.blockComment('(', ')', { nested: true }), '(a (b) c) '],
  ['a native pattern that looks a short way', words.pattern('tag', /<(\w+)>\1/), '<tag>tag '],
  ['invalid bytes', words, 'a long w\x80rd '],
])('a stream of %s is dropped as it is read', (_, rules, text) => {
  const { units, damage } = mostHeld(rules.build().tokenize(repeated(Buffer.from(text.repeat(50), 'latin1'), 200)))
  expect(units).toBeLessThan(6000)
  expect(damage).toBeLessThan(200)
})

test('an endless run of invalid bytes is held as one', () => {
  const source = repeated(new Uint8Array(1000).fill(0x80), Infinity)
  expect(mostHeld(words.build().tokenize(source, { limits: { tokenLength: 20_500 } }))).toEqual({
    units: 21_000,
    damage: 1,
  })
})

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

test.each([
  ['a token', 'a_rather_long_identifier'],
  ['a value', '"a rather long string"'],
  ['an error', '????????????????????'],
  ['a mode that is not open', '</a-rather-long-tag>'],
])('keeping %s does not keep its chunk', (_, text) => {
  const built = words.string().literal('</a-rather-long-tag>', { pop: true }).build()
  const heap = () => (collectGarbage(), process.memoryUsage().heapUsed)
  const before = heap()
  const kept = [...built.tokenize(repeated(text.padEnd(100_000), 100))]
  expect(heap() - before).toBeLessThan(5_000_000)
  expect(kept).toHaveLength(100)
})
