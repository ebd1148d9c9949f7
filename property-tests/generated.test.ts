import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { lexer as library, readEscape } from 'lexloom'
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { FEATURES } from '../src/generate/features.js'
import { generated, generatedEqualLibrary } from './support/generated.js'
import { composedPlans, indentedPlans, origins, thinPlans } from './support/lexers.js'
import { runs } from './support/runs.js'
import { stepsOf } from './support/steps.js'
import { worstCases } from './support/worst-cases.js'

describe('a generated lexer yields what its definition does', () => {
  test('with random rules', () => fc.assert(generatedEqualLibrary(60), runs(25)))
  test('with few features', () => fc.assert(generatedEqualLibrary(60, undefined, thinPlans), runs(60)))
  test('with indentation', () => fc.assert(generatedEqualLibrary(60, undefined, indentedPlans), runs(10)))
  test('with templates and guests', () => fc.assert(generatedEqualLibrary(60, undefined, composedPlans), runs(10)))

  const isGreek = (char) => /\p{Script=Greek}|😀/u.test(char)
  const guest = (l) => l().whitespace().identifier().singleChar('()').indent().build()

  /** What the catalogue lacks: the rules, and the pieces of their texts. */
  const CASES = {
    'numbers with every option': [
      (l) =>
        l()
          .whitespace()
          .number({
            bigint: true,
            max: 999n,
            signed: true,
            floatKind: 'f',
            suffixes: { f: 'f', u: 'u' },
            bases: { '#': 'xyz', '0x': 16 },
          })
          .number('hex', { shape: /\$?0x[\da-f.]+p-?\d/ }),
      ['1', '0', '9', '#', 'x', 'y', '0x', '.', 'p', '-', '_', 'f', 'u', 'e', ' ', 'é', '𝐀'],
    ],
    'numbers without leading zeros': [
      (l) => l().number({ leadingZeros: false, trailingDot: true, separator: "'" }).singleChar('.').recoverWith(/[^ ]/),
      ['0', '1', '.', "'", 'e', '0b', ' ', '9007199254740993'],
    ],
    'strings with prefixes, doubled quotes and line breaks': [
      (l) =>
        l()
          .string({ prefixes: ['', 'br'], quotes: ["'"], escapes: ['doubled', 'json'] })
          .string('long', {
            quotes: ['"'],
            multiline: true,
            trimFirstBreak: true,
            lineBreaksAs: '|',
            escapePrefix: '^',
          }),
      ["'", '"', 'br', '\\', '^', 'u', '00e9', '{', '}', 'n', 'x', '\r', '\n', '\x01', '😀'],
    ],
    'computed closers beside named escapes': [
      (l) =>
        l().string({
          prefixes: ['', 'r'],
          quotes: [
            [/q[^]/u, (open) => open.slice(1)],
            [/<\w/, (open) => RegExp(`${open[1]}+>`)],
          ],
          escapes: [{ '!': 'early' }, 'standard', [/[!?]x?/, (text) => (text === '?' ? undefined : 'late')]],
          multiline: true,
        }),
      ['q', 'r', '<', '>', 'n', '!', '?', 'x', '\\', '\n', '\r', '😀'],
    ],
    'character literals': [
      (l) =>
        l()
          .character({
            prefixes: ['', "b'"],
            forbid: '?',
            escapes: [{ n: '\n' }, [/x[\da-f]{2}/, { radix: 16, max: 127 }]],
          })
          .character('own', {
            quote: '`',
            escapes: (cursor) => (cursor.accept('a') ? String(cursor.position.offset) : readEscape(cursor)),
          }),
      ["'", '`', 'b', '\\', 'x', '7f', 'ff', 'n', 'a', '?', '😀', '\n'],
    ],
    'predicates, and keywords beyond ASCII': [
      (l) =>
        l()
          .whitespace((char) => char === ' ' || char === '\u3000')
          .identifier({ first: isGreek, rest: isGreek, keywords: ['αβ', '😀α'], ignoreCase: true })
          .literal(['если', '𝐀', '\ud83d'])
          .lineComment('#', { forbid: isGreek })
          .recoverWith({ until: isGreek }),
      ['α', 'Α', 'β', '😀', '😁', '\ud83d', '\ude00', 'если', 'е', '𝐀', '𝐁', ' ', '\u3000', '#', '\n'],
    ],
    'recovery up to a native pattern, and up to a line break': [
      (l) =>
        l()
          .whitespace()
          .identifier()
          .recoverWith({ until: /(.)\1|$/ })
          .indent(),
      ['?', 'a', 'b', ' ', '\n', '😀'],
    ],
    'a guard that answers anew in text that was read before': [
      (l) =>
        l()
          .whitespace()
          .pattern('far', /a[^!]*!/)
          .singleChar('a')
          .pattern('first', /b+/, { when: ({ previous }) => previous?.kind === 'indent' })
          .pattern('other', /b+/)
          .indent(),
      ['a', `a${' '.repeat(29)}\n `, 'b'.repeat(40), '\n'],
    ],
    'a state of any type, and a problem with data': [
      (l) =>
        l()
          .state(new Map([['a', 1]]))
          .pattern('known', /\w/, { when: ({ state, previous }) => state.has(previous?.text ?? 'a') })
          .singleChar('(', { push: 'inner' })
          .mode('inner', (rules) => rules.pattern('any', /\w/, { refine: (text) => E.left(new Error(text)) }), {
            unclosed: { code: 'open', message: 'is open', data: [new Date(0)] },
          }),
      ['a', 'b', '('],
    ],
    'templates with computed quotes': [
      (l) =>
        l()
          .whitespace()
          .identifier()
          .singleChar('{}')
          .template({
            prefixes: ['', 'f'],
            quotes: ['"', [/#+`/, (open) => `\`${open.slice(0, -1)}`]],
            shorthand: /\$\w+/,
          })
          .template({ quotes: ["'"], interpolation: ['{', '}'], escapes: 'doubled', kinds: { start: 'quote' } }),
      ['"', "'", '#', '`', 'f', '$', '{', '}', 'a', '\\', ' ', '\n'],
    ],
    'a dropped rule, and a guest that is used twice': [
      (l) => {
        const inner = guest(l)
        const first = l()
          .pattern('gone', /x/, { value: () => 1 })
          .literal('<', { embed: { lexer: inner, until: '>', prefix: '__proto__' } })
        return l()
          .use(first.build())
          .without('gone')
          .literal('[', { value: () => 2, embed: { lexer: inner, until: ')', betweenTokens: true } })
      },
      ['<', '>', '[', '(', ')', 'x', ' ', '\n'],
    ],
  }

  test.each(Object.entries(CASES))('with %s', async (_, [define, pieces]) => {
    const { tokenize } = await generated((lexer) => define(lexer).build())
    const built = define(library).build()
    const texts = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14, size: 'max' })
    const property = fc.property(texts, fc.boolean(), origins, (text, trivia, origin) => {
      expect([...tokenize(text, { trivia, origin })]).toStrictEqual([...built.tokenize(text, { trivia, origin })])
    })
    fc.assert(property, runs(1500))
  })

  test.each([
    ['too many modes', (l) => l().singleChar('(', { push: 'main' }), () => '('.repeat(100_002)],
    ['too long a token', (l) => l().whitespace().identifier(), () => `a ${'b'.repeat(2 ** 26 + 1)}`],
    [
      'too long an attempt',
      (l) =>
        l()
          .singleChar('a"')
          .pattern('text', /"[^"]*"/),
      () => `a"${'b'.repeat(2 ** 26 + 1)}`,
    ],
    [
      "an overflow of the native engine's stack",
      (l) =>
        l()
          .singleChar('x')
          .pattern('p', /(a)(?:(b)|\1)*c/),
      () => `x${'ab'.repeat(2e7)}`,
    ],
  ])('at %s', async (_, define, text) => {
    const { library, tokenize } = await generated((lexer) => define(lexer).build())
    const [actual, wanted] = [tokenize, library.tokenize].map((run) => [...run(text())].slice(-2))
    expect(actual).toStrictEqual(wanted)
    expect(actual[1].left.code).toBe('limit-exceeded')
  })
})

