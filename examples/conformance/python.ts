import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Result } from 'lexloom'
import python, { encodingOf } from '../python.js'
import { programs, words, type Grammar } from './grammar.js'
import { compare, type Outcome, type Suite } from './suite.js'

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

/** `tokenize` gives INDENT the line's white space, where here it is empty, so those two go by their order alone. */
function* describe(results: Iterable<Result>) {
  for (const result of results) {
    if (result._tag === 'Left') yield result.left
    else if (result.right.kind.endsWith('DENT')) yield [result.right.kind]
    else yield [result.right.kind, result.right.text, result.right.span.line, result.right.span.column]
  }
}

/** On the standard library, or else on the valid ones among `sources`. */
function* outcomes(sources?: readonly string[]): Generator<Outcome> {
  const script = fileURLToPath(new URL('reference.py', import.meta.url))
  const output = execFileSync(process.env.PYTHON ?? 'python3', [script, sources ? 'input' : 'library'], {
    input: sources ? JSON.stringify(sources) : '',
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  for (const line of output.split('\n').filter(Boolean)) {
    const { name, tokens }: { name: string; tokens: unknown[] | null } = JSON.parse(line)
    if (!tokens) continue
    const input = sources ? new TextEncoder().encode(name) : readFileSync(name)
    const options = { encoding: encodingOf(input) }
    yield compare({ name: JSON.stringify(name), lexer: python, input, options, expected: tokens, describe })
  }
}

export const pythonSuites: Suite[] = [
  { name: 'Python: the standard library', outcomes },
  { name: 'Python: random programs', outcomes: () => outcomes(programs(GRAMMAR, 20_000)) },
]
