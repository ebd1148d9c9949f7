// These run on fast-check 4 and 5, so they await what only 5 makes asynchronous.
import * as fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { collect, lexer, readEscape, type Lexer } from '../index.js'
import { arbitrarySource, arbitraryText } from './fast-check.js'

const sample = (arbitrary: fc.Arbitrary<string>, numRuns = 300) => fc.sample(arbitrary, { seed: 1, numRuns })
const tokensOf = (built: Lexer, text: string) => collect(built.tokenize(text)).tokens

/** The counterexample to "no text is so", after shrinking. */
async function smallest(arbitrary: fc.Arbitrary<string>, isSo: (text: string) => boolean, options = {}) {
  let last: string | undefined
  const holds = (text: string) => !isSo(text) || ((last = text), false)
  const check = async () => fc.assert(fc.property(arbitrary, holds), { seed: 1, numRuns: 1000, ...options })
  await expect(check()).rejects.toThrow('Counterexample')
  return last
}

const unseen = (texts: readonly string[], forms: readonly RegExp[]) =>
  forms.filter((form) => !texts.some((text) => form.test(text)))

/** Every text is one token of the kind `t`, most are distinct, and each form turns up. */
function draws(name: string, rules: { build(): Lexer }, ...forms: RegExp[]) {
  test(name, async () => {
    const built = rules.build()
    const texts = await sample(arbitraryText(built, 't'))
    const rows = (text: string) =>
      [...built.tokenize(text, { trivia: true })].map(
        (result) => E.isRight(result) && [result.right.kind, result.right.text],
      )
    expect(texts.map(rows)).toEqual(texts.map((text) => [['t', text]]))
    expect(new Set(texts).size).toBeGreaterThan(texts.length / 2)
    expect(unseen(texts, forms)).toEqual([])
  })
}

