import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, lexer } from '../index.js'
import { lexes } from '../testing.js'

const blocks = (options?) => (l) =>
  l.whitespace().identifier('id').lineComment('#').blockComment('/*', '*/').singleChar('()[]').indent(options)

describe('blocks', () => {
  lexes(
    'back to the margin',
    blocks(),
    'a\n  b\n    c\nd\n',
    'id newline indent id newline indent id newline dedent dedent id newline',
  )
  lexes('CRLF, and no last line break', blocks(), 'a\r\n  b', [
    'id',
    ['newline', '\r\n'],
    ['indent', '', 1],
    'id',
    ['newline', ''],
    ['dedent', '', 0],
  ])
  lexes('an indented first line', blocks(), ' a\rb', 'indent id newline dedent id newline')
  lexes('nothing but blanks', blocks(), ' \n\n # n\n ', [])
  lexes(
    'blank and comment lines',
    blocks(),
    'a\n  b\n\n      # n\n# m\n \t/* o */\n  c\n',
    'id newline indent id newline id newline dedent',
  )
  lexes('a last comment', blocks(), 'a\n# n', 'id newline')
  lexes('a last line of spaces', blocks(), 'a\n  b\n ', 'id newline indent id newline dedent')
  lexes(
    'a form feed restarts',
    blocks(),
    'a\n  b\n    \f  c\n\fd',
    'id newline indent id newline id newline dedent id newline',
  )
  lexes('an error starts a line', blocks(), 'a\n  ?\n', 'id newline indent !unexpected-character newline dedent')
  lexes('the end comes last', (l) => blocks()(l).eof(), 'a\n b', 'id newline indent id newline dedent eof')
  lexes('other kinds', blocks({ kinds: { newline: 'NL', dedent: 'OUT' } }), 'a\n b', 'id NL indent id NL OUT')
  lexes(
    'without a white space rule',
    (l) => l.identifier('id').indent(),
    'a\n b',
    'id newline indent id newline dedent',
  )
  lexes(
    'kept white space is still blank',
    (l) => l.whitespace({ skip: false, kind: 'ws' }).identifier('id').indent(),
    'a \n \n b',
    'id ws newline ws ws indent id newline dedent',
  )

  test('a margin too wide for a string is no exception', () => {
    expect(
      collect(
        blocks({ tabWidth: 2 ** 30 })(lexer())
          .build()
          .tokenize('a\n\tb'),
      ).tokens[2].kind,
    ).toBe('indent')
  })

  test('an indent stands at the first token', () => {
    const { tokens } = collect(blocks()(lexer()).build().tokenize('a\n  /* c */ b'))
    expect(tokens[2]).toMatchObject({ kind: 'indent', span: { start: 12, end: 12, line: 2, column: 11 } })
  })
})

describe('joined lines', () => {
  lexes('inside brackets', blocks(), 'a(\n    b[\n]\n)\nc\n', 'id ( id [ ] ) newline id newline')
  lexes('a stray closer is ignored', blocks(), ')\n(]\n)\n', ') newline ( ] ) newline')
  lexes('an open bracket ends with the input', blocks(), 'a\n (\n', 'id newline indent ( newline dedent')
  lexes(
    'brackets of any text',
    blocks({ brackets: [['begin', 'end']] }),
    'begin\n a end (\nb',
    'id id id ( newline id newline',
  )
  lexes(
    'two pairs with one opener',
    blocks({ brackets: ['[]', '[)'] }),
    '[a\n]\n[\n)\nb',
    '[ id ] newline [ ) newline id newline',
  )
  lexes(
    'pairs that share both texts',
    blocks({ brackets: ['()', '[]', '[)'] }),
    '[(\n)\n]\nb',
    '[ ( ) ] newline id newline',
  )
  lexes(
    'a text that opens and closes',
    blocks({ brackets: ['[]', ']['] }),
    ']a\n[\n[\n]\nb',
    '] id [ newline [ ] newline id newline',
  )
  test.each([
    ['pushes a mode', { push: 'after' }, '( ) ! newline id newline'],
    ['is skipped', { skip: true }, '( ! newline id newline'],
    ['is an error', { parse: () => E.left('no') }, '( ! newline id newline'],
  ])('a closer that %s still closes', (_, options, kinds) => {
    const rules = lexer().indent().identifier('id').singleChar('(!').singleChar(')', options)
    const built = rules.mode('after', (m) => m.singleChar('!', { pop: true })).build()
    expect(collect(built.tokenize('(\n)!\na')).tokens.map(({ kind }) => kind)).toEqual(kinds.split(' '))
  })
  lexes(
    'keywords in any case',
    (l) =>
      l
        .whitespace()
        .identifier('id', { keywords: ['BEGIN', 'end'], ignoreCase: true })
        .indent({ brackets: [['begin', 'end']] }),
    'Begin\n a END\nb',
    'BEGIN id end newline id newline',
  )
  lexes('a continued line', blocks({ continuation: '\\' }), 'a \\\n    b\\\r\nc\n', 'id id id newline')
  lexes(
    'a continuation needs its line break',
    blocks({ continuation: '\\' }),
    'a \\ \n',
    'id !unexpected-character newline',
  )
  const quoted = (l) =>
    blocks()(l)
      .singleChar('"', { push: 'text' })
      .mode('text', (m) => m.singleChar('"', { pop: true }).fallback('text'))
  lexes('a pushed mode has its own line breaks', quoted, '"a\n  (b"\nc', [
    '"',
    ['text', 'a\n  (b'],
    '"',
    'newline',
    'id',
    'newline',
  ])
})

