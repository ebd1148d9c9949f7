import { describe, expect, test } from 'vitest'
import { collect, explain, lexer, tokenList } from '../index.js'
import { lexes, refuses } from '../testing.js'

const words = (l) => l.whitespace().identifier('id')
const semicolon = (_, { previous, next, startsLine }) =>
  previous && (!next || (startsLine && next.kind !== '.')) ? { insert: [';'] } : undefined
const statements = (l) => words(l).singleChar('.').insert([';'], undefined, semicolon)
const always =
  (...insert) =>
  () => ({ insert })
const problem = { code: 'mine', message: 'my own' }

/** The gaps that a step sees. */
function gapsIn(rules, source, options?) {
  const gaps = []
  collect(
    rules
      .insert([], 0, (_, gap) => void gaps.push(gap))
      .build()
      .tokenize(source, options),
  )
  return gaps
}

describe('inserted tokens', () => {
  test("go before the warning of a guest's token too", () => {
    const guest = lexer()
      .pattern('a', /a/, { warn: () => 'odd' })
      .build()
    const host = lexer()
      .literal('<', { embed: { lexer: guest, until: '>' } })
      .insert([';'], undefined, (_, { next }) => (next?.kind === 'a' ? { insert: [';'] } : undefined))
      .build()
    expect(Array.from(host.tokenize('<a'), ({ left, right }) => right?.kind ?? left.severity)).toEqual([
      '<',
      ';',
      'warning',
      'a',
    ])
  })

  lexes('are empty, where the next one starts', statements, 'a\n  .b\nc', ['id', '.', 'id', [';', '', ''], 'id', ';'])
  lexes('come before eof', (l) => statements(l).eof(), 'a ', 'id ; eof')
  lexes('let an error pass by', statements, 'a\n?b\nc', 'id !unexpected-character id ; id ;')
  lexes(
    'come before the warnings of the next',
    (l) => l.singleChar('a', { warn: () => problem }).insert(['x'], 0, always('x')),
    'a',
    'x !mine a x',
  )
  lexes(
    'are not seen by guards',
    (l) => statements(l).singleChar('!', { when: ({ previous }) => previous?.kind === 'id' }),
    'a\n!',
    'id ; ! ;',
  )
  lexes(
    'are not seen by updates',
    (l) =>
      statements(l)
        .state(0, (n) => n + 1)
        .singleChar('!', { when: ({ state }) => state === 4 }),
    'a\nb\n!',
    'id ; id ; ! ;',
  )
  lexes(
    'are seen by a later .insert',
    (l) => statements(l).insert(['x'], 0, (_, { next }) => (next?.kind === ';' ? { insert: ['x'] } : undefined)),
    'a',
    'id x ;',
  )
  lexes(
    'may be problems',
    (l) => words(l).insert([], 0, (_, { next }) => (next ? undefined : { insert: [problem] })),
    'a',
    ['id', ['!mine', '', 'my own']],
  )
  lexes(
    'end the run under stop, if they are errors',
    (l) =>
      words(l)
        .recoverWith({ stop: true })
        .insert(['x'], 0, always({ ...problem, severity: 'info' }, 'x', problem, 'x')),
    'a b',
    '!mine x !mine',
    { endsEarly: true },
  )
  lexes(
    'do not follow an error that ends the run',
    (l) => statements(l).recoverWith({ stop: true }),
    'a?',
    'id !unexpected-character',
  )

  test('a scanner that is steered on one changes mode after the next token', () => {
    const scanner = statements(lexer())
      .mode('other', (m) => m.whitespace().identifier('other'), { mayEnd: true })
      .build()
      .scanner('a\nb c')
    const kinds = []
    while (scanner.advance()) if (kinds.push(scanner.kind) === 2) scanner.pushMode('other')
    expect(kinds).toEqual(['id', ';', 'id', 'other', ';'])
  })

  test('explain names their cause', () => {
    expect(explain(statements(lexer()).build(), 'a\nb', 2).message).toContain(
      "an empty ';' token comes first, as the step of insert() asks for it",
    )
  })

  test('an edit changes only those near it', () => {
    const list = tokenList(statements(lexer()).build(), 'a\nb\n'.repeat(2000))
    expect(list.edit({ from: 4000, insert: '.' }).changed).toEqual({ index: 3999, removed: 1, added: 1 })
  })
})

describe('a gap', () => {
  test('starts a line after a skipped line break or a newline, but never before an empty token', () => {
    const gaps = gapsIn(words(lexer()).indent(), 'a b\n c\n')
    expect(gaps.map(({ next, startsLine }) => `${next?.kind} ${startsLine}`)).toEqual([
      'id true',
      'id false',
      'newline false',
      'indent false',
      'id true',
      'newline false',
      'dedent false',
      'undefined true',
    ])
  })

  test('has the indentation of its line, though that has left the window', () => {
    const source = ` \ta${' /* c */'.repeat(2000)} b\n\f/*\n  */ c`
    const rules = words(lexer()).blockComment('/*', '*/')
    for (const each of [source, source.match(/[^]{1,7}/g)]) {
      expect(gapsIn(rules, each).map(({ indentation }) => indentation)).toEqual([' \t', ' \t', '  ', '  '])
    }
  })

  test('may have its state set back to undefined', () => {
    const step = (state) => (state ? { state: undefined, insert: ['x'] } : { state: true })
    expect(
      collect(words(lexer()).insert(['x'], undefined, step).build().tokenize('a b c'))
        .tokens.map(({ kind }) => kind)
        .join(' '),
    ).toBe('id x id id x')
  })
})

test('a scanner that goes back to before its first token gives the same results again', () => {
  const built = words(lexer()).insert([';'], undefined, semicolon).build()
  const text = 'a b\nc d\ne f'
  const whole = [...built.tokenize(text)]
  const scanner = built.scanner(text)
  const start = scanner.save()
  scanner.advance()
  scanner.restore(start)
  const again = []
  while (again.length <= whole.length && scanner.advance()) again.push(scanner.result())
  expect(again).toEqual(whole)
})

describe('misuse', () => {
  refuses('kinds that are no list', (l) => l.insert(';', 0, semicolon), [
    'invalid-option',
    'the kinds must be a list of strings that are not empty',
  ])
  refuses('no step', (l) => l.insert([';'], semicolon), ['invalid-option', 'the third argument must be a function'])

  const WRONG_ENTRY =
    "insert() can insert 'x', or { code, message }, perhaps with a severity of 'error', 'warning' or 'info', but not"
  const WRONG_RESULT = 'the step of insert() must return undefined, or { state?, insert? } where `insert` is an array'
  test.each([
    [always('y'), `${WRONG_ENTRY} 'y'`],
    [always({ code: 'c' }), `${WRONG_ENTRY} this object`],
    [always({ code: 'c', message: 'm', severity: 'warn' }), `${WRONG_ENTRY} this object`],
    [() => ['x'], WRONG_RESULT],
    [() => ({ insert: 'x' }), WRONG_RESULT],
    [() => ({ inserts: ['x'] }), WRONG_RESULT],
    [async () => undefined, WRONG_RESULT],
  ])('a step that returns what it may not: %#', (step, message) => {
    expect(() => [...words(lexer()).insert(['x'], 0, step).build().tokenize('a')]).toThrow(new TypeError(message))
  })
})
