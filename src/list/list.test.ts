import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { lexer, tokenList } from '../index.js'
import { textsOf } from '../testing.js'

const rules = lexer()
  .whitespace()
  .lineComment('#')
  .blockComment('/*', '*/')
  .identifier()
  .number()
  .string()
  .singleChar('=;')
const code = rules.build()
const LINE = 'x = 12; # note\n'

describe('reading', () => {
  const list = tokenList(code, 'ab ? "c"')

  test('columns hold tokens and notifications alike', () => {
    const rows = Array.from({ length: list.length }, (_, i) => [list.kind(i), list.start(i), list.end(i)])
    expect(rows).toEqual([
      ['identifier', 0, 2],
      [undefined, 3, 4],
      ['string', 5, 8],
    ])
    expect(list.notifications.map(({ code }) => code)).toEqual(['unexpected-character'])
    expect(list.changed).toEqual({ index: 0, removed: 0, added: 3 })
  })

  test('at is that of an array', () => {
    const all = [...code.tokenize(list.text)]
    for (const index of [0, 2, 3, -1, -3, -4, 1.5, NaN, Infinity]) expect(list.at(index)).toEqual(all.at(index))
  })

  test('indexAt gives the first result that ends after the offset', () => {
    expect([-5, 0, 1, 2, 3, 4, 7, 8, Infinity].map((offset) => list.indexAt(offset))).toEqual([
      0, 0, 0, 1, 1, 2, 2, 3, 3,
    ])
  })

  test('results takes a range', () => {
    expect([list.results(1), list.results(0, 1), list.results(3)].map(textsOf)).toEqual([['?', '"c"'], ['ab'], []])
  })

  test('an empty text has an empty list, which can be edited', () => {
    const empty = tokenList(code, '')
    expect([empty.length, empty.at(0), empty.indexAt(0), empty.notifications]).toEqual([0, undefined, 0, []])
    expect(textsOf(empty.edit({ from: 0, insert: 'a b' }))).toEqual(['a', 'b'])
  })

  test('an origin shifts every offset, in and out', () => {
    const shifted = tokenList(code, 'a b', { origin: { offset: 10, line: 3, column: 5 } }).edit({
      from: 13,
      insert: 'c',
    })
    expect([shifted.start(1), shifted.end(1), shifted.indexAt(11), shifted.text]).toEqual([12, 14, 1, 'a bc'])
    expect(() => shifted.edit({ from: 0 })).toThrow('0 to 0 is no range of the text, which runs from 10 to 14')
  })

  test('a value is made only when its token is', () => {
    const seen = []
    const lazy = lexer()
      .whitespace()
      .pattern('word', /\w+/, { value: (text) => seen.push(text) })
      .build()
    const words = tokenList(lazy, 'a b ? c')
    expect(words.notifications).toHaveLength(1)
    words.at(1)
    expect(seen).toEqual(['b'])
  })
})

describe('bad arguments', () => {
  const list = tokenList(code, 'a b')

  test.each([-1, 2, 0.5, NaN, undefined, '0'])('the index %s', (index) => {
    for (const read of ['kind', 'start', 'end']) expect(() => list[read](index)).toThrow(RangeError)
    expect(list.start(1)).toBe(2)
  })

  test.each([[-1], [4], [2, 1], [0, 4], [0.5], [NaN], [undefined]])('the range %s', (from, to) => {
    expect(() => list.edit({ from, to })).toThrow(RangeError)
    expect(() => list.results(from, to)).toThrow(RangeError)
    expect(textsOf(list.edit({ from: 1, to: 2 }))).toEqual(['ab'])
  })

  test('what is no text, or no lexer', () => {
    expect(() => list.edit({ from: 0, insert: 1 })).toThrow('`insert` must be a string, not Number')
    expect(() => tokenList(code, new Uint8Array())).toThrow(TypeError)
    expect(() => tokenList(rules, '')).toThrow('tokenList takes a lexer, as `.build()` returns it')
  })

  test('a callback that throws during an edit leaves the list as it was', () => {
    const refuse = (text) => {
      if (text === 'no') throw new Error('refused')
    }
    const words = tokenList(lexer().whitespace().identifier('word', { warn: refuse }).build(), 'n '.repeat(3000))
    expect(() => words.edit({ from: 3001, insert: 'o' })).toThrow('refused')
    expect(textsOf(words.edit({ from: 3001, insert: 'e' }).results(1499, 1502))).toEqual(['n', 'ne', 'n'])
  })
})

describe('changed', () => {
  const list = tokenList(code, LINE.repeat(1000))
  const at = 500 * LINE.length

  test.each([
    ['a letter in a name', { from: at + 1, insert: 'y' }, [2000, 1, 1]],
    ['a space between tokens', { from: at + 1, insert: ' ' }, [2001, 0, 0]],
    ['a letter in a comment', { from: at + 11, insert: 'y' }, [2004, 0, 0]],
    ['a line break', { from: at, insert: '\n' }, [2000, 0, 0]],
    ['a space in a number', { from: at + 5, insert: ' ' }, [2002, 1, 2]],
    ['a comment sign', { from: at, insert: '#' }, [2000, 4, 0]],
    ['nothing', { from: at }, [2000, 0, 0]],
    ['a comment that is not closed', { from: at, insert: '/*' }, [2000, 2000, 1]],
  ])('%s', (_, edit, [index, removed, added]) => {
    expect(list.edit(edit).changed).toEqual({ index, removed, added })
  })

  test.each([/(\d+)/, /\b(\d+)(?!x)/])('leaves out an equal instance that is made from the groups of %s', (regexp) => {
    const dates = lexer()
      .whitespace()
      .identifier()
      .pattern('date', regexp, { groups: true, refine: (groups) => E.right(new Date(Number(groups[1]))) })
    const edited = tokenList(dates.build(), 'a 1 '.repeat(100)).edit({ from: 201, insert: 'b' })
    expect(edited.changed).toEqual({ index: 100, removed: 1, added: 1 })
  })

  test.each([/(a)(?=!)|a/, /(?:(a)(?=!)|a)+/, /a(?:(?=!)()|)/])('holds a token of %s whose groups change', (regexp) => {
    const marked = lexer().singleChar('!').pattern('a', regexp, { groups: true }).build()
    expect(tokenList(marked, 'a').edit({ from: 1, insert: '!' }).changed).toEqual({ index: 0, removed: 1, added: 2 })
  })
})

test('where a mode was opened moves with an edit', () => {
  const nested = rules.singleChar('(', { push: 'main' }).singleChar(')', { pop: true }).build()
  const list = tokenList(
    nested,
    [LINE, '(', LINE, '()(', LINE].map((part) => part.repeat(part === LINE ? 400 : 1)).join(''),
  )
  const edited = list.edit({ from: 0, insert: '\n\n' }).edit({ from: 9000, insert: '\n' })
  expect(edited.notifications[0].details).toHaveLength(2)
  expect(edited.at(-1)).toEqual([...nested.tokenize(edited.text)].at(-1))
})
