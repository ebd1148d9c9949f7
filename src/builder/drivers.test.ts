import { PassThrough, Readable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { DefinitionError, lexer } from '../index.js'

const rules = lexer().whitespace().identifier().string().literal(['+', '=', '=='])
const words = rules.build()

const show = ({ left, right }) => (right ? right.text || right.kind : `${left.code} ${left.text}`)

async function gather(results) {
  const all = []
  for await (const result of results) all.push(result)
  return all
}

/** Gives each chunk, and throws each error. It records what is done to it. */
function watched(chunks) {
  const inner = chunks[Symbol.iterator]()
  const source = {
    pulled: 0,
    closed: 0,
    [Symbol.iterator]: () => source,
    next() {
      source.pulled++
      const step = inner.next()
      if (step.value instanceof Error) throw step.value
      return step
    },
    return() {
      source.closed++
      return { done: true }
    },
  }
  return source
}

function* endless(first, rest) {
  yield first
  for (;;) yield rest
}

const asAsync = (source) => ({
  [Symbol.asyncIterator]: () => ({ next: async () => source.next(), return: async () => source.return() }),
})

function asStream(source) {
  const pull = (queue) => {
    const { done, value } = source.next()
    if (done) queue.close()
    else queue.enqueue(value)
  }
  return new ReadableStream({ pull, cancel: () => void source.return() }, { highWaterMark: 0 })
}

async function* flatten(batches) {
  for await (const batch of batches) yield* batch
}

describe.each([
  ['tokenize', (lexer, source, options?) => lexer.tokenize(source, options)],
  ['tokenizeAsync', (lexer, source, options?) => lexer.tokenizeAsync(asAsync(source), options)],
  ['tokenizeAsync on an iterable', (lexer, source, options?) => lexer.tokenizeAsync(source, options)],
  ['tokenizeAsync on a web stream', (lexer, source, options?) => lexer.tokenizeAsync(asStream(source), options)],
  ['tokenizeBatches', (lexer, source, options?) => flatten(lexer.tokenizeBatches(asAsync(source), options))],
  ['transformStream', (lexer, source, options?) => asStream(source).pipeThrough(lexer.transformStream(options))],
])('%s', (_, drive) => {
  /** A pipe hands a cancellation on in its own time. */
  const closings = (source) => setImmediate().then(() => source.closed)

  test('reads to the end, and does not close a source that has ended', async () => {
    const source = watched(['a', 'b ', '', Buffer.from('c')])
    expect((await gather(drive(words, source))).map(show)).toEqual(['ab', 'c'])
    expect(await closings(source)).toBe(0)
  })

  test('closes the source when the loop is left', async () => {
    const source = watched(endless('a ', 'b '))
    for await (const result of drive(words, source)) if (result.right.text === 'b') break
    expect(await closings(source)).toBe(1)
  })

  test('closes the source when an error stops the run', async () => {
    const source = watched(endless('a ? ', 'b '))
    const results = await gather(drive(rules.recoverWith({ stop: true }).build(), source))
    expect(results.map(show)).toEqual(['a', 'unexpected-character ?'])
    expect(await closings(source)).toBe(1)
  })

  test('lets the exception of a callback through, and closes the source', async () => {
    const source = watched(endless('a 1 ', 'b '))
    const mine = new Error('mine')
    const value = () => {
      throw mine
    }
    await expect(gather(drive(rules.number('number', { value }).build(), source))).rejects.toBe(mine)
    expect(await closings(source)).toBe(1)
  })

  test('refuses what is no chunk, and closes the source', async () => {
    const source = watched(endless('a', 42))
    await expect(gather(drive(words, source))).rejects.toThrow('a chunk is a string or bytes, not Number')
    expect(await closings(source)).toBe(1)
  })

  test('on a failure gives the certain tokens, then the rest with the cause', async () => {
    const cause = new Error('disk\ngone')
    const results = await gather(drive(rules.eof().build(), watched(['a +b', 'c', cause, 'd'])))
    expect(results.map(show)).toEqual(['a', '+', 'read-failed bc'])
    expect(results[2].left).toMatchObject({ message: 'input could not be read: disk\\ngone', data: cause })
  })

  test('gives up on an endless token promptly, and closes the source', async () => {
    const source = watched(endless('a "', 'x'.repeat(100)))
    const results = await gather(drive(words, source, { limits: { tokenLength: 1000 } }))
    expect(results.map(show)).toEqual(['a', 'limit-exceeded '])
    expect(results[1].left).toMatchObject({
      message: 'token does not end within 1000 characters (`limits.tokenLength`)',
      span: { start: 2, end: 2 },
    })
    expect(source.pulled).toBeLessThanOrEqual(13)
    expect(await closings(source)).toBe(1)
  })
})

const tag = (cursor) => (cursor.accept('<') && cursor.skipUntil('>') && cursor.accept('>') ? E.right(0) : undefined)

test.each([
  ['a word before a space', rules, 'a ', ['a']],
  ['no word that may go on', rules, 'a b', ['a']],
  ['a sign that nothing extends', rules, 'a+', ['a', '+']],
  ['no sign that may grow', rules, 'a=', ['a']],
  ['a closed string', rules, '"a"', ['"a"']],
  ['an unclosed string at its line break', rules, '"a\n', ['unterminated-string "a']],
  ['an error before a word', rules, '?a', ['unexpected-character ?']],
  ['an error before an open string', rules, '?"a', ['unexpected-character ?']],
  ['an error where recovery stops', rules.recoverWith({ until: ';' }), '?a;', ['unexpected-character ?a']],
  ['a newline', rules.indent(), 'a\n', ['a', '\n']],
  ['no CR, which an LF may follow', rules.singleChar('\r'), 'a\r', ['a']],
  ['a nested comment', rules.blockComment('(', ')', { nested: true, skip: false }), '(())', ['(())']],
  ['a token read by hand', rules.custom('tag', tag, { startsWith: '<' }), '<a>', ['<a>']],
  ['a class of strings', rules.pattern('p', new RegExp('[\\q{12|3}]', 'v')), '12'.padEnd(50), ['12']],
  ['a match whose lookahead has just held', rules.pattern('n', /\d+(?=\s*\(\))/), '12  ()', ['12']],
  ['no match whose lookahead is open', rules.pattern('n', /\d+(?=\s*\(\))/), 'a 12  (', ['a']],
  ['a match whose negative lookahead has just held', rules.pattern('n', /\d(?!\s*==)/), '1  =a', ['1', '=']],
  ['another, when a lookahead has just failed', rules.pattern('call', /\w+(?=\s*\()/), 'a  +', ['a', '+']],
  ['a match that a lookahead in a loop ends', rules.pattern('c', /#(?:(?!-->)[^])*/), '#--a-->', ['#--a']],
  ['a match that starts with a lookahead', rules.pattern('n', /(?!00)\d\d/), '01', ['01']],
  ['a native match', rules.pattern('twice', /(\d)\1/), '11', ['11']],
])('without more input comes %s', (_, builder, text, expected) => {
  const seen = []
  let certain
  function* source() {
    yield* text
    certain = [...seen]
  }
  for (const result of builder.build().tokenize(source())) seen.push(show(result))
  expect(certain).toEqual(expected)
})

test('indentation is not judged on a line that could not be read', () => {
  const run = rules
    .indent({ width: 2 })
    .build()
    .tokenize(watched([' a', new Error('gone')]), { trivia: true })
  expect([...run].map(show)).toEqual(['read-failed  a'])
})

test.each(['tokenize', 'tokenizeAsync', 'tokenizeBatches'])('%s reads only what a result needs', async (method) => {
  const source = watched(endless('a ', 'b '))
  const run = words[method](source)
  await setImmediate()
  expect(source.pulled).toBe(0)
  await run.next()
  expect(source.pulled).toBe(1)
})

test('a batch holds what one chunk completes, and is never empty', async () => {
  const batches = await gather(words.tokenizeBatches(['a b c', 'c', 'c d']))
  expect(batches.map((batch) => batch.map(show))).toEqual([['a', 'b'], ['ccc'], ['d']])
})

test.each([
  ['tokens', 'a '.repeat(2 ** 17 + 1), [2 ** 16, 2 ** 16, 1]],
  ['just so many', 'a '.repeat(2 ** 16), [2 ** 16]],
  ['errors', '?+'.repeat(2 ** 15 + 1), [2 ** 16, 2]],
])('no batch holds more than 65,536 results: %s', async (_, chunk, sizes) => {
  expect((await gather(words.tokenizeBatches([chunk]))).map(({ length }) => length)).toEqual(sizes)
})

test('a batch is made only when it is asked for', async () => {
  let made = 0
  const counting = lexer().singleChar('a', { value: () => made++ })
  await counting
    .build()
    .tokenizeBatches('a'.repeat(2 ** 18))
    .next()
  expect(made).toBe(2 ** 16)
})

test('a Node stream is destroyed, and a web stream unlocked, when the loop is left', async () => {
  const [node, web] = [Readable.from(endless('a ', 'b ')), asStream(watched(endless('a ', 'b ')))]
  for (const source of [node, web]) for await (const result of words.tokenizeAsync(source)) if (result.right) break
  expect([node.destroyed, web.locked]).toEqual([true, false])
})

/** Sources that give `a b` and then nothing more, each with a way to tell that it was closed. */
const IDLE = {
  'a Node stream'() {
    const stream = new PassThrough()
    stream.write('a b')
    return [stream, () => stream.destroyed]
  },
  'a web stream'() {
    let cancelled = 0
    const stream = new ReadableStream({ start: (queue) => queue.enqueue('a b'), cancel: () => void cancelled++ })
    return [stream, () => cancelled === 1 && !stream.locked]
  },
  'an iterator that never replies'() {
    const source = watched(['a b'])
    const next = async () => (source.pulled > 0 ? new Promise(() => {}) : source.next())
    return [
      { [Symbol.asyncIterator]: () => ({ next, return: async () => source.return() }) },
      () => source.closed === 1,
    ]
  },
}

describe.each(['tokenizeAsync', 'tokenizeBatches'])('%s, while it waits for input,', (method) => {
  const DONE = { done: true, value: undefined }

  test.each(Object.entries(IDLE))('closes %s on `return` and `throw`, and gives no cut token', async (_, idle) => {
    for (const end of ['return', 'throw']) {
      const [source, isClosed] = idle()
      const run = words[method](source)
      await run.next()
      const waiting = run.next()
      await setImmediate()
      const ended = await run[end](end === 'throw' ? 'enough' : undefined).catch((thrown) => thrown)
      expect([await waiting, ended, isClosed()]).toEqual([DONE, end === 'throw' ? 'enough' : DONE, true])
    }
  })

  test('closes a source that falls idle just after `return`', async () => {
    const [source, isClosed] = IDLE['a web stream']()
    const run = words[method](source)
    await Promise.all([run.next(), run.next(), run.next(), run.return()])
    expect(isClosed()).toBe(true)
  })

  test('still serves what was asked of a synchronous source before `return`', async () => {
    const run = words[method](['a', ' b'])
    const [first] = await Promise.all([run.next(), run.return()])
    expect([first.value].flat().map(show)).toEqual(['a'])
  })
})

test.each([
  [() => words.tokenize(42), 'a source is a string, bytes or an iterable of either, not Number'],
  [
    () => words.tokenize(new ReadableStream()),
    'a source is a string, bytes or an iterable of either, not ReadableStream; use tokenizeAsync for an asynchronous source',
  ],
  [() => words.tokenizeAsync(null), 'a source is a string, bytes, an iterable of either or a stream, not Null'],
  [() => words.scanner(['a']), 'scanner takes a string, not Array; use tokenize'],
])('a wrong source is refused at once: %#', (start, message) => {
  expect(start).toThrow(new TypeError(message))
})

describe('lookbehind', () => {
  const text = `=${' '.repeat(900)}1`

  test('without a bound is refused on chunks, by the name of its rule', () => {
    const built = rules.pattern('value', /(?<==\s*)\d/).build()
    const message =
      'its lookbehind has no bound, so it cannot run on chunks; bound it, as with {0,80} for *, or pass one string'
    const error = new DefinitionError([{ code: 'unbounded-lookbehind', rule: 'value', message }])
    expect(() => built.tokenize([text])).toThrow(error)
    expect(() => built.tokenizeAsync([text])).toThrow(error)
    expect(() => built.transformStream()).toThrow(error)
    for (const whole of [text, Buffer.from(text)]) expect([...built.tokenize(whole)].map(show)).toEqual(['=', '1'])
  })

  test.each([/(?<==(?=\d+$))\d+/, /(?<!(?<=(?=a)))\d+/, new RegExp('(?<=[\\q{a=|b}])\\d+', 'v')])(
    'has a bound in %s, however far the pattern looks ahead',
    (regexp) => {
      const built = rules.pattern('value', regexp).build()
      expect([...built.tokenize([...'a=12'])].map(show)).toEqual(['a', '=', '12'])
    },
  )

  test('with a bound sees that far on chunks', () => {
    const built = rules
      .singleChar(' ', { skip: true })
      .pattern('value', /(?<==[ a]{0,999})\d/)
      .build()
    expect([...built.tokenize([...`=${'a '.repeat(450)}1`])].map(show).at(-1)).toBe('1')
  })
})

describe('transformStream', () => {
  test('lexes a result at a time, and takes no chunk before it is needed', async () => {
    const work = { decoded: 0, written: 0 }
    const built = rules.number('number', { value: () => work.decoded++ }).build()
    const { readable, writable } = built.transformStream()
    const [reader, writer] = [readable.getReader(), writable.getWriter()]
    for (const chunk of ['1 2 ', '3 4 ', '5 6 ']) writer.write(chunk).then(() => work.written++)
    const seen = []
    for (let i = 0; i < 4; i++) {
      await setImmediate()
      seen.push([work.decoded, work.written])
      await reader.read()
    }
    expect(seen).toEqual([
      [0, 0],
      [1, 1],
      [2, 1],
      [3, 2],
    ])
  })

  test('can be cancelled while it waits for input, and hands the reason to the writer', async () => {
    const { readable, writable } = words.transformStream()
    const reader = readable.getReader()
    const waiting = reader.read()
    await setImmediate()
    await reader.cancel('enough')
    expect(await waiting).toEqual({ done: true, value: undefined })
    await expect(writable.getWriter().closed).rejects.toBe('enough')
  })
})

test('a run of tokenize behaves as a generator does', () => {
  const source = watched(['a b ', 'c'])
  const run = words.tokenize(source)
  expect([String(run), run[Symbol.iterator]() === run, show(run.next().value)]).toEqual([
    '[object Generator]',
    true,
    'a',
  ])
  expect(() => run.throw(new Error('enough'))).toThrow('enough')
  expect([run.next(), run.return(7), source.closed]).toEqual([
    { done: true, value: undefined },
    { done: true, value: 7 },
    1,
  ])
})
