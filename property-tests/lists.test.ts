import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { lexer, tokenList, type Lexer, type Token } from 'lexloom'
import { describe, expect, test } from 'vitest'
import { assertLaw, editedListsEqualFreshRuns, sessionsOf } from './support/edits.js'
import { runs } from './support/runs.js'
import { stepsOf } from './support/steps.js'

test('after any edits, the list of a random lexer equals a fresh run', () => {
  fc.assert(editedListsEqualFreshRuns(20), runs(50))
})

const fromPackage = (path: string) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')

const SAMPLES = {
  javascript: `${fromPackage('acorn/dist/acorn.js').slice(20_000, 20_600)}\nf(\`a\${{ b: /}/ }}\`) / 2; async () => await /x/`,
  css: fromPackage('bootstrap/dist/css/bootstrap.css').slice(9000, 9600),
  json: fromPackage('mime-db/db.json').slice(0, 600),
  xml: '<?xml version="1.0"?>\r\n<a b="c" d=\'&e;\'><!-- f --><g/>h &#33; <![CDATA[<i>]]></a>\n'.repeat(4),
  python:
    'def f(a,\n      b=0x1f):\n    """c\n"""\n    if a: # d\n\n        return rb"\\e" \\\n  + f"g{h!r:>{i}}"\n'.repeat(
      4,
    ),
  go: 'func f(a int) {\r\n\tb := `c\nd` + "\\x41" /* e\n */\n\ta++ // g\n\treturn 0x1p-2, \'h\'\n}\n'.repeat(4),
  toml: '[a.b]\nc = { d = [1_0, 1979-05-27], "e" = """\nf\\\n  g""""}\n# h\n[[i]]\n1 = 2.5\n'.repeat(4),
  heredoc: 'print <<END\nDear ${a + " ${{ b }}"},\nEND\nx = "y\\n" # z\n'.repeat(6),
}

test.each(Object.entries(SAMPLES))('so does that of the %s lexer', async (language, text) => {
  const { default: example } = await import(
    language === 'heredoc' ? '../examples/heredoc.js' : `../src/languages/${language}.ts`
  )
  const excerpts = fc.noBias(fc.nat(text.length)).chain((from) => fc.nat(8).map((n) => text.slice(from, from + n)))
  const property = fc.property(sessionsOf(fc.constant(text), excerpts), (session) => assertLaw(example, session))
  fc.assert(property, runs(8))
})

const plain = lexer().whitespace().blockComment('/*', '*/').identifier().number().singleChar('=:()')
const calls = plain.state<{ last?: Token; name?: Token }>({}, (state, token) => ({
  last: token,
  name: token.kind === 'identifier' ? token : state.name,
}))

const LEXERS: Record<string, Lexer> = {
  'plain rules': plain.build(),
  indentation: plain.indent().build(),
  'line ends': plain.lineEnd().build(),
  modes: plain.singleChar('{', { push: 'main' }).singleChar('}', { pop: true }).build(),
  'a guard': plain.pattern('label', /\w+:/, { when: ({ previous }) => previous?.span.column === 1 }).build(),
  'tokens in the state': calls
    .pattern('call', /\(\w*\)/, {
      when: ({ previous, state }) => state.name === previous && state.last === previous,
    })
    .build(),
  'a hand-written rule': plain
    .custom('pair', (cursor) => (cursor.accept('{}') ? { _tag: 'Right', right: 0 } : undefined))
    .build(),
  'a native pattern': plain.pattern('twice', /(\w)\1\b/).build(),
}

const BLOCK = 'if a:\n  bb = f(c) {} /* d */\n  e = 12 ?\n'

function assertLawOnBlocks(built: Lexer) {
  const inserts = fc.constantFrom('\n', 'x', '(', ')', '{', '/*', ' ')
  const property = fc.property(sessionsOf(fc.constant(BLOCK.repeat(5)), inserts), (each) => assertLaw(built, each))
  fc.assert(property, runs(7))
}

