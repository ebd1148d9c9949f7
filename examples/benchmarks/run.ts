// npm run bench -- [SECTION…] [--turns N] [--chart FILE]
import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { chart } from './chart.js'
import { FEATURES } from './features.js'
import { generatedAgainstLibrary, generatedAgainstPeers, generatedSizes, generatedStart } from './generated-sections.js'
import { TYPING } from './highlighting.js'
import { PAGES } from './html.js'
import { FILES, INPUTS, PROSE } from './inputs.js'
import type { ContenderName } from './jobs.js'
import { SOURCES } from './languages.js'
import { agreed, best, race, runCold, runCollecting, type Job } from './processes.js'
import { hasRe2c, runRe2c } from './re2c.js'
import { gzippedSize } from './size.js'
import { mean, milliseconds, row, table, times } from './table.js'
import { WORST_CASES } from './worst-cases.js'

const { values: flags, positionals } = parseArgs({
  options: { turns: { type: 'string', default: '25' }, chart: { type: 'string' } },
  allowPositionals: true,
})
const turns = Number(flags.turns)

const OWN = ['tokenize', 'scanner', 'tokenList'] as const
const LIBRARIES = [...OWN, 'moo', 'chevrotain', 'chevrotain, starts only', 'leac'] as const
const RIVALS: Record<string, ContenderName[]> = {
  json: ['jsonc-parser'],
  javascript: ['acorn', 'js-tokens'],
  css: ['css-tokenizer'],
}

/** Megabytes of UTF-8 a second. */
async function speeds(names: readonly ContenderName[], input: string, hasKeywords = true): Promise<number[]> {
  const megabytes = Buffer.byteLength(INPUTS[input]!.read()) / 1e6
  const measured = await race(
    names.map((name): Job => ['file', name, input, hasKeywords]),
    turns,
  )
  return agreed(names, measured).map((seconds) => megabytes / seconds)
}

/** From the speeds of `LIBRARIES`: each of lexloom's, as a ratio to the faster of moo and Chevrotain. */
const leads = (speeds: number[]): number[] =>
  OWN.map((_, i) => speeds[i]! / Math.max(...speeds.slice(OWN.length, OWN.length + 2)))

async function sameRules(title: string, inputs: string[], names: readonly ContenderName[], hasKeywords = true) {
  table(`${title}, in MB/s; ratios to the faster of moo and Chevrotain`, 'Input', ...names, ...OWN)
  const all = new Map<string, number[]>()
  for (const input of inputs) {
    const values = await speeds(names, input, hasKeywords)
    row(input, ...values.map((speed) => speed.toFixed(0)), ...leads(values).map(times))
    all.set(input, values)
  }
  const means = OWN.map((_, i) => mean([...all.values()].map((values) => leads(values)[i]!)))
  row('Geometric mean', ...names.map(() => ''), ...means.map(times))
  return all
}

