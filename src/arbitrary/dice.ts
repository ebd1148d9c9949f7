/** Seeded chance. fast-check gives the seed, so a run can be replayed, and a search can be the same every time. */
export class Dice {
  constructor(private state: number) {}

  /** From 0, and below 1: a Weyl sequence through an integer hash. */
  fraction(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0)
    bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d)
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b)
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit)
  }

  /** The list must not be empty. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!
  }

  /** Gives `undefined` if no item has any weight. */
  weighted<T>(items: readonly T[], weightOf: (item: T) => number): T | undefined {
    let rest = this.fraction() * items.reduce((total, item) => total + weightOf(item), 0)
    return items.find((item) => (rest -= weightOf(item)) < 0)
  }
}
