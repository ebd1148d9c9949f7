import { isLead, isTrail } from '../model/text.js'
import type { CharSet } from './pattern.js'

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
  /** Class ids by unit; 0 for one that is not yet seen, and for surrogates. */
  private readonly ids = new Uint16Array(0x10000)
  /** By id. */
  readonly classes: CharClass[] = [BOUNDARY, BOUNDARY]
  readonly units = new Set<number>()
  private readonly sets = new Map<CharSet, number>()
  private readonly bySignature = new Map<string, CharClass>()
  /** Class ids of surrogates: a page for each lead, with both halves of each of its pairs, and one for lone halves. */
  private readonly pages: Uint16Array[] = []

  register(set: CharSet): number {
    if (!this.sets.has(set)) this.sets.set(set, this.sets.size)
    return this.sets.get(set)!
  }

  classAt(text: string, index: number): CharClass {
    const unit = text.charCodeAt(index)
    return this.classes[this.ids[unit]! || this.idOfNew(text, index, unit)]!
  }

  private idOfNew(text: string, index: number, unit: number): number {
    const half = halfAt(text, index, unit)
    if (half) {
      const first = half === 'lead' ? index : index - 1
      const page = (this.pages[text.charCodeAt(first) - 0xd800] ??= new Uint16Array(2048))
      const slot = 2 * (text.charCodeAt(first + 1) - 0xdc00) + index - first
      return (page[slot] ||= this.classify(unit, text.slice(first, first + 2), half))
    }
    const char = text.charAt(index)
    if (!isLead(unit) && !isTrail(unit)) return (this.ids[unit] = this.classify(unit, char))
    return ((this.pages[1024] ??= new Uint16Array(2048))[unit - 0xd800] ||= this.classify(unit, char))
  }

  private classify(code: number, codePoint: string, half?: CharClass['half']): number {
    const unit = this.units.has(code) ? code : -1
    const sets: boolean[] = []
    let signature = `${unit}${half}`
    for (const set of this.sets.keys()) {
      const has = Boolean(set.has(half && !set.wide ? String.fromCharCode(code) : codePoint))
      sets.push(has)
      signature += has ? '+' : '-'
    }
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
