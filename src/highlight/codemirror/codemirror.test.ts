// All that needs no screen. .ci/editor uses a real editor.
import { toggleBlockComment, toggleComment } from '@codemirror/commands'
import { ensureSyntaxTree, matchBrackets, syntaxTree } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { Tree, TreeFragment } from '@lezer/common'
import { classHighlighter, highlightTree } from '@lezer/highlight'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runs } from '../../../property-tests/support/runs.js'
import { lexer } from '../../index.js'
import { toCodeMirror } from './index.js'

const language = lexer()
  .whitespace()
  .lineComment('//')
  .blockComment('/*', '*/')
  .indent()
  .singleChar({ '(': 'p', ')': 'p', '[': 'p', ']': 'p', '+': 'p' })
  .singleChar('}', { pop: true })
  .singleChar('`', { push: 'template' })
  .identifier('name', { keywords: ['if'] })
  .pattern('call', /rgb\(/)
  .number('number', { warn: (text) => (text === '13' ? { code: 'unlucky', message: 'unlucky' } : undefined) })
  .string({ quotes: ['"'] })
  .mode('template', (rules) => rules.literal('${', { push: 'main' }).singleChar('`', { pop: true }).fallback('text'))
  .build()
const support = toCodeMirror(language, { name: 'toy', styles: { text: 'string', call: 'type' } })
const { parser } = support.language

const parsed = (state: EditorState): EditorState => (
  ensureSyntaxTree(state, state.doc.length, Infinity),
  state.update().state
)
const open = (doc: string, extensions = support): EditorState => parsed(EditorState.create({ doc, extensions }))

/** The offsets of each token's node, with its kind. */
function nodesOf(tree: Tree, kindOf = (type) => (type.is('p') ? 'p' : type.name)): string[] {
  const nodes = []
  tree.iterate({
    enter: ({ type, from, to }) =>
      void (/^(Document|Tokens)$/.test(type.name) || nodes.push(`${from}-${to} ${kindOf(type)}`)),
  })
  return nodes
}

function reference(text: string, built = language): string[] {
  const names = { '${': '{', call: '(' }
  return [...built.tokenize(text, { trivia: true })].flatMap(({ left, right }) => {
    const { span, kind, severity } = left ?? right
    if (span.start === span.end || severity === 'warning' || (right && kind === 'whitespace')) return []
    return [`${span.start}-${span.end} ${left ? '⚠' : (names[kind] ?? kind)}`]
  })
}

const LINES = 'if (a + [1, "(" ]) // one\n  `x ${ rgb(13) } y`\n  /* two\n  lines */ b\n'

test('colours with the tags that themes know', () => {
  const text = 'if x /* a\nb */ + (1 ?`\n${"s"}`'
  const shown = []
  highlightTree(syntaxTree(open(text)), classHighlighter, (from, to, name) =>
    shown.push(`${name.slice(4)} ${text.slice(from, to)}`),
  )
  expect(shown.join('|')).toBe(
    'keyword if|variableName x|comment /* a\nb */|operator +|punctuation (|number 1|invalid ?|operator `|string \n|' +
      'operator ${|string "s"|punctuation }|operator `',
  )
  expect(support.language.name).toBe('toy')
})

test('a style function can read all of a token', () => {
  const seen = []
  const number = (token) => void seen.push(token)
  toCodeMirror(language, { styles: { number } }).language.parser.parse('\uFEFFa\n1e2')
  const span = { start: 3, end: 6, line: 2, column: 1, endLine: 2, endColumn: 4 }
  expect(seen).toEqual([{ kind: 'number', text: '1e2', value: 100, span }])
})

describe('the tree has the tokens of the text', () => {
  const pieces = [
    ...'()[]{}`"\n?1a ',
    '/*',
    '*/',
    '//',
    '${',
    '\n  ',
    '13',
    'if',
    LINES,
    LINES.repeat(40),
    LINES.repeat(300),
  ]
  const insert = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((all) => all.join(''))
  const change = fc.record({ at: fc.nat(1000), length: fc.constantFrom(0, 0, 1, 3, 200, 20_000), insert })
  /** `upTo` leaves a parse unfinished, as an editor does past its viewport. */
  const step = fc.record({ changes: fc.array(change, { minLength: 1, maxLength: 3 }), upTo: fc.nat(2000) })

  test.each([
    [2, 50],
    [900, 8],
  ])('after any transactions on %i blocks of lines', (copies, count) => {
    const property = fc.property(fc.array(step, { minLength: 2, maxLength: 4 }), (steps) => {
      let state = EditorState.create({ doc: LINES.repeat(copies), extensions: support })
      for (const { changes, upTo } of steps) {
        const { length: size } = state.doc
        ensureSyntaxTree(state, Math.floor((size * upTo) / 1000), Infinity)
        const specs = changes.map(({ at, length, insert }) => {
          const from = Math.floor((size * at) / 1000)
          return { from, to: Math.min(from + length, size), insert }
        })
        state = state.update({ changes: specs }).state
      }
      const tree = syntaxTree(parsed(state))
      expect(tree.length).toBe(state.doc.length)
      expect(nodesOf(tree).join()).toBe(reference(state.doc.toString()).join())
    })
    fc.assert(property, runs(count))
  })

  test('up to where a parse was stopped, in a comment longer than a slice', () => {
    const parse = parser.startParse(`a /*${'\n'.repeat(100_000)}*/ ${LINES.repeat(8000)}`)
    parse.stopAt(100)
    let tree
    while (!(tree = parse.advance()));
    expect(nodesOf(tree).slice(0, 2)).toEqual(['0-1 name', '2-100006 comment'])
    // Each step doubles what is unsettled.
    expect(tree.length).toBeLessThan(2 * 100_006)
  })

  test('in ranges of another language', () => {
    const ranges = [
      { from: 4, to: 8 },
      { from: 10, to: 14 },
    ]
    expect(nodesOf(parser.parse('??? /*a\n? */ 1???', [], ranges))).toEqual(['0-8 comment', '9-10 number'])
    const before = parser.parse('?? a b', [], [{ from: 3, to: 6 }])
    const fragments = [new TreeFragment(4, 7, before, -4)]
    expect(nodesOf(parser.parse('??? a b1 2', fragments, [{ from: 4, to: 10 }]))).toEqual([
      '0-1 name',
      '2-4 name',
      '5-6 number',
    ])
  })
})

describe('in a large document', () => {
  const text = LINES.repeat(4000)
  const middle = text.length / 2
  let styled = 0
  const counting = toCodeMirror(language, { styles: { name: () => void styled++, text: () => void styled++ } }).language
    .parser

  /** How many names each step of a parse styles. */
  function stepsOf(source: string, fragments = []): { tree: Tree; steps: number[] } {
    const parse = counting.startParse(source, fragments)
    for (const steps = []; ;) {
      styled = 0
      const tree = parse.advance()
      steps.push(styled)
      if (tree) return { tree, steps }
    }
  }

  function edited(...edits: [at: number, insert: string][]): number[] {
    let shift = 0
    const ranges = edits.map(([at, { length }]) => ({
      fromA: at,
      toA: at,
      fromB: at + shift,
      toB: at + (shift += length),
    }))
    const source = edits.reduceRight((source, [at, insert]) => source.slice(0, at) + insert + source.slice(at), text)
    return stepsOf(source, TreeFragment.applyChanges(TreeFragment.addTree(stepsOf(text).tree), ranges)).steps
  }

  const sum = (steps: number[]): number => steps.reduce((a, b) => a + b)

  test('no step does much of the work', () => {
    const { steps } = stepsOf(text)
    expect(Math.max(...steps)).toBeLessThan(sum(steps) / 8)
    // The tokens after this stay the same, but the mode stack never is again.
    const all = edited([LINES.length, '`${'])
    expect(Math.max(...all)).toBeLessThan(sum(all) / 6)
  })

  test('nor when a comment that ran to the end is closed', () => {
    const code = ' a + b\n'.repeat(150_000)
    const fragments = TreeFragment.addTree(stepsOf(`/*${code}`).tree)
    const closed = TreeFragment.applyChanges(fragments, [{ fromA: 2, toA: 2, fromB: 2, toB: 4 }])
    const { tree, steps } = stepsOf(`/**/${code}`, closed)
    expect(Math.max(...steps)).toBeLessThan(sum(steps) / 6)
    expect(nodesOf(tree)).toHaveLength(1 + 4 * 150_000)
  })

  test('small changes, however far apart, build few nodes', () => {
    expect(sum(edited([0, 'x'], [middle, 'x'], [text.length, 'x']))).toBeLessThan(200)
  })

  test('a key that changes all after it is lexed up to the viewport, and the rest when that is asked for', () => {
    const typed = open(text).update({ changes: { from: LINES.length, insert: '`${' } }).state
    expect(syntaxTree(typed).length).toBeLessThan(10_000)
    const tree = ensureSyntaxTree(typed, typed.doc.length, Infinity)
    expect(nodesOf(tree).join()).toBe(reference(typed.doc.toString()).join())
  })

  test('such a key leaves the state before it as it was', () => {
    const before = open(text)
    const type = (insert: string): Tree => syntaxTree(before.update({ changes: { from: LINES.length, insert } }).state)
    expect(type('`${').length).toBeLessThan(10_000)
    expect(type('x').length).toBe(text.length + 1)
  })

  test.each([
    ['the automaton', /<[^>]*>/],
    ['the native engine', /(<)[^>]*>\1?/],
  ])('a pattern on %s is not given up where a slice ends', (_, pattern) => {
    const words = lexer().whitespace().identifier().singleChar('<>').pattern('words', pattern).build()
    const doc = `<${'abcd\n'.repeat(20_000)}>${' x'.repeat(20_000)}`
    const parse = toCodeMirror(words).language.parser.startParse(doc)
    parse.stopAt(100)
    let tree = null
    while (!tree) tree = parse.advance()
    expect(tree.resolve(2, 1).name).toBe('words')
  })

  test('few nodes lie on the way to a viewport', () => {
    const cursor = parser.parse(text).cursor()
    let steps = 0
    while (cursor.firstChild()) while (cursor.to <= text.length - 9 && cursor.nextSibling()) steps++
    expect(steps).toBeLessThan(300)
  })

  test('brackets that never pair do not all rise to the root', () => {
    const tree = parser.parse(')'.repeat(20_000) + '('.repeat(20_000))
    expect(nodesOf(tree)).toHaveLength(40_000)
    expect(tree.children.length).toBeLessThan(300)
  })
})

describe('brackets', () => {
  test('match as a stack would match them, at any distance', () => {
    const pieces = ['(', ')', '[', ']', 'rgb(', '"("', '/*)*/', 'a '.repeat(50), '(a) '.repeat(700)]
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }), (all) => {
      const state = open(all.join(''))
      const stack = []
      let offset = 0
      for (const piece of all) {
        const end = (offset += piece.length)
        if (/[([]$/.test(piece)) stack.push({ piece, end })
        if (!/^[)\]]$/.test(piece)) continue
        const opener = stack.pop()
        const matched = opener !== undefined && opener.piece.endsWith('(') === (piece === ')')
        const back = matchBrackets(state, end, -1)
        expect([back.matched, back.end?.to]).toEqual([matched, opener?.end])
        if (opener) expect(matchBrackets(state, opener.end - 1, 1)).toMatchObject({ matched, end: { to: end } })
      }
    })
    fc.assert(property, runs(13))
  })

  test('include the ends of an interpolation, and nothing in its text', () => {
    expect(matchBrackets(open('`${`{`}`'), 7, -1)).toEqual({
      start: { from: 6, to: 7 },
      end: { from: 1, to: 3 },
      matched: true,
    })
  })
})

describe('commands', () => {
  function after(command, doc: string, selection, extensions = support): string {
    let state = open(doc, extensions).update({ selection }).state
    command({ state, dispatch: (transaction) => (state = transaction.state) })
    return state.doc.toString()
  }

  test('comments are toggled with the delimiters of the rules', () => {
    expect(after(toggleComment, 'a', { anchor: 0 })).toBe('// a')
    expect(after(toggleComment, '// a', { anchor: 0 })).toBe('a')
    expect(after(toggleBlockComment, 'a b', { anchor: 2, head: 3 })).toBe('a /* b */')
  })

  test.each([
    [
      'the plainest',
      lexer()
        .lineComment('#', { when: () => false })
        .lineComment('///')
        .lineComment('//'),
      '// a',
    ],
    ['a block, if there is no other', lexer().blockComment('(*', '*)', { nested: true }), '(* a *)'],
    ['none', lexer().number(), 'a'],
  ])('of comments, %s', (_, rules, expected) => {
    expect(after(toggleComment, 'a', { anchor: 0 }, toCodeMirror(rules.build()))).toBe(expected)
  })
})
