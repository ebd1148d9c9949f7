import fc from 'fast-check'
import { lexer } from 'lexloom'
import { expect, test } from 'vitest'
import { INSERTS } from './support/catalogue.js'
import { indentedPlans, lexerOf, longTexts, mixedTexts, plans } from './support/lexers.js'
import { origins, referencePlans, runOptions, several, texts } from './support/lexers.js'
import { bracketedTexts, bracketPlans, withoutRandomPatterns } from './support/lexers.js'
import { assertReference, resultsEqualReference } from './support/properties.js'
import { placesOf } from './support/reference.js'
import { contentOf } from './support/results.js'
import { runs } from './support/runs.js'

/** Checks every run of many random lexers. That nothing throws and every run ends is part of each check. */
function forEveryRun(check, lexers = plans) {
  const property = fc.property(lexers, several(fc.tuple(mixedTexts, runOptions)), (plan, cases) => {
    const built = lexerOf(plan)
    for (const [source, { limits, startMode }] of cases) {
      const results = []
      for (const result of built.tokenize(source, { trivia: true, limits, startMode })) {
        if (results.push(result) > 100 * source.length + 100) throw new Error('the run does not end')
      }
      const errors = results.filter(({ left }) => left?.severity === 'error')
      const stops = [plan.main, plan.inner].some(({ recovery }) => recovery === 'stop')
      const last = results.at(-1)?.left
      const cutShort = last?.code === 'limit-exceeded' || (stops && errors.includes(results.at(-1)))
      check({ source, results, cutShort, built, options: { limits, startMode } })
    }
  })
  fc.assert(property, runs(20))
}

test('tokens and errors tile the source, and only those of the layout are empty', () => {
  forEveryRun(({ source, results, cutShort }) => {
    const stretches = results.map(contentOf).filter(({ severity = 'error' }) => severity === 'error')
    const ends = stretches.map(({ span }) => span.end)
    expect(stretches.map(({ span }) => span.start)).toEqual([0, ...ends].slice(0, -1))
    if (!cutShort) expect(stretches.map(({ text }) => text).join('')).toBe(source)
    const empty = stretches.filter(({ text }) => text === '').map(({ code, kind }) => code ?? kind)
    const inserted = ['inserted', ...Object.values(INSERTS).flatMap(([kinds]) => kinds)]
    expect(['indent', 'dedent', 'newline', 'eof', 'unclosed-mode', 'left-open', 'limit-exceeded', ...inserted]).toEqual(
      expect.arrayContaining(empty),
    )
  })
})

test('each text is its slice', () => {
  forEveryRun(({ source, results }) => {
    const contents = results.map(contentOf)
    expect(contents.map(({ text }) => text)).toEqual(contents.map(({ span }) => source.slice(span.start, span.end)))
  })
})

test('lines and columns equal a naive count', () => {
  forEveryRun(({ source, results }) => {
    const places = placesOf(source)
    const spans = results.map(contentOf).flatMap(({ span, details = [] }) => [span, ...details.map(({ span }) => span)])
    expect(spans.map(({ line, column, endLine, endColumn }) => [line, column, endLine, endColumn].join())).toEqual(
      spans.map(({ start, end }) => [places[start], places[end]].join()),
    )
  })
})

test('an origin moves every span, and changes nothing else', () => {
  // Some guards ask whether their column is odd.
  const places = fc.sample(origins, { seed: 1, numRuns: 40 }).filter(({ column = 1 }) => column % 2 === 1)
  forEveryRun(({ source, results, built, options }) => {
    const origin = places[source.length % places.length]
    const { offset = 0, line = 1, column = 1 } = origin
    const moved = (span) => ({
      start: span.start + offset,
      end: span.end + offset,
      line: span.line + line - 1,
      column: span.column + (span.line === 1 ? column - 1 : 0),
      endLine: span.endLine + line - 1,
      endColumn: span.endColumn + (span.endLine === 1 ? column - 1 : 0),
    })
    expect(JSON.stringify([...built.tokenize(source, { ...options, trivia: true, origin })])).toBe(
      JSON.stringify(results, (key, value) => (key === 'span' ? moved(value) : value)),
    )
  })
})