const SECTIONS: Record<string, () => unknown> = {
  async files() {
    const all = await sameRules('The same rules', Object.keys(FILES), LIBRARIES)
    if (flags.chart) writeFileSync(flags.chart, chart(LIBRARIES, all))
  },

  prose: () => sameRules('Text that is mostly not ASCII', Object.keys(PROSE), LIBRARIES),

  keywordless: () =>
    sameRules('The same rules without keywords', Object.keys(FILES), [...OWN, 'moo', 'chevrotain', 'floor'], false),

  async lists() {
    const names = ['tokenList', 'language, tokenList', 'language, scanner'] as const
    table('Token lists, in MB/s', 'Input', 'tokenList', 're2c', 'Ratio', 'Reading', ...names.slice(1), 'Ratio')
    for (const [input, { language, read }] of Object.entries(FILES)) {
      const jobs = names.map((name): Job => ['file', name, input, true])
      const [made, list, scanner, reading] = await race([...jobs, ['reading', input]], turns)
      const native = hasRe2c() ? [runRe2c(language, read(), turns)] : []
      const speedOf = (seconds: number): number => Buffer.byteLength(read()) / 1e6 / seconds
      const [own = 0, again = 0, c] = agreed(
        ['tokenList', 'reading', ...native.map(() => 're2c')],
        [made!, reading!, ...native],
      ).map(speedOf)
      const languages = agreed(names.slice(1), [list!, scanner!]).map(speedOf)
      const beside = c ? [c.toFixed(0), times(own / c)] : ['not installed', '']
      row(
        input,
        own.toFixed(0),
        ...beside,
        ...[again, ...languages].map((speed) => speed.toFixed(0)),
        times(languages[0]! / languages[1]!),
      )
    }
  },

  edits: () => console.log(runCollecting('edits.ts')),

  async features() {
    table('`tokenize` with one feature', 'Feature', 'Against', 'Ratio', 'Target')
    for (const [name, { against, target }] of Object.entries(FEATURES)) {
      const sides = ['own', 'baseline'] as const
      const jobs = sides.map((side): Job => ['feature', name, side])
      const measured = await race(jobs, turns)
      const [own = 0, baseline = 0] = against ? agreed(sides, measured) : measured.map(({ seconds }) => seconds)
      row(name, against ?? 'the rules without it', times(baseline / own), times(target))
    }
  },

  async use() {
    table('Other uses, in ms a pass', 'Use', ...LIBRARIES, ...OWN)
    for (const [job, title] of [
      ['together', 'Five lexers in one process'],
      ['short', '100,000 expressions of 40 characters'],
    ] as const) {
      const seconds = agreed(
        LIBRARIES,
        await race(
          LIBRARIES.map((name): Job => [job, name]),
          turns / 2,
        ),
      )
      row(title, ...seconds.map(milliseconds), ...leads(seconds.map((each) => 1 / each)).map(times))
    }
  },

  async examples() {
    table(
      "The package's languages against hand-written tokenizers, in MB/s",
      'Input',
      'lexloom',
      'Rival',
      'Its speed',
      'Ratio',
    )
    for (const [input, { language }] of Object.entries(FILES)) {
      const rivals = RIVALS[language] ?? []
      const [own = 0, ...others] = await speeds(['language', ...rivals], input)
      if (rivals.length === 0) row(input, own.toFixed(0), 'none', '', '')
      others.forEach((speed, i) => row(input, own.toFixed(0), rivals[i]!, speed.toFixed(0), times(own / speed)))
    }
  },

  async languages() {
    table('The Go and Python lexers, with values, against moo without, in MB/s', 'Input', 'lexloom', 'moo', 'Ratio')
    for (const [source, { read }] of Object.entries(SOURCES)) {
      const sides = ['lexloom', 'moo'] as const
      const jobs = sides.map((side): Job => ['language', side, source])
      const megabytes = Buffer.byteLength(read()) / 1e6
      const [own = 0, moo = 0] = agreed(sides, await race(jobs, turns)).map((seconds) => megabytes / seconds)
      row(source, own.toFixed(0), moo.toFixed(0), times(own / moo))
    }
  },

  async guests() {
    table('A language as a guest, in MB/s', 'Input', 'By itself', 'As a guest', 'Ratio')
    for (const [input, { read }] of Object.entries(FILES)) {
      const measured = await race(
        [
          ['file', 'language', input, true],
          ['guest', input],
        ],
        turns,
      )
      const megabytes = Buffer.byteLength(read()) / 1e6
      const [alone = 0, guest = 0] = agreed(['alone', 'guest'], measured).map((seconds) => megabytes / seconds)
      row(input, alone.toFixed(0), guest.toFixed(0), times(guest / alone))
    }
  },

  async html() {
    const sides = ['lexloom', 'parse5'] as const
    table('HTML, with scripts and styles as text, in MB/s', 'Page', ...sides, 'Ratio')
    for (const [page, read] of Object.entries(PAGES)) {
      const jobs = sides.map((side): Job => ['html', side, page])
      const megabytes = Buffer.byteLength(read()) / 1e6
      const [own = 0, rival = 0] = (await race(jobs, turns)).map(({ seconds }) => megabytes / seconds)
      row(page, own.toFixed(0), rival.toFixed(0), times(own / rival))
    }
  },

  async cursor() {
    table('JSON by hand on a cursor, in MB/s', 'Input', 'Cursor', 'moo', 'Ratio')
    for (const input of ['mime-db db.json', 'caniuse data.json']) {
      const [own = 0, moo = 0] = await speeds(['JSON on a cursor', 'moo'], input)
      row(input, own.toFixed(0), moo.toFixed(0), times(own / moo))
    }
  },

  async highlighting() {
    const names = ['toHtml', 'Prism', 'highlight.js'] as const
    table('To HTML, in MB/s, with the spans made; the ratio to the faster rival', 'Input', ...names, 'Ratio')
    for (const [input, { language, read }] of Object.entries(FILES)) {
      if (language === 'json') continue
      const megabytes = Buffer.byteLength(read()) / 1e6
      const all = await race(
        names.map((name): Job => ['highlight', name, input]),
        turns / 2,
      )
      const [own = 0, ...rivals] = all.map(({ seconds }) => seconds)
      const cells = all.map(
        ({ seconds, count }) => `${(megabytes / seconds).toFixed(1)} (${count.toLocaleString('en')})`,
      )
      row(input, ...cells, times(Math.min(...rivals) / own))
    }
    console.log(`
The work differs. The rivals guess roles from context, such as a function's name or a CSS selector, and colour inside
regular expressions, doc comments and f-strings. toHtml gives each token one style, but lexes exactly, marks errors, and
wraps every name, which neither rival does, and all punctuation, which highlight.js does not.`)
  },

  async editor() {
    const names = ['toCodeMirror', 'lang-javascript'] as const
    table('A key in CodeMirror, in ms', 'File', 'Typing', ...names, 'Ratio')
    for (const copies of [1, 10]) {
      for (const typing of Object.keys(TYPING) as (keyof typeof TYPING)[]) {
        const all = await race(
          names.map((name): Job => ['type', name, typing, copies]),
          turns / 2,
        )
        const [own = 0, rival = 0] = all.map(({ seconds, count }) => (1000 * seconds) / count)
        row(`lodash.js × ${copies}`, typing, own.toFixed(2), rival.toFixed(2), times(rival / own))
      }
    }
    console.log('\nThe work differs: lang-javascript parses, and so can also fold and indent.')
  },

  cold() {
    const names = ['lexloom', 'chevrotain', 'moo']
    table('From a cold process to the first token of a 100-rule lexer, in ms', 'Counted from', ...names)
    for (const from of ['definition', 'import']) {
      const all = Array.from({ length: turns / 2 }, () => names.map((name) => runCold(name, from)))
      const seconds = agreed(
        names,
        names.map((_, i) => best(all.map((turn) => turn[i]!))),
      )
      row(`the ${from}`, ...seconds.map(milliseconds))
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
    for (const names of imports) row(`\`${names}\``, (gzippedSize(`export ${names}`) / 1000).toFixed(1))
    console.log(`\nA small lexer that has run retains ${runCollecting('small-lexers.ts')} kB of heap.`)
  },

  'generated-size': generatedSizes,
  'generated-cold': () => generatedStart(turns),
  'generated-rules': () => generatedAgainstPeers(turns),
  'generated-languages': () => generatedAgainstLibrary(turns),

  async streams() {
    table('Large inputs, in a 64 MB heap', 'Run', 'MB/s', 'Of the speed on a string', 'Peak heap, MB')
    const small = ['--max-old-space-size=64']
    const forms = ['string', 'bytes', 'guest'] as const
    const measured = await race(
      forms.map((form): Job => ['stream', form, 10]),
      100,
      small,
    )
    const [string = 0, ...streamed] = agreed(forms, measured).map((seconds) => 10 / seconds)
    row('JSON, a 10 MB string', string.toFixed(0), '', '')
    for (const [i, title] of ['JSON, 1 GB of bytes', 'The same, as a guest'].entries()) {
      const speed = streamed[i]!
      row(title, speed.toFixed(0), `${((100 * speed) / string).toFixed(0)}%`, measured[i + 1]!.heap.toFixed(0))
    }
    for (const size of [50, 500]) {
      for (const { seconds, heap } of await race([['many', size]], 1, small)) {
        row(`\`many\` over ${size} MB`, (size / seconds).toFixed(0), '', heap.toFixed(0))
      }
    }
  },

  async worst() {
    table('Worst cases, in ms', 'Case', '10n, in millions', 'String, n', '10n', '512-character chunks, n', '10n')
    for (const [name, { size }] of Object.entries(WORST_CASES)) {
      const jobs = [0, 512].flatMap((chunk) => [size / 10, size].map((n): Job => ['worst', name, Math.round(n), chunk]))
      const all = await race(jobs, 2, [], 0)
      if (all[1]!.count !== all[3]!.count) throw new Error(`${name}: chunks give other results than the string`)
      row(`\`${name}\``, (size / 1e6).toFixed(1), ...all.map(({ seconds }) => milliseconds(seconds)))
    }
  },
}

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name))
if (unknown) throw new Error(`there is no section '${unknown}'; the sections are ${Object.keys(SECTIONS).join(', ')}`)
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}; the best of ${turns} turns`)
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) await SECTIONS[name]!()
