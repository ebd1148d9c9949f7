// The hot loop runs only on cells that are filled, so these texts are long, and made of few characters.
import fc from 'fast-check'
import { lexer } from 'lexloom'
import { expect, test } from 'vitest'
import { placesOf } from './support/reference.js'
import { runs } from './support/runs.js'
import { chunksOf, cuts } from './support/sources.js'

const RULES = {
  space: /[ \n]+/,
  return: /\r/,
  word: /[a-zя😀]+/u,
  string: /"[^"]*"/,
  number: /1+(?:\.1+)?/,
  guarded: /@\n?/,
  other: /[^]/,
}
const SKIPPED = ['space']

function build(guard) {
  const add = (builder, [kind, regexp]) =>
    builder.pattern(kind, regexp, { skip: SKIPPED.includes(kind), when: kind === 'guarded' ? guard : undefined })
  return Object.entries(RULES).reduce(add, lexer()).build()
}

// One with a guard remembers each token.
const LEXERS = [build(), build(() => true)]

const ANY_RULE = RegExp(
  Object.values(RULES)
    .map(({ source }) => `(${source})`)
    .join('|'),
  'gu',
)

function reference(text, trivia) {
  const places = placesOf(text)
  return [...text.matchAll(ANY_RULE)].flatMap(({ index, 0: match, ...groups }) => {
    const kind = Object.keys(RULES).find((_, i) => groups[i + 1])
    const end = index + match.length
    return !trivia && SKIPPED.includes(kind) ? [] : [[kind, match, index, end, ...places[index], ...places[end]].join()]
  })
}

const rowOf = ({ right: { kind, text, span } }) => [kind, text, ...Object.values(span)].join()

const piece = fc.constantFrom(...'ab я😀"1.@+\0\r\n', '\r\n', '\n  ', '"a\nb\r\n"', '1.', 'a b ')
const texts = fc
  .array(fc.tuple(fc.string({ unit: piece, minLength: 1, maxLength: 8 }), fc.constantFrom(1, 3, 70, 900)), {
    minLength: 3,
  })
  .map((runs) => runs.map(([text, times]) => text.repeat(times)).join(''))
const lexers = fc.constantFrom(...LEXERS)

test('tokens and their lines equal the reference, from a string and from chunks', () => {
  const property = fc.property(lexers, texts, fc.boolean(), cuts, (built, text, trivia, sizes) => {
    for (const source of [text, chunksOf(text, [...sizes, 700, 5000])]) {
      expect(Array.from(built.tokenize(source, { trivia }), rowOf)).toEqual(reference(text, trivia))
    }
  })
  fc.assert(property, runs(10))
})

test('runs that take turns equal the reference', () => {
  const turns = fc.array(fc.constantFrom(1, 2, 50, 1000), { minLength: 1 })
  const inputs = fc.array(fc.tuple(lexers, texts), { minLength: 2, maxLength: 3 })
  const property = fc.property(inputs, turns, (all, lengths) => {
    const wanted = all.map(([, text]) => reference(text, false))
    const runs = all.map(([built, text]) => built.tokenize(text))
    const taken = all.map(() => [])
    for (let turn = 0; taken.some((rows, i) => rows.length < wanted[i].length); turn++) {
      const i = turn % all.length
      const count = Math.min(lengths[turn % lengths.length], wanted[i].length - taken[i].length)
      for (let n = 0; n < count; n++) taken[i].push(rowOf(runs[i].next().value))
    }
    expect(taken).toEqual(wanted)
  })
  fc.assert(property, runs(4))
})

test('a scanner that is seldom asked, and that jumps about, equals the reference', () => {
  const moves = fc.array(fc.tuple(fc.constantFrom(1, 2, 40, 3000), fc.option(fc.nat())), { minLength: 8 })
  const property = fc.property(lexers, texts, moves, (built, text, all) => {
    const wanted = reference(text, false)
    const scanner = built.scanner(text)
    const saved = [[scanner.save(), 0]]
    let count = 0
    for (const [length, jump] of all) {
      const goal = Math.min(count + length, wanted.length)
      if (goal > count) {
        for (; count < goal; count++) scanner.advance()
        const result = scanner.result()
        const { end: offset, endLine: line, endColumn: column } = result.right.span
        expect([rowOf(result), scanner.position]).toEqual([wanted[count - 1], { offset, line, column }])
        saved.push([scanner.save(), count])
      }
      if (jump === null) continue
      const [checkpoint, then] = saved[jump % saved.length]
      scanner.restore(checkpoint)
      count = then
    }
  })
  fc.assert(property, runs(17))
})
