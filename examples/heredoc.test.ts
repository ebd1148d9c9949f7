import { describe, expect, it } from 'vitest'
import heredoc from './heredoc.js'

const show = (result) => {
  if (result._tag === 'Left') return `!${result.left.code}`
  const { kind, value } = result.right
  return kind === 'text' || kind === 'escape' ? `‹${value}›` : kind
}
const lex = (source) => [...heredoc.tokenize(source)].map(show).join(' ')

describe('the heredoc lexer', () => {
  it.each([
    ['"a $ ${b}\\n"', 'string-start ‹a $ › ${ name } ‹\n› string-end'],
    ['"${ {"${1}"} }"', 'string-start ${ { string-start ${ number } string-end } } string-end'],
    ['<<A\nA', 'heredoc-start heredoc-end'],
    ['<<A\n"b"\n\nA\nc', 'heredoc-start ‹"b"› ‹\n› ‹\n› heredoc-end name'],
    ['<<A\r\nb\r\nA\r\nc', 'heredoc-start ‹b› ‹\r\n› heredoc-end name'],
    ['<<A\nAB\n A\n${b}A\nA\n', 'heredoc-start ‹AB› ‹\n› ‹ A› ‹\n› ${ name } ‹A› ‹\n› heredoc-end'],
    ['<<A\n${<<B\nA\nB\n}\nA', 'heredoc-start ${ heredoc-start ‹A› ‹\n› heredoc-end } ‹\n› heredoc-end'],
    ['a << B', 'name < < name'],
    ['<<A\nb', 'heredoc-start ‹b› !unclosed-mode'],
    ['"${a', 'string-start ${ name !unclosed-mode'],
    ['a } {', 'name } {'],
    ['{ "${a}" } }', '{ string-start ${ name } string-end } }'],
  ])('lexes %j', (source, expected) => {
    expect(lex(source)).toBe(expected)
    expect(lex(source.split(''))).toBe(expected)
  })
})
