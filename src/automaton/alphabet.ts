import { has, isWide, type CharSet } from '../grammar/char-set.js'
import { isLead, isTrail } from '../model/text.js'

/** Units that no pattern can tell apart. */
export interface CharClass {
  readonly id: number
  /** The unit itself if some pattern names it, or else -1. */
  readonly unit: number
  /** Set for each half of a surrogate pair: wide sets judge both by the whole code point. */
  readonly half: 'lead' | 'trail' | undefined
  /** Indexed by the numbers that `register` gave. */
  readonly sets: readonly boolean[]
}

/** What lies before the start of the input, and after its end. */
export const BOUNDARY: CharClass = { id: 1, unit: -1, half: undefined, sets: [] }

/** Sorts units into classes as they are first seen, by asking every set. Register all sets and units first. */
export class Alphabet {
  /** The classes of ASCII units, which need no search. */
  readonly ascii: (CharClass | undefined)[] = Array<undefined>(128).fill(undefined)
  /** Class ids of other units, in pages of 256; 0 for one that is not yet seen. */
  private readonly pages: Uint16Array[] = []
  /** By id. */
  readonly classes: CharClass[] = [BOUNDARY, BOUNDARY]
  /** Those that patterns name, and the code points that two of them spell. */
  readonly units = new Set<number>()
  readonly astral = new Set<number>()
  /** The number of each set. */
  readonly sets = new Map<CharSet, number>()
  private readonly bySignature = new Map<string, CharClass>()
  /** Class ids of the halves of surrogate pairs: a page for each lead, with both halves of each of its pairs. */
  private readonly pairs: Uint16Array[] = []

  register(set: CharSet): number {
    if (!this.sets.has(set)) this.sets.set(set, this.sets.size)
    return this.sets.get(set)!
  }

  classAt(text: string, index: number): CharClass {
    const unit = text.charCodeAt(index)
    return (unit < 128 ? this.ascii[unit] : undefined) ?? this.find(text, index, unit)
  }

  private find(text: string, index: number, unit: number): CharClass {
    if (unit < 128) return (this.ascii[unit] = this.classes[this.classify(unit, text.charAt(index))]!)
    const half = halfAt(text, index, unit)
    if (!half) {
      const page = (this.pages[unit >> 8] ??= new Uint16Array(256))
      return this.classes[(page[unit & 255] ||= this.classify(unit, text.charAt(index)))]!
    }
    const first = half === 'lead' ? index : index - 1
    const page = (this.pairs[text.charCodeAt(first) - 0xd800] ??= new Uint16Array(2048))
    const slot = 2 * (text.charCodeAt(first + 1) - 0xdc00) + index - first
    return this.classes[(page[slot] ||= this.classify(unit, text.slice(first, first + 2), half))]!
  }

  private classify(code: number, codePoint: string, half?: CharClass['half']): number {
    const unit = this.units.has(code) ? code : -1
    const sets = [...this.sets.keys()].map((set) =>
      has(set, half && !isWide(set) ? String.fromCharCode(code) : codePoint),
    )
    const signature = [unit, half, sets.map(Number).join('')].join()
    let known = this.bySignature.get(signature)
    if (!known) {
      known = { id: this.classes.length, unit, half, sets }
      this.classes.push(known)
      this.bySignature.set(signature, known)
    }
    return known.id
  }
}

function halfAt(text: string, index: number, unit: number): CharClass['half'] {
  if (isLead(unit)) return isTrail(text.charCodeAt(index + 1)) ? 'lead' : undefined
  return isTrail(unit) && isLead(text.charCodeAt(index - 1)) ? 'trail' : undefined
}