test('trivia only adds skipped tokens', () => {
  forEveryRun(({ source, results, built, options }) => {
    const plain = [...built.tokenize(source, options)].map((result) => JSON.stringify(result))
    const kept = new Set(plain)
    const isKept = (result) => result.left || result.right.text === '' || kept.has(JSON.stringify(result))
    expect(results.filter(isKept).map((result) => JSON.stringify(result))).toEqual(plain)
  })
})

test('indents balance, and their values count the levels', () => {
  forEveryRun(({ results, cutShort }) => {
    let level = 0
    for (const { right } of results) {
      if (right?.kind === 'indent') expect(right.value).toBe(++level)
      if (right?.kind === 'dedent') expect(right.value).toBe(--level)
      if (level < 0) throw new Error('a dedent closes nothing')
    }
    if (!cutShort) expect(level).toBe(0)
  }, indentedPlans)
})

test('results equal those of the reference lexer', () => {
  fc.assert(resultsEqualReference(30), runs(70))
})

test('results equal those of the reference lexer on long, repetitive input', () => {
  const lexers = referencePlans
    .map((plan) => ({ ...plan, main: withoutRandomPatterns(plan.main), inner: withoutRandomPatterns(plan.inner) }))
    .filter(({ main, inner }) => main.rules.length > 0 && inner.rules.length > 0)
  const property = fc.property(lexers, fc.tuple(fc.tuple(longTexts, runOptions)), assertReference)
  fc.assert(property, runs(20))
})

test('results equal those of the reference lexer among brackets and blocks', () => {
  const property = fc.property(bracketPlans, several(fc.tuple(bracketedTexts, runOptions)), assertReference)
  fc.assert(property, runs(70))
})

test('interleaved runs of one lexer do not disturb each other', () => {
  const turns = fc.array(fc.nat(2), { maxLength: 100, size: 'max' })
  const property = fc.property(plans, fc.tuple(texts, texts, texts), turns, (plan, sources, order) => {
    const shared = lexerOf(plan)
    const runs = sources.map((source, index) => shared.tokenize(index === 0 ? source : source.split('')))
    const taken = sources.map(() => [])
    for (const index of order) {
      const { done, value } = runs[index].next()
      if (!done) taken[index].push(value)
    }
    const alone = sources.map((source) => [...lexerOf(plan).tokenize(source)])
    expect(runs.map((run, index) => [...taken[index], ...run])).toEqual(alone)
  })
  fc.assert(property, runs(30))
})

test('taking k results reads, matches and decodes nothing for later ones', () => {
  const word = fc.constantFrom('a', 'éa', '12', '"x y"', '+', '?', '1x', '"\\q"')
  const property = fc.property(fc.array(word, { minLength: 1 }), fc.nat(), fc.boolean(), (words, pick, chunked) => {
    const k = pick % (words.length + 1)
    const work = { pulled: 0, decoded: 0, sawLater: false }
    const value = () => work.decoded++
    const isLetter = (char) => {
      work.sawLater ||= char === 'Ω'
      return /\p{L}/u.test(char)
    }
    const built = lexer()
      .whitespace()
      .identifier('name', { first: isLetter, rest: isLetter, value })
      .number('number', { value })
      .string('string', { value })
      .singleChar('+', { value })
      .build()
    const pieces = words.map((text, index) => `${index < k ? '' : 'Ω'}${text}  `)
    function* chunks() {
      for (const piece of pieces) yield (work.pulled++, piece)
    }
    const run = built.tokenize(chunked ? chunks() : pieces.join(''))
    const tokens = Array.from({ length: k }, () => run.next().value).filter(({ right }) => right)
    expect(work).toEqual({ pulled: chunked ? k : 0, decoded: tokens.length, sawLater: false })
  })
  fc.assert(property, runs(30))
})
