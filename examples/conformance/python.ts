import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { collect, type Result } from 'lexloom'
import { arbitraryText } from 'lexloom/fast-check'
import python, { encodingOf } from 'lexloom/languages/python'
import { drawn, programs, withoutLoneCr, words, type Grammar } from './grammar.js'
import { compare, PYTHON, spell, type Outcome, type Suite } from './suite.js'

const GRAMMAR: Grammar = {
  program: ['«line»', '«line»«end»«program»', '«line»«end»', '«block»«program»', '«block»', '«blank»«program»'],
  block: [
    'if «value»:«end» «line»«end»',
    'if «value»:«end»\t«line»«end»«blank»\t«line»«end»',
    'if x:«end»  if y:«end»    «line»«end»«blank»  «line»«end»',
    'def f()->«value»:«end»\tif y:«end»\t\t«line»',
    'if x:«end»\f  «line»«end»  \f  «line»«end»\f',
    'if x:«end»  \\«break»«line»«end»  \\«break»      «line»«end»',
    'if x:«end»«join»«join»  «line»«end»«join»  «line»«end»«join»«blank»«line»«end»',
  ],
  join: ['', '\\«break»', '\\«break»', '  \\«break»', ' \f\\«break»', '\f \\«break»'],
  line: ['«value»', 'x«_»«assign»«_»«value»', '«value»;«value»', '\\«break»«value»'],
  end: ['«break»', ' «break»', '# c \\«break»', '«break»«blank»'],
  blank: ['«break»', '   «break»', '\f«break»', ' \t# "c«break»', '#«break»', '# c'],
  break: ['\n', '\r\n'],
  _: ['', ' ', '\t', '\f', ' \\«break»  ', '«join»«join»'],
  value: [
    '«name»',
    '«number»',
    '«string»',
    '«string»«_»«string»',
    '«value»«_»«operator»«_»«value»',
    '«number»if «value» else «value»',
    '«number»or «value»',
    '«number»«_».real',
    '(x:=«value»)',
    '[«end»   «value»,«end»«value»]',
    '{«value»:(«end»~«value»)}',
    '....x',
  ],
  name: words('x _ é 变量 𝐱 x1 ª rb u f br Ⅳ ... None'),
  number: words('1 0 00 0_0 1_000 0xF_f 0X_e 0o17 0B1 1. .5 1.e5j 1e-3 1E+1_0 09.5 09j 09e1 1_0.0_1J 0e0'),
  string: ['«prefix»"«text»"', "«prefix»'«text»'", '«prefix»"""«long»"""', "«prefix»'''«long»'''"],
  prefix: ['', ...words('r R b f t U rb bR Rf FR tr')],
  text: ['', 'a«text»', '#«text»', '\\\\«text»', '\\"«text»', "\\'«text»", '\\«break»«text»', '{x}', '😀(', '"', "'"],
  long: ['«text»', '«text»«break» x«long»', '"" «long»', "'' «long»"],
  operator: words('+ - * / // % @ ** << >> & | ^ < > <= >= == != , *- <-'),
  assign: words('= : += -= *= /= //= %= @= **= <<= >>= &= |= ^= =-'),
}

/** Many of these are malformed, on purpose. */
const LITERALS: Grammar = {
  program: ['«number»', '«string»\n', '«string»\n'],
  number: ['«digits»', '«digits»«end»', '«mantissa»«exponent»«end»', '«base»«digits»«end»', '0x«nibbles»«end»'],
  digits: words('1 0 7 8 9 00 017 1_0 0_ 0__1 9007199254740993 «digits»«digits» «digits»_«digits»'),
  mantissa: words('«digits». .«digits» «digits».«digits» «digits»'),
  exponent: ['', ...words('e«digits» E+«digits» e-«digits» e308 e-324 e')],
  base: words('0b 0B 0o 0O 0X 0x_ 0b_ 0o_'),
  nibbles: words('1 0 f E _a fffffffffffff «nibbles»«nibbles»'),
  end: ['', '', 'j', 'J', 'L', '_', '.5', '.real', 'or 1', 'jand 1', 'if 1else 1', 'in x', 'is x', 'not in x', 'x'],
  string: ['«prefix»"«text»"', "«prefix»'«text»'", '«prefix»"""«text»"""', "«prefix»'''«text»'''"],
  prefix: ['', '', ...words('r R b B u U f F t T rb bR Rf FR rt Tr')],
  text: ['', '«char»«text»', '«escape»«text»', '«escape»«escape»«text»', '«char»«escape»«text»'],
  char: [...'a7 "\'\t\fÿé世😀\u2028\n\0', '\r\n', '{{}}'],
  escape: [
    '\\«char»',
    ...words(String.raw`\a \b \f \n \r \t \v \\ \0 \18 \101 \377 \400 \777 \8 \x00 \xfF \xf \u00e9 \ud800
    \u12 \u{{41}} \U0001F600 \U0010ffff \U00110000 \U0000DFFF \N \N{BULLET} \\N \d`),
  ],
}

const QUOTES = ['"', "'", '"""', "'".repeat(3)]

/** What stands in a string of each sort of quote, and in the format specs of its fields. */
const insideOf = (quote: string): Grammar => ({
  [`text${quote}`]: [
    '',
    `«char${quote}»«text${quote}»`,
    `«field${quote}»«text${quote}»`,
    `«braces»«text${quote}»`,
    `«field${quote}»`,
  ],
  [`spec${quote}`]: [
    '',
    `«char${quote}»«spec${quote}»`,
    `«char${quote}»«spec${quote}»`,
    `«field${quote}»«spec${quote}»`,
    `«field${quote}»«braces»«spec${quote}»`,
  ],
  [`field${quote}`]: ['', `:«spec${quote}»`].map((spec) => `{«_»«value»«_»«debug»«conversion»${spec}}`),
  [`char${quote}`]: [
    '«char»',
    '«char»',
    '«escape»',
    quote.startsWith('"') ? "'" : '"',
    ...(quote.length > 1 ? ['«break»', quote.slice(1), quote.slice(2)] : []),
  ],
})

