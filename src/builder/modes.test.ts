import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, lexer, tokenList } from '../index.js'
import { lexes, refuses } from '../testing.js'

const words = (l) => l.whitespace().identifier('id')
const templates = (l) =>
  words(l)
    .literal(['`'], { push: 'template' })
    .literal(['{'], { push: 'main' })
    .literal(['}'], { pop: true })
    .mode('template', (t) => t.literal(['${'], { push: 'main' }).literal(['`'], { pop: true }).fallback('text'))
const refuse = () => E.left({ code: 'no', message: 'never' })

describe('modes', () => {
  lexes('templates', templates, '`p${{q}}r`', '` text ${ { id } } text `')
  lexes('an unclosed one', templates, '`p', ['`', 'text', ['!unclosed-mode', '', "input ends inside mode 'template'"]])
  lexes('a pop too many', templates, '}a', [['!mode-underflow', '}', "'}' closes a mode, but none is open"], 'id'])
  const lines = (options?) => (l) =>
    words(l)
      .literal(['raw'], { push: 'line' })
      .mode('line', (m) => m.pattern('rest', /.+/, { pop: true }), options)
  lexes('a keyword changes the mode', lines(), 'raw a b\nrawer', ['raw', ['rest', ' a b'], 'id'])
  lexes('one that may end', lines({ mayEnd: true }), 'raw', 'raw')
  lexes(
    'a switch needs no way back',
    (l) => l.singleChar('a', { switchTo: 'm' }).mode('m', (m) => m.singleChar({ a: 'b' })),
    'aa',
    'a b',
  )
  lexes(
    'an error still changes the mode',
    (l) => l.singleChar('a', { push: 'm', parse: refuse }).mode('m', (m) => m.singleChar('a', { pop: true })),
    'aa',
    '!no a',
  )
  lexes(
    'a mode may be declared in parts',
    (l) => l.mode('main', (m) => m.singleChar('a')).mode('main', (m) => m.singleChar('b')),
    'ab',
    'a b',
  )
  const common = lexer().whitespace().singleChar('+')
  lexes('a builder that is used twice counts once', (l) => l.use(common).use(common.number()), '+ 1', '+ number')

  test('each unclosed mode has a detail at its opener', () => {
    const [error] = collect(templates(lexer()).build().tokenize('a `b${')).notifications
    expect(error.details.map(({ message, span }) => [message, span.start, span.end])).toEqual([
      ["mode 'main' was opened here", 4, 6],
      ["mode 'template' was opened here", 2, 3],
    ])
  })
})

describe('modes that end with their line', () => {
  const directive =
    (inside = (m) => m, endsAt = '\r\n') =>
    (l) =>
      words(l)
        .singleChar('#', { push: 'line' })
        .mode('line', (m) => inside(m.whitespace().number('n')), { endsAt })
  lexes('at each sort of break, and at the end', directive(), '#1\na#2\r\nb#\rc#3', '# n id # n id # id # n')
  lexes('white space stops there', directive(), '# 1 \n 2', '# n !unexpected-character')
  lexes(
    'so does a fallback',
    directive((m) => m.fallback('text')),
    '#??\na',
    ['#', ['text', '??'], 'id'],
  )
  lexes('and an error', directive(), '#??\na', ['#', ['!unexpected-character', '??'], 'id'])
  lexes(
    'and its recovery',
    directive((m) => m.recoverWith({ until: ';' })),
    '#? 1\na',
    ['#', ['!unexpected-character', '? 1'], 'id'],
  )
  lexes(
    'a token may hold the character',
    directive((m) => m.literal('\\\n', { skip: true }).blockComment('(', ')')),
    '#1\\\n2(\n)3\na',
    '# n n n id',
  )
  lexes(
    'no token may start with it',
    directive((m) => m.singleChar('\n')),
    '#\na',
    '# id',
  )
  lexes('a RegExp', directive(undefined, /[a-z]/), '#1 a', '# n id')
  lexes(
    'a predicate, which sees code points',
    (l) => directive(undefined, (char) => char === '😀')(l).singleChar('😀'),
    '#😁😀a',
    '# !unexpected-character 😀 id',
  )
  lexes(
    'the break is left to indentation',
    (l) => directive()(l).indent(),
    'a #1\n b',
    'id # n newline indent id newline dedent',
  )

  const nested = (endsAt) =>
    directive((m) => m.singleChar('(', { push: 'inner' }).mode('inner', (inner) => inner.fallback('text'), { endsAt }))
  lexes('enclosing modes that end there are left too', nested('\n'), '#(a\nb#(', '# ( text id # (')
  lexes('others are not', nested(' '), '#(a 1', '# ( text n')
  lexes('nor are those around one that goes on', nested(undefined), '#(a\nb', '# ( text !unclosed-mode')
  lexes(
    'the root mode never ends',
    (l) => l.singleChar('#', { switchTo: 'line' }).mode('line', (m) => m.whitespace().number('n'), { endsAt: '\n' }),
    '#1\n2',
    '# n n',
  )
  refuses('what is no set of characters', directive(undefined, 10), 'invalid-option')
})

