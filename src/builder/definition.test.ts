import { afterEach, describe, expect, test, vi } from 'vitest'
import { Dfa } from '../automaton/dfa.js'
import { collect, lexer } from '../index.js'
import { lexes, refuses } from '../testing.js'

describe('a bad definition', () => {
  refuses('a pattern that matches nothing', (l) => l.pattern('p', /a*/), [
    'empty-match',
    '/a*/ can match the empty string; make it consume at least one character, as with + for *',
  ])
  refuses(
    'only a lookahead, or an empty text',
    (l) => l.pattern('p', /(?=a)/).literal(['']).lineComment(''),
    'empty-match',
    'empty-match',
    'empty-match',
  )
  refuses('the same text twice', (l) => l.singleChar('+').literal({ '+': 'plus' }), [
    'duplicate-rule',
    "'+' is already matched by singleChar('+') in mode 'main'; drop one, or guard one with `when`",
  ])
  refuses(
    'a text that any case covers',
    (l) => l.identifier('id', { keywords: ['if'], ignoreCase: true }).literal(['IF']),
    'duplicate-rule',
  )
  refuses('two fallbacks', (l) => l.fallback('a').fallback('b'), 'duplicate-rule')
  refuses('a keyword named as a kind', (l) => l.identifier('id', { keywords: ['string'] }).string(), [
    'duplicate-kind',
    "keyword 'string' has the same kind as rule string; use the text-to-kind form, { 'string': 'string-keyword' }",
  ])
  refuses(
    "a keyword named as the engine's kinds",
    (l) =>
      l
        .identifier('id', { keywords: ['indent', 'eof', 'id'] })
        .indent()
        .eof(),
    'duplicate-kind',
    'duplicate-kind',
    'duplicate-kind',
  )
  refuses('a mode that does not exist', (l) => l.literal(['a'], { push: 'nowhere' }), [
    'unknown-mode',
    "there is no mode 'nowhere'; declare it with .mode, or use one of main",
  ])
  refuses('a mistyped option', (l) => l.indent({ tabwidth: 4 }), [
    'invalid-option',
    "there is no option 'tabwidth'; use one of tabWidth, width, brackets, continuation, kinds",
  ])
  refuses('a wrong type', (l) => l.number('n', { signed: '+' }), [
    'invalid-option',
    "`signed` must be true, false or '-'",
  ])

  for (const rules of [
    (l) => l.singleChar({ ab: 'x' }),
    (l) => l.singleChar(),
    (l) => l.literal(null),
    (l) => l.identifier('id', { first: /ab/ }),
    (l) => l.identifier('id', { keywords: ['not-in'] }),
    (l) => l.identifier(''),
    (l) => l.pattern('p', 'a+'),
    (l) => l.pattern(/a/),
    (l) => l.pattern('p', /a/, { value: String, parse: String }),
    (l) => l.pattern('p', /a/, { push: 'main', pop: true }),
    (l) => l.number('n', { bases: { '0z': 37 } }),
    (l) => l.number('n', { bases: { '0z': 'aa' } }),
    (l) => l.number('n', { separator: '.' }),
    (l) => l.number('n', { float: false, floatKind: 'f' }),
    (l) => l.string('s', { quotes: [] }),
    (l) => l.string('s', { quotes: ['"', '"'] }),
    (l) => l.string('s', { escapes: 'c' }),
    (l) => l.character('c', { escapes: 'doubled' }),
    (l) => l.custom('c'),
    (l) => l.whitespace(7),
    (l) => l.blockComment('/*'),
    (l) => l.blockComment('|', '|', { nested: true }),
    (l) => l.indent({ width: 0 }),
    (l) => l.indent({ brackets: ['('] }),
    (l) => l.recoverWith({}),
    (l) => l.recoverWith({ until: ';', stop: true }),
    (l) => l.recoverWith(),
    (l) => l.mode('m', () => undefined),
    (l) => l.use(l.build),
    (l) => l.state(0, 1),
  ]) {
    refuses(String(rules), rules, 'invalid-option')
  }

  test('one error lists every problem', () => {
    expect(() => lexer().pattern('p', /a?/, { push: 'm' }).build()).toThrow(
      /^the lexer's definition has 2 problems:\n {2}p: .* \[empty-match\]\n {2}p: .* \[unknown-mode\]$/,
    )
  })
})

describe('a good one', () => {
  lexes(
    'the same text, guarded',
    (l) => l.literal({ a: 'first' }, { when: ({ previous }) => !previous }).literal(['a']),
    'aa',
    'first a',
  )
  lexes(
    'a keyword in the text-to-kind form',
    (l) => l.identifier('id', { keywords: { string: 'string' } }).string(),
    'string""',
    'string string',
  )
  lexes('a repeated class is still a class', (l) => l.whitespace(/\s+/).singleChar('a'), 'a  a', 'a a')
  lexes('no rules at all', (l) => l, 'ab', [['!unexpected-character', 'ab']])

  test('a builder is immutable, and keeps nothing of its arguments', () => {
    const keywords = ['a']
    const escapes = { n: '\n' }
    const base = lexer().identifier('id', { keywords }).string('s', { escapes })
    base.singleChar('+')
    keywords.push('b')
    escapes.n = '?'
    const { tokens, ok } = collect(base.build().tokenize('b+"\\n"'))
    expect([tokens.map(({ kind, value }) => [kind, value]), ok]).toEqual([
      [
        ['id', 'b'],
        ['s', '\n'],
      ],
      false,
    ])
  })
})

