import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { collect, type Result } from 'lexloom'
import { arbitraryText } from 'lexloom/fast-check'
import python, { encodingOf } from '../python.js'
import { drawn, programs, withoutLoneCr, words, type Grammar } from './grammar.js'
import { compare, spell, type Outcome, type Suite } from './suite.js'

const GRAMMAR: Grammar = {
  program: ['«line»', '«line»«end»«program»', '«line»«end»', '«block»«program»', '«block»', '«blank»«program»'],
  block: [
    'if «value»:«end» «line»«end»',
    'if «value»:«end»\t«line»«end»«blank»\t«line»«end»',
    'if x:«end»  if y:«end»    «line»«end»«blank»  «line»«end»',
    'def f()->«value»:«end»\tif y:«end»\t\t«line»',
    'if x:«end»\f  «line»«end»  \f  «line»«end»\f',
    'if x:«end»  \\«break»«line»«end»  \\«break»      «line»«end»',
  ],
  line: ['«value»', 'x«_»«assign»«_»«value»', '«value»;«value»', '\\«break»«value»'],
  end: ['«break»', ' «break»', '# c \\«break»', '«break»«blank»'],
  blank: ['«break»', '   «break»', '\f«break»', ' \t# "c«break»', '#«break»', '# c'],
  break: ['\n', '\r\n'],
  _: ['', ' ', '\t', '\f', ' \\«break»  '],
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
  prefix: ['', ...words('r R b f U rb bR Rf FR')],
  // `tokenize` loses the last NEWLINE if the last line starts with `#`, even inside a string. So none does.
  text: ['', 'a«text»', 'a#«text»', '\\\\«text»', '\\"«text»', "\\'«text»", '\\«break»«text»', '{x}', '😀(', '"', "'"],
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
  prefix: ['', '', ...words('r R b B u U f F rb bR Rf FR')],
  text: ['', '«char»«text»', '«escape»«text»', '«escape»«escape»«text»', '«char»«escape»«text»'],
  char: [...'a7 "\'\t\fÿé世😀\u2028\n\0', '\r\n', '{{}}'],
  escape: [
    '\\«char»',
    ...words(String.raw`\a \b \f \n \r \t \v \\ \0 \18 \101 \377 \400 \777 \8 \x00 \xfF \xf \u00e9 \ud800
    \u12 \u{{41}} \U0001F600 \U0010ffff \U00110000 \U0000DFFF \N \N{BULLET} \\N \d`),
  ],
}

/** `tokenize` gives INDENT the line's white space, where here it is empty, so those two go by their order alone. */
function* describe(results: Iterable<Result>) {
  for (const result of results) {
    if (result._tag === 'Left') yield result.left
    else if (result.right.kind.endsWith('DENT')) yield [result.right.kind]
    else {
      const { kind, text, value, span } = result.right
      yield [kind, text, span.line, span.column, ...(kind === 'NUMBER' || kind === 'STRING' ? [spell(value)] : [])]
    }
  }
}

/** What Python refuses must not pass for one literal. Only a parser can tell what is wrong inside an f-string's braces. */
function refusal(source: string): Outcome {
  const { ok, tokens } = collect(python.tokenize(source))
  const isLiteral = ok && tokens.length === 2 && /NUMBER|STRING/.test(tokens[0]!.kind) && !/^r?f[^]*[{}]/i.test(source)
  return { name: JSON.stringify(source), tokens: 0, difference: isLiteral ? 'accepted' : undefined }
}

/** On the standard library, or else on `sources`. */
function* outcomes(sources?: readonly string[]): Generator<Outcome> {
  const script = fileURLToPath(new URL('reference.py', import.meta.url))
  const output = execFileSync(process.env.PYTHON ?? 'python3', [script, sources ? 'input' : 'library'], {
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

/** The example takes any name for a character, so each is made a real one. */
const drawnLines = () =>
  (['NUMBER', 'STRING'] as const)
    .flatMap((kind) => drawn(arbitraryText(python, kind), 15_000))
    .map((text) => `${withoutLoneCr(text).replace(/(?<=\\N\{)[\w -]+/g, 'BULLET')}\n`)

export const pythonSuites: Suite[] = [
  { name: 'Python: the standard library', outcomes },
  { name: 'Python: random programs', outcomes: () => outcomes(programs(GRAMMAR, 20_000)) },
  { name: 'Python: random literals', outcomes: () => outcomes(programs(LITERALS, 50_000)) },
  { name: 'Python: drawn from the rules', outcomes: () => outcomes(drawnLines()) },
]
