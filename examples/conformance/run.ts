// Holds the lexers of `lexloom/languages` against their references. See docs/languages.md.
//
//     npm run conformance [-- FOLDER]     FOLDER is a checkout of JSONTestSuite
import { cssSuites } from './css.js'
import { goSuites } from './go.js'
import { htmlSuites } from './html.js'
import { javascriptSuites } from './javascript.js'
import { jsonSuites } from './json.js'
import { pythonSuites } from './python.js'
import { tomlSuites } from './toml.js'

const MOST_SHOWN = 10

const row = (name: string, ...counts: (string | number)[]) =>
  console.log(name.padEnd(46) + counts.map((count) => count.toLocaleString('en').padStart(13)).join(''))

const suites = [
  goSuites,
  pythonSuites,
  javascriptSuites,
  cssSuites,
  htmlSuites(process.env.HTML_FOLDER),
  tomlSuites,
  jsonSuites(process.argv[2]),
]

row('corpus', 'inputs', 'tokens', 'differences')
for (const suite of suites.flat()) {
  let [inputs, total, differences] = [0, 0, 0]
  for (const { name, tokens, difference } of suite.outcomes()) {
    inputs++
    total += tokens
    if (difference && ++differences <= MOST_SHOWN) console.error(`${name}: ${difference}`)
  }
  row(suite.name, inputs, total, differences)
  if (total === 0) console.error(`${suite.name}: the corpus is empty`)
  if (total === 0 || differences > 0) process.exitCode = 1
}
