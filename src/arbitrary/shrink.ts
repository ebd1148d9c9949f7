// Shrinks a text by editing it, and keeps the edits after which the scanner still takes it.
import { Dice } from './dice.js'
import { Drawing } from './drawing.js'
import { compare, cuts, pairCuts, Pieces, replacements, RUNS, substitutions, type Pass } from './edits.js'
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

/** A text, and the edit that made it. Every text has the same passes, so shrinking can go on from that edit. */
export interface Shrunk {
  readonly text: string
  readonly pass: number
  readonly place: number
}

/** How many texts are remembered, so as not to try one twice. */
const REMEMBERED = 4096

const countOf = ({ tokens }: Lexed): number => tokens.filter(({ action }) => !action.skip).length

export class Shrinker {
  private plainest: readonly string[] | undefined = undefined

  constructor(private readonly language: Language) {}

  /**
   * The texts of the language that have fewer tokens, or as many and come before this one. It makes every edit once, in
   * a circle that starts near `last`, the edit that made the text: those before that have only just been refused.
   */
  *shrink(text: string, last?: Shrunk): Generator<Shrunk> {
    const lexed = this.language.read(text)
    if (!lexed) return
    const count = countOf(lexed)
    const seen = new Set<string>()
    const passes = this.passes(lexed.tokens.map(({ start, end }) => text.slice(start, end)))
    for (const [pass, place, edits] of circle(passes, last?.pass ?? 0, Math.max((last?.place ?? 0) - 1, 0))) {
      for (const edited of edits) {
        if (seen.size === REMEMBERED) seen.clear()
        if (seen.has(edited)) continue
        seen.add(edited)
        const read = this.language.read(edited)
        if (read && (countOf(read) - count || compare(edited, text)) < 0) yield { text: edited, pass, place }
      }
    }
  }

  /** The boldest come first. Each is made when its turn comes. */
  private passes(tokens: readonly string[]): (() => Pass)[] {
    const whole = new Pieces(tokens)
    const plainest = (this.plainest ??= this.plainestTokens())
    const spelled = tokens.map((token) => new Pieces([...token]))
    // Joins a pass over each token into one over the text.
    const within = (passOver: (token: Pieces) => Pass): Pass => {
      const inner = spelled.map(passOver)
      const places = inner.flatMap(({ count }, token) =>
        Array.from({ length: count }, (_, place) => ({ token, place })),
      )
      return {
        count: places.length,
        *edits(index) {
          const { token, place } = places[index]!
          for (const edited of inner[token]!.edits(place)) yield whole.replace(token, token + 1, edited)
        },
      }
    }
    return [
      // The tokens on either side of a gap may need to be kept apart.
      ...RUNS.map((run) => () => cuts(whole, run, ['', ' ', '\n'])),
      () => pairCuts(whole),
      () => within(({ text }) => ({ count: 1, edits: () => plainest.filter((plain) => compare(plain, text) < 0) })),
      ...RUNS.map((run) => () => within((token) => cuts(token, run, ['']))),
      () => within(pairCuts),
      () => substitutions(whole.text),
      () => within(replacements),
    ]
  }

  /** For each production, the first in order of a few of its shortest texts. */
  private plainestTokens(): string[] {
    const { productions, judge } = this.language
    const dice = new Dice(0)
    const context = { previous: undefined, state: judge.program.initial }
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

/** Each place of each pass once, with its edits: from the given one to the end, and then from the start. */
function* circle(
  passes: readonly (() => Pass)[],
  first: number,
  from: number,
): Generator<[pass: number, place: number, Iterable<string>]> {
  for (let turn = 0; turn <= passes.length; turn++) {
    const index = (first + turn) % passes.length
    const { count, edits } = passes[index]!()
    const end = turn === passes.length ? Math.min(from, count) : count
    for (let place = turn === 0 ? from : 0; place < end; place++) yield [index, place, edits(place)]
  }
}
