// The sections on generated lexers.
import { fileURLToPath } from 'node:url'
import { definitionOf, generate, sameRulesDefinition } from './generated.js'
import { FILES } from './inputs.js'
import type { ContenderName } from './jobs.js'
import { agreed, best, race, runCold, type Job } from './processes.js'
import { SAMPLES } from './samples.js'
import { gzippedSize } from './size.js'
import { mean, milliseconds, row, table, times } from './table.js'

const LANGUAGES = ['json', 'toml', 'css', 'javascript', 'python', 'go', 'xml', 'html']

const README_CALCULATOR = `import { lexer } from 'lexloom'
  export default lexer().whitespace().singleChar('+=').identifier('name', { keywords: ['let'] }).number().string().build()`

export function generatedSizes(): void {
  table('Generated modules, minified and gzipped', 'Definition', 'kB', 'Generated in, s')
  const definitions = [
    ...(['json', 'css', 'javascript', 'python'] as const).map((name) => [
      `The plain rules for ${name}`,
      sameRulesDefinition(name),
    ]),
    ["The README's calculator", definitionOf(README_CALCULATOR)],
    ...LANGUAGES.map((name) => [`\`lexloom/languages/${name}\``, `lexloom/languages/${name}`]),
  ]
  for (const [title, definition] of definitions) {
    const started = performance.now()
    const module = generate(definition!)
    const seconds = (performance.now() - started) / 1000
    row(title!, (gzippedSize(`export * from ${JSON.stringify(module)}`) / 1000).toFixed(1), seconds.toFixed(1))
  }
}

export function generatedStart(turns: number): void {
  const rules = JSON.stringify(fileURLToPath(new URL('cold-rules.js', import.meta.url)))
  const module = generate(
    definitionOf(
      `import { lexer } from 'lexloom'\nimport { lexloomOf } from ${rules}\nexport default lexloomOf(lexer)`,
    ),
  )
  table('From the import to the first token of a 100-rule lexer, in ms', 'Generated', 'moo')
  const all = Array.from({ length: turns }, () => [runCold('generated', 'import', module), runCold('moo', 'import')])
  row(
    ...agreed(
      ['generated', 'moo'],
      [0, 1].map((i) => best(all.map((turn) => turn[i]!))),
    ).map(milliseconds),
  )
}

export async function generatedAgainstPeers(turns: number): Promise<void> {
  const names: ContenderName[] = ['generated', 'tokenize', 'moo', 'chevrotain']
  table(
    'The same rules without keywords, in MB/s; the ratio to the faster of moo and Chevrotain',
    'Input',
    ...names,
    'Ratio',
  )
  const measure = async (title: string, megabytes: number, jobOf: (name: ContenderName) => Job): Promise<number> => {
    const speeds = agreed(names, await race(names.map(jobOf), turns)).map((seconds) => megabytes / seconds)
    const lead = speeds[0]! / Math.max(...speeds.slice(2))
    row(title, ...speeds.map((speed) => speed.toFixed(0)), times(lead))
    return lead
  }
  const leads: number[] = []
  for (const [input, { read }] of Object.entries(FILES))
    leads.push(await measure(input, Buffer.byteLength(read()) / 1e6, (name) => ['file', name, input, false]))
  row('Geometric mean', ...names.map(() => ''), times(mean(leads)))
  await measure('100,000 expressions of 40 characters, with keywords', 4, (name) => ['short', name])
}

export async function generatedAgainstLibrary(turns: number): Promise<void> {
  const sides = ['generated', 'library'] as const
  table("The package's languages, in MB/s", 'Input', ...sides, 'Ratio')
  for (const [input, { read }] of Object.entries(SAMPLES)) {
    const measured = await race(
      sides.map((side): Job => ['packaged', side, input]),
      turns,
    )
    const [own = 0, library = 0] = agreed(sides, measured).map((seconds) => Buffer.byteLength(read()) / 1e6 / seconds)
    row(input, own.toFixed(0), library.toFixed(0), times(own / library))
  }
}
