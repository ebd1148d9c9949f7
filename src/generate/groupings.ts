import { BOUNDARY, type CharClass } from '../automaton/alphabet.js'
import { closure, type Node } from '../automaton/nfa.js'

/** Columns that a state cannot tell apart: the group of each column, and the class of one column in each group. */
export interface Grouping {
  readonly columns: Uint16Array
  readonly classes: readonly CharClass[]
}

/** The numbers of some sets, and some units. */
interface Tests {
  readonly sets: readonly number[]
  readonly units: readonly number[]
}

/** Most states of an automaton test few units and sets, and so need only a few steps to know all their edges. */
export class Groupings {
  private readonly tests = new Map<Node, Tests>()
  /** By the sets that are tested: the columns of each group, and the group of each column. */
  private readonly bySets = new Map<string, readonly [members: number[][], columns: Uint16Array]>()
  private readonly known = new Map<string, Grouping>()

  constructor(
    /** By column. */
    private readonly classes: readonly CharClass[],
    private readonly behindSets: readonly number[],
  ) {}

  of(threads: readonly Node[]): Grouping {
    const [sets, units] = [new Set(this.behindSets), new Set<number>()]
    for (const thread of threads) {
      const tests = this.testsOf(thread)
      for (const set of tests.sets) sets.add(set)
      for (const unit of tests.units) units.add(unit)
    }
    const key = `${[...sets]} ${[...units]}`
    if (!this.known.has(key)) this.known.set(key, this.split(this.groupsBy([...sets].sort()), units))
    return this.known.get(key)!
  }

  private groupsBy(sets: readonly number[]): readonly [members: number[][], columns: Uint16Array] {
    const known = this.bySets.get(String(sets))
    if (known) return known
    const numbers = new Map<string, number>()
    const members: number[][] = []
    const columns = Uint16Array.from(this.classes, (each, column) => {
      const answers = each === BOUNDARY ? '' : sets.reduce((all, set) => all + +each.sets[set]!, `${each.half}`)
      if (!numbers.has(answers)) numbers.set(answers, members.push([]) - 1)
      members[numbers.get(answers)!]!.push(column)
      return numbers.get(answers)!
    })
    this.bySets.set(String(sets), [members, columns])
    return [members, columns]
  }

  /** Gives each column whose unit is named a group of its own. */
  private split([members, bySets]: readonly [number[][], Uint16Array], units: ReadonlySet<number>): Grouping {
    const columns = bySets.slice()
    const isNamed = (column: number): boolean => units.has(this.classes[column]!.unit)
    const firsts = members.map((group) => group.find((column) => !isNamed(column)) ?? group[0]!)
    for (let column = 0; units.size > 0 && column < columns.length; column++)
      if (isNamed(column) && firsts[columns[column]!] !== column) columns[column] = firsts.push(column) - 1
    return { columns, classes: firsts.map((column) => this.classes[column]!) }
  }

  /** What a step from a node may ask of its unit. */
  private testsOf(start: Node): Tests {
    let tests = this.tests.get(start)
    if (tests === undefined) {
      const [sets, units]: [number[], number[]] = [[], []]
      for (const { op, arg, options } of start.rest ? [start.rest, ...closure(start)] : closure(start)) {
        const inner = op === 'lookahead' ? this.testsOf(options[0]!) : undefined
        if (inner) sets.push(...inner.sets)
        if (inner) units.push(...inner.units)
        if (op === 'unit') units.push(arg)
        if (op === 'set' || op === 'wide' || op === 'ahead') sets.push(arg)
      }
      this.tests.set(start, (tests = { sets, units }))
    }
    return tests
  }
}
