import { describe, expect, test } from 'vitest'
import { lexer } from '../index.js'
import { lexes, refuses } from '../testing.js'

const base = lexer()
  .whitespace()
  .lineComment('#')
  .identifier('id', { keywords: ['if', 'let'] })
  .singleChar('+-')
  .number('n')
const tagged = (name: string) =>
  lexer()
    .literal(`<${name}`, { push: 'tag' })
    .mode('tag', (m) => m.literal(`${name}>`, { pop: true }))

describe('.use of a built lexer', () => {
  lexes('takes its rules', (l) => l.use(base.build()).literal('import'), 'import if a', 'import if id')
  lexes('counts once beside its builder', (l) => l.use(base.build()).use(base), 'a + 1', 'id + n')
  lexes('takes its modes', (l) => l.use(tagged('a').build()), '<aa>', '<a a>')
  lexes(
    'runs its state',
    (l) =>
      l.use(
        lexer()
          .state(0, (count) => count + 1)
          .literal('x', { when: ({ state }) => state < 1 })
          .build(),
      ),
    'xx',
    'x !unexpected-character',
  )
  lexes('takes a copy of it too', (l) => l.use({ ...base.build() }), 'a', 'id')
  refuses('is refused for anything else', (l) => l.use({}), [
    'invalid-option',
    'the argument must be a builder or a lexer',
  ])
})

describe('.without', () => {
  lexes('makes room for another rule', () => base.without('n').number('n', { bigint: true }), '12', [['n', '12', 12n]])
  lexes('drops a skipped rule', () => base.without('comment').lineComment('#', { skip: false }), 'a # b', 'id comment')
  lexes('makes a keyword a name again', () => base.without('let'), 'if let', 'if id')
  lexes('takes the keywords with their rule', () => base.without('id'), 'if', '!unexpected-character')
  lexes('may name both', () => base.without('if', 'id'), 'if', '!unexpected-character')
  lexes('drops one fixed text of several', () => base.without('-').singleChar({ '-': 'dash' }), '+-', '+ dash')
  lexes(
    'acts in every mode',
    () =>
      base
        .literal('(', { push: 'in' })
        .mode('in', () => base, { mayEnd: true })
        .without('+'),
    '(+',
    '( !unexpected-character',
  )
  lexes('leaves the builder that it came from', () => (base.without('+'), base), '+', '+')
  lexes('leaves what comes later', (l) => l.use(base.without('n')).use(lexer().pattern('n', /\d/)), '12', 'n n')
  lexes(
    'counts once when it is made twice',
    (l) => l.use(base.without('+', 'if')).use(base.without('if', '+')),
    '-if',
    '- id',
  )
  lexes(
    'drops a template by any of its kinds',
    () => base.template().without('template-text'),
    '`',
    '!unexpected-character',
  )
  lexes('frees the kind of a listed keyword', () => base.without('let').pattern('let', /!/), '!', 'let')

  const message =
    "nothing declared so far can be dropped as 'nmuber'; name a rule's own kind, a fixed text's or a keyword's"
  refuses('a kind that nothing has', () => base.without('nmuber'), ['invalid-option', message])
  refuses('a kind that comes later', (l) => l.without('n').use(base), 'invalid-option')
  refuses("one of .indent's", () => base.indent().without('dedent'), 'invalid-option')
  refuses("a suffix's", (l) => l.number({ suffixes: { px: 'length' } }).without('length'), 'invalid-option')
  refuses(
    "a guest's",
    (l) => l.literal('<', { embed: { lexer: base.build(), until: '>' } }).without('id'),
    'invalid-option',
  )
  refuses('what is no kind', () => base.without(['id']), 'invalid-option')
})

describe('a strict check', () => {
  const step = () => undefined
  const reopened = (builder, text) => builder.mode('tag', (m) => m.literal(text))
  const shared = tagged('a')
  const circular = () => ((state) => Object.assign(state, { state }))({})

  test.each([
    ['merged-mode', lexer().use(tagged('a')).use(tagged('b'))],
    [
      'merged-mode',
      lexer()
        .use(tagged('a').build())
        .mode('other', (m) => m.use(tagged('b'))),
    ],
    ['replaced-state', lexer().state(0).use(lexer().state([]))],
    [
      'replaced-state',
      lexer()
        .state({ open: [1] })
        .state({ open: [2] }),
    ],
    [
      'replaced-state',
      lexer()
        .state(new Set([1]))
        .state(new Set()),
    ],
    ['misplaced-declaration', lexer().mode('in', (m) => m.indent())],
    ['misplaced-declaration', lexer().mode('in', (m) => m.eof())],
    [
      'misplaced-declaration',
      lexer()
        .insert([], 0, step)
        .mode('in', (m) => m.insert([], 0, step)),
    ],
  ])('finds a %s, which a plain check does not', (code, builder) => {
    const built = builder.build()
    expect(built.check({ strict: true }).map((finding) => finding.code)).toEqual([code])
    expect([...built.check(), ...built.check({ strict: false })]).toEqual([])
  })

  test.each([
    ['a mode that is reopened', reopened(lexer().use(shared), '!')],
    [
      'a builder that is used twice',
      lexer()
        .use(shared)
        .mode('other', (m) => m.use(shared.build())),
    ],
    ['two builders that reopen a third', lexer().use(reopened(shared, '!')).use(reopened(shared, '?'))],
    ['a builder beside what is left of it', lexer().use(reopened(shared, '!').without('!')).use(shared)],
    [
      'equal states',
      lexer()
        .state({ a: [], b: new Map([[1, 2]]) })
        .state({ b: new Map([[1, 2]]), a: [] }),
    ],
    ['states that hold themselves', lexer().state(circular()).state(circular())],
    [
      'a declaration in the root too',
      lexer()
        .eof()
        .mode('in', (m) => m.eof()),
    ],
    ['one in the mode main', lexer().mode('main', (m) => m.indent())],
  ])('passes %s', (_, builder) => expect(builder.build().check({ strict: true })).toEqual([]))

  test('finds all that a plain one does', () => {
    const built = lexer().identifier().pattern('nil', /nil/).build()
    expect(built.check({ strict: true })).toEqual(built.check())
    expect(built.check()).toHaveLength(1)
  })
})
