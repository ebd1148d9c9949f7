import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, lexer } from '../index.js'
import { lexes, refuses } from '../testing.js'

const words = (l) => l.whitespace().identifier('id').singleChar('+').lineComment('#').blockComment('/*', '*/')
const lines = (l) => words(l).lineEnd()
const afterName = { when: ({ previous }) => previous.kind === 'id' }

describe('where a line ends', () => {
  lexes('at each sort of break', lines, 'a\nb\r\nc\rd', 'id newline id newline id newline id newline')
  lexes('it is empty', lines, 'a\n', ['id', ['newline', '', '']])
  lexes('blank lines give none', lines, '\n # a\n\nb\n\n\n # c\n', 'id newline')
  lexes('nor does an empty input', lines, '', [])
  lexes('in a comment with a break', lines, 'a /* */ b /*\n*/ c', 'id id newline id newline')
  lexes('not in a token that is kept', (l) => lines(l).string({ multiline: true }), 'a "\n" b', 'id string id newline')
  lexes('not in an error', lines, 'a /*\n', 'id !unterminated-comment newline')
  lexes('a line of errors has no token', lines, 'a\n?\nb', 'id newline !unexpected-character id newline')
  lexes('U+2028 is no line break', lines, 'a\u2028b', 'id id newline')
  lexes('before eof', (l) => lines(l).eof(), 'a', 'id newline eof')
  lexes('between the halves of a CRLF, once', (l) => lines(l).singleChar('\r', { skip: true }), 'a\r\n', 'id newline')

  test('it stands before the skipped token that holds the break', () => {
    const { tokens } = collect(lines(lexer()).build().tokenize('a # b\nc  \n', { trivia: true }))
    const ends = tokens.filter(({ kind }) => kind === 'newline').map(({ span }) => [span.start, span.line, span.column])
    expect(ends).toEqual([
      [5, 1, 6],
      [7, 2, 2],
    ])
  })
})

describe('with guards, state and modes', () => {
  lexes('a guard', (l) => words(l).lineEnd(';', afterName), 'a +\nb\nc +', 'id + id ; id +')
  lexes('options alone', (l) => words(l).lineEnd(afterName), '+\na', '+ id newline')
  lexes('the first that holds', (l) => words(l).lineEnd(';', afterName).lineEnd('more'), 'a\n+\n', 'id ; + more')
  lexes(
    'it becomes previous',
    (l) => lines(l).literal({ a: 'first' }, { when: ({ previous }) => previous?.kind === 'newline' }),
    'a\na a',
    'id newline first id newline',
  )
  lexes(
    'it updates the state',
    (l) =>
      lines(l.state(0, (count, { kind }) => count + Number(kind === 'newline'))).custom('n', (cursor, { state }) =>
        cursor.accept('$') ? E.right(state) : undefined,
      ),
    'a\n\nb\n$',
    ['id', 'newline', 'id', 'newline', ['n', '$', 2], 'newline'],
  )
  const bracketed = (l) =>
    lines(l)
      .singleChar('(', { push: 'inside' })
      .mode('inside', (m) => words(m).singleChar(')', { pop: true }), { mayEnd: true })
  lexes('it belongs to its mode', bracketed, 'a (\nb\n)\nc (', 'id ( id ) newline id (')
  lexes(
    'a mode that ends with its line leaves the break to it',
    (l) =>
      lines(l)
        .singleChar('%', { push: 'directive' })
        .mode('directive', (m) => m.whitespace().number(), { endsAt: '\r\n' }),
    '% 1 \na % 2',
    '% number newline id % number newline',
  )
})

describe('on a stream', () => {
  /** The kinds that have come, by the time that more than these chunks is asked for. */
  function answerTo(rules, ...chunks) {
    const kinds = []
    let answer
    function* typed() {
      yield* chunks
      answer = kinds.join(' ')
    }
    for (const { right } of rules(lexer()).build().tokenize(typed())) kinds.push(right?.kind)
    return answer
  }

  test.each([
    ['Enter', ['a\n'], 'id newline'],
    ['a CR, whose LF may still come', ['a\r'], 'id newline'],
    ['Enter after spaces', ['a', ' ', ' ', '\n'], 'id newline'],
    ['Enter after a comment', ['a # b', '\n'], 'id newline'],
    ['each Enter', ['a\n', '\n', 'b +\n'], 'id newline id + newline'],
    ['nothing while the line is open', ['a '], 'id'],
    ['nothing inside a comment, which may never close', ['a /*\n'], 'id'],
    ['the end of that comment', ['a /*\n', '*/'], 'id newline'],
  ])('a prompt answers %s', (_, chunks, answer) => {
    expect(answerTo(lines, ...chunks)).toBe(answer)
  })

  test('it waits while a token that is kept could take the break', () => {
    const chains = (l) => lines(l).pattern('chain', /\s*\./)
    expect(answerTo(chains, 'a\n')).toBe('id')
    expect(answerTo(chains, 'a\n', ' .')).toBe('id chain')
    expect(answerTo(chains, 'a\n', '+')).toBe('id newline +')
  })

  test('an asynchronous prompt gets its line before the next is typed', async () => {
    const { readable, writable } = lines(lexer()).build().transformStream()
    const reader = readable.getReader()
    void writable.getWriter().write('a\n')
    const results = [await reader.read(), await reader.read()]
    expect(results.map(({ value }) => value.right.kind)).toEqual(['id', 'newline'])
  })
})

describe('refused', () => {
  refuses('beside indent', (l) => lines(l).indent(), [
    'invalid-option',
    '.indent() gives a `newline` of its own; keep one of the two',
  ])
  refuses('an option of rules that match text', (l) => words(l).lineEnd({ skip: true }), 'invalid-option')
  refuses('a guard that is no function', (l) => words(l).lineEnd({ when: true }), 'invalid-option')
  refuses('a keyword of its kind', (l) => l.identifier({ keywords: ['newline'] }).lineEnd(), 'duplicate-kind')
})
