import * as E from 'fp-ts/lib/Either.js'
import { describe } from 'vitest'
import { lexes } from '../testing.js'

const words = (l) => l.whitespace().identifier('id')
const recovering = (how) => (l) => words(l).singleChar(';').number('n').string('s').recoverWith(how)

describe('by default', () => {
  lexes('one error a run, and the rest is kept', words, 'a ?? b😀c', [
    'id',
    ['!unexpected-character', '??', "unexpected characters '??'"],
    'id',
    ['!unexpected-character', '😀', "unexpected character '😀' (U+1F600)"],
    'id',
  ])
  lexes('an invisible character goes by its code point', words, '\u200B', [
    ['!unexpected-character', '\u200B', 'unexpected character U+200B'],
  ])
  lexes('the front of a token is part of the run', (l) => words(l).literal(['->']), '?--> a', [
    ['!unexpected-character', '?-'],
    '->',
    'id',
  ])
})

describe('recoverWith', () => {
  lexes('up to white space', recovering({ until: /\s/ }), '?abc d', [
    ['!unexpected-character', '?abc', "unexpected character '?'"],
    ['id', 'd'],
  ])
  lexes('up to a whole text', recovering({ until: ';;' }), '?a;b;;', [['!unexpected-character', '?a;b'], ';', ';'])
  lexes('up to a pattern, or the end', recovering({ until: /end\b/ }), '? ends end ? x', [
    ['!unexpected-character', '? ends '],
    'id',
    ['!unexpected-character', '? x'],
  ])
  lexes(
    'while a predicate holds',
    recovering((c) => c !== ';'),
    'a ? b\nc;d',
    ['id', ['!unexpected-character', '? b\nc'], ';', 'id'],
  )
  lexes('while listed', recovering('ab'), '?abc', [['!unexpected-character', '?ab'], 'id'])
  lexes('by hand', recovering({ run: (cursor) => void cursor.take(2) }), '?abc', [
    ['!unexpected-character', '?ab'],
    'id',
  ])
  lexes('it extends only errors whose end is in doubt', recovering({ until: ';' }), '1x a;"\\q" a;1e999 a', [
    ['!invalid-number', '1x a'],
    ';',
    '!invalid-escape',
    'id',
    ';',
    '!number-out-of-range',
    'id',
  ])
  lexes(
    "it extends a hand-written rule's",
    (l) => recovering({ until: ';' })(l).custom('c', () => E.left({ code: 'no', message: '' }), { startsWith: '@' }),
    '@a b;',
    [['!no', '@a b'], ';'],
  )
  lexes('a line break stops it under indent', (l) => recovering({ until: ';' })(l).indent(), '? a\nb', [
    ['!unexpected-character', '? a'],
    'newline',
    'id',
    'newline',
  ])
  lexes('stop at the first', (l) => words(l).recoverWith({ stop: true }).eof(), 'a ? b', 'id !unexpected-character', {
    endsEarly: true,
  })
  lexes('stop at any kind', recovering({ stop: true }), '"\\q" b', '!invalid-escape', { endsEarly: true })

  const modal = (inner) => (l) =>
    recovering({ until: ';' })(l)
      .singleChar('<', { push: 'm' })
      .mode('m', (m) => inner(words(m).singleChar(';', { pop: true })))
  lexes(
    "the root's is the default",
    modal((m) => m),
    '<? a;',
    ['<', ['!unexpected-character', '? a'], ';'],
  )
  lexes(
    "a mode's own",
    modal((m) => m.recoverWith('')),
    '<? a;? a',
    ['<', ['!unexpected-character', '?'], 'id', ';', ['!unexpected-character', '? a']],
  )
})
