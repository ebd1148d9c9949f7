// Random programs. A grammar maps a symbol to its expansions, in which `«symbol»` is expanded in turn.
import fc from 'fast-check'
import { SEED } from './suite.js'

/** The first expansion of each symbol must lead to an end: it is taken once a program is long enough. */
export type Grammar = Record<string, readonly string[]>

export function programs(grammar: Grammar, count: number): string[] {
  const program = fc.array(fc.noBias(fc.nat()), { minLength: 8, maxLength: 60, size: 'max' }).map((choices) => {
    let text = '«program»'
    while (text.includes('«')) {
      text = text.replace(/«(.+?)»/g, (_, symbol: string) => {
        const expansions = grammar[symbol]!
        return expansions[(choices.pop() ?? 0) % expansions.length]!
      })
    }
    return text
  })
  return [...new Set(fc.sample(program, { seed: SEED, numRuns: count }))]
}

/** Distinct texts that were drawn from a lexer's own rules. */
export const drawn = (arbitrary: fc.Arbitrary<string>, count: number): string[] => [
  ...new Set(fc.sample(arbitrary, { seed: SEED, numRuns: count })),
]

/** For a reference that, unlike lexloom, does not count a lone CR as a line break. */
export const withoutLoneCr = (text: string): string => text.replace(/\r(?!\n)/g, '\r\n')

export const words = (text: string): string[] => text.trim().split(/\s+/)
