import { describe, expect, it } from 'vitest'
import haskell from './haskell.js'

const show = ({ left, right }) => (left ? `!${left.code}` : right.text || right.kind)
const lex = (source) => [...haskell.tokenize(source)].map(show).join(' ')

describe('the layout of Haskell', () => {
  it.each([
    ['nothing', '', ''],
    ['a module with no header', 'a = 1\nb = 2\n', '{ a = 1 ; b = 2 }'],
    ['a module with one', 'module M where\nimport A\n\nf = 1', 'module M where { import A ; f = 1 }'],
    ['a continued line', 'a = 1\n  + 2', '{ a = 1 + 2 }'],
    ['a block that opens mid-line', 'f = do a\n       b\ng', '{ f = do { a ; b } ; g }'],
    ['blocks that close together', 'f = do\n  case x of\n    A -> 1\ng', '{ f = do { case x of { A -> 1 } } ; g }'],
    ['an empty block', 'class A where\nf', '{ class A where { } ; f }'],
    ['an empty block at the end', 'f = x where', '{ f = x where { } }'],
    ['explicit braces, which suspend it', 'f = do { a\n; b }\ng', '{ f = do { a ; b } ; g }'],
    ['a block inside explicit braces', 'f = R { a = do b }', '{ f = R { a = do { b } } }'],
    ['a block inside parentheses', 'f = (case x of A -> 1) y', '{ f = ( case x of { A -> 1 } ) y }'],
    ['`in` on the line of its `let`', 'f = let a = do b in c', '{ f = let { a = do { b } } in c }'],
    [
      '`in` on a line of its own',
      'f = let a = let b = 1\n            in b in a',
      '{ f = let { a = let { b = 1 } in b } in a }',
    ],
    ['`in` after explicit braces', 'f = let a = let { b } in b in a', '{ f = let { a = let { b } in b } in a }'],
    ['`let` with no `in`', 'f = do\n  let a = 1\n      b = 2\n  c', '{ f = do { let { a = 1 ; b = 2 } ; c } }'],
    ['a tab', 'f = do\n\ta\n        b', '{ f = do { a ; b } }'],
    ['comments', 'a -- b\n{- c {- d -}\n-} e\nf --> g', '{ a e ; f --> g }'],
    ['a token after a string with a gap', 'f = do\n   "\\\n\\" a', '{ f = do { "\\\n\\" a } }'],
    ['a stray brace', 'f = }', '{ f = !unmatched-brace } }'],
    ['an open brace', 'f = do {', '{ f = do { !unclosed-brace }'],
  ])('%s', (_, source, expected) => {
    expect(lex(source)).toBe(expected)
    expect(lex(source.split(''))).toBe(expected)
  })

  it('ends where only a parser can tell that a block closes', () => {
    expect(lex('f = (do a, b)')).toBe('{ f = ( do { a , b } ) }')
    expect(lex('f = if a then do b else c')).toBe('{ f = if a then do { b else c } }')
  })
})

it('lexes names, operators and literals', () => {
  const source = String.raw`A.B.f' M.:+ x.y 0x1F 1.5e2 '\SOH' "\SO\&H\^A\1234" case cases`
  const tokens = [...haskell.tokenize(source)].slice(1, -1).map(({ right }) => [right.kind, right.value])
  expect(tokens).toEqual([
    ['varid', "A.B.f'"],
    ['consym', 'M.:+'],
    ['varid', 'x'],
    ['varsym', '.'],
    ['varid', 'y'],
    ['integer', 31n],
    ['float', 150],
    ['char', '\x01'],
    ['string', '\x0eH\x01\u04d2'],
    ['case', 'case'],
    ['varid', 'cases'],
  ])
})
