import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { collect, type Result } from 'lexloom'
import { arbitrarySource } from 'lexloom/fast-check'
import go from 'lexloom/languages/go'
import { drawn, programs, withoutLoneCr, words, type Grammar } from './grammar.js'
import { compare, generatedDifference, spell, type Outcome, type Suite } from './suite.js'

/** Many of these are malformed, on purpose. None has a lone CR outside a raw string, where it would break the line. */
const LITERALS: Grammar = {
  program: ['«number»', '«rune»', '«string»'],
  number: ['«digits»', '«digits»i', '«mantissa»«exponent»«end»', '«prefix»«digits»«end»', '«hex»«end»'],
  digits: words('1 0 7 8 9 00 017 1_0 0_ _1 0__1 9007199254740993 «digits»«digits» «digits»_«digits»'),
  mantissa: words('«digits». .«digits» «digits».«digits» «digits»'),
  exponent: ['', ...words('e«digits» E+«digits» e-«digits» e308 e-324 e p1')],
  prefix: words('0 0b 0B 0o 0O 0x 0X 0x_ 0b_ 0o_'),
  hex: words('0x«nibbles»«power» 0X«nibbles».«power» 0x.«nibbles»«power» 0x_«nibbles».«nibbles»«power»'),
  nibbles: words('1 0 f E 8 _a fffffffffffff 00000000000008 «nibbles»«nibbles»'),
  power: ['p0', '', ...words('P+1_0 p-«digits» p1023 p-1022 p-1074 p-1075 p')],
  end: ['', '', 'i', 'i', ...words('. .5 .x ... I _ f')],
  rune: ["'«char»'", "'«escape»'", "'«char»«char»'", "''", "'«char»"],
  string: ['"«text»"', '`«text»`', '`«raw»\r«raw»\r\n«raw»`', '"«text»'],
  raw: ['', 'é', '"', '\r', '\0', '«escape»', '«raw»«raw»'],
  text: ['', '«char»«text»', '«escape»«text»', '«escape»«escape»«text»'],
  char: [...'a7 "\'`\té世😀\u2028\ufffd\n\0\ufeff', '//', '/*'],
  escape: words(String.raw`\a \b \f \n \r \t \v \\ \' \" \000 \377 \400 \08 \0 \x00 \xfF \xf \u00e9 \uD7FF \ud800 \u12
    \U0001F600 \U0010ffff \U00110000 \U0000DFFF \e \u{41}`),
}

const PROGRAMS: Grammar = {
  program: ['«token»', '\ufeff«tokens»', '«tokens»«tokens»', '«tokens»«tokens»«tokens»'],
  tokens: ['«token»«gap»', '«token»«gap»«tokens»', '«gap»«token»«tokens»', '«token»«gap»«token»«gap»«tokens»'],
  token: ['«name»', '«literal»', '«operator»', '«operator»«operator»', '«closer»'],
  gap: [
    '',
    ' ',
    '\n',
    '\r\n',
    '\t\n\n',
    '// c\n',
    '//\r\n',
    '/**/',
    '/* c */ ',
    '/*\n*/',
    '/*/ * /*/',
    '«gap»«gap»',
    '// c',
  ],
  name: words('x _ é 世界 𝐱 x٣ ª iota break continue fallthrough return returns if func go goto chan interface'),
  literal: words(String.raw`0 017 0x_F 1. .5 09.5 1e+3 0x1p-2 089i 0b1i 'a' '\'' '"' "" "\"//" "/*"`).concat(
    '`\\`',
    '`\n`',
  ),
  operator: words('+ - * / % & | ^ << >> &^ && || <- < > = ! ~ := == ... . .. : , ; ( [ {'),
  closer: words(') ] } ++ --'),
}

const LITERAL_KINDS = new Set(words('IDENT INT FLOAT IMAG CHAR STRING'))

/** As `reference.go` prints them. `go/scanner` drops the CRs of a raw string from its text too. */
function* describe(results: Iterable<Result>) {
  for (const result of results) {
    if (result._tag === 'Left') yield result.left
    else {
      const { kind, text, value, span } = result.right
      if (LITERAL_KINDS.has(kind)) yield `${span.start} ${kind} ${text.replaceAll('\r', '')} ${spell(value)}`
      else yield text === '' ? kind : `${span.start} ${kind}`
    }
  }
}

/** The tokens of each source, or `null` where it has an error. */
function reference(sources: readonly Buffer[]): (string[] | null)[] {
  const program = fileURLToPath(new URL('reference.go', import.meta.url))
  const input = JSON.stringify(sources.map((source) => source.toString('base64')))
  const output = execFileSync('go', ['run', program], { input, encoding: 'utf8', maxBuffer: Infinity })
  return output.split('\n', sources.length).map((line) => JSON.parse(line))
}

function judge(name: string, input: Buffer, expected: string[] | null, inChunks: boolean): Outcome {
  if (expected) return compare({ name, lexer: go, input, expected, describe, inChunks })
  return { name, tokens: 0, difference: collect(go.tokenize(input)).ok ? 'accepted' : generatedDifference(go, input) }
}

const FILES_A_BATCH = 500

/** The tree is large, so only one file in twenty is lexed again in chunks. */
function* sourceTree(): Generator<Outcome> {
  const root = realpathSync(join(execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim(), 'src'))
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((name) => join(root, name))
    .filter((path) => path.endsWith('.go') && statSync(path).isFile())
    .sort()
  while (paths.length > 0) {
    const batch = paths.splice(0, FILES_A_BATCH)
    const sources = batch.map((path) => readFileSync(path))
    for (const [i, tokens] of reference(sources).entries()) yield judge(batch[i]!, sources[i]!, tokens, i % 20 === 0)
  }
}

function* generated(texts: readonly string[]): Generator<Outcome> {
  const sources = texts.map((text) => Buffer.from(text))
  for (const [i, tokens] of reference(sources).entries()) {
    yield judge(JSON.stringify(String(sources[i])), sources[i]!, tokens, true)
  }
}

/** Go may know an older Unicode than Node does. The letters and digits that it lacks become an `x`. */
function drawnSources(): string[] {
  const sources = drawn(arbitrarySource(go), 10_000).map(withoutLoneCr)
  const letters = [...new Set(sources.join('').match(/(?!\w)[\p{L}\p{Nd}]/gu))]
  const answers = reference(letters.map((letter) => Buffer.from(`x${letter}`)))
  const unknown = new Set(letters.filter((_, index) => !answers[index]))
  return sources.map((source) => source.replace(/[^\0-\x7f]/gu, (char) => (unknown.has(char) ? 'x' : char)))
}

export const goSuites: Suite[] = [
  { name: 'Go: its source tree', outcomes: sourceTree },
  { name: 'Go: random programs', outcomes: () => generated(programs(PROGRAMS, 20_000)) },
  { name: 'Go: random literals', outcomes: () => generated(programs(LITERALS, 50_000)) },
  {
    name: 'Go: drawn from the rules',
    outcomes: () => generated(drawnSources()),
  },
]