class Holder {
  constructor(readonly token: Token) {}
}

test.each([
  ['an array', (token) => [token]],
  ['an instance', (token) => new Holder(token)],
  ['a Map', (token) => new Map([['name', token]])],
  ['a Set', (token) => new Set([token])],
])('a token that a state holds in %s moves with an edit', (_, hold) => {
  const distance = (state, previous) => previous.span.start - (state.token ?? [...state.values()][0]).span.start
  assertLawOnBlocks(
    plain
      .state(undefined, (state, token) => (token.text === '=' ? hold(token) : token.text === ':' ? undefined : state))
      .pattern('even', /\w+ ?/, { when: ({ state, previous }) => state && distance(state, previous) % 2 === 0 })
      .build(),
  )
})

test('a state that is moved is the same in all but its spans', () => {
  const hold = (token) => {
    const held = {
      [token.text]: token,
      get start() {
        throw new Error('a getter was called')
      },
    }
    return Object.freeze(Object.defineProperty(held, 'hidden', { value: token }))
  }
  const describe = (state) => [
    Reflect.ownKeys(state),
    Object.keys(state),
    Object.isFrozen(state),
    state.hidden.span.start,
  ]
  const built = lexer()
    .state(undefined)
    .whitespace()
    .number()
    .identifier('name', { update: (_, token) => hold(token) })
    .custom('view', (cursor, { state }) => (cursor.accept('?') ? { _tag: 'Right', right: describe(state) } : undefined))
    .build()
  const list = tokenList(built, `${'1\n'.repeat(2000)}__proto__\n${'1\n'.repeat(2000)}?`).edit({ from: 0, insert: '1' })
  expect(list.at(-1).right.value).toEqual([['__proto__', 'start', 'hidden'], ['__proto__', 'start'], true, 4001])
})

test.each([
  ['symbols', Symbol(), Symbol()],
  ['instances', new (class {})(), new (class {})()],
])('%s are told apart as markers', (_, strict, loose) => {
  const marked = plain.state(loose).singleChar('!', { update: () => strict })
  const built = marked
    .pattern('strict', /e/, { when: ({ state }) => state === strict })
    .literal('bb', { when: ({ state }) => state === strict })
    .build()
  const list = tokenList(built, BLOCK.repeat(200)).edit({ from: 0, insert: '!' })
  expect([...list]).toEqual([...built.tokenize(list.text)])
})

describe.each(Object.entries(LEXERS))('with %s', (_, built) => {
  test('the law holds', () => assertLawOnBlocks(built))

  test('a keystroke, and reading its token, works on some thousands of units in a text of any length', () => {
    for (const copies of [1000, 10_000]) {
      let list = tokenList(built, BLOCK.repeat(copies))
      // Lines are counted once, when the first span is read.
      list.at(-1)
      for (const share of [1, 0.7, 0.5, 0.2, 0]) {
        const from = share * copies * BLOCK.length
        const { read, copied } = stepsOf(() => (list = list.edit({ from, insert: 'x\n' })).at(list.indexAt(from)))
        expect(read).toBeLessThan(60_000)
        expect(copied).toBeLessThan(30_000)
      }
    }
  })
})

test('many edits leave the work of an edit as it was', () => {
  let list = tokenList(LEXERS['plain rules']!, BLOCK.repeat(1000))
  const places = fc.sample(fc.noBias(fc.nat(30_000)), { seed: 1, numRuns: 3000 })
  const workOf = (some: number[]) =>
    stepsOf(() => some.forEach((from, i) => (list = list.edit(i % 2 ? { from, to: from + 1 } : { from, insert: 'x' }))))
  const first = workOf(places.slice(0, 100))
  places.forEach((from, i) => (list = list.edit(i % 2 ? { from: 500, to: 501 } : { from, insert: '=' })))
  expect(workOf(places.slice(0, 100)).read).toBeLessThan(1.5 * first.read)
})
