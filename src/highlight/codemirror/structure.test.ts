// Folding and indentation, through CodeMirror's own commands.
import { insertNewlineAndIndent } from '@codemirror/commands'
import { markdown } from '@codemirror/lang-markdown'
import { ensureSyntaxTree, foldable, indentOnInput, indentRange, syntaxTree } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runs } from '../../../property-tests/support/runs.js'
import { lexer } from '../../index.js'
import html from '../../languages/html.js'
import python from '../../languages/python.js'
import { toCodeMirror } from './index.js'

const rules = lexer()
  .whitespace()
  .lineComment('#')
  .blockComment('/*', '*/')
  .identifier()
  .singleChar('()[]{}:,')
  .string({ quotes: ['"'], multiline: true })
  .template({ quotes: ['`'], multiline: true })
const BRACES = toCodeMirror(rules.build())
const BLOCKS = toCodeMirror(rules.indent().build())

const parsed = (state: EditorState): EditorState => (
  ensureSyntaxTree(state, state.doc.length, Infinity),
  state.update().state
)
const open = (doc: string, extensions): EditorState => parsed(EditorState.create({ doc, extensions }))

function foldsOf(state: EditorState) {
  const lines = Array.from({ length: state.doc.lines }, (_, index) => state.doc.line(index + 1))
  return lines.map(({ from, to }) => foldable(state, from, to))
}

const hiddenIn = (state: EditorState): string[] =>
  foldsOf(state).flatMap((fold) => (fold ? state.sliceDoc(fold.from, fold.to) : []))

describe('folding', () => {
  test.each([
    ['brackets, each from its line', 'a {\n b [\n c\n ]\n}', ['\n b [\n c\n ]\n', '\n c\n ']],
    ['the last that a line leaves open', 'f({ # c\na\n}, [\nb\n])', [' # c\na\n', '\nb\n']],
    ['none that close on their line', 'f(a)\n[b]\n', []],
    ['none that never close', 'f(\na\n', []],
    ['none in strings and comments', '"(" # [\n/* { */\n")" # ]\n"}"', []],
    ["a template's code", '`a ${\nb\n}`', ['\nb\n']],
    ['no block without .indent', 'a:\n  b\n', []],
  ])('%s', (_, doc, hidden) => expect(hiddenIn(open(doc, BRACES))).toEqual(hidden))

  test.each([
    ['nested blocks', 'a:\n  b:\n    c\n  d\ne', ['\n  b:\n    c\n  d', '\n    c']],
    ['not the blank lines and comments after one', 'a:\n  b # c\n\n# d\ne', ['\n  b # c']],
    ['over lines at the margin', 'a:\n\n# b\n  "c\nd"\n  e', ['\n\n# b\n  "c\nd"\n  e']],
    ['from the last line of a long head', 'f(\n  a\n):\n  b\n', ['\n  a\n', '\n  b']],
  ])('%s', (_, doc, hidden) => expect(hiddenIn(open(doc, BLOCKS))).toEqual(hidden))

  test('no block whose end is not lexed yet', () => {
    const doc = `a:\n${'  b\n'.repeat(50_000)}c`
    const state = EditorState.create({ doc, extensions: BLOCKS })
    expect(syntaxTree(state).length).toBeLessThan(doc.length)
    expect(foldable(state, 0, 2)).toBeNull()
    expect(foldable(parsed(state), 0, 2)).toEqual({ from: 2, to: doc.length - 2 })
  })

  test('in a fence of Markdown, also once that has moved', () => {
    const extensions = [markdown({ codeLanguages: () => BLOCKS.language }), BLOCKS.support]
    const state = open('Text (\n\n> ~~~toy\n> a:\n>   b [\n>   ]\n> c\n> ~~~\n\n)', extensions)
    for (const each of [state, parsed(state.update({ changes: { from: 0, insert: 'More\n\n' } }).state)]) {
      expect(hiddenIn(each)).toEqual(expect.arrayContaining(['\n>   b [\n>   ]', '\n>   ']))
    }
  })

  test('brackets fold as a stack pairs them, in a tree of many levels', () => {
    const texts = fc.array(fc.constantFrom('(', ')', '\n', 'a '), { minLength: 1, maxLength: 4000, size: 'max' })
    const property = fc.property(texts, (pieces) => {
      const doc = pieces.join('')
      const expected = doc.split('\n').map(() => null)
      const stack = []
      let line = 0
      for (let at = 0; at < doc.length; at++) {
        if (doc[at] === '(') stack.push({ from: at + 1, folds: undefined, line })
        if (doc[at] === '\n' && stack.at(-1)?.line === line++) stack.at(-1).folds = line - 1
        const closed = doc[at] === ')' ? stack.pop() : undefined
        if (closed?.folds !== undefined) expected[closed.folds] = { from: closed.from, to: at }
      }
      expect(foldsOf(open(doc, BRACES))).toEqual(expected)
    })
    fc.assert(property, runs(30))
  })
})