describe('guards and state', () => {
  const slashes = (l) =>
    words(l)
      .singleChar('/=')
      .pattern('regex', /\/[^/\n]+\//, { when: ({ previous }) => previous?.kind !== 'id' })
  lexes('a division', slashes, 'a / b / c', 'id / id / id')
  lexes('a regular expression', slashes, '/a/ a = /b/', 'regex id = regex')
  lexes('an error does not become previous', slashes, 'a ? /b/', 'id !unexpected-character / id /')
  lexes(
    'a guard sees an indent',
    (l) =>
      words(l)
        .indent()
        .literal(['x'], { when: ({ previous }) => previous?.kind === 'indent' }),
    'x\n x x',
    'id newline indent x id newline dedent',
  )
  lexes(
    'a guarded fallback',
    (l) => l.singleChar('!').fallback('after', { when: ({ previous }) => previous }),
    'a!b',
    '!unexpected-character ! after',
  )

  const generics = (l) =>
    l
      .state(0)
      .singleChar('<', { update: (depth) => depth + 1 })
      .singleChar('>', { update: (depth) => Math.max(depth - 1, 0) })
      .literal(['>>'], { when: ({ state }) => state === 0 })
  lexes('state decides', generics, '<<>>>>', '< < > > >>')
  const counting = (l) =>
    l
      .state(0, (count) => count + 1)
      .whitespace()
      .singleChar('!', { parse: refuse })
      .custom('n', (cursor, { state }) => (cursor.accept('n') ? E.right(state) : undefined))
  lexes('update sees skipped tokens, and no errors', counting, 'n n!n', [
    ['n', 'n', 0],
    ['n', 'n', 2],
    '!no',
    ['n', 'n', 3],
  ])
})

describe("a guard's place", () => {
  const names = (l) => l.whitespace().identifier('id').blockComment('/*', '*/')
  const directives = (l) =>
    names(l)
      .singleChar({ '#': 'first' }, { when: ({ startsLine }) => startsLine })
      .singleChar('#')
  lexes('first on its line', directives, '# a # b\n /* c */ #', 'first id # id first')
  lexes('after a line break in a skipped comment', directives, 'a /*\n*/ #', 'id first')
  lexes('after an error', directives, '\n? #', '!unexpected-character #')
  lexes('after a line break inside a token', (l) => directives(l).pattern('t', /'\n/), "'\n#", 't #')
  lexes("after .indent's tokens", (l) => directives(l).indent(), 'a\n #', 'id newline indent first newline dedent')
  lexes(
    'where unmatched text would end',
    (l) => l.singleChar('#', { when: ({ startsLine }) => startsLine }).fallback('text'),
    '#a#b',
    ['#', ['text', 'a#b']],
  )
  lexes(
    'in one column',
    (l) => l.pattern('label', /\w+/, { when: ({ column }) => column === 1 }).use(names(lexer())),
    '\uFEFFa b\r\n c\nd',
    'label id id label',
  )
  lexes(
    'in a column amid unmatched text',
    (l) => l.singleChar('#', { when: ({ column }) => column === 3 }).fallback('text'),
    '####',
    [['text', '##'], '#', 'text'],
  )

  test('a guard that spreads its context sees what it always did', () => {
    const seen = []
    collect(
      lexer()
        .singleChar('a', { when: (context) => seen.push({ ...context }) })
        .build()
        .tokenize('a'),
    )
    expect(seen).toEqual([{ previous: undefined, state: undefined }])
  })
})

describe('a mode with `unclosed`', () => {
  const problem = { code: 'no-quote', message: 'string has no closing quote', data: { mine: true } }
  const quoted =
    (options, inner = { endsAt: '\n' }) =>
    (l) =>
      l
        .whitespace()
        .identifier('id')
        .literal('"', { push: 'string' })
        .mode('string', (m) => m.literal('{', { push: 'code' }).literal('"', { pop: true }).fallback('text'), options)
        .mode('code', (m) => m.identifier('id').literal('"', { push: 'string' }).literal('}', { pop: true }), inner)
  const cut = quoted({ endsAt: '\n', unclosed: problem })

  lexes('is silent when it is popped', cut, '"a" b', '" text " id')
  lexes('gives its error at `endsAt`', cut, '"a\nb', ['"', 'text', ['!no-quote', '', problem.message], 'id'])
  lexes('gives it in place of `unclosed-mode`', quoted({ unclosed: problem }, {}), '"{a', '" { id !no-quote')
  lexes(
    'gives it though the input may end there',
    quoted({ unclosed: problem, mayEnd: true }),
    '"a',
    '" text !no-quote',
  )
  lexes(
    'hides no error behind a warning',
    quoted({ unclosed: { ...problem, severity: 'warning' } }, {}),
    '"{a',
    '" { id !no-quote !unclosed-mode',
  )
  lexes('ends the run under stop', (l) => cut(l).recoverWith({ stop: true }), '"a\nb', '" text !no-quote', {
    endsEarly: true,
  })
  refuses('a problem with no message', quoted({ unclosed: { code: 'c' } }), 'invalid-option')

  test('modes that end together give one error, with a detail at the outermost opener', () => {
    const { notifications } = collect(cut(lexer()).build().tokenize('x "{a"\nb'))
    expect(notifications).toMatchObject([
      { ...problem, span: { start: 6, end: 6 }, details: [{ span: { start: 2, end: 3 } }] },
    ])
  })

  test('in a token list, that detail moves with an edit', () => {
    const built = cut(lexer()).build()
    const list = tokenList(built, `${'x\n'.repeat(3000)}"${'{a}'.repeat(3000)}\n${'x\n'.repeat(3000)}`).edit({
      from: 0,
      insert: '\n',
    })
    expect(list.notifications).toEqual(collect(built.tokenize(list.text)).notifications)
  })
})
