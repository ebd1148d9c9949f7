// The lexers in the manual's samples, on the corners of the languages that they stand for.
import * as E from 'fp-ts/lib/Either.js'
import * as lexloom from 'lexloom'
import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import heredoc from '../examples/heredoc.js'
import { stepsOf } from '../property-tests/support/steps.js'

/** The value of a constant, in one of the samples of a page that declare it: by default the last. */
function declared(page, name, index = -1) {
  const markdown = readFileSync(new URL(`${page}.md`, import.meta.url), 'utf8')
  const sample = markdown
    .match(/(?<=^```ts\n)[^`][^]*?(?=^```$)/gm)
    .filter((code) => code.includes(`const ${name} =`))
    .at(index)
  const code = ts.transpile(sample.replace(/^import .*/gm, ''), { target: ts.ScriptTarget.ES2022 })
  const scope = { ...lexloom, E, console: { log() {} } }
  return compileFunction(`${code}\nreturn ${name}`, Object.keys(scope))(...Object.values(scope))
}

const CORNERS = {
  'modes template': {
    'a } {': 'name } {',
    '"${ {} }" }': 'open ${ { } } close }',
    '"{ } $ \\" \\${"': 'open text escape text escape text close',
    '"${ "${ a }" }"': 'open ${ open ${ name } close } close',
    '"${ { }"': 'open ${ { } open !',
  },
  'modes c': {
    '#a \\\r\n b\r\nc': '# word word newline name',
    'a #b': 'name ! name',
    'a \\\n#b': 'name ! name',
    'a /*\n*/ #b': 'name ! name',
    '\uFEFF /*\n*/ # a': '# word',
    '#a /*\n*/ b\nc': '# word word newline name',
    '#a // b \\\n c\nd': '# word newline name',
    '// a \\\n#b\nc': 'newline name',
    '#a "/*" "\\\n"\nb': '# word string string newline name',
    '#a(b) #b ## 1': '# word other word other # word ## other',
    '#\n#': '# newline #',
  },
  'modes script': { 'a = /[/]\\//': 'name = regexp', '/a/': 'regexp' },
  'modes statements': { '(a\r\nb)\r\n)\rc': '( name name ) end ) end name' },
  'rules rust': { "'é 'r#fn '_ 'é' b'1'": 'lifetime lifetime lifetime character character', "'1": '!', "'\t'": '!' },
  'rules numbers': { '0 09. .5 0x.8p1 0x1p1': 'int float float float float', '09 0x1.8': '! !' },
  'rules strings 0': { "'a\n''' r\"\\\"": 'string raw' },
  'rules fenced': { 'r#"\n"a"#': 'string' },
  'rules lua': { '--[=[\n]] ]=] a --[=\nb ---[[\nc': 'identifier identifier identifier' },
  'rules java': { '/**/a/***/b/*/*/c/** /* */': 'identifier doc identifier identifier doc' },
  'rules fortran': { '2H,,,1H ,1': 'hollerith , hollerith , number' },
}

describe.each(Object.entries(CORNERS))('%s', (where, corners) => {
  test.each(Object.entries(corners))('lexes %j', (text, kinds) => {
    const results = declared(...where.split(' ')).tokenize(text)
    expect(Array.from(results, ({ right }) => right?.kind ?? '!').join(' ')).toBe(kinds)
  })
})

test.each([
  ['the recipe for interpolation', declared('modes', 'template')],
  ['the heredoc example', heredoc],
])('with %s, typing a brace outside a string lexes little again', (_, lexer) => {
  const text = 'a { "b ${ {c} }" }\n'.repeat(5000)
  const list = lexloom.tokenList(lexer, text)
  for (const brace of '{}') {
    expect(stepsOf(() => list.edit({ from: 0, insert: brace })).read).toBeLessThan(text.length / 10)
  }
})