describe('a guarded rule that skips a line break', () => {
  const afterPlus = { skip: true, when: ({ previous }) => previous?.kind === '+' }
  const sums = (l) => blocks()(l).singleChar('+')
  const readBreak = (cursor) => (cursor.lineEnding() ? E.right(0) : undefined)

  describe.each([
    ['a pattern', (l) => sums(l).pattern('more', /\r\n?|\n/, afterPlus)],
    ['fixed text, declared first', (l) => sums(l.literal(['\n', '\r\n', '\r'], afterPlus))],
    ['a native pattern', (l) => sums(l).pattern('more', /(?<!--)(?:\r\n?|\n)/, afterPlus)],
    ['a reader', (l) => sums(l).custom('more', readBreak, afterPlus)],
  ])('%s', (_, rules) => {
    lexes('continues the line', rules, 'a +\nb +\r\n  c +\r d\ne', 'id + id + id + id newline id newline')
    lexes('past blank lines and comments', rules, 'a + # n\n\n  b\nc', 'id + id newline id newline')
    lexes('and leaves no block', rules, 'a\n  b +\nc\n  d', 'id newline indent id + id newline id newline dedent')
    lexes('but not past the end', rules, 'a +\n', ['id', '+', ['newline', '']])
    test('is not called unreachable', () => {
      const findings = rules(lexer()).build().check()
      expect(findings.filter(({ code }) => code === 'unreachable-rule')).toEqual([])
    })
  })

  const loses = (name, options) =>
    lexes(name, (l) => sums(l).pattern('more', /\n/, options), 'a +\nb', 'id + newline id newline')
  loses('needs its guard', { skip: true })
  loses('must skip', { ...afterPlus, skip: false })
})

describe('faults', () => {
  lexes(
    'one bad dedent, one error',
    blocks(),
    'a\n    b\n  c\n  d\ne\n',
    'id newline indent id newline !inconsistent-dedent id newline id newline dedent id newline',
  )
  lexes('a bad dedent closes the blocks that it passes', blocks(), 'a\n  b\n    c\n d', [
    'id',
    'newline',
    'indent',
    'id',
    'newline',
    'indent',
    'id',
    'newline',
    ['!inconsistent-dedent', ' ', 'indentation matches no enclosing block'],
    ['dedent', '', 1],
    'id',
    'newline',
    'dedent',
  ])
  lexes(
    'tabs among spaces',
    blocks(),
    'a\n    b\n\tc\n',
    'id newline indent id newline !mixed-indentation id newline dedent',
  )
  lexes(
    'a comment does not hide one',
    blocks(),
    'a\n  b\n /* */ c',
    'id newline indent id newline !inconsistent-dedent id newline dedent',
  )
  lexes(
    'a tab width',
    blocks({ tabWidth: 4 }),
    'a\n    b\n\tc\n  \td\n',
    'id newline indent id newline id newline id newline dedent',
  )
  lexes('a width', blocks({ width: 2 }), 'a\n    b\n  c', [
    'id',
    'newline',
    ['indent', '', 1],
    ['indent', '', 2],
    'id',
    'newline',
    ['dedent', '', 1],
    'id',
    'newline',
    'dedent',
  ])
  lexes('a remainder', blocks({ width: 2 }), 'a\n   b', [
    'id',
    'newline',
    ['!uneven-indentation', '   ', 'indentation of 3 is not a multiple of 2'],
    'indent',
    'id',
    'newline',
    'dedent',
  ])
})