describe('check', () => {
  const messages = (builder) =>
    builder
      .build()
      .check()
      .map(({ code, message }) => `${code}: ${message}`)

  test('finds nothing in a sound lexer', () => {
    const sound = lexer()
      .whitespace()
      .lineComment('#')
      .identifier('id', { keywords: ['if'] })
      .number()
      .string()
      .character('c', { quote: '`' })
    expect(
      messages(
        sound
          .pattern('heading', /^=/m)
          .pattern('eq', /=/)
          .pattern('han', /\p{Script=Han}/u)
          .literal(['𪚥'])
          .fallback('text')
          .indent(),
      ),
    ).toEqual([])
  })

  test('names the rule that takes it, with an input', () => {
    expect(
      messages(
        lexer()
          .identifier('id')
          .pattern('upper', /[A-Z]+/),
      ),
    ).toEqual([
      "unreachable-rule: rule 'upper' in mode 'main' can never win: for example, 'id' takes 'A'; put it first, narrow the other, or drop it",
    ])
  })

  test.each([
    [
      'fixed text, which no order beats',
      lexer().pattern('p', /if/).literal('if'),
      "rule 'p' in mode 'main' can never win: for example, 'if' of literal('if') takes 'if'; fixed text wins a tie in any order, so drop one of the two, or guard the fixed text with `when`",
    ],
    [
      'a keyword, where order would give it other names',
      lexer()
        .identifier('id', { keywords: ['a'] })
        .pattern('p', /a|bb/),
      "rule 'p' in mode 'main' can never win: for example, 'id' takes 'bb'; put it first, narrow the other, or drop it",
    ],
    [
      'the line break of .indent',
      lexer().pattern('p', /\n/).indent(),
      "rule 'p' in mode 'main' can never win: for example, indent() takes '\\n'; .indent() takes that in any order, so drop this rule, or give it `when` and `skip`",
    ],
    [
      'a rule of the same kind',
      lexer().identifier('name').pattern('name', /a/),
      "rule 'name' (number 2 of 2 with that name) in mode 'main' can never win: for example, 'name' (number 1 of 2 with that name) takes 'a'; put it first, narrow the other, or drop it",
    ],
  ])('gives a remedy that works against %s', (_, builder, message) => {
    expect(messages(builder)).toEqual([`unreachable-rule: ${message}`])
  })

  test.each([
    ['covered by two rules together', lexer().singleChar('a').singleChar('b').pattern('p', /[ab]/), 1],
    ['in a mode', lexer().mode('m', (m) => m.number().pattern('p', /\d/)), 1],
    ['a line break that indent owns', lexer().singleChar('\n').indent(), 1],
    ['a pattern that cannot match', lexer().pattern('p', /a\bb/), 1],
    [
      'always outrun by a longer match',
      lexer()
        .pattern('long', /a[^]?/)
        .pattern('p', /a(?=b)/),
      1,
    ],
    [
      'behind a guard',
      lexer()
        .identifier('id', { when: () => true })
        .pattern('p', /[A-Z]+/),
      0,
    ],
    ['beating a malformed number', lexer().number().pattern('p', /\d+px/), 0],
    ['all but shadowed by a number', lexer().number().pattern('p', /\d+/), 1],
    ['taking what is out of range', lexer().number('n', { max: 9 }).pattern('p', /\d+/), 0],
  ])('%s', (_, builder, count) => {
    expect(messages(builder)).toHaveLength(count)
  })

  test.each([
    /\w+(?=\s*\()/,
    /\w+(?![^]*end)/,
    /(?:(?!-->)[^])+/,
    /(?!if\b|else\b)\w+/,
    /(?=\w*\d)\w+/,
    /a(?=b(?!cd))/,
    /a(?=😀)/u,
  ])('does not list the lookahead of %s', (regexp) => {
    expect(messages(lexer().pattern('p', regexp))).toEqual([])
  })

  test('gives up on thousands of lookaheads in a row', () => {
    expect(messages(lexer().pattern('p', RegExp(`a${'(?=aa)'.repeat(3000)}`)))).toEqual([])
  })

  describe('tries few edges', () => {
    afterEach(() => void vi.restoreAllMocks())

    function edgesTried(builder, findings = 0) {
      const edge = vi.spyOn(Dfa.prototype, 'edge')
      expect(messages(builder)).toHaveLength(findings)
      return edge.mock.calls.length
    }

    const chinese = Array.from({ length: 3000 }, (_, i) => String.fromCodePoint(0x4e00 + i, 0x6e00 + i))

    test('on thousands of Chinese words', () => {
      expect(edgesTried(lexer().literal(chinese))).toBeLessThan(4 * chinese.length)
    })

    test('on those words beside names, and a rule that cannot win', () => {
      const rules = lexer().identifier('id', { unicode: true, keywords: chinese }).pattern('p', /[A-Z]/)
      expect(edgesTried(rules, 1)).toBeLessThan(10 * chinese.length)
    })

    test('of a rule that has been seen to win', () => {
      const rules = lexer().pattern('p', /[ab]*a[ab]{0,24}/)
      expect(edgesTried(rules.literal('c'.repeat(30)))).toBeLessThan(50)
    })
  })

  test('says why a pattern is native', () => {
    expect(messages(lexer().pattern('twice', /(a)\1/))).toEqual([
      "native-pattern: pattern 'twice' has a backreference, so it runs on the native RegExp engine, which may backtrack and may hold back a stream",
    ])
  })
})
