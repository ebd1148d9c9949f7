// Shrinks a text by editing it, and keeps the edits after which the scanner still takes it.
import { PLAIN } from './characters.js'
import { Dice } from './dice.js'
import { Drawing } from './drawing.js'
import type { Production } from './productions.js'
import type { Judge, Lexed } from './judge.js'

/** A set of texts. */
export interface Language {
  readonly judge: Judge
  /** Those that its tokens come from. */
  readonly productions: readonly Production[]
  draw(dice: Dice): string
  /** Gives `undefined` for a text that is not in it. */
  read(text: string): Lexed | undefined
}

/** Runs up to this length are cut at every place, and in lists up to that length, every two items are. */
const SHORT_RUN = 10
const SHORT_LIST = 32

const REPLACEMENTS = [...PLAIN, '\n', '"', 'é', '😀']

const rankOf = (char: string): number =>
  PLAIN.includes(char) ? PLAIN.indexOf(char) - PLAIN.length : char.charCodeAt(0)

/** The shorter text comes first, and then the plainer. */
function compare(a: string, b: string): number {
  if (a.length !== b.length) return a.length - b.length
  let index = 0
  while (index < a.length && a[index] === b[index]) index++
  return index < a.length ? rankOf(a[index]!) - rankOf(b[index]!) : 0
}

const countOf = ({ tokens }: Lexed): number => tokens.filter(({ action }) => !action.skip).length

export class Shrinker {
  private plainest: readonly string[] | undefined = undefined

  constructor(private readonly language: Language) {}

  /** The texts of the language that have fewer tokens, or as many and come before this one: the boldest edits first. */
  *shrink(text: string): Generator<string> {
    const lexed = this.language.read(text)
    if (!lexed) return
    const seen = new Set([text])
    for (const edited of this.edits(lexed.tokens.map(({ start, end }) => text.slice(start, end)))) {
      if (seen.has(edited)) continue
      seen.add(edited)
      const read = this.language.read(edited)
      if (read && (countOf(read) - countOf(lexed) || compare(edited, text)) < 0) yield edited
    }
  }

  private *edits(tokens: readonly string[]): Generator<string> {
    // The tokens on either side of a gap may need to be kept apart.
    yield* cuts(tokens, ['', ' ', '\n'])
    const text = tokens.join('')
    function* within(edit: (token: string) => Iterable<string>): Generator<string> {
      for (const [index, token] of tokens.entries())
        for (const edited of edit(token)) yield tokens.with(index, edited).join('')
    }
    const plainest = (this.plainest ??= this.plainestTokens())
    yield* within((token) => plainest.filter((plain) => compare(plain, token) < 0))
    yield* within((token) => cuts([...token], ['']))
    // A closer may have to repeat its opener.
    for (const char of new Set(text)) for (const plain of ['', ...plainerThan(char)]) yield text.replaceAll(char, plain)
    yield* within(function* (token) {
      const chars = [...token]
      for (const [index, char] of chars.entries())
        for (const plain of plainerThan(char)) yield chars.with(index, plain).join('')
    })
  }

  /** For each production, the first in order of a few of its shortest texts. */
  private plainestTokens(): string[] {
    const { productions, judge } = this.language
    const dice = new Dice(0)
    const context = { previous: undefined, state: judge.program.definition.initial }
    const texts = productions.flatMap(({ draw }) => {
      const drawings = Array.from({ length: 16 }, () => new Drawing(dice, 1))
      for (const drawing of drawings) draw(drawing, context)
      return drawings
        .map(({ text }) => text)
        .filter(Boolean)
        .sort(compare)
        .slice(0, 1)
    })
    return [...new Set(texts)].sort(compare)
  }
}

const plainerThan = (char: string): string[] => REPLACEMENTS.filter((plain) => compare(plain, char) < 0)

/** The items, joined, with a run of them replaced by a filler; and then with two left out, such as a pair of brackets. */
function* cuts(items: readonly string[], fillers: readonly string[]): Generator<string> {
  const { length } = items
  for (let run = length; run > 0; run = run > 2 * SHORT_RUN ? run >> 1 : Math.min(run - 1, SHORT_RUN)) {
    for (let start = 0; start + run <= length; start += run > SHORT_RUN ? run >> 1 : 1)
      for (const filler of fillers) yield items.slice(0, start).join('') + filler + items.slice(start + run).join('')
  }
  for (let first = 0; first < length && length <= SHORT_LIST; first++) {
    for (let second = first + 2; second < length; second++)
      yield items.filter((_, index) => index !== first && index !== second).join('')
  }
}
