// The law of token lists, for the tests and the fuzzer.
import { deepStrictEqual, ok } from 'node:assert'
import fc from 'fast-check'
import type { Edit, Lexer, Result, RunOptions, TokenList } from 'lexloom'
import { listOf } from '../../src/list/list.js'
import { contentOf } from './results.js'
import { lexerOf, mixedTexts, plans, runOptions, several, texts } from './lexers.js'

/** Its place is a share of the text, and is one of the two ends now and then. */
interface Draft {
  readonly share: number
  readonly removed: number
  readonly insert: string
}

const HALVES = ['\r', '\n', '\ud83d', '\ude00', '\uFEFF']

export const draftsOf = (inserts: fc.Arbitrary<string>): fc.Arbitrary<Draft> =>
  fc.record({
    share: fc.noBias(fc.integer({ min: -50, max: 1050 })),
    removed: fc.constantFrom(0, 0, 1, 1, 2, 5, 40),
    insert: fc.oneof(fc.constant(''), fc.constantFrom(...HALVES), inserts),
  })

function editOf({ share, removed, insert }: Draft, length: number, origin: number): Required<Edit> {
  const from = Math.min(Math.max(Math.round((share * length) / 1000), 0), length)
  return { from: origin + from, to: origin + Math.min(from + removed, length), insert }
}

function assertHolds(list: TokenList, results: readonly Result[], text: string): void {
  deepStrictEqual([...list], results)
  deepStrictEqual(list.text, text)
  deepStrictEqual(
    results.map((_, index) => [list.kind(index), list.start(index), list.end(index)]),
    results.map(contentOf).map(({ span }, index) => [results[index].right?.kind, span.start, span.end]),
  )
  deepStrictEqual(
    list.notifications,
    results.flatMap((result) => result.left ?? []),
  )
}

/** All of a result but where it is. */
const essenceOf = (result: Result) =>
  JSON.stringify(result, (key, value) => (key === 'span' ? undefined : typeof value === 'bigint' ? `${value}n` : value))

function assertChanged({ changed }: TokenList, old: readonly Result[], results: readonly Result[], growth: number) {
  const { index, removed, added } = changed
  ok(index >= 0 && removed >= 0 && added >= 0 && index + removed <= old.length)
  deepStrictEqual(results.length, old.length - removed + added)
  const outline = (part: readonly Result[], shift = 0) =>
    part.map((result) => [essenceOf(result), contentOf(result).span.start + shift])
  deepStrictEqual(outline(results.slice(0, index)), outline(old.slice(0, index)))
  deepStrictEqual(outline(results.slice(index + added)), outline(old.slice(index + removed), growth))
}

interface Session {
  readonly text: string
  readonly options: RunOptions
  readonly chunkSize: number
  readonly drafts: readonly Draft[]
}

export function assertLaw(lexer: Lexer, { text, options, chunkSize, drafts }: Session, onEdit = () => {}): void {
  const origin = options.origin?.offset ?? 0
  const first = listOf(lexer, text, options, chunkSize)
  const versions = [{ list: first, results: [...lexer.tokenize(text, options)], text }]
  for (const [number, draft] of drafts.entries()) {
    const old = versions.at(-1)!
    const edit = editOf(draft, old.text.length, origin)
    const list = old.list.edit(edit)
    text = old.text.slice(0, edit.from - origin) + edit.insert + old.text.slice(edit.to - origin)
    const results = [...lexer.tokenize(text, options)]
    // The others are first read when they are old.
    if (number % 2 === 0) assertHolds(list, results, text)
    assertChanged(list, old.results, results, text.length - old.text.length)
    if (number === 1) {
      const cut = old.list.editWithin(1, edit)
      const start = text.slice(0, Math.max(cut.units, edit.from - origin + edit.insert.length))
      const ofStart = [...lexer.tokenize(start, options)]
      assertHolds(cut, ofStart, start)
      assertChanged(cut, old.results, ofStart, text.length - old.text.length)
    }
    const after = results.findIndex((result) => contentOf(result).span.end > edit.from)
    deepStrictEqual(list.indexAt(edit.from), after < 0 ? results.length : after)
    versions.push({ list, results, text })
    onEdit()
  }
  for (const [number, { list, results, text }] of versions.entries()) {
    if (number % 2 === 0 || number === 1) assertHolds(list, results, text)
  }
}

/** Only a random lexer is sure to have the modes that `runOptions` starts in. */
const inMain = runOptions.map((options): RunOptions => ({ ...options, startMode: undefined }))

/** Chunks are so small that most edits cross one. */
export const sessionsOf = (texts: fc.Arbitrary<string>, inserts: fc.Arbitrary<string>, options = inMain) =>
  fc.record({
    text: texts,
    options,
    chunkSize: fc.constantFrom(1, 2, 3, 5, 16),
    drafts: several(draftsOf(inserts), 10),
  })

/** After any edits, a list holds what `tokenize` gives for its text; and old lists stay as they were. */
export function editedListsEqualFreshRuns(mostCases: number, onCase = () => {}, lexers = plans) {
  const longer = fc.tuple(mixedTexts, texts).map((parts) => parts.join(''))
  const inserts = fc.tuple(texts, fc.nat(6)).map(([text, length]) => text.slice(0, length))
  return fc.property(
    lexers,
    several(sessionsOf(longer, inserts, runOptions), Math.ceil(mostCases / 5)),
    (plan, sessions) => {
      const lexer = lexerOf(plan)
      for (const session of sessions) assertLaw(lexer, session, onCase)
    },
  )
}
