// A lexer inside CodeMirror's own Markdown and HTML.
import { html } from '@codemirror/lang-html'
import { markdown } from '@codemirror/lang-markdown'
import { ensureSyntaxTree, syntaxTree } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { NodeProp, TreeFragment, Tree } from '@lezer/common'
import fc from 'fast-check'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { runs } from '../../../property-tests/support/runs.js'
import { lexer } from '../../index.js'
import { toCodeMirror } from './index.js'

const language = lexer()
  .whitespace()
  .blockComment('/*', '*/')
  .indent()
  .singleChar('()+')
  .singleChar('}', { pop: true })
  .singleChar('"', { push: 'template' })
  .identifier('name')
  .mode('template', (rules) => rules.singleChar('{', { push: 'main' }).singleChar('"', { pop: true }).fallback('text'))
  .build()
let styled = 0
const toy = toCodeMirror(language, { styles: { name: () => (styled++, 'variable') } }).language

const MARKDOWN = markdown({ codeLanguages: (name) => (name === 'toy' ? toy : null) })
const HTML = html({ nestedLanguages: [{ tag: 'script', attrs: ({ type }) => type === 'toy', parser: toy.parser }] })

const fence = (first: string, margin: string) => (code: string) =>
  `Text\n\n${first}${`~~~toy\n${code}\n~~~`.replaceAll('\n', `\n${margin}`)}\n\nMore\n`
const HOSTS = [
  { name: 'a fence', extensions: MARKDOWN, margin: '', wrap: fence('', '') },
  { name: 'a fence in a list item', extensions: MARKDOWN, margin: '  ', wrap: fence('- ', '  ') },
  { name: 'a fence in a quotation', extensions: MARKDOWN, margin: '> ', wrap: fence('> ', '> ') },
  { name: 'a script', extensions: HTML, margin: '', wrap: (code) => `<p><script type="toy">${code}</script></p>` },
]
const LINES = 'a (b + c)\n  "x { y } z"\n  /* two\n  lines */ d\n'

/** CodeMirror's clock is a counter here, which stands still unless a test gives it a pace. */
let pace = 0
beforeEach(() => {
  let now = (pace = 0)
  vi.spyOn(Date, 'now').mockImplementation(() => (now += pace))
})
afterEach(() => void vi.restoreAllMocks())

const whole = (state: EditorState): Tree => ensureSyntaxTree(state, state.doc.length, Infinity)
function open(doc: string, extensions): EditorState {
  const state = EditorState.create({ doc, extensions })
  whole(state)
  return state.update().state
}

function tokensOf(tree: Tree, origin = 0): string[] {
  const tokens = []
  tree.iterate({
    enter: ({ name, from, to }) =>
      void (/^(Document|Tokens)$/.test(name) || tokens.push(`${origin + from}-${origin + to} ${name}`)),
  })
  return tokens
}

/** The tokens of a run on the joined ranges, placed by a table of each unit's position. */
function reference(doc: string, ranges): string[] {
  const positions = ranges.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, i) => from + i))
  const text = ranges.map(({ from, to }) => doc.slice(from, to)).join('')
  return [...language.tokenize(text, { trivia: true })].flatMap(({ left, right }) => {
    const [{ span }, kind] = [left ?? right, right?.kind ?? '⚠']
    if (span.start === span.end || kind === 'whitespace') return []
    return [`${positions[span.start]}-${positions[span.end - 1] + 1} ${kind}`]
  })
}

/** The tokens of each embedded block, and the ranges that its host gave it. */
function blocksOf(tree: Tree, from = 0) {
  const mounted = tree.prop?.(NodeProp.mounted)
  if (mounted?.parser !== toy.parser) {
    return tree.children?.flatMap((child, i) => blocksOf(child, from + tree.positions[i])) ?? []
  }
  const overlay = mounted.overlay ?? [{ from: 0, to: tree.length }]
  const ranges = overlay.map((range) => ({ from: from + range.from, to: from + range.to }))
  return [{ ranges, tokens: tokensOf(mounted.tree, ranges[0].from) }]
}

function expectRight(state: EditorState, extensions): void {
  const doc = state.doc.toString()
  const blocks = blocksOf(whole(state))
  const rangesOf = (all): string => JSON.stringify(all.map(({ ranges }) => ranges))
  expect(rangesOf(blocks)).toBe(rangesOf(blocksOf(syntaxTree(open(doc, extensions)))))
  for (const { tokens, ranges } of blocks) expect(tokens.join()).toBe(reference(doc, ranges).join())
}