describe('a run', () => {
  const seen: string[] = []
  const value = (text) => {
    if (text === 'bad') throw new Error('no good')
    return seen.push(text)
  }
  const words = generated((lexer) => lexer().whitespace().identifier({ value }).build())

  test('is lazy, and ends when its loop does', async () => {
    const results = (await words).tokenize('one two three')
    expect(Object.prototype.toString.call(results)).toBe('[object Generator]')
    for (const { right } of results) if (right.text === 'two') break
    expect([seen, results.next()]).toEqual([['one', 'two'], { value: undefined, done: true }])
  })

  test('passes on what a callback throws, and is then over', async () => {
    const results = (await words).tokenize('bad good')
    expect(() => results.next()).toThrow('no good')
    expect(results.next().done).toBe(true)
  })

  test.each([[new Uint8Array(1)], [['a']], [undefined], [new String('a')]])('refuses %o at once', async (source) => {
    const { tokenize } = await words
    expect(() => tokenize(source)).toThrow(new TypeError('a generated lexer takes a string'))
  })

  test.each([
    [{ startMode: 'other' }, "there is no mode 'other'; the modes are main"],
    [{ origin: { line: 0 } }, 'origin.line must be a whole number from 1'],
  ])('refuses the options %j at once', async (options, message) => {
    const { tokenize } = await words
    expect(() => tokenize('', options)).toThrow(new RangeError(message))
  })

  test.each([[() => ''], [() => /a*/], [() => 1]])('refuses the closer of %s', async (close) => {
    const { library, tokenize } = await generated((lexer) =>
      lexer()
        .string({ quotes: [['"', close]] })
        .build(),
    )
    for (const run of [library.tokenize, tokenize])
      expect(() => [...run('"b')]).toThrow(
        /^the closer of rule 'string' must return a string that is not empty, or a RegExp/,
      )
  })
})

