import fc from 'fast-check'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, test } from 'vitest'
import { runs } from '../../property-tests/support/runs.js'
import { collect, lexer, type Builder, type Lexer } from '../index.js'
import { styledRanges, toAnsi, toHtml, type Styles } from './index.js'

const language = lexer()
  .whitespace()
  .lineComment('#')
  .blockComment('/*', '*/')
  .singleChar('()+<>&;')
  .identifier('name', { keywords: ['if'] })
  .number('number', { warn: (text) => (text === '13' ? { code: 'unlucky', message: 'unlucky' } : undefined) })
  .string({ multiline: true })
  .eof()
  .build()

/** Each span as `[classes text]`. */
const brief = (html: string): string =>
  html.replace(/<span class="(.*?)">([^]*?)<\/span>/g, (_, names, text) => `[${names.replaceAll('hljs-', '')} ${text}]`)

describe('a rule suggests a style', () => {
  test.each<[string, (rules: Builder) => { build(): Lexer }, string, string]>([
    [
      'strings and characters',
      (b) => b.string({ quotes: ['`'] }).character('char'),
      "`a`'b'",
      '[string `a`][string &#39;b&#39;]',
    ],
    [
      'numbers',
      (b) => b.number('int', { floatKind: 'float' }).singleChar(','),
      '1,.5',
      '[number 1][punctuation ,][number .5]',
    ],
    ['comments', (b) => b.blockComment('(', ')').lineComment('#', { kind: 'c' }), '()#', '[comment ()][comment #]'],
    [
      'names',
      (b) => b.whitespace().identifier('n', { first: /[$a]/, keywords: ['$if'] }),
      'a $if',
      '[variable a] [keyword $if]',
    ],
    [
      'fixed text',
      (b) => b.literal(['für', '::', '.', '{', '\n']),
      'für::.\n{',
      '[keyword für][operator ::][punctuation .]\n[punctuation {]',
    ],
    ['none for patterns and fallbacks', (b) => b.pattern('p', /a/).fallback('f'), 'ab', 'ab'],
    [
      'in any mode',
      (b) => b.singleChar('(', { push: 'm' }).mode('m', (m) => m.number(), { mayEnd: true }),
      '(1',
      '[punctuation (][number 1]',
    ],
    [
      'each its own, where rules share a kind',
      (b) => b.literal({ '(': 'op', '+': 'op', and: 'op' }, { ignoreCase: true }).number('op'),
      '(+AND1',
      '[punctuation (][operator +][keyword AND][number 1]',
    ],
    [
      "to a pattern that takes its kind, but not a keyword's",
      (b) => b.blockComment('(', ')').pattern('comment', /#.*/).literal({ if: 'word' }).pattern('word', /x/),
      'ifx#',
      '[keyword if]x[comment #]',
    ],
    ['for kinds that objects inherit', (b) => b.number('constructor').pattern('__proto__', /a/), 'a1', 'a[number 1]'],
  ])('%s', (_, rules, text, expected) => {
    expect(brief(toHtml(rules(lexer()).build(), text, { styles: {} }))).toBe(expected)
  })
})

describe('styles', () => {
  test('replace suggestions, by kind or by token', () => {
    const styles: Styles<typeof language> = {
      if: 'meta',
      '+': undefined,
      comment: () => undefined,
      number: ({ value }) => (value > 9 ? 'constant' : 'function'),
    }
    expect(brief(toHtml(language, 'if 1+10 #', { styles }))).toBe(
      '[meta if] [title function_ 1][operator +][literal 10] #',
    )
  })

  test.each([
    [{ name: 'red' }, /^for the kind 'name', 'red' is no style; the styles are keyword, string, .* meta$/],
    [{ name: () => '"><b>' }, /'name', '"><b>' is no style/],
    [{ name: 'toString' }, /'toString' is no style/],
    [{ name: null }, /Null is no style/],
    [new Map(), /toHtml takes `styles` as a record from kind to style, not Map/],
  ])('%o are refused', (styles, message) => {
    expect(() => toHtml(language, 'a', { styles })).toThrow(TypeError)
    expect(() => toHtml(language, 'a', { styles })).toThrow(message)
  })
})

test('what is no lexer, or no string, is refused', () => {
  expect(() => toHtml(lexer(), '')).toThrow('toHtml takes a lexer')
  expect(() => toAnsi(language, new Uint8Array())).toThrow('toAnsi takes a string, not Uint8Array')
})

const pieces = [
  ...'<>&"\'#?1a \t\r\n\0\x07\x1b\x7f\x9b\u202e\uFEFF😀\ud83d',
  '13',
  '/*',
  '*/',
  '\r\n',
  '&amp;',
  '</span>',
  '$&',
]
const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((all) => all.join(''))
const forAll = (check: (text: string) => void): void => fc.assert(fc.property(texts, check), runs(330))

describe('toHtml', () => {
  test('marks errors, and passes over warnings', () => {
    expect(brief(toHtml(language, '13?"a'))).toBe(
      '[number 13][deletion lexloom-error ?][deletion lexloom-error &quot;a]',
    )
  })

  test('gives each token and each error a span of its own', () => {
    expect(brief(toHtml(language, '(); a b\nc ? 1x"'))).toBe(
      '[punctuation (][punctuation )][punctuation ;] [variable a] [variable b]\n[variable c] ' +
        '[deletion lexloom-error ?] [deletion lexloom-error 1x][deletion lexloom-error &quot;]',
    )
  })

  test('gives a style function the token of a run', () => {
    forAll((text) => {
      const seen = []
      const note = (token) => void seen.push(token)
      const styles = { name: note, number: note, string: note, comment: note, bom: note, '(': note }
      toHtml(language, text, { styles })
      const { tokens } = collect(language.tokenize(text, { trivia: true }))
      expect(seen).toStrictEqual(tokens.filter(({ kind }) => kind in styles))
    })
  })

  test('writes no kind', () => {
    const kind = '"><script>'
    expect(toHtml(lexer().number(kind).build(), '1', { styles: { [kind]: 'type' } })).toBe(
      '<span class="hljs-type">1</span>',
    )
  })

  test('without its tags is the source, and holds no other markup or control', () => {
    const named = { amp: '&', lt: '<', gt: '>', quot: '"' }
    forAll((text) => {
      const bare = toHtml(language, text).replace(/<span class="[\w -]+">|<\/span>/g, '')
      expect(bare).not.toMatch(/[<>"'\r\0\x07\x1b]|&(?!#?\w+;)/)
      expect(bare.replace(/&(#?)(\w+);/g, (_, hash, name) => (hash ? String.fromCharCode(name) : named[name]))).toBe(
        text,
      )
    })
  })

  test('goes deeper than a run does by default', () => {
    const nested = lexer().singleChar('(', { push: 'main' }).singleChar(')', { pop: true }).build()
    expect(toHtml(nested, '('.repeat(100_001) + ')'.repeat(100_001)).includes('error')).toBe(false)
  })
})

describe('toAnsi', () => {
  test('colours line by line, and underlines errors', () => {
    expect(toAnsi(language, 'if x "a\r\n\nb"?').replaceAll('\x1b', '^')).toBe(
      '^[35mif^[0m x ^[32m"a^[0m\r\n\n^[32mb"^[0m^[4;31m?^[0m',
    )
  })

  test('spells out what would act on a terminal, and keeps the rest', () => {
    forAll((text) => {
      const spelled = text
        .replace(/[\0\x07\x1b\x7f\x9b\u202e]/g, (char) => `\\u{${char.charCodeAt(0).toString(16).toUpperCase()}}`)
        .replace(/\r(?!\n)/g, '\\r')
      expect(toAnsi(language, text).replace(/\x1b\[[\d;]+m/g, '')).toBe(spelled)
    })
    expect(stripVTControlCharacters(toAnsi(language, '"👩‍🔬\u00a0"'))).toBe('"👩‍🔬\u00a0"')
  })
})

describe('styledRanges', () => {
  test('gives styled tokens and errors, and neither warnings nor plain or empty tokens', () => {
    const ranges = styledRanges(language, 'if 13 ? x # c', { styles: { name: () => undefined, eof: 'meta' } })
    expect([...ranges]).toEqual([
      { start: 0, end: 2, style: 'keyword' },
      { start: 3, end: 5, style: 'number' },
      { start: 6, end: 7, style: 'error' },
      { start: 10, end: 13, style: 'comment' },
    ])
  })

  test('styles a token only when it is asked for', () => {
    const seen = []
    const ranges = styledRanges(language, 'a b c', { styles: { name: ({ text }) => (seen.push(text), 'type') } })
    expect(ranges.next().value).toEqual({ start: 0, end: 1, style: 'type' })
    expect(seen).toEqual(['a'])
  })

  test('throws at the call for a bad argument', () => {
    expect(() => styledRanges(language, 1 as never)).toThrow('styledRanges takes a string, not')
    expect(() => styledRanges(language, '', { styles: { name: 'error' as never } })).toThrow("'error' is no style")
  })
})