describe('arbitraryText', () => {
  draws(
    'names',
    lexer().identifier('t', { unicode: true, keywords: ['a'] }),
    /^\w$/,
    /_/,
    /[\x80-\uffff]/u,
    /[^\0-\uffff]/u,
  )
  draws('a rare alternative', lexer().pattern('t', /[a-z]+|<!\[CDATA\[\p{Script=Ogham}{2,3}/u), /^<.{10}$/, /^<.{11}$/)
  draws(
    'numbers',
    lexer().number('t', { signed: true, suffixes: { u8: 't' } }),
    /^-/,
    /0X/,
    /0o/,
    /0b/,
    /_/,
    /^\./,
    /e\+/,
    /u8$/,
  )
  draws(
    'a shape',
    lexer().number('t', { shape: /0x[\da-f]+(?:\.[\da-f]+)?p-?\d{1,2}|0[0-7]+/, bases: { '0x': 16, 0: 8 } }),
    /\..*p-/,
    /^0\d/,
  )
  draws(
    'standard escapes',
    lexer().string('t'),
    /^'/,
    /^""$/,
    /\\x\w\w/,
    /\\u\w{4}/,
    /\\u\{\w{5,}\}/,
    /\\\r\n/,
    /\\0/,
    /[^\0-\uffff]/u,
  )
  draws(
    'listed escapes, of which few matches are valid',
    lexer().string('t', {
      escapePrefix: '%',
      escapes: [{ é: '' }, [/U[\da-f]{8}/, { radix: 16, scalar: true }], [/z\s*/, '']],
    }),
    /%é/,
    /%U000[1-9a-f]/,
    /%z\s*\n/,
  )
  draws('doubled quotes', lexer().string('t', { quotes: ["'"], escapes: 'doubled', prefixes: ['N'] }), /^N'.+''.+'$/)
  draws(
    "a reader's own escapes",
    lexer().string('t', {
      escapes: (text) => (text.accept('N{') ? text.takeWhile(/[A-Z]/) + text.take(+text.isAt('}')) : readEscape(text)),
    }),
    /\\N\{[A-Z]+\}/,
    /\\u\{/,
  )
  draws(
    'a greedy closer',
    lexer().string('t', { quotes: ['"""'], multiline: true, greedyCloser: true }),
    /[^"\\]"{5}$/,
    /\n/,
    /[^"]""[^"]/,
  )
  draws(
    'a computed closer',
    lexer().string('t', { quotes: [[/r#*"/, (open) => `"${open.slice(1, -1)}`]], escapes: 'none' }),
    /^r"/,
    /^r###".*"#[^#].*"###$/,
  )
  draws('what is forbidden', lexer().lineComment(/REM\b/i, { kind: 't', forbid: /[^ α-ω]/ }), /^rEm.*[α-ω]/)
  draws('characters', lexer().character('t', { prefixes: ['', 'b'] }), /^b'/, /'\\u\{/, /'\\''/)
  draws('nested comments', lexer().blockComment('(*', '*)', { kind: 't', nested: true }), /^(?:\(\*[^)]*){3}/, /\n/)
  draws('lookarounds', lexer().pattern('t', /(?=xyz)\w{3}(?:(?!-->).)+\b/), /^xyz/)
  draws('a backreference', lexer().pattern('t', /<(\w{3,})>[a-z]*<\/\1>/), /^<\w{5}/)
  draws('a fallback', lexer().singleChar('{}').fallback('t'), /../)
  draws(
    'what `parse` lets through',
    lexer().pattern('t', /\d+/, { parse: (text) => (+text % 50 === 7 ? E.right(0) : E.left('no')) }),
    /57$/,
  )
  draws(
    'a hand-written rule',
    lexer().custom(
      't',
      (text) => {
        const length = Number(text.takeWhile(/[1-3]/))
        const value = text.acceptOneOf(['H', 'hollerith:']) && text.take(length)
        return value && value.length === length ? E.right(value) : undefined
      },
      { startsWith: /\d/ },
    ),
    /^2H..$/,
    /hollerith:/,
  )

  const moded = lexer()
    .indent()
    .identifier('name')
    .pattern('shadowed', /red/)
    .pattern('guarded', /!/, { when: ({ previous }) => previous !== undefined })
    .custom('never', () => undefined)
    .literal('{', { push: 'inner' })
    .mode('inner', (rules) => rules.literal(['ab'], { ignoreCase: true }))
    .build()

  test('it starts in a mode, and takes a token that opens one', async () => {
    expect(new Set(await sample(arbitraryText(moded, 'ab', { startMode: 'inner' })))).toEqual(
      new Set(['ab', 'aB', 'Ab', 'AB']),
    )
    expect(await sample(arbitraryText(moded, '{'), 1)).toEqual(['{'])
  })

  const nothing = (kind: string) =>
    `none of 10000 texts lexes alone as '${kind}': a callback, a lookaround or another rule leaves nothing to draw; `
  test.each([
    ['nmae', "no rule of mode 'main' gives the kind 'nmae'"],
    ['ab', "no rule of mode 'main' gives the kind 'ab'; set `startMode` to 'inner'"],
    [
      'indent',
      "a token of kind 'indent' comes from its place in a source, and has no text of its own; use arbitrarySource",
    ],
    ['shadowed', `${nothing('shadowed')}for example, 'red' lexes as 'name'`],
    ['guarded', `${nothing('guarded')}for example, '!' is an error: unexpected character '!'`],
    ['never', `${nothing('never')}its reader took none of them`],
    [undefined, 'arbitraryText takes a kind of token after the lexer'],
  ])('it says why it cannot draw %s', (kind, message) => {
    expect(() => arbitraryText(moded, kind as never)).toThrow(expect.objectContaining({ message }))
  })

  test('the compiler checks the kind', () => {
    // @ts-expect-error There is no such kind.
    expect(() => arbitraryText(moded, 'nmae')).toThrow(RangeError)
  })

  test('it shrinks to the shortest and plainest text', async () => {
    const built = lexer()
      .number()
      .string()
      .blockComment(/\[=*\[/, (open) => `]${open.slice(1, -1)}]`)
      .build()
    expect(await smallest(arbitraryText(built, 'number'), () => true)).toBe('0')
    expect(await smallest(arbitraryText(built, 'number'), (text) => /^\d+$/.test(text) && +text >= 1000)).toBe('1000')
    expect(await smallest(arbitraryText(built, 'string'), (text) => /\\u\{/.test(text))).toBe('"\\u{0}"')
    expect(await smallest(arbitraryText(built, 'string'), (text) => /[^\0-\uffff]/u.test(text))).toMatch(/^"."$/u)
    expect(await smallest(arbitraryText(built, 'comment'), (text) => /^\[=.*\n/s.test(text))).toBe('[=[\n]=]')
  })
})

describe('arbitrarySource', () => {
  /** Every source lexes with no error, and each form turns up in their kinds, joined by spaces. */
  function writes(name: string, rules: { build(): Lexer }, ...forms: RegExp[]) {
    test(name, async () => {
      const built = rules.build()
      const sources = await sample(arbitrarySource(built), 100)
      expect(sources.flatMap((source) => collect(built.tokenize(source)).notifications)).toEqual([])
      expect(new Set(sources).size).toBeGreaterThan(sources.length / 2)
      const kinds = sources.map((source) =>
        tokensOf(built, source)
          .map(({ kind }) => kind)
          .join(' '),
      )
      expect(unseen(kinds, forms)).toEqual([])
    })
  }

  const words = lexer().whitespace().identifier('name')
  writes(
    'tokens that would merge',
    words.number().literal(['=', '==']).lineComment('#'),
    /name name/,
    /= = /,
    /number name/,
  )
  writes('no white space', lexer().identifier('name').singleChar(','), /name , name/)
  writes(
    'modes',
    words
      .literal('"', { push: 'string' })
      .literal('}', { pop: true })
      .mode('string', (rules) =>
        rules.literal({ '"': 'end' }, { pop: true }).literal('${', { push: 'main' }).fallback('text'),
      ),
    /" text \$\{ name/,
    /\$\{[^}]*\$\{/,
  )
  writes(
    'a mode that ends with its line',
    words.literal('#', { push: 'line' }).mode('line', (rules) => rules.whitespace().number(), { endsAt: '\n' }),
    /# number number name/,
  )
  writes('a guard', words.pattern('suffix', /!+/, { when: ({ previous }) => previous?.kind === 'name' }), /name suffix/)
  writes(
    'a lookahead past the token',
    lexer()
      .pattern('call', /[a-z]+(?= *\(\))/)
      .use(words)
      .literal('()'),
    /call \(\)/,
  )
  writes('a token that only the end ends', words.pattern('rest', /__END__[^]*/), /(?:name ){8}rest$/)
  for (const options of [{}, { width: 3 }, { tabWidth: 4, continuation: '\\' }])
    writes(
      `indentation ${JSON.stringify(options)}`,
      words.indent(options).lineComment('#'),
      /indent name.* indent/,
      /dedent dedent name/,
    )

  test('under indentation, brackets are balanced', async () => {
    const sources = await sample(arbitrarySource(words.indent().singleChar('()[]').build()), 100)
    const reduce = (text: string): string => (/\(\)|\[\]/.test(text) ? reduce(text.replace(/\(\)|\[\]/g, '')) : text)
    expect(sources.filter((source) => reduce(source.replace(/[^()[\]]/g, '')) !== '')).toEqual([])
    expect(unseen(sources, [/\([^)]*\n/, /\([^)]*\[/])).toEqual([])
  })

  test('`size` bounds the tokens, and a seed fixes the sources', async () => {
    const built = words.build()
    const counts = async (size: number) =>
      (await sample(arbitrarySource(built, { size }), 40)).map((source) => tokensOf(built, source).length)
    expect(new Set(await counts(3))).toEqual(new Set([1, 2, 3]))
    expect(Math.max(...(await counts(200)))).toBeGreaterThan(150)
    const used = arbitrarySource(built)
    expect([await sample(used, 20), await sample(used, 20)]).toEqual(
      Array(2).fill(await sample(arbitrarySource(built), 20)),
    )
  })

  test('it shrinks to the fewest and shortest tokens, through sources with no error', async () => {
    const built = words.indent().number().string().literal('<', { push: 'main' }).literal('>', { pop: true }).build()
    const where = (pattern: RegExp) =>
      smallest(arbitrarySource(built), (source) => {
        const { ok, tokens } = collect(built.tokenize(source))
        return !ok || pattern.test(tokens.map(({ kind }) => kind).join(' '))
      })
    expect(await where(/^/)).toBe('')
    expect(await where(/name name/)).toBe('a a')
    expect(await where(/< string/)).toBe('<"">')
    expect(await where(/<[^>]*</)).toBe('<<>>')
    expect(await where(/newline indent number/)).toBe('0\n 0')
  })

  test("it shrinks a user's own example", async () => {
    const options = { examples: [['hay hayneedlehay hay']], numRuns: 1 }
    expect(await smallest(arbitrarySource(words.build()), (source) => source.includes('needle'), options)).toBe(
      'needle',
    )
  })

  test("it shrinks inside fast-check's own combinators", async () => {
    const sources = arbitrarySource(words.build()).filter((source) => source !== '')
    const joined = fc.array(fc.oneof(sources, fc.constant('?'))).map((all) => all.join())
    expect(await smallest(joined, (text) => /\w\s+\w/.test(text))).toBe('a a')
  })

  test('a long source has no error, though a token may change one far before it', async () => {
    // Each `>` would join all since an earlier `<` into one token, which is an error.
    const built = words
      .singleChar('<>')
      .pattern('far', /<[^>]{200,}>/, { parse: () => E.left('too long') })
      .build()
    const lookingBack = words
      .number()
      .pattern('late', /(?<!![^]*)!/)
      .build()
    for (const each of [built, lookingBack]) {
      const sources = await sample(arbitrarySource(each, { size: 300 }), 6)
      expect(sources.filter((source) => !collect(each.tokenize(source)).ok)).toEqual([])
      expect(Math.max(...sources.map((source) => tokensOf(each, source).length))).toBeGreaterThan(50)
    }
  })

  test('in a long source, guards see true positions', async () => {
    const isOnEvenLine = ({ previous }) => previous?.span.line % 2 === 0 && previous.span.column > 2
    const built = words.pattern('mark', /!/, { when: isOnEvenLine }).build()
    const sources = await sample(arbitrarySource(built, { size: 500 }), 10)
    expect(sources.filter((source) => !collect(built.tokenize(source)).ok)).toEqual([])
    expect(Math.max(...sources.map((source) => source.split('!').length))).toBeGreaterThan(20)
  })

  test('it says what is wrong', () => {
    const refusing = lexer().identifier({ parse: () => E.left('no') })
    expect(() => arbitrarySource(refusing.build())).toThrow(/^no source lexes without an error: callbacks refuse/)
    expect(() => arbitrarySource(words as never)).toThrow('arbitrarySource takes a lexer, as `.build()` returns it')
    expect(() => arbitrarySource(words.build(), { size: 0 })).toThrow('size must be a whole number from 1')
    expect(() => arbitrarySource(words.build(), { startMode: 'x' })).toThrow("there is no mode 'x'; the modes are main")
    const throwing = lexer().literal('a', { parse: (text) => JSON.parse(text) })
    expect(() => arbitrarySource(throwing.build())).toThrow('a callback of the lexer threw on the text "a"')
  })
})