describe.each(HOSTS)('in $name', ({ extensions, margin, wrap }) => {
  const long = wrap(LINES.repeat(1500))
  const start = long.indexOf('a (b')

  test('the tokens are those of the code alone', () => {
    const kinds = (tokens: string[]): string[] => tokens.map((token) => token.split(' ')[1])
    const code = `${LINES}e\n\n  f\ng`
    const [{ tokens }] = blocksOf(syntaxTree(open(wrap(code), extensions)))
    expect(kinds(tokens)).toEqual(kinds(tokensOf(toy.parser.parse(code))))
  })

  test.each([
    ['the clock stands', 0],
    ['the clock cuts the parse off', 1],
  ])('a key that changes the mode leaves a long block whole, when %s', (_, ticks) => {
    const before = open(long, extensions)
    pace = ticks
    const typed = before.update({ changes: { from: start, insert: '"{' } }).state
    expect(blocksOf(whole(typed))[0].tokens.length).toBeGreaterThan(15_000)
    expectRight(typed, extensions)
  })

  test('another key lexes little, and builds few nodes', () => {
    const before = open(long, extensions)
    styled = 0
    const build = vi.spyOn(Tree, 'build')
    whole(before.update({ changes: { from: long.indexOf('a (b', 30_000), insert: `x\n${margin}` } }).state)
    expect(styled).toBeGreaterThan(0)
    expect(styled).toBeLessThan(200)
    expect(build.mock.calls.length).toBeLessThan(30)
  })

  test.each([
    [3, 15],
    [600, 4],
  ])('any edits of %i blocks of lines give what a fresh parse does', (copies, count) => {
    const lines = LINES.replaceAll('\n', `\n${margin}`)
    const pieces = [...'"{}()? a>\n', '/*', '*/', `\n${margin}`, `\n${margin}`, lines, lines.repeat(400)]
    const insert = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((all) => all.join(''))
    const change = fc.record({ at: fc.nat(1000), length: fc.constantFrom(0, 0, 1, 2, 200), insert })
    const changes = fc.array(change, { minLength: 1, maxLength: 3 })
    const step = fc.record({ changes, upTo: fc.nat(2000), ticks: fc.constantFrom(0, 0, 1, 3) })
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), (steps) => {
      let state = EditorState.create({ doc: wrap(LINES.repeat(copies)), extensions })
      for (const { changes, upTo, ticks } of steps) {
        const { length: size } = state.doc
        ensureSyntaxTree(state, Math.floor((size * upTo) / 1000), Infinity)
        const specs = changes.map(({ at, length, insert }) => {
          const from = Math.floor((size * at) / 1000)
          return { from, to: Math.min(from + length, size), insert }
        })
        pace = ticks
        state = state.update({ changes: specs }).state
      }
      expectRight(state, extensions)
    })
    fc.assert(property, runs(count))
  })
})

test('ranges may lie anywhere, be empty, and change while the document does not', () => {
  const doc = LINES.repeat(150)
  const rangeLists = fc.array(fc.nat(doc.length), { minLength: 2, maxLength: 40, size: 'max' }).map((cuts) => {
    const sorted = cuts.map((cut) => cut - (cut % 2) * (cut % 500)).sort((a, b) => a - b)
    return sorted.flatMap((to, i) => (i % 2 === 1 ? [{ from: sorted[i - 1], to }] : []))
  })
  const property = fc.property(rangeLists, rangeLists, (first, second) => {
    const old = toy.parser.parse(doc, [], first)
    const origin = first[0].from
    const tree = toy.parser.parse(doc, [new TreeFragment(origin, origin + old.length, old, -origin)], second)
    expect(tokensOf(old, origin).join()).toBe(reference(doc, first).join())
    expect(tokensOf(tree, second[0].from).join()).toBe(reference(doc, second).join())
  })
  fc.assert(property, runs(30))
})

test.each([
  ['one range', 100_000],
  ['many ranges', 50],
])('a parse of %s that is cut off has no token that the whole lacks', (_, width) => {
  const doc = `${LINES}/*${' a\n'.repeat(1500)}*/\n`.repeat(20)
  const ranges = []
  for (let from = 0; from < doc.length; from += width) ranges.push({ from, to: Math.min(from + width - 1, doc.length) })
  const all = reference(doc, ranges)
  for (let steps = 1; steps <= 4; steps++) {
    const parse = toy.parser.startParse(doc, [], ranges)
    for (let step = 0; step < steps; step++) parse.advance()
    const { parsedPos } = parse
    parse.stopAt(parsedPos)
    const tree = parse.advance()
    expect(tree.length).toBe(parsedPos)
    expect(parsedPos).toBeGreaterThan(0)
    expect(tokensOf(tree)).toEqual(all.filter((token) => parseInt(token) < parsedPos))
  }
})
