// npm run bench -- [SECTION…] [--rounds N] [--chart FILE]
import { buildSync } from 'esbuild'
import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { gzipSync } from 'node:zlib'
import { chart } from './chart.js'
import { FILES, INPUTS, PROSE } from './inputs.js'
import type { ContenderName } from './jobs.js'
import { race, runNode, spawn } from './processes.js'
import { WORST_CASES } from './worst-cases.js'

const { values: flags, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, chart: { type: 'string' } },
  allowPositionals: true,
})
const rounds = Number(flags.rounds)

const LIBRARIES = ['tokenize', 'scanner', 'moo', 'chevrotain', 'chevrotain, starts only', 'leac'] as const
const RIVALS: Record<string, ContenderName[]> = {
  json: ['jsonc-parser'],
  javascript: ['acorn', 'js-tokens'],
  css: ['css-tokenizer'],
}

const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`)
const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`
const milliseconds = (seconds: number): string => (1000 * seconds).toFixed(seconds < 0.1 ? 1 : 0)
const mean = (ratios: number[]): number => ratios.reduce((a, b) => a * b) ** (1 / ratios.length)

function table(title: string, ...columns: string[]): void {
  console.log(`\n${title}\n`)
  row(...columns)
  row(...columns.map((_, i) => (i === 0 ? '---' : '---:')))
}

/** Megabytes of UTF-8 a second. */
function speeds<Name extends ContenderName>(names: readonly Name[], input: string): number[] {
  const megabytes = Buffer.byteLength(INPUTS[input]!.read()) / 1e6
  const seconds = race(names, rounds, (name) => spawn('file', [name, input]))
  return names.map((name) => megabytes / seconds[name])
}

function sameRules(title: string, inputs: object): Map<string, number[]> {
  table(
    `${title}, in MB/s; ratios to the faster of moo and Chevrotain`,
    'Input',
    ...LIBRARIES,
    'bare loop',
    'tokenize',
    'scanner',
  )
  const all = new Map<string, number[]>()
  const ratios = Object.keys(inputs).map((input) => {
    const values = speeds([...LIBRARIES, 'bare loop'], input)
    const own = values.slice(0, 2).map((speed) => speed / Math.max(values[2]!, values[3]!))
    row(input, ...values.map((speed) => speed.toFixed(0)), ...own.map(times))
    all.set(input, values.slice(0, -1))
    return own
  })
  row(
    'Geometric mean',
    ...Array(LIBRARIES.length + 1).fill(''),
    ...[0, 1].map((i) => times(mean(ratios.map((own) => own[i]!)))),
  )
  return all
}

const SECTIONS: Record<string, () => void> = {
  files() {
    const all = sameRules('The same rules', FILES)
    if (flags.chart) writeFileSync(flags.chart, chart(LIBRARIES, all))
  },

  prose: () => void sameRules('Text that is mostly not ASCII', PROSE),

  use() {
    table('Other uses, in ms a pass', 'Use', ...LIBRARIES, 'tokenize', 'scanner')
    for (const [job, title] of [
      ['together', 'Five lexers in one process'],
      ['short', '100,000 expressions of 40 characters'],
    ] as const) {
      const seconds = race(LIBRARIES, rounds, (name) => spawn(job, [name]))
      const peer = Math.min(seconds.moo, seconds.chevrotain)
      row(
        title,
        ...LIBRARIES.map((name) => milliseconds(seconds[name])),
        times(peer / seconds.tokenize),
        times(peer / seconds.scanner),
      )
    }
  },

  examples() {
    table(
      'The exact examples against hand-written tokenizers, in MB/s',
      'Input',
      'Example',
      'Rival',
      'Its speed',
      'Ratio',
    )
    for (const [input, { language }] of Object.entries(FILES)) {
      const rivals = RIVALS[language] ?? []
      const [own = 0, ...others] = speeds(['example', ...rivals], input)
      if (rivals.length === 0) row(input, own.toFixed(0), 'none', '', '')
      others.forEach((speed, i) => row(input, own.toFixed(0), rivals[i]!, speed.toFixed(0), times(own / speed)))
    }
  },

  cursor() {
    table('JSON by hand on a cursor, in MB/s', 'Input', 'Cursor', 'moo', 'Ratio')
    for (const input of ['mime-db db.json', 'caniuse data.json']) {
      const [own = 0, moo = 0] = speeds(['JSON on a cursor', 'moo'], input)
      row(input, own.toFixed(0), moo.toFixed(0), times(own / moo))
    }
  },

  cold() {
    const names = ['lexloom', 'chevrotain', 'moo']
    table('From a cold process to the first token of a 100-rule lexer, in ms', 'Counted from', ...names)
    for (const from of ['definition', 'import']) {
      const seconds = race(names, 2 * rounds, (name) => runNode('cold.js', [name, from]))
      row(`the ${from}`, ...names.map((name) => milliseconds(seconds[name]!)))
    }
  },

  size() {
    table('Bundled, minified and gzipped, in kB', 'Import', 'Size')
    const imports = [
      "{ lexer } from 'lexloom'",
      "* from 'lexloom'",
      "{ createToken, Lexer } from 'chevrotain'",
      "{ default } from 'moo'",
    ]
    for (const names of imports) {
      const stdin = { contents: `export ${names}`, resolveDir: fileURLToPath(new URL('.', import.meta.url)) }
      const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false })
      row(`\`${names}\``, (gzipSync(outputFiles[0]!.contents, { level: 9 }).length / 1000).toFixed(1))
    }
  },

  streams() {
    table('Large inputs', 'Run', 'MB/s', 'Of the speed on a string', 'Peak heap, MB')
    const small = ['--max-old-space-size=64']
    const string = 200 / race(['string'], rounds, () => spawn('stream', ['string', 200])).string
    row('JSON example, a 200 MB string', string.toFixed(0), '', '')
    const { seconds, heap = 0 } = spawn('stream', ['bytes', 1000], small)
    row(
      'JSON example, 1 GB of bytes, 64 MB heap',
      (1000 / seconds).toFixed(0),
      `${(1e5 / seconds / string).toFixed(0)}%`,
      heap.toFixed(0),
    )
    for (const megabytes of [50, 500]) {
      const { seconds, heap = 0 } = spawn('many', [megabytes], small)
      row(`\`many\` over ${megabytes} MB, 64 MB heap`, (megabytes / seconds).toFixed(0), '', heap.toFixed(0))
    }
  },

  worst() {
    table('Worst cases, in ms', 'Case', '10n, in millions', 'String, n', '10n', '512-character chunks, n', '10n')
    for (const [name, { size }] of Object.entries(WORST_CASES)) {
      const all = [0, 512].flatMap((chunk) =>
        [size / 10, size].map((n) => spawn('worst', [name, Math.round(n), chunk])),
      )
      if (all[1]!.count !== all[3]!.count) throw new Error(`${name}: chunks give other results than the string`)
      row(`\`${name}\``, (size / 1e6).toFixed(1), ...all.map(({ seconds }) => milliseconds(seconds)))
    }
  },
}

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name))
if (unknown) throw new Error(`there is no section '${unknown}'; the sections are ${Object.keys(SECTIONS).join(', ')}`)
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}; the best of ${rounds} rounds`)
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) SECTIONS[name]!()
