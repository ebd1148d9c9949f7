// Runs each recipe of languages.md, read from the page itself.
import { collect, lexer } from 'lexloom'
import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import { describe, expect, test } from 'vitest'

const page = readFileSync(new URL('languages.md', import.meta.url), 'utf8')
const RECIPE = /^\| (.+?) +\| `(\..+)` +\| `(.+)` +\| `(.+)` +\|$/gm

const recipes = Array.from(page.matchAll(RECIPE), (match) => match.slice(1))
const evaluate = (code) => compileFunction(`return ${code}`, ['lexer'])(lexer)

/** For each recipe, texts and their values in its language. `null` stands for an error. */
const CORNERS = {
  "C's octal": { '0 00 0XfF': [0, 0, 255], '08': null, '1_0': null, '0o7': null, '0x': null },
  "C's `u`": { '0u 7U 010u': [0, 7, 8], '1uu': null, '2.5u': null, '1f': null },
  "C's `f`": {
    '.5f 1.f 1e3F 1.e-1f 09.5': [0.5, 1, 1000, 0.1, 9.5],
    '1f': null,
    '.f': null,
    '1ef': null,
    '1.0ff': null,
  },
  "C++'s separators": { "1'2'3 0'0": [123, 0], "1''0": null, "1'": null, "0'8": null, '1_0': null },
  'Hexadecimal floats': { '0x.8p1 0X1.P0 0x1p-2 0xep+1': [1, 1, 0.25, 28], '0x1.8': null, '0x.p1': null, '0x1p': null },
  "Rust's loose underscores": { '1_ 0_7 1u8 _1': [1, 7, 1, '_1'], '1u_8': null, '1u8_': null },
  "Rust's `1.`, but `1.max`": {
    '1..2': [1, '.', '.', 2],
    '1.e5': [1, '.', 'e5'],
    '1._a': [1, '.', '_a'],
    't.0': ['t', '.', 0],
    't.0.1.2': ['t', '.', 0.1, '.', 2],
    '1.5.max': [1.5, '.', 'max'],
  },
  "Pascal's `$FF`": { '$ff $1E2 1.5': [255, 482, 1.5], $: null, $G: null, '0x1': null, '1_0': null, '.5': null },
  "Lua's wrapping integers": {
    '0x10000000000000001 0X8000000000000000': [1n, -(2n ** 63n)],
    '0b1': null,
    '0x1_0': null,
  },
  "SQL's quotes": { "'' ''''": ['', "'"], "'a\nb\\'": ['a\nb\\'], "'a''": null },
  "MySQL's, with backslashes too": {
    '"a""\\""': ['a""'],
    "'\\b\\Z\\%\\_\\x41\\\\\\012'": ['\b\x1a\\%\\_x41\\\x0012'],
    "'a\n\\\nb'": ['a\n\nb'],
  },
  "C's octal and hex escapes": {
    '"\\0\\08\\1011\\x9"': ['\0\x008A1\t'],
    '"\\400"': null,
    '"\\x100"': null,
    '"\\8"': null,
  },
  "Go's `\\U`": { '"\\U000000411"': ['A1'], '"\\U0000D800"': null, '"\\U00110000"': null, '"\\U0041"': null },
  "Lua's `\\z`": { '"a\\zb\\z"': ['ab'], '"\\z\r\n\n\t\v\fa"': ['a'], '"\\z\xa0"': ['\xa0'] },
  // A known escape is left to the other entries of the list, and must not pass for an unknown one.
  "Python's unknown escapes": {
    '"\\8\\ \\😀"': ['\\8\\ \\😀'],
    '"\\a"': null,
    '"\\1"': null,
    '"\\N"': null,
    '"\\U1"': null,
  },
  "Python's raw strings": {
    "R'\\\\' r'\\😀'": ['\\\\', '\\😀'],
    'r"a\\\nb" r"a\\\r\nb"': ['a\\\nb', 'a\\\nb'],
    'r"\\"': null,
    'r"\n"': null,
  },
  "Rust's raw strings": { 'r"\\" r##""#"##': ['\\', '"#'], 'r"a\r\nb\n"': ['a\nb\n'], 'r"a\rb"': null, 'r#"a"': null },
  "C++'s raw strings": {
    'R"(a\r\n\\\nb)"': ['a\n\\\nb'],
    'R"*+"()")*+""': [')"'],
    'R"a b()a b"': null,
    'R"12345678901234567()12345678901234567"': null,
  },
  "Lua's long strings": { '[[\r\n\r\na\rb]]': ['\na\nb'], '[==[]=]]==]': [']=]'], '[=[]]': null },
  "PostgreSQL's dollars": { '$$a\n$$ $é1$$É1$ $é1$': ['a\n', '$É1$ '], $1$a$1$: null, $a$b$A$: null },
  "TOML's quotes before the closer": { '"""\na"""""': ['a""'], '""""a"""': ['"a'], '"""a""""""': null },
  "Rust's bytes": {
    "b'\\xff' b'\\'' b'\"' b'u'": [255, 39, 34, 117],
    "b'é'": null,
    "b'\t'": null,
    "b'\\u{41}'": null,
    "b'\\u0041'": null,
    "b'''": null,
  },
  "Rust's lifetimes": {
    "'_ 'static 'r#fn '生 'a1": ["'_", "'static", "'r#fn", "'生", "'a1"],
    "'1' 'é' '_' '\\'' '😀'": ['1', 'é', '_', "'", '😀'],
    "'1": null,
    "'ab'": null,
    "'éé'": null,
    "'😀": null,
  },
  "Haskell's nested comments": { '{--}a{-}-}b': ['a', 'b'], '{- "-} a': ['a'], '{- {- -}': null },
  "Lua's long comments": { '--[=x\na ---[[\nb --[[\n]=]]c': ['a', 'b', 'c'], '--[=[ ]]': null },
  "BASIC's `REM`": { 'Rem\na REM: b\r\nrem1': ['a', 'rem1'], 'prem a': ['prem', 'a'] },
  'A first line with `#!`': { '\uFEFF#!a\r\nb': ['b'], '\n#!a': null, ' #!a': null },
  "Go's semicolons": { 'a++\r\n\n)': ['a', '++', '', ')', ''], 'a+': ['a', '+'] },
}

describe.each(recipes)('%s', (title, rule, input, values) => {
  function valuesOf(text) {
    const built = evaluate(`lexer().whitespace().identifier()${rule}.build()`)
    const { tokens, notifications } = collect(built.tokenize(text))
    return notifications.length > 0 ? 'refused' : tokens.map(({ value }) => value)
  }

  test('gives what its row says', () => expect(valuesOf(input.replaceAll('⏎', '\n'))).toEqual(evaluate(`[${values}]`)))

  test.each(Object.entries(CORNERS[title]))('agrees with its language on %j', (text, expected) => {
    expect(valuesOf(text)).toEqual(expected ?? 'refused')
  })
})

test('no row is passed over', () => {
  const section = /^## Recipes$[^]*?^#/m.exec(page)[0]
  expect(recipes).toHaveLength(section.match(/^\|.*`/gm).length)
})
