import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, cursor, formatNotification, lexer } from '../index.js'

const first = (builder, source = 'a') => collect(builder.build().tokenize(source)).notifications[0]
const consuming = (result) => (text) => (text.next(), result)

const error = new Error('no good')
const coded = Object.assign(new Error('no good'), { code: 'ERR_BAD' })

describe.each([
  ['parse', (it) => first(lexer().pattern('p', /a/, { parse: () => E.left(it) }))],
  ['refine', (it) => first(lexer().number({ refine: () => E.left(it) }), '1')],
  ['warn', (it) => first(lexer().pattern('p', /a/, { warn: () => it }))],
  ['a custom reader', (it) => first(lexer().custom('c', consuming(E.left(it))))],
  ['notify', (it) => first(lexer().custom('c', (text, { notify }) => (notify(it), E.right(text.next()))))],
  ['an escape reader', (it) => first(lexer().string({ escapes: consuming(E.left(it)) }), '"\\a"')],
  ["a cursor's parse", (it) => cursor('a').parse(() => E.left(it)).left],
  ["a cursor's report", (it) => cursor('a').report(it)],
])('%s reports', (_, report) => {
  test.each([
    ['a string', 'no good', ['custom', 'no good', undefined]],
    ['an Error', error, ['custom', 'no good', error]],
    ['an Error with a code', coded, ['ERR_BAD', 'no good', undefined]],
    ['a message alone', { message: 'no good', data: 1 }, ['custom', 'no good', 1]],
    ['a code alone', { code: 'bad' }, ['bad', 'bad', undefined]],
    ['a number', 404, ['custom', '404', undefined]],
    ['a symbol', Symbol('bad'), ['custom', 'Symbol(bad)', undefined]],
    ['a list', ['a', 'b'], ['custom', 'refused by a callback', ['a', 'b']]],
    ['an object with no prototype', Object.create(null), ['custom', 'refused by a callback', {}]],
  ])('%s', (_, reported, expected) => {
    const made = report(reported)
    expect([made.code, made.message, made.data]).toEqual(expected)
    expect(formatNotification(made)).toContain(`${expected[1]} [${expected[0]}]`)
  })
})

test.each([null, undefined])('a Left of %s is an error', (nothing) => {
  const made = first(lexer().pattern('p', /a/, { parse: () => E.left(nothing) }))
  expect(made).toMatchObject({ code: 'custom', message: 'refused by a callback' })
})

describe.each([
  ['bad escapes', (n) => first(lexer().string(), `"${'\\q'.repeat(n)}"`)],
  ['open modes', (n) => first(lexer().singleChar('(', { push: 'main' }), '('.repeat(n))],
])('of %s', (_, report) => {
  test('100 are all kept', () => {
    const { message, details } = report(100)
    expect([details.length, message.includes('more')]).toEqual([100, false])
  })

  test('the rest are counted, in the message and in its rendering', () => {
    const made = JSON.parse(JSON.stringify(report(250)))
    expect(made.details).toHaveLength(100)
    expect(made.message).toMatch(/ \(100 details kept, and 150 more left out\)$/)
    expect(formatNotification(made)).toMatch(/… and 245 more$/)
  })
})