describe('a new line', () => {
  /** The `|` is the caret. */
  function afterEnter(marked: string, extensions): string {
    let state = open(marked.replace('|', ''), extensions).update({ selection: { anchor: marked.indexOf('|') } }).state
    insertNewlineAndIndent({ state, dispatch: (transaction) => (state = transaction.state) })
    return state.update(state.replaceSelection('|')).state.doc.toString()
  }

  test.each([
    ['goes in after an opener', ' a { # c|', ' a { # c\n   |'],
    ['goes in once after two', 'f({|', 'f({\n  |'],
    ['opens a pair up', ' a {|}', ' a {\n   |\n }'],
    ['puts a closer under its opener', ' a {\n     b|}', ' a {\n     b\n |}'],
    ['follows the line before', '[\n     b|', '[\n     b\n     |'],
    ['follows it outside brackets too', 'a\n    b|', 'a\n    b\n    |'],
    ['comes back after brackets', ' f(a,\n     b)|', ' f(a,\n     b)\n |'],
    ['comes back after a long string', ' "a\n     b"|', ' "a\n     b"\n |'],
    ['counts from the start of a long head', 'f(a,\n     b) {|', 'f(a,\n     b) {\n  |'],
    ['ignores a bracket in a string', 'a "{"|', 'a "{"\n|'],
    ['keeps the margin inside a comment', '{ /* a\n     b| */', '{ /* a\n     b\n     |*/'],
    ['starts no block without .indent', 'a:|', 'a:\n|'],
  ])('%s', (_, before, after) => expect(afterEnter(before, BRACES)).toBe(after))

  test.each([
    ['starts a block after a colon', 'a:\n  b: # c|', 'a:\n  b: # c\n    |'],
    ['joins the block that follows', 'a|\n     b', 'a\n     |\n     b'],
    ['starts none in brackets', '{\n  a:|', '{\n  a:\n  |'],
    ['stays out of a block that was left', 'a:\n  b\n# c|', 'a:\n  b\n# c\n|'],
  ])('%s', (_, before, after) => expect(afterEnter(before, BLOCKS)).toBe(after))

  test.each(['<ul>\n  <li>a</li>', '<p>\n  a'])('follows a line that starts in plain text: %j', (doc) => {
    expect(afterEnter(`${doc}|`, toCodeMirror(html))).toBe(`${doc}\n  |`)
  })
})

describe('indenting old lines', () => {
  function reindented(doc: string, extensions): string {
    const state = open(doc, extensions)
    return indentRange(state, 0, doc.length).apply(state.doc).toString()
  }

  test('goes by brackets', () => {
    expect(reindented('a {\nb([\n      c,\n# d\ne\n  ])\n     f\n }', BRACES)).toBe(
      'a {\n  b([\n    c,\n    # d\n    e\n  ])\n  f\n}',
    )
  })

  test.each(['a:\n     b\n     c:\n      d\ne', '{\n  "a\nb"\n}', '{\n  `a\n${b}\n`\n}'])('leaves %j', (doc) => {
    expect(reindented(doc, BLOCKS)).toBe(doc)
  })

  test.each([
    ['a template', '(`\n${a}\n`)', BRACES],
    ['a string with no style', '(f"""\n{a}\n""")', toCodeMirror(python)],
    ['prose', '<pre><i>(</i>\n<b>b</b><i>)</i></pre>', toCodeMirror(html)],
    ['what follows a bracket that never closes', '(\na:\n    b', BLOCKS],
    [
      "a host's marks",
      '> ~~~toy\n> [\n> a\n> ]\n> ~~~',
      [markdown({ codeLanguages: () => BRACES.language }), BRACES.support],
    ],
  ])('leaves %s', (_, doc, extensions) => expect(reindented(doc, extensions)).toBe(doc))

  test('a closer goes under its opener as it is typed', () => {
    const state = open(' a {\n   b\n   ', [BRACES, indentOnInput()])
    const end = state.doc.length
    const typed = state.update({
      changes: { from: end, insert: '}' },
      selection: { anchor: end + 1 },
      userEvent: 'input.type',
    })
    expect(typed.state.doc.toString()).toBe(' a {\n   b\n }')
  })
})
