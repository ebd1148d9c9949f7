// A callback may give another closer for every literal. None of them is kept once its literal has ended.
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'

const PADDING = 150

const string = (closer: string) => `.string({ quotes: [[/<\\w+>/, ${closer}]], escapes: 'none' })`
const guest = (until: string, betweenTokens = false) =>
  `.pattern('open', /<\\w+>/, { embed: { lexer: lexer().identifier().build(), until: ${until}, betweenTokens: ${betweenTokens} } })
   .pattern('close', /\\/\\w+/, { skip: true })`
const TEXT = "(open) => '/' + open.slice(1, -1)"
const PATTERN = `(open) => RegExp((${TEXT})(open))`

test.each([
  ['texts that close strings', string(TEXT), 200_000, 1],
  ['texts that end guests', guest(TEXT), 50_000, 2],
  ['texts that end guests between tokens', guest(TEXT, true), 20_000, 2],
  ['patterns that close strings', string(PATTERN), 3000, 1],
  ['patterns that end guests', guest(PATTERN), 3000, 2],
])('many different %s fit a small heap', (_, rules, count, tokensEach) => {
  const script = `
    import { lexer } from 'lexloom'
    function* source() {
      for (let i = 0; i < ${count}; i++) {
        const name = String(i).padStart(${PADDING}, 'x')
        yield '<' + name + '>a/' + name
      }
    }
    let tokens = 0
    for (const result of lexer()${rules}.build().tokenize(source())) tokens += result._tag === 'Right'
    console.log(tokens)`
  const flags = ['--max-old-space-size=32', '--input-type=module', '--eval', script]
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8', env: {} } as const
  expect(Number(execFileSync(process.execPath, flags, options))).toBe(count * tokensEach)
})
