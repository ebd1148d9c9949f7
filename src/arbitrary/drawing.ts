// Walks a pattern at random, and writes down what it would match. It heeds no negative assertion and no other rule: the
// scanner is the judge of every text.
import { has, type CharSet } from '../grammar/char-set.js'
import type { Pattern } from '../grammar/pattern.js'
import { charAt } from '../model/text.js'
import { memberOf } from './characters.js'
import type { Dice } from './dice.js'

/** Beyond this length, repetitions stop as soon as they may. */
const LONG = 48

/** What a pattern can match: nothing, a few texts, or many. It is also the weight of an alternative. */
const [NO_TEXT, FEW_TEXTS, MANY_TEXTS] = [0, 1, 3]

const varieties = new WeakMap<Pattern<unknown>, number>()

function varietyOf(pattern: Pattern<unknown>): number {
  if (!varieties.has(pattern)) varieties.set(pattern, measure(pattern))
  return varieties.get(pattern)!
}

export const matchesAny = (pattern: Pattern<unknown>): boolean => varietyOf(pattern) !== NO_TEXT
export const matchesMany = (pattern: Pattern<unknown>): boolean => varietyOf(pattern) === MANY_TEXTS

function measure(pattern: Pattern<unknown>): number {
  if (pattern.type === 'repeat') {
    const body = varietyOf(pattern.body)
    if (body === NO_TEXT) return pattern.min > 0 ? NO_TEXT : FEW_TEXTS
    return pattern.max > 1 ? MANY_TEXTS : body
  }
  if (!('items' in pattern)) return FEW_TEXTS
  const parts = pattern.items.map(varietyOf)
  if (pattern.type === 'sequence' && parts.includes(NO_TEXT)) return NO_TEXT
  return parts.reduce((a, b) => Math.max(a, b), pattern.type === 'sequence' ? FEW_TEXTS : NO_TEXT)
}

/** One text in the making. */
export class Drawing {
  text = ''
  /** What lookaheads want to come next. */
  ahead = ''
  /** Where captures start and end, by slot. */
  private readonly tags: (number | undefined)[] = []
  /** The chance of one more repetition. */
  private readonly persistence: number

  constructor(
    readonly dice: Dice,
    /** The share of characters that are the plainest of their sets. At 1, the text is as short as it can be, too. */
    readonly plainness = dice.pick([0, 0, 0, 0, 0.3, 0.8]),
  ) {
    this.persistence = plainness === 1 ? 0 : dice.pick([0.6, 0.8, 0.85, 0.9])
  }

  /** Whether a repetition goes on. */
  get continues(): boolean {
    return this.text.length < LONG && this.dice.chance(this.persistence)
  }

  write(text: string): this {
    this.text += text
    this.ahead = this.ahead.slice(text.length)
    return this
  }

  character(set: CharSet): this {
    const wanted = charAt(this.ahead, 0)
    return this.write(wanted && has(set, wanted) ? wanted : memberOf(set, this.dice, this.dice.chance(this.plainness)))
  }

  draw(pattern: Pattern<unknown>): this {
    switch (pattern.type) {
      case 'unit':
        return this.write(String.fromCharCode(pattern.code))
      case 'set':
        return this.character(pattern.set)
      case 'sequence':
        for (const item of pattern.items) this.draw(item)
        break
      case 'choice': {
        const item = this.dice.weighted(pattern.items, varietyOf)
        return item ? this.draw(item) : this
      }
      case 'repeat':
        return this.repeat(pattern)
      case 'look':
        if (!pattern.behind && !pattern.negate) this.ahead ||= memberOf(pattern.set, this.dice)
        break
      case 'lookahead':
        if (!pattern.negate) this.ahead ||= new Drawing(this.dice, this.plainness).draw(pattern.body).text
        break
      case 'tag':
        this.tags[pattern.slot] = pattern.clears ? undefined : this.text.length
    }
    return this
  }

  private repeat({ body, min, max, echoes }: Pattern<unknown> & { type: 'repeat' }): this {
    const { tags, dice } = this
    if (echoes) {
      const capture = echoes.find((each) => tags[2 * each + 1] !== undefined)
      return capture ? this.write(this.text.slice(tags[2 * capture], tags[2 * capture + 1])) : this
    }
    if (varietyOf(body) === NO_TEXT) return this
    // An optional part is no more likely than not, and a short bound is worth reaching.
    const least = this.plainness < 1 && max <= LONG && dice.chance(max === 1 ? 0.5 : 0.1) ? max : min
    for (let count = 0; count < least || (count < max && max > 1 && this.continues); count++) this.draw(body)
    return this
  }
}
