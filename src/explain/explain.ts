import { scannerOn } from '../builder/drivers.js'
import { programOf, type Lexer } from '../builder/lexer.js'
import { left, right } from '../model/either.js'
import { splitsPair } from '../model/text.js'
import type { Token } from '../model/token.js'
import { settingsOf, type RunOptions } from '../scanner/options.js'
import { markFlaws, type Flaws } from '../source/flaws.js'
import { typeName } from '../source/source.js'
import { analyse } from './analysis.js'
import { headingOf, insertionsAt } from './message.js'
import { locateInGuests } from './place.js'
import { Trials } from './trials.js'
import type { Explanation } from './types.js'

/** How many near misses a message shows. */
const MOST_MISSES = 5

/**
 * Says why the result at an offset is what it is: which rules match there and why each lost, and which came close.
 * It lexes the text up to that offset, which may be the text's end.
 *
 * @example
 * ```ts
 * import { explain, lexer } from 'lexloom'
 *
 * const words = lexer().identifier('name').pattern('colour', /red|green/).build()
 * console.log(explain(words, 'red', 0).candidates.map(({ outcome }) => outcome)) // [ 'won', 'later' ]
 * ```
 * @category Debugging
 */
export function explain<T extends Token, Skipped extends Token>(
  lexer: Lexer<T, Skipped>,
  text: string,
  offset: number,
  options?: RunOptions,
): Explanation<T | Skipped>
/** @internal For the command, whose text was decoded from bytes. */
export function explain(
  lexer: Lexer,
  text: string,
  offset: number,
  options: RunOptions,
  flaws: Flaws | undefined,
): Explanation
export function explain(
  lexer: Lexer,
  text: string,
  offset: number,
  options: RunOptions = {},
  flaws?: Flaws,
): Explanation {
  const program = programOf(lexer, 'explain')
  if (typeof text !== 'string') throw new TypeError(`explain takes a string, not ${typeName(text)}`)
  const { origin } = settingsOf(options)
  const [first, last] = [origin.offset, origin.offset + text.length]
  if (!Number.isInteger(offset) || offset < first || offset > last)
    throw new RangeError(`the offset must be a whole number from ${first} to ${last}`)

  const scanner = scannerOn(program, text, { ...options, trivia: true })
  if (flaws) markFlaws(scanner.window, flaws)
  const { place, window, prefix } = locateInGuests(scanner, offset)
  const trials = new Trials(window, place.before, scanner.settings)
  const inside = splitsPair(text, offset - first) ? offset - 1 : offset
  const { candidates, misses, remarks } = analyse(trials, place, inside)

  const more = misses.length - MOST_MISSES
  const lines = [
    ...remarks,
    ...[...candidates, ...misses.slice(0, MOST_MISSES)].map(({ message }) => message),
    ...(more > 0 ? [`${more} more ${more > 1 ? 'rules come' : 'rule comes'} no closer`] : []),
    ...insertionsAt(place),
  ]
  const inserted = place.inserted.map(([token]) => token)
  return {
    result: place.result ?? (place.last ? left(place.last) : inserted.map(right).at(-1)),
    mode: place.frame.mode.name,
    inserted,
    candidates: candidates.map((each) => ({ ...each, kind: prefix + each.kind })),
    misses,
    message: [headingOf(place, window.span(inside, inside)), ...lines].join('\n  '),
  }
}
