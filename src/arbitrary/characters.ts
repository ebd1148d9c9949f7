// The members of a set of characters. A set has no list of them, so they are found by asking it.
import { has as holds, isWide, type CharSet } from '../grammar/char-set.js'
import type { Dice } from './dice.js'

type Range = [first: number, last: number]

/** What texts are drawn with when they should be plain, and shrink to; the plainest first. */
export const PLAIN = '0123456789aA '

/** The planes above hold only ideographs, tags and private use, so a few samples stand for them. */
const SCANNED: readonly Range[] = [
  [0x80, 0x24f],
  [0x250, 0xd7ff],
  [0xe000, 0xffff],
  [0x10000, 0x1ffff],
  [0x20000, 0x2000f],
  [0xe0100, 0xe010f],
  [0x10fff0, 0x10ffff],
]

function scan(has: (char: string) => boolean, within: readonly Range[]): Range[] {
  const ranges: Range[] = []
  for (const [first, last] of within) {
    let open: Range | undefined
    for (let code = first; code <= last; code++) {
      if (!has(String.fromCodePoint(code))) open = undefined
      else if (open) open[1] = code
      else ranges.push((open = [code, code]))
    }
  }
  return ranges
}

class Members {
  private readonly ascii: readonly string[]
  private readonly printable: readonly string[]
  private readonly plainest: string | undefined
  private scanned: readonly Range[] | undefined = undefined

  constructor(private readonly set: CharSet) {
    this.ascii = Array.from({ length: 0x80 }, (_, code) => String.fromCharCode(code)).filter((char) => holds(set, char))
    this.printable = this.ascii.filter((char) => char >= ' ' && char <= '~')
    this.plainest = [...PLAIN].find((char) => holds(set, char)) ?? this.printable[0] ?? this.ascii[0]
  }

  draw(dice: Dice, isPlain: boolean): string {
    const { ascii, printable, plainest } = this
    if (isPlain && plainest) return plainest
    if (plainest && (dice.chance(0.85) || this.beyond.length === 0))
      return dice.pick(printable.length > 8 && dice.chance(0.85) ? printable : ascii)
    if (this.beyond.length === 0) return ''
    if (isPlain) return String.fromCodePoint(this.beyond[0]![0])
    const [first, last] = dice.weighted(this.beyond, ([from, to]) => Math.log(to - from + 2))!
    // Mistakes in a set are at the ends of its ranges.
    return String.fromCodePoint(dice.chance(0.2) ? dice.pick([first, last]) : first + dice.below(last - first + 1))
  }

  /** Half a surrogate pair cannot be written to a file, so it is drawn only from a set that has nothing else. */
  private get beyond(): readonly Range[] {
    if (this.scanned) return this.scanned
    const [wide, has] = [isWide(this.set), (char: string): boolean => holds(this.set, char)]
    const ranges = scan(has, wide ? SCANNED : SCANNED.filter(([first]) => first <= 0xffff))
    // A set of UTF-16 units that has both halves takes an astral character, if it is repeated.
    if (!wide && ranges.length > 0 && has('\ud83d') && has('\ude00')) ranges.push([0x10000, 0x1ffff])
    return (this.scanned = ranges.length > 0 || this.plainest ? ranges : scan(has, [[0xd800, 0xdfff]]))
  }
}

const known = new WeakMap<CharSet, Members>()

/** One character of the set, or `''` if none is found. Most are printable ASCII. */
export function memberOf(set: CharSet, dice: Dice, isPlain = false): string {
  if (!known.has(set)) known.set(set, new Members(set))
  return known.get(set)!.draw(dice, isPlain)
}
