// The same rules as a C program made by re2c, which fills the same three columns as a token list, from UTF-16 as it does.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { GRAMMARS, type Language, type Rule } from './grammars.js'
import { TURN, type Measurement } from './processes.js'

export const hasRe2c = (): boolean => ['re2c', 'cc'].every((program) => !spawnSync(program, ['--version']).error)

const CLASSES: Record<string, string> = { '\\d': '0-9', '\\w': 'A-Za-z0-9_', '\\s\\S': '^' }
const PIECE = /\[(?:\\.|[^\]])*\]|\\.|\(\?:|[^]/g

/** re2c quotes its literal text, and has no shorthand classes. */
const translate = ({ source }: RegExp): string =>
  source.replace(PIECE, (piece) => {
    if (piece.startsWith('[')) return piece.replace(/\\s\\S|\\./g, (escape) => CLASSES[escape] ?? escape)
    if (Object.hasOwn(CLASSES, piece)) return `[${CLASSES[piece]}]`
    if (/^(?:\(\?:|[).|*+?])$/.test(piece)) return piece[0]!
    return /^\\[nrt]$/.test(piece) ? `"${piece}"` : JSON.stringify(piece.at(-1))
  })

function programFor(rules: readonly Rule[]): string {
  const texts = (all: readonly string[]): string => all.map((text) => JSON.stringify(text)).join(' | ')
  const cases = rules
    .flatMap(({ match, longest = match, skip, keywords = [] }) => [
      ...keywords.map((word) => ({ pattern: texts([word]), skip })),
      { pattern: longest instanceof RegExp ? translate(longest) : texts(longest), skip },
    ])
    .map(({ pattern, skip }, kind) => `${pattern} { ${skip ? '' : `ADD(${kind});`} continue; }`)
  return `
    #include <stdio.h>
    #include <stdlib.h>
    #include <time.h>
    #define ADD(kind) (*out++ = kind, *out++ = start - text, *out++ = YYCURSOR - text)
    static unsigned short text[1 << 24];
    int cells[3 << 24];
    static long lex(long length) {
      const unsigned short *YYCURSOR = text, *YYLIMIT = text + length, *YYMARKER;
      for (int *out = cells;;) {
        const unsigned short *start = YYCURSOR;
        /*!re2c
          re2c:define:YYCTYPE = "unsigned short"; re2c:yyfill:enable = 0; re2c:eof = 0;
          ${cases.join('\n')}
          * { return -1; }
          $ { return (out - cells) / 3; }
        */
      }
    }
    int main(int argc, char **argv) {
      long length = fread(text, 2, (1 << 24) - 1, stdin), count = 0;
      double best = 1e9;
      for (int turn = atoi(argv[1]); turn > 0; turn--) {
        double start = clock(), seconds = 0, passes = 0;
        for (; seconds < ${TURN}; passes++, seconds = (clock() - start) / CLOCKS_PER_SEC) count = lex(length);
        if (seconds / passes < best) best = seconds / passes;
      }
      printf("{ \\"seconds\\": %g, \\"count\\": %ld, \\"heap\\": 0 }", best, count);
    }`
}

export function runRe2c(language: Language, text: string, turns: number): Measurement {
  const cwd = mkdtempSync(join(tmpdir(), 'lexloom-re2c-'))
  try {
    writeFileSync(join(cwd, 'lexer.re'), programFor(GRAMMARS[language]))
    execFileSync('re2c', ['--ucs2', '--output', 'lexer.c', 'lexer.re'], { cwd })
    execFileSync('cc', ['-O2', '-o', 'lexer', 'lexer.c'], { cwd })
    const input = Buffer.from(text, 'utf16le')
    return JSON.parse(String(execFileSync(join(cwd, 'lexer'), [String(Math.ceil(turns))], { input })))
  } finally {
    rmSync(cwd, { recursive: true })
  }
}
