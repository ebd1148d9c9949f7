// The examples and languages, as the playground offers them: in JavaScript, each with an input. This runs when the site is built.
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { format } from 'prettier'
import ts from 'typescript'

export interface Preset {
  /** The name of its file, without the extension. */
  readonly name: string
  readonly title: string
  readonly definition: string
  readonly input: string
}

const lines = (...all: string[]): string => all.map((line) => `${line}\n`).join('')

const INPUTS: Record<string, readonly [title: string, input: string]> = {
  calculator: [
    'Calculator',
    lines(
      '# Edit this input, or the definition.',
      'let radius = 1_500;',
      'let area = 3.14159 * radius ^ 2;',
      'area / (0xFF - .5e2);',
      '',
      '# Mistakes are reported, and lexing goes on.',
      'let width = 12px + $margin * 2;',
    ),
  ],
  json: [
    'JSON',
    lines('{', '  "name": "caf\\u00e9",', '  "open": true,', '  "hours": [8, 17.5, -1e3],', '  "owner": null', '}'),
  ],
  indented: [
    'Indented blocks',
    lines(
      'def countdown(n):',
      '    while n > 0:',
      '        print(n,',
      '              "to go")  # brackets join lines',
      '        n = n - 1',
      '    return "done"',
    ),
  ],
  heredoc: [
    'Interpolation and heredocs',
    lines('print <<END', 'Dear ${user.title + " ${user.name}"},', 'you owe ${price * 1.2}.', 'END'),
  ],
  brainfuck: ['Brainfuck', lines('Eight times eight plus one', '++++++++[>++++++++<-]>+', 'is the letter A', '.')],
  python: [
    'Python',
    lines(
      'def mean(values: list[float]) -> float:',
      '    """The arithmetic mean."""',
      '    if (n := len(values)) == 0:',
      "        raise ValueError(f'no values: {values!r}')",
      '    return sum(values) / n  # never 0',
    ),
  ],
  javascript: [
    'JavaScript',
    lines(
      '// One slash divides, and the next starts a regular expression.',
      'const half = total / 2',
      'if (half) /[a-z]+/giu.test(`${half} of ${`all ${total}`}`)',
      'const big = 0xffn ** 2n',
    ),
  ],
  css: [
    'CSS',
    lines(
      '@media (width >= 40rem) {',
      '  .card:hover > h2 {',
      '    color: #2aa889; /* green */',
      '    background: url(leaf.svg) 50% -1.5em;',
      '  }',
      '}',
    ),
  ],
}

/** The compiler keeps comments and drops blank lines, so those go through it as comments. */
function withoutTypes(source: string): Promise<string> {
  const BLANK = '//<blank>'
  const compilerOptions = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext }
  const { outputText } = ts.transpileModule(source.replace(/^(?=\r?\n)/gm, BLANK), { compilerOptions })
  return format(outputText.replaceAll(BLANK, ''), { parser: 'babel', semi: false, singleQuote: true })
}

export function fileOf(name: string): URL {
  const language = new URL(`../../src/languages/${name}.ts`, import.meta.url)
  return existsSync(language) ? language : new URL(`../../examples/${name}.ts`, import.meta.url)
}

/** A language of the package, as a user would write it: with the imports that are public, and no tag for TypeDoc. */
const asUserCode = (source: string): string =>
  source
    .replace("'../index.js'", "'lexloom'")
    .replace("'../model/either.js'", "'fp-ts/lib/Either.js'")
    .replace(/^\/\*\*\n([^]*?) \*\n \* @module .*\n \*\/\n/, (_, header: string) => header.replace(/^ \*/gm, '//'))
    .replace(/^import type .*\n/gm, '')

export function readPresets(): Promise<Preset[]> {
  return Promise.all(
    Object.entries(INPUTS).map(async ([name, [title, input]]) => {
      const source = asUserCode(await readFile(fileOf(name), 'utf8'))
      return { name, title, definition: await withoutTypes(source), input }
    }),
  )
}