describe('time is linear', () => {
  const cases = worstCases(library).map(([name, , inputOf], index) => [name, inputOf, index])
  test.each(cases.filter(([name]) => name !== 'a DFA too large to build'))('%s', async (_, inputOf, index) => {
    const { library, tokenize } = await generated((lexer) => worstCases(lexer)[index][1].build())
    const [small, large] = [2400, 24_000].map((n) => {
      const text = inputOf(n)
      let results
      const steps = stepsOf(() => (results = [...tokenize(text)]))
      if (n === 2400) expect(results).toStrictEqual([...library.tokenize(text)])
      return steps
    })
    expect(small.read).toBeGreaterThan(1200)
    expect(large.read).toBeLessThan(20 * small.read)
  })
})

describe('a lexer holds only what its rules need', () => {
  const plain = (lexer) => lexer().whitespace().identifier().singleChar('()')

  test.each([
    ['memo.known', (rules) => rules.pattern('call', /\w+\s*:/)],
    ['class Indentation|Indentation = class', (rules) => rules.indent()],
    ['unclosedFrames', (rules) => rules.singleChar('{', { push: 'main' })],
    ['DelimitedDecoder', (rules) => rules.string()],
    ['function hexFloat', (rules) => rules.number({ shape: /0x\d\.\dp\d/ })],
    ['function judge\\(', (rules) => rules.pattern('digit', /\d/, { parse: E.right })],
    ['TextCursor', (rules) => rules.custom('never', () => undefined)],
  ])('%s', async (name, add) => {
    const [without, having] = await Promise.all(
      [(rules) => rules.number(), add].map((more) => generated((lexer) => more(plain(lexer)).build())),
    )
    expect([without, having].map(({ text }) => RegExp(name).test(text))).toEqual([false, true])
  })

  test("and the runtime's labels are the features", () => {
    const folder = new URL('../src/generate/runtime/', import.meta.url)
    const source = readdirSync(folder)
      .map((name) => readFileSync(new URL(name, folder), 'utf8'))
      .join('')
    const labelled = /^ +(\w+): (?:\{$|if |for |return |[\w.]+ = |\[[\w., ]+\] = )/gm
    expect([...new Set(Array.from(source.matchAll(labelled), ([, label]) => label))].sort()).toEqual(
      Object.keys(FEATURES).sort(),
    )
  })
})
