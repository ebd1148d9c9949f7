// Inputs that make other lexers quadratic, exponential or overflow their stack.
import { lexer, type Lexer } from 'lexloom'

interface WorstCase {
  readonly lexer: Lexer
  /** About so many characters. */
  readonly input: (size: number) => string
  readonly size: number
}

function coinFlips(size: number): string {
  let seed = 1
  return Array.from({ length: size }, () => ((seed = (seed * 48271) % 0x7fffffff) & 256 ? 'a' : 'b')).join('')
}

const words = lexer().whitespace().identifier()

export const WORST_CASES: Record<string, WorstCase> = {
  "'/* ' repeated, with a comment pattern": {
    lexer: words
      .singleChar('/*')
      .pattern('comment', /\/\*[^]*?\*\//)
      .build(),
    input: (size) => '/* '.repeat(size / 3),
    size: 3e6,
  },
  '/a+b/ on a run of a': { lexer: lexer().pattern('p', /a+b/).build(), input: (size) => 'a'.repeat(size), size: 3e6 },
  '/"(?:[^"]+)*"/ unclosed': {
    lexer: words.pattern('p', /"(?:[^"]+)*"/).build(),
    input: (size) => '"' + 'a '.repeat(size / 2),
    size: 3e6,
  },
  'chunks that end in what is given back': {
    lexer: words.pattern('key', /[a-z]+\s*:/).build(),
    input: (size) => 'some more words\n'.repeat(size / 16),
    size: 1e7,
  },
  '/aa(?=a*b)/ on a run of a': {
    lexer: lexer()
      .pattern('p', /aa(?=a*b)/)
      .singleChar('a')
      .build(),
    input: (size) => 'a'.repeat(size),
    size: 1e6,
  },
  'one string': { lexer: lexer().string().build(), input: (size) => `"${'a'.repeat(size)}"`, size: 5e7 },
  'one number': { lexer: lexer().number().build(), input: (size) => '7'.repeat(size), size: 1e6 },
  'one line': { lexer: words.build(), input: (size) => 'word '.repeat(size / 5), size: 5e7 },
  'nested modes': {
    lexer: lexer().singleChar('(', { push: 'main' }).singleChar(')', { pop: true }).build(),
    input: (size) => '('.repeat(size / 2) + ')'.repeat(size / 2),
    size: 2e6,
  },
  '/[ab]*a[ab]{24}/': {
    lexer: lexer()
      .pattern('p', /[ab]*a[ab]{24}/)
      .build(),
    input: coinFlips,
    size: 5e5,
  },
  'every code point': {
    lexer: lexer().whitespace().identifier({ unicode: true }).build(),
    input: (size) => Array.from({ length: size }, (_, code) => String.fromCodePoint(code)).join(''),
    size: 0x110000,
  },
  'nothing but errors': { lexer: words.number().build(), input: (size) => '? 1x '.repeat(size / 5), size: 3e6 },
}
