// Reading or editing a list costs no more than a few fresh runs, and its versions share their text.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { lexer, tokenList } from 'lexloom'
import { describe, expect, test } from 'vitest'
import javascript from 'lexloom/languages/javascript'
import { listOf } from '../src/list/list.js'
import { stepsOf } from './support/steps.js'

const words = lexer().whitespace().identifier()
const growing = (keep) =>
  words
    .state(null)
    .singleChar('=')
    .pattern('type', /#\w+/, { update: (rest, token) => ({ kept: keep(token), rest }) })
const nested = words.singleChar('(', { push: 'main' }).singleChar('[', { push: 'other' })

/** A name, the lexer, a line to repeat, the text's end, and what an edit puts before its start. */
const CASES = [
  ['groups that look far ahead', words.pattern('pair', /(\w)=(\w)(?=[^!]*!)/, { groups: true }), 'a=1\n', '!', ' '],
  ['errors after comments that never close', words.singleChar('/*').pattern('c', /\/\*[^]*?\*\//), '/* a ?\n', '', ' '],
  ['errors beside a native pattern', words.pattern('quoted', /(['"])[^]*?\1/), '"a" ?\n', '', ' '],
  ['a lookbehind with no bound', words.pattern('after', /(?<=a +)=/), 'a = ?\n', '', ' '],
  ['recovery that nearly ends', words.recoverWith({ until: /a[^]*z|\s/ }), '?a\n', '', ' '],
  ['a state that grows', growing(({ text }) => text), '#t a = ?\n', '', ' '],
  ['a state that grows, from another start', growing(({ text }) => text), '#t a = ?\n', '', '#u '],
  ['a state that grows by tokens', growing((token) => token), '#t a = ?\n', '', '\n'],
  ['a state that grows by tokens, from another start', growing((token) => token), '#t a = ?\n', '', '#u\n'],
  [
    'values that hold such a state',
    growing(({ text }) => text).custom('view', (cursor, { state }) =>
      cursor.accept('?') ? { _tag: 'Right', right: state } : undefined,
    ),
    '#t a = ?\n',
    '',
    '"',
  ],
  ['modes that differ at the bottom', nested.mode('other', () => nested), '( a ?\n', '', '['],
  ['calls that are never closed', { build: () => javascript }, 'f(a, @\n', '', '('],
]

const total = ({ read, copied, sliced, listed }) => read + copied + sliced + listed

describe.each(CASES)('with %s', (_, rules, line, end, insert) => {
  /** The steps of each job, on a text of some tens of chunks, and on one of some hundreds. */
  const costs = [250, 2500].map((lines) => () => {
    const fresh = listOf(rules.build(), line.repeat(lines) + end, {}, 16)
    // An edit in between gives a version that has read nothing.
    const unread = () => fresh.edit({ from: 0, insert })
    const jobs = {
      edit: () => unread,
      changed:
        (list = unread()) =>
        () =>
          list.changed,
      notifications:
        (list = unread()) =>
        () =>
          list.notifications,
      forwards:
        (list = unread()) =>
        () => [...list],
      backwards:
        (list = unread()) =>
        () =>
          Array.from({ length: list.length }, (_, index) => list.at(-1 - index)),
    }
    return Object.entries(jobs).map(([name, prepare]) => [name, total(stepsOf(prepare()))])
  })

  test('ten times the text takes ten times the steps', () => {
    const [small, large] = costs.map((measure) => measure())
    expect(large.filter(([, steps], index) => steps > 20 * Math.max(small[index][1], 1000))).toEqual([])
  })
})

test('a large state that never changes is searched once, and not at every key', () => {
  const known = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`w${i}`, {}]))
  const counted = words.state({ known, depth: 0 }).singleChar('!', { update: (state) => ({ ...state }) })
  let list = tokenList(counted.build(), 'a b !\n'.repeat(2000))
  const type = (from) => stepsOf(() => (list = list.edit({ from, insert: 'a' }))).listed
  expect(type(3000)).toBeGreaterThan(5000)
  expect([type(3000), type(9000), type(0)].filter((listed) => listed > 100)).toEqual([])
})

describe('a key inside a long guest', () => {
  const code = 'f(a, `b${c}`) < 1\n'.repeat(10_000)
  const page = lexer()
    .literal('<script>', { embed: { lexer: javascript, until: /<\/script>/i, prefix: 'js:' } })
    .literal('</script>')
    .fallback('text')
    .build()
  const stepsAt = (built, text, from, insert) => {
    const list = tokenList(built, text)
    return total(stepsOf(() => list.edit({ from, insert }).edit({ from: from + 50_000, insert })))
  }

  test.each(['a', '\n', '{}'])('costs about what it does in the guest alone: %j', (insert) => {
    const alone = stepsAt(javascript, code, 50_000, insert)
    expect(stepsAt(page, `text\n<script>${code}</script>`, 50_013, insert)).toBeLessThan(5 * alone)
  })
})

test('a brace outside a template changes no state', () => {
  const list = tokenList(words.singleChar('{}').template().build(), 'a { `b${c}` }\n'.repeat(5000))
  expect(total(stepsOf(() => list.edit({ from: 0, insert: '{' })))).toBeLessThan(list.text.length)
})

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')
const heap = () => (collectGarbage(), process.memoryUsage().heapUsed)

const LONG = 500_000
const json = lexer().whitespace().blockComment('/*', '*/').singleChar('{}:,').string()
const guarded = json.singleChar('!', { when: ({ previous }) => previous === undefined })

describe.each([
  ['a string', json, `"${'A'.repeat(LONG)}"`],
  ['a string that a guard can see', guarded, `"${'A'.repeat(LONG)}"`],
  ['an error', json, '?'.repeat(LONG)],
  ['a comment', json, `/*${'A'.repeat(LONG)}*/"a"`],
])('beside %s of half a megabyte', (_, rules, long) => {
  const text = `{"name": "x",\n "icon": ${long},\n "more": "y"}`
  const places = { before: () => 10, inside: () => 1000, after: (list) => list.end(list.length - 2) - 1 }

  test.each(['before', 'after'])('a key %s it does not read it', (place) => {
    const list = tokenList(rules.build(), text)
    // Lines are counted once, when the first span is read.
    list.at(-1)
    expect(total(stepsOf(() => list.edit({ from: places[place](list), insert: 'a' })))).toBeLessThan(5000)
  })

  test.each(Object.keys(places))('keys %s it copy none of it, though each version is read', (place) => {
    const versions = [tokenList(rules.build(), text)]
    const before = heap()
    for (let key = 0; key < 30; key++) {
      const list = versions.at(-1).edit({ from: places[place](versions.at(-1)), insert: long[2] })
      expect([list.text.length, [...list].length]).toEqual([text.length + key + 1, list.length])
      versions.push(list)
    }
    // The last four keep what they have built: the text, a chunk's text and a token's.
    expect(heap() - before).toBeLessThan(14 * LONG)
    expect(versions.at(1).text.length).toBe(text.length + 1)
  })
})

test('keys before a long token on its line do not copy it into the state that keeps it', () => {
  const keeping = lexer()
    .whitespace()
    .identifier()
    .string({ update: (_, token) => token })
  const versions = [tokenList(keeping.build(), `a "${'A'.repeat(LONG)}"${' b'.repeat(2000)}`)]
  const before = heap()
  for (let key = 0; key < 30; key++) versions.push(versions.at(-1).edit({ from: 1, insert: 'a' }))
  expect(heap() - before).toBeLessThan(6 * LONG)
  expect(versions.at(-1).end(0)).toBe(31)
})