/** F-strings and t-strings. Most are valid. */
const INTERPOLATIONS: Grammar = {
  program: ['«string»', '«string»«break»', 'if x:«break»  f(«string»,«break»«string»)«break»y', '«string» # }«break»z'],
  string: QUOTES.map((quote) => `«prefix»${quote}«text${quote}»${quote}`),
  prefix: words('f f F t T rf fR Rt tr'),
  ...Object.assign({}, ...QUOTES.map(insideOf)),
  char: [...'a =:!#>.(]N\t\fé😀', '0', 'x41', '!r'],
  braces: ['{{', '}}', '{{', '{{}}', '{{x}}'],
  escape: [
    '\\',
    '\\«break»',
    ...words(String.raw`\\ \n \" \' \x7b \175 \u00e9 \U0001F600 \N{BULLET} \\N{x} \N{OX} \d`),
    '\\N{EM DASH}',
  ],
  break: ['\n', '\r\n'],
  _: ['', '', '', '', ' ', '\f', '«break»', '«break»   ', '\\«break»', ' # "\'}{:«break»'],
  debug: ['', '', '=', '=«_»'],
  conversion: ['', '', '!r', '!s«_»', '!a'],
  value: [
    ...words('x x é 1 1. 0xf 1j ... f rf *x, x,y x.y x!=y x==y x>=y x<y'),
    ...words(`"a" 'a' "" '' "}" '{' ":" '#' "!r" b"\\"" r'\\'' """a"«break»""" "'"'"'`),
    '«string»',
    '«string»',
    '«string»',
    '«string»«_»«string»',
    '(«_»«value»«_»)',
    '(x:=«value»)',
    '(lambda x:«value»)',
    'x[«value»:«_»«value»]',
    '{«value»:«_»«value»}',
    '{«value»}',
    'f(a=«value»)',
    '1if«_» «value» else «value»',
  ],
}

/** The same, from pieces in any order. Few are valid, but those follow no plan. */
const JUMBLES: Grammar = {
  program: QUOTES.flatMap((quote) =>
    ['«pieces»', '{x«pieces»}', '{x:«pieces»}'].map((inside) => `«prefix»${quote}${inside}${quote}\n`),
  ),
  prefix: words('f rt'),
  pieces: ['«piece»', '«piece»«pieces»', '«piece»«piece»«pieces»'],
  piece: [...'{{}}"\'\\:=!#x \n,', '\r\n', ...words(String.raw`{x} {x: {{ }} !r "" f" f' () \N{OX}`)],
}

/** `tokenize` gives INDENT the line's white space, where here it is empty, so those two go by their order alone. */
function* describe(results: Iterable<Result>) {
  for (const result of results) {
    if (result._tag === 'Left') yield result.left
    else if (result.right.kind.endsWith('DENT')) yield [result.right.kind]
    else {
      const { kind, text, value, span } = result.right
      yield [kind, text, span.line, span.column, ...(/^NUMBER|^STRING|MIDDLE/.test(kind) ? [spell(value)] : [])]
    }
  }
}

/** What Python refuses must not pass for one literal. Only a parser can tell what is wrong inside a field. */
function refusal(source: string): Outcome {
  const { ok, tokens } = collect(python.tokenize(source))
  const kinds = tokens.map(({ kind }) => kind).join(' ')
  const isLiteral = ok && /^(?:NUMBER|STRING|\w+START (?:\w+MIDDLE )?\w+END) NEWLINE$/.test(kinds)
  return { name: JSON.stringify(source), tokens: 0, difference: isLiteral ? 'accepted' : undefined }
}

/** On the standard library, or else on `sources`. */
function* outcomes(sources?: readonly string[]): Generator<Outcome> {
  const script = fileURLToPath(new URL('reference.py', import.meta.url))
  const output = execFileSync(PYTHON, [script, sources ? 'input' : 'library'], {
    input: sources ? JSON.stringify(sources) : '',
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  for (const line of output.split('\n').filter(Boolean)) {
    const { name, tokens }: { name: string; tokens: unknown[] | null } = JSON.parse(line)
    if (!tokens) {
      yield refusal(name)
      continue
    }
    const input = sources ? new TextEncoder().encode(name) : readFileSync(name)
    const options = { encoding: encodingOf(input) }
    yield compare({ name: JSON.stringify(name), lexer: python, input, options, expected: tokens, describe })
  }
}

/** The lexer takes any name for a character, so each is made a real one. */
const drawnLines = () =>
  (['NUMBER', 'STRING'] as const)
    .flatMap((kind) => drawn(arbitraryText(python, kind), 15_000))
    .map((text) => `${withoutLoneCr(text).replace(/(?<=\\N\{)[\w -]+/g, 'BULLET')}\n`)

export const pythonSuites: Suite[] = [
  { name: 'Python: the standard library', outcomes },
  { name: 'Python: random programs', outcomes: () => outcomes(programs(GRAMMAR, 20_000)) },
  { name: 'Python: random literals', outcomes: () => outcomes(programs(LITERALS, 50_000)) },
  { name: 'Python: random f-strings and t-strings', outcomes: () => outcomes(programs(INTERPOLATIONS, 60_000)) },
  { name: 'Python: jumbled f-strings and t-strings', outcomes: () => outcomes(programs(JUMBLES, 150_000)) },
  { name: 'Python: drawn from the rules', outcomes: () => outcomes(drawnLines()) },
]
