// npm run fuzz -- [--seed N] [--count N] [--only TARGET]
import { execSync } from 'node:child_process'
import { parseArgs } from 'node:util'
import fc from 'fast-check'
import { drawnSourcesAreSound, drawnSourcesEqualReference } from '../support/drawn.js'
import { editedListsEqualFreshRuns } from '../support/edits.js'
import { guestsEqualSeparateRuns } from '../support/embedding.js'
import { generatedEqualLibrary } from '../support/generated.js'
import { composedPlans, composedReferencePlans, thinPlans } from '../support/lexers.js'
import { groupsCaptureNatively, patternsMatchNatively } from '../support/properties.js'
import { resultsEqualReference, streamsEqualWholes } from '../support/properties.js'
import { insertionsEqualWrappers } from '../support/wrapper.js'

const TARGETS = {
  patterns: patternsMatchNatively,
  groups: groupsCaptureNatively,
  streams: streamsEqualWholes,
  edits: editedListsEqualFreshRuns,
  insertions: insertionsEqualWrappers,
  reference: resultsEqualReference,
  drawn: drawnSourcesAreSound,
  'drawn-reference': drawnSourcesEqualReference,
  guests: guestsEqualSeparateRuns,
  'composed-streams': (most, onCase) => streamsEqualWholes(most, onCase, composedPlans),
  'composed-edits': (most, onCase) => editedListsEqualFreshRuns(most, onCase, composedPlans),
  'composed-reference': (most, onCase) => resultsEqualReference(most, onCase, composedReferencePlans),
  // To generate a lexer costs more still, so each gets ten times the cases.
  generated: (most, onCase) => generatedEqualLibrary(10 * most, onCase),
  'thin-generated': (most, onCase) => generatedEqualLibrary(10 * most, onCase, thinPlans),
  'composed-generated': (most, onCase) => generatedEqualLibrary(10 * most, onCase, composedPlans),
}
const USAGE = `usage: npm run fuzz -- [--seed N] [--count N] [--only ${Object.keys(TARGETS).join('|')}|suite]`

/** Random lexers for each seed. A failure names its seed, and `--seed` with that one starts there. */
const ROUND = 200
/** For one lexer. Compiling it costs far more than a case does. */
const MOST_CASES = 100

function readOptions() {
  const text = { type: 'string' } as const
  const { values } = parseArgs({ options: { seed: text, count: text, only: text } })
  const { seed = String(Date.now() % 1e9), count = '1000000', only } = values
  if (!/^\d+$/.test(seed) || !/^[1-9]\d*$/.test(count)) throw new Error('the seed and the count are whole numbers')
  if (only !== undefined && only !== 'suite' && !Object.hasOwn(TARGETS, only))
    throw new Error(`there is no target '${only}'`)
  return { seed: Number(seed), count: Number(count), only }
}

async function fuzz(name: string, target, firstSeed: number, count: number) {
  let cases = 0
  let seed = firstSeed
  const property = target(MOST_CASES, () => cases++)
  console.log(`${name}: starting at seed ${firstSeed}`)
  while (cases < count) {
    await fc.assert(property, { seed: seed++, numRuns: ROUND })
    if ((seed - firstSeed) % 10 === 0) console.log(`${name}: ${cases} cases, up to seed ${seed - 1}`)
  }
  console.log(
    `${name}: no fault in ${cases} cases on ${(seed - firstSeed) * ROUND} lexers, seeds ${firstSeed} to ${seed - 1}`,
  )
}

let options
try {
  options = readOptions()
} catch (error) {
  console.error(`${error.message}\n${USAGE}`)
  process.exit(2)
}
for (const [name, target] of Object.entries(TARGETS)) {
  if ((options.only ?? name) === name) await fuzz(name, target, options.seed, options.count)
}
// Every property of the tests, with thirty times its cases.
if ((options.only ?? 'suite') === 'suite')
  execSync('npm test -- --testTimeout=0', { stdio: 'inherit', env: { ...process.env, RUNS_FACTOR: '30' } })
