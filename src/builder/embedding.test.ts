import { describe, expect, test } from 'vitest'
import { collect, DefinitionError, lexer, tokenList } from '../index.js'
import { lexes, refuses } from '../testing.js'

const words = lexer().whitespace().identifier('id')
const script = words
  .lineComment('//')
  .string('s')
  .singleChar('/{}')
  .pattern('regexp', /\/\w+\//, { when: ({ previous }) => previous === undefined })
  .eof()
  .build()

/** Prose, with a guest from `<s>` up to `</s>`. */
const pageOf =
  (guest, options = {}) =>
  (l) =>
    l
      .literal('<s>', { embed: { lexer: guest, until: /<\/s>/i, ...options } })
      .literal('</s>', { ignoreCase: true })
      .fallback('text')
const page = pageOf(script)

/** Prose, with a guest in braces. */
const holesOf =
  (guest, until: string | RegExp = '}') =>
  (l) =>
    l
      .literal('{', { embed: { lexer: guest, until, betweenTokens: true, prefix: 'js:' } })
      .literal('}')
      .fallback('text')
const holes = holesOf(script)

describe('a guest', () => {
  lexes('is cut off in the middle of a token', page, '<s>a // b</S>c', '<s> id </s> text')
  lexes('has its own previous', page, 'x<s>/a/ /b/</s><s>/c/</s>', 'text <s> regexp / id / </s> <s> regexp </s>')
  lexes('reports what it leaves open', page, '<s>"a</s>b', ['<s>', ['!unterminated-string', '"a'], '</s>', 'text'])
  lexes('may have no text, and no end', page, '<s></s><s> a', '<s> </s> <s> id')
  lexes('has no byte-order mark', page, '<s>\uFEFFa', '<s> !unexpected-character id')
  lexes('sees no text before its own', pageOf(lexer().pattern('first', /^a/).build()), '<s>a', '<s> first')
  lexes(
    'has its own indentation',
    pageOf(words.indent().build()),
    '<s>a\n b</s>',
    '<s> id newline indent id newline dedent </s>',
  )
  lexes(
    'has its own modes',
    pageOf(lexer().literal('(', { push: 'main' }).literal(')', { pop: true }).build()),
    '<s>)(</s>',
    '<s> !mode-underflow ( !unclosed-mode </s>',
  )
  lexes(
    'may have guests',
    pageOf(holes(lexer()).build(), { prefix: 'in:' }),
    '<s>a{b "}</s>c',
    '<s> in:text in:{ in:js:id !unterminated-string </s> text',
  )
  lexes(
    'starts after the change of mode',
    (l) =>
      l
        .literal('<', { push: 'tag', embed: { lexer: script, until: '>' } })
        .mode('tag', (m) => m.literal('>', { pop: true })),
    '<a><b>',
    '< id > < id >',
  )
  lexes(
    'follows a match that is an error too',
    (l) => l.literal('<', { pop: true, embed: { lexer: script, until: '>' } }).literal('>'),
    '<a>',
    '!mode-underflow id >',
  )

  test('has its prefix in notifications', () => {
    const { notifications } = collect(holes(lexer()).build().tokenize('{"a\n?}'))
    expect(notifications.map(({ kind }) => kind)).toEqual(['js:s', undefined])
  })

  test('ends the run where it is nested too deeply', () => {
    const nested = pageOf(holes(lexer()).build())(lexer()).build()
    const outline = (depth) =>
      [...nested.tokenize('<s>{a}', { limits: { depth } })].map((r) => r.left?.code ?? r.right.kind)
    expect([0, 1, 2].map(outline)).toEqual([
      ['<s>', 'limit-exceeded'],
      ['<s>', '{', 'limit-exceeded'],
      ['<s>', '{', 'js:id', '}'],
    ])
  })

  test('loses no text when the source fails', () => {
    function* failing() {
      yield '<s>a b</'
      throw new Error('gone')
    }
    const results = [...page(lexer()).build().tokenize(failing())]
    expect(results.map((r) => [r.left?.code ?? r.right.kind, (r.left ?? r.right).text])).toEqual([
      ['<s>', '<s>'],
      ['id', 'a'],
      ['read-failed', 'b</'],
    ])
  })

  test('yields each token as soon as it is certain', () => {
    let pulled = 0
    function* source() {
      for (const chunk of ['<s>a ', 'b ', '</s>']) yield (pulled++, chunk)
    }
    const results = page(lexer()).build().tokenize(source())
    expect([0, 1, 2, 3].map(() => [results.next().value.right.text, pulled])).toEqual([
      ['<s>', 1],
      ['a', 1],
      ['b', 2],
      ['</s>', 3],
    ])
  })

  test('that looks back without bound is refused on chunks', () => {
    const host = pageOf(
      lexer()
        .pattern('late', /(?<=a.*)b/)
        .build(),
    )(lexer()).build()
    expect(() => host.tokenize(['<s>'])).toThrow(DefinitionError)
  })
})

describe('the host', () => {
  const after = (l) => l.literal('<', { embed: { lexer: script, until: '>' } })
  lexes(
    'has the embedding token as its previous',
    (l) => after(l).literal('>', { when: ({ previous }) => previous.kind === '<' }),
    '<a b>',
    '< id id >',
  )
  lexes(
    'shows no token of the guest to its updates',
    (l) => after(l.state(0, (count) => count + 1)).literal('>', { when: ({ state }) => state === 1 }),
    '<a b>',
    '< id id >',
  )
  lexes('nor to .indent', (l) => after(l).literal('>').indent(), '<a\n  {b\n>', '< id { id > newline')
  lexes('nor to .lineEnd', (l) => after(l).literal('>').lineEnd(';'), '<a\nb>', '< id id > ;')
  lexes(
    'shows them to .insert',
    (l) =>
      after(l)
        .literal('>')
        .insert([';'], 0, (_, { next, startsLine }) =>
          next?.kind === 'id' && startsLine ? { insert: [';'] } : undefined,
        ),
    '<a\nb>',
    '< id ; id >',
  )
  const endsEarly = { endsEarly: true }
  lexes(
    "ends with the guest's run",
    pageOf(words.recoverWith({ stop: true }).build()),
    '<s>?a</s>',
    '<s> !unexpected-character',
    endsEarly,
  )
  lexes(
    "stops at the guest's error",
    (l) => page(l).recoverWith({ stop: true }),
    '<s>?a</s>',
    '<s> !unexpected-character',
    endsEarly,
  )

  test('is the one that a parser steers', () => {
    const scanner = after(lexer())
      .mode('late', (m) => m.literal({ '>': 'late' }))
      .build()
      .scanner('<a b>')
    const kinds = []
    while (scanner.advance()) if (kinds.push(scanner.kind) === 2) scanner.pushMode('late')
    expect(kinds).toEqual(['<', 'id', 'id', 'late', undefined])
  })

  test('points at the right opener after an edit far before it', () => {
    const host = pageOf(words.literal('(', { push: 'main' }).build())(lexer()).build()
    const list = tokenList(host, `<s>${'a '.repeat(3000)}(${'a '.repeat(3000)}</s>b`).edit({
      from: 3,
      to: 3,
      insert: '\n',
    })
    expect(list.notifications).toEqual(collect(host.tokenize(list.text)).notifications)
    expect(list.notifications[0].details[0].span.start).toBe(6004)
  })
})

describe('until', () => {
  const fences = (l) =>
    l
      .pattern('fence', /~{3,}\n/, {
        embed: { lexer: words.build(), until: (open) => RegExp(`^${open.trim()}$`, 'm') },
      })
      .pattern('close', /~{3,}/)
  lexes('may be computed', fences, '~~~~\na\n~~~\n~~~~', 'fence id !unexpected-character close')
  lexes('sees the end of the embedding token', fences, '~~~\n~~~', 'fence close')
  lexes('may be empty', pageOf(script, { until: /$/m }), '<s>a\nb', '<s> id text')
  lexes('may be a lookahead', pageOf(script, { until: /(?=b!)/ }), '<s>ab ab!', '<s> id id text')

  test.each([undefined, '', 1, /(a)\1/])('that is computed as %s is a TypeError that names the rule', (until) => {
    const built = lexer()
      .pattern('open', /<+/, { embed: { lexer: script, until: () => until } })
      .build()
    const wanted = 'a string that is not empty, or a RegExp that is not native'
    expect(() => [...built.tokenize('<<')]).toThrow(
      new TypeError(`\`until\` of rule 'open' must return ${wanted}, but did not for '<<'`),
    )
  })
})

describe('with betweenTokens, until', () => {
  lexes('counts outside tokens and brackets', holes, 'a{ {b} "}" }c', 'text { js:{ js:id js:} js:s } text')
  lexes('stops unexpected characters', holes, '{a?} b', ['{', 'js:id', ['!unexpected-character', '?'], '}', 'text'])
  lexes('stops a fallback', holesOf(lexer().fallback('all').build()), '{a b}c', '{ js:all } text')
  lexes('stops white space', holesOf(script, '\n'), '{a \n b', ['{', 'js:id', ['text', '\n b']])
  lexes('stops a margin', holesOf(words.indent().build(), ' }'), '{a\n   }', '{ js:id js:newline text }')
  lexes('stops recovery', holesOf(words.recoverWith({ until: ';' }).build()), '{?a}b;', [
    '{',
    ['!unexpected-character', '?a'],
    '}',
    'text',
  ])
  lexes('beats a longer token', holesOf(words.literal('}}').build()), '{a}}', '{ js:id } }')
  lexes(
    'counts a token that ends with the partner',
    holesOf(words.literal(['#{', '};']).build()),
    '{#{a};}',
    '{ js:#{ js:id js:}; }',
  )
  lexes('counts no comment', holesOf(words.lineComment('#', { skip: false }).build()), '{# {\n}', '{ js:comment }')
  lexes(
    'counts only in the root mode',
    holesOf(
      words
        .literal('<', { push: 'in' })
        .mode('in', (m) => m.literal('}').literal('>', { pop: true }))
        .build(),
    ),
    '{<}>}',
    '{ js:< js:} js:> }',
  )
  lexes('may be a pattern', holesOf(script, /\}|;/), '{{;}}', '{ js:{ text } }')
})

describe('embed is refused', () => {
  const embedding = (embed) => (l) => l.literal('<', { embed })
  refuses('with a builder', embedding({ lexer: words, until: '>' }), [
    'invalid-option',
    '`lexer` must be a lexer, as `.build()` returns it',
  ])
  refuses('with no until', embedding({ lexer: script }), ['invalid-option', '`embed` needs `lexer` and `until`'])
  refuses('with an empty until', embedding({ lexer: script, until: '' }), 'invalid-option')
  refuses('with a native until', embedding({ lexer: script, until: /(a)\1/ }), 'invalid-option')
  refuses('with an unknown option', embedding({ lexer: script, until: '>', prefx: '' }), 'invalid-option')
})
