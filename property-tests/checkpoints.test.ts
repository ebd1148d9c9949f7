import fc from 'fast-check'
import { expect, test } from 'vitest'
import { composedPlans, lexerOf, mixedTexts, plans, runOptions, several } from './support/lexers.js'
import { resultsOf } from './support/results.js'
import { runs } from './support/runs.js'

const viewOf = ({ kind, start, end, text }) => ({ kind, start, end, text })

/** Advances so many times, steering where `moves` says so, and returns all that the scanner showed. */
function play(scanner, moves) {
  return moves.map((move) => {
    if (move === 'push') return scanner.pushMode('inner')
    if (move === 'pop') return scanner.popMode()
    return scanner.advance() && [viewOf(scanner), move === 'read' && scanner.result()]
  })
}

const moves = fc.array(fc.constantFrom('read', 'read', 'read', 'pass', 'pass', 'pass', 'push', 'pop'))

const LEXERS = [
  ['plain', plans],
  ['composed', composedPlans],
] as const

test.each(LEXERS)('%s: after restore the scanner repeats itself, whatever it did in between', (_, plans) => {
  const cases = several(fc.tuple(mixedTexts, runOptions, moves, moves, moves))
  const property = fc.property(plans, cases, (plan, all) => {
    const lexer = lexerOf(plan)
    for (const [text, options, before, detour, after] of all) {
      const finish = (scanner) => [viewOf(scanner), play(scanner, after), [...resultsOf(scanner)]]
      const [straight, scanner, other] = [0, 1, 2].map(() => lexer.scanner(text, options))
      play(straight, before)
      const expected = finish(straight)

      play(scanner, before)
      const checkpoint = scanner.save()
      expect(finish(scanner)).toEqual(expected)
      scanner.restore(checkpoint)
      play(scanner, detour)
      for (const each of [scanner, other]) {
        each.restore(checkpoint)
        expect(finish(each)).toEqual(expected)
      }
    }
  })
  fc.assert(property, runs(20))
})

test.each(LEXERS)('%s: checkpoints of every step can be restored in any order', (_, plans) => {
  const property = fc.property(plans, mixedTexts, runOptions, fc.array(fc.nat()), (plan, text, options, picks) => {
    const lexer = lexerOf(plan)
    const whole = [...lexer.tokenize(text, options)]
    const scanner = lexer.scanner(text, options)
    const checkpoints = [scanner.save()]
    while (scanner.advance()) checkpoints.push(scanner.save())
    for (const index of picks.map((pick) => pick % checkpoints.length)) {
      scanner.restore(checkpoints[index])
      if (index > 0) expect(scanner.result()).toEqual(whole[index - 1])
      expect([...resultsOf(scanner)]).toEqual(whole.slice(index))
    }
  })
  fc.assert(property, runs(50))
})
