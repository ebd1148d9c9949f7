import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { SemanticTokenModifiers, SemanticTokenTypes } from 'vscode-languageserver-protocol'
import { collect, lexer, tokenList } from '../../index.js'
import { legend, toDiagnostics, toSemanticTokens, toSemanticTokensDelta } from './index.js'

const language = lexer()
  .whitespace(' \n')
  .blockComment('/*', '*/')
  // It can end between a CR and its LF.
  .pattern('cr', /a?\r/)
  .number('number', { warn: (text) => (text === '13' ? { code: 'unlucky', message: 'unlucky' } : undefined) })
  .string({ multiline: true })
  .singleChar(';')
  .build()
const styles = { cr: 'regexp', number: 'constant' } as const
const TYPES = { cr: 'regexp', number: 'variable readonly', comment: 'comment', string: 'string' }

const listOf = (text: string) => tokenList(language, text, { trivia: true })

function decoded({ data }) {
  const tokens = []
  for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
    line += data[i]
    character = data[i + 1] + (data[i] === 0 ? character : 0)
    const type = [legend.tokenTypes[data[i + 3]], ...legend.tokenModifiers.filter((_, bit) => (data[i + 4] >> bit) & 1)]
    tokens.push({ line, character, length: data[i + 2], type: type.join(' ') })
  }
  return tokens
}

/** From offsets alone, by the protocol's own way to count. */
function reference(text: string) {
  const document = TextDocument.create('', '', 0, text)
  return collect(language.tokenize(text, { trivia: true })).tokens.flatMap(({ kind, text, span }) =>
    Array.from(TYPES[kind] ? text.matchAll(/[^\r\n]+/g) : [], ({ 0: { length }, index }) => ({
      ...document.positionAt(span.start + index),
      length,
      type: TYPES[kind],
    })),
  )
}

const pieces = [...'\uFEFF\r\n"a1;?😀 ', '\r\n', '/*', '*/', '13', '"😀\r\n\n"']
const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }).map((all) => all.join(''))
const anyTexts = fc.oneof(
  texts,
  texts.map((text) => `\uFEFF${text}`),
)
const settings = { seed: 1, numRuns: 500 }

test('the legend has only names of the protocol', () => {
  expect(Object.values(SemanticTokenTypes)).toEqual(expect.arrayContaining(legend.tokenTypes))
  expect(Object.values(SemanticTokenModifiers)).toEqual(expect.arrayContaining(legend.tokenModifiers))
})

test('tokens are placed as the protocol counts, line by line', () => {
  const property = fc.property(anyTexts, (text) => {
    expect(decoded(toSemanticTokens(listOf(text), { styles }))).toEqual(reference(text))
  })
  fc.assert(property, settings)
})

test('a range has the tokens that overlap it', () => {
  const places = fc.record({ line: fc.nat(4), character: fc.nat(6) })
  const order = ({ line, character }, length = 0): number => 1000 * line + character + length
  const property = fc.property(anyTexts, places, places, (text, start, end) => {
    const expected = reference(text).filter(
      (each) => order(each) < order(end) && order(each, each.length) > order(start),
    )
    expect(decoded(toSemanticTokens(listOf(text), { styles, range: { start, end } }))).toEqual(expected)
  })
  fc.assert(property, settings)
})

test('a delta turns one answer into the next', () => {
  const property = fc.property(anyTexts, texts, texts, (head, middle, tail) => {
    const [before, after] = [head + tail, head + middle + tail].map((text) => toSemanticTokens(listOf(text)))
    for (const [from, to] of [
      [before, after],
      [after, before],
    ]) {
      const { edits } = toSemanticTokensDelta(from, to)
      expect(
        edits.reduce((data, edit) => data.toSpliced(edit.start, edit.deleteCount, ...edit.data), from.data),
      ).toEqual(to.data)
    }
    expect(toSemanticTokensDelta(after, after)).toEqual({ edits: [] })
  })
  fc.assert(property, settings)
})

test('diagnostics have severities, and details where there is a URI', () => {
  const list = tokenList(language, '\uFEFF13\n"\\q" "\\q\\q"')
  const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } })
  const [warning, , error] = toDiagnostics(list, { uri: 'file:///a' })
  expect(warning).toStrictEqual({ range: range(0, 1, 3), severity: 2, code: 'unlucky', message: 'unlucky' })
  expect(error).toMatchObject({ range: range(1, 5, 11), severity: 1, code: 'invalid-escape' })
  expect(error.relatedInformation.map(({ location }) => location)).toEqual([
    { uri: 'file:///a', range: range(1, 6, 8) },
    { uri: 'file:///a', range: range(1, 8, 10) },
  ])
  expect(toDiagnostics(list)[2]).not.toHaveProperty('relatedInformation')
})

test.each([true, false])('no diagnostic starts or ends between a CR and its LF, with trivia %s', (trivia) => {
  // An error or a warning can have either half of a line break, and so can what is skipped before it.
  const warn = () => ({ code: 'noted', message: 'noted' })
  const halves = [
    language,
    lexer().whitespace(' \r').string({ multiline: true }).build(),
    lexer().pattern('cr', /a?\r/, { warn }).pattern('lf', /\n1?/, { warn }).string({ multiline: true }).build(),
  ]
  const escapes = fc.array(fc.constantFrom(...pieces, '\\\r\n', '"\\q'), { maxLength: 25 }).map((all) => all.join(''))
  const property = fc.property(fc.constantFrom(...halves), escapes, fc.nat(1), (built, text, offset) => {
    const document = TextDocument.create('', '', 0, text)
    // An origin leaves lines and columns as they are.
    const origin = offset && 1000
    fc.pre(origin === 0 || !text.startsWith('\uFEFF'))
    const list = tokenList(built, text, { trivia, origin: { offset: origin } })
    const expected = list.notifications
      .flatMap((each) => [each, ...each.details])
      .map(({ span }) => ({
        start: document.positionAt(span.start - origin),
        end: document.positionAt(span.end - origin),
      }))
    const ranges = toDiagnostics(list, { uri: 'file:///a' }).flatMap(({ range, relatedInformation = [] }) => [
      range,
      ...relatedInformation.map(({ location }) => location.range),
    ])
    expect(ranges).toEqual(expected)
  })
  fc.assert(property, settings)
})

test('what is no list, or has no trivia, is refused', () => {
  expect(() => toSemanticTokens(tokenList(language, '1'))).toThrow('make the list with `{ trivia: true }`')
  expect(() => toSemanticTokens(language)).toThrow(/^toSemanticTokens takes/)
  expect(() => toDiagnostics([])).toThrow(/^toDiagnostics takes/)
  expect(() => toSemanticTokensDelta([], [])).toThrow(/^toSemanticTokensDelta takes/)
})
