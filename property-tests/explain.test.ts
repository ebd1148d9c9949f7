import fc from 'fast-check'
import { explain, type Explanation, type Result } from 'lexloom'
import { expect, test } from 'vitest'
import { grammarOf, lexerOf, plans, referencePlans, runOptions, several, texts } from './support/lexers.js'
import { endOfMatch } from './support/reference-match.js'
import { contentOf } from './support/results.js'
import { runs } from './support/runs.js'

/** Random lexers, each asked about every offset of some texts. */
function forEveryOffset(lexers: typeof plans, options, check, count: number) {
  const property = fc.property(lexers, several(fc.tuple(texts, options), 4), (plan, cases) => {
    const built = lexerOf(plan)
    for (const [text, settings] of cases) {
      const results = [...built.tokenize(text, { ...settings, trivia: true })]
      const first = settings.origin?.offset ?? 0
      for (let offset = first; offset <= first + text.length; offset++)
        check({ plan, text, offset, results, explanation: explain(built, text, offset, settings) })
    }
  })
  fc.assert(property, runs(count))
}

function covers(result: Result, offset: number): boolean {
  const { span, severity = 'error' } = contentOf(result)
  return severity === 'error' && span.start <= offset && offset < span.end
}

/** What each outcome implies of a loser, beside the winner. */
const IMPLIES = {
  shorter: (loser, winner) => loser.text.length < winner.text.length,
  malformed: (loser, winner) => loser.text === winner.text,
  'not-fixed': (loser, winner) => loser.text === winner.text && winner.kind.toLowerCase() === winner.text.toLowerCase(),
  later: (loser, winner) => loser.text === winner.text && loser.number >= winner.number,
  opener: (loser, winner) => /^(string|comment|doc)$/.test(loser.kind) && loser.text.length >= winner.text.length,
  indentation: (loser, winner) => loser.number === 0 || winner.number === 0,
  mode: (loser, winner) => loser.mode !== winner.mode,
  guard: () => true,
}

test('the winner is the token that tokenize gives, and each loser lost as it is said to have', () => {
  const seen = new Set<string>()
  const check = ({ offset, results, explanation }) => {
    const { result, candidates, inserted }: Explanation = explanation
    const covering = results.find((each) => covers(each, offset))
    if (!covering)
      return expect(result && contentOf(result)).toEqual(
        result && contentOf(results.findLast((each) => each._tag === result._tag)),
      )
    expect(result).toEqual(covering)
    const { span, kind, text } = contentOf(covering)
    expect(inserted).toEqual(
      results.flatMap(({ right }) => (right?.text === '' && right.span.start === span.start ? right : [])),
    )
    const [winner, ...losers] = candidates
    if (covering.left?.code === 'unexpected-character')
      return expect(candidates.filter(({ outcome }) => !/guard|mode/.test(outcome))).toEqual([])
    if (kind === 'bom') return
    expect(winner).toMatchObject({ outcome: 'won', kind, mode: explanation.mode })
    // Recovery may extend an error.
    expect(winner!.text).toBe(covering.left ? text.slice(0, winner!.text.length) : text)
    expect(losers.filter((loser) => !IMPLIES[loser.outcome](loser, winner))).toEqual([])
    for (const { outcome } of losers) seen.add(outcome)
  }
  forEveryOffset(plans, runOptions, check, 50)
  expect([...seen]).toEqual(expect.arrayContaining(['shorter', 'later', 'not-fixed', 'guard', 'mode']))
})

test('the candidates of the mode are the rules whose own RegExps match', () => {
  const check = ({ plan, text, offset, explanation: { result, mode, candidates } }) => {
    const { span, kind } = result ? contentOf(result) : {}
    if (!result || !covers(result, offset) || kind === 'bom') return
    // A byte-order mark is no part of what a pattern sees.
    const shift = text.startsWith('\uFEFF') ? 1 : 0
    const { rules } = grammarOf(plan).modes[mode]!
    const matches = ({ regexp }) => endOfMatch(regexp, text.slice(shift), span.start - shift) > span.start - shift
    const here = candidates.filter(
      (each) => each.mode === mode && each.span.start === span.start && each.number <= rules.length,
    )
    expect(new Set(here.map(({ number }) => number))).toEqual(
      new Set(rules.flatMap(({ forms }, index) => (forms.some(matches) ? index + 1 : []))),
    )
  }
  // The native engine may take exponential time over a random RegExp, and `docComment` is two rules with one number.
  const named = (mode) => ({
    ...mode,
    endsAt: undefined,
    rules: mode.rules.filter(([rule]) => typeof rule === 'string' && rule !== 'docComment'),
  })
  const lexers = referencePlans
    .map((plan) => ({ ...plan, indent: undefined, main: named(plan.main), inner: named(plan.inner) }))
    .filter(({ main, inner }) => main.rules.length > 0 && inner.rules.length > 0)
  forEveryOffset(lexers, fc.constant({}), check, 20)
})
