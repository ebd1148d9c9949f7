// Sorts the units beyond ASCII into those that some set tells apart, and writes the function that does so in a run.
import type { Alphabet } from '../automaton/alphabet.js'
import { has, isWide } from '../grammar/char-set.js'
import { isLead, isTrail } from '../model/text.js'
import { list, literal, type Code, type Expression } from './code.js'
import { AFTER_TRAILS, changesOf, classOf, CODE_POINTS, FIRST_ASTRAL, FIRST_LEAD, FIRST_TRAIL } from './ranges.js'
import { leavesOf, membership, pairChanges, piecesOf, rangesOf, type Leaf, type Range } from './ranges.js'

const BEYOND_ASCII: Range = [0x80, CODE_POINTS]

/** Up to so many units that are alike are listed, and need no test. */
const MOST_LISTED = 4

/** A unit, as the one at `index` of its character. */
interface Place {
  readonly char: string
  readonly index: number
}

/** Stands for all units that give the same answers to every test. */
export interface Sample extends Place {
  readonly answers: readonly boolean[]
  /** Those units, if they are few, and no surrogates. */
  listed: string | undefined
}

interface Test {
  readonly holds: (place: Place) => boolean
  /** On the variables `unit` and `char`. */
  readonly write: (code: Code) => Expression
}

const unitTest = (ranges: readonly Range[]): Test => ({
  holds: ({ char, index }) =>
    ranges.some(([from, to]) => char.charCodeAt(index) >= from && char.charCodeAt(index) < to),
  write: () => `/${classOf(ranges, false)}/.test(unit)`,
})

const charTest = (leaf: Leaf): Test => ({
  holds: ({ char }) => has(leaf, char),
  write: (code) => membership(leaf, code, BEYOND_ASCII),
})

const IS_HALF: Test = { holds: ({ char }) => char.length > 1, write: () => 'char !== unit' }

export class BeyondAscii {
  readonly samples: Sample[] = []
  /** By the index of a first half's sample: those of the second halves that it may have. */
  readonly partners = new Map<number, Set<number>>()
  private readonly tests: Test[] = [IS_HALF, unitTest([[FIRST_LEAD, FIRST_TRAIL]])]

  constructor(alphabets: readonly Alphabet[]) {
    const sets = [...new Set(alphabets.flatMap(({ sets }) => [...sets.keys()]))]
    const named = [...new Set(alphabets.flatMap(({ units }) => [...units]))].filter((unit) => unit >= 0x80)
    const changes = new Set([...named, ...named.map((unit) => unit + 1)])
    for (const change of pairChanges([...changes])) changes.add(change)

    const seen = new Set<string>()
    for (const [leaf, wide] of sets.flatMap((set) => leavesOf(set).map((leaf) => [leaf, isWide(set)] as const))) {
      const ranges = rangesOf(leaf, wide ? BEYOND_ASCII : [0x80, FIRST_ASTRAL])
      const key = `${wide} ${ranges}`
      if (seen.has(key) || ranges.length === 0) continue
      seen.add(key)
      for (const change of changesOf(leaf)) changes.add(change)
      this.tests.push(wide ? charTest(leaf) : unitTest(ranges))
    }
    for (const unit of named) if (isLead(unit) || isTrail(unit)) this.tests.push(unitTest([[unit, unit + 1]]))
    this.takeSamples(piecesOf(BEYOND_ASCII, changes), new Set(named))
  }

  /** The body of a `Classifier`, given the column of each sample. */
  classifier(columns: readonly number[], code: Code): string {
    const columnOf = new Map(this.samples.map((sample, index) => [sample, columns[index]!]))
    const asked = this.samples.filter(({ listed }) => listed === undefined)
    const tree = this.treeOf(asked, columnOf)
    const listed = this.samples.filter((sample) => decide(tree, sample) !== columnOf.get(sample))
    const write = (node: Tree): Expression =>
      typeof node === 'number'
        ? String(node)
        : `${this.tests[node.test]!.write(code)} ? ${write(node.ifTrue)} : ${write(node.ifFalse)}`
    if (listed.length === 0) return write(tree)
    const own = listed.flatMap((sample) => Array.from(sample.listed!, () => String(columnOf.get(sample))))
    return `${list(own)}[${literal(listed.map((sample) => sample.listed).join(''))}.indexOf(unit)] ?? (${write(tree)})`
  }

  private takeSamples(pieces: readonly Range[], named: ReadonlySet<number>): void {
    const byAnswers = new Map<string, number>()
    for (const [from, to] of pieces) {
      const char = String.fromCodePoint(from)
      const isListable = to - from <= MOST_LISTED && (to <= FIRST_LEAD || (from >= AFTER_TRAILS && to <= FIRST_ASTRAL))
      const units = isListable
        ? String.fromCharCode(...Array.from({ length: to - from }, (_, i) => from + i))
        : undefined
      const [lead, trail] = char.split('').map((_, index) => {
        const answers = this.tests.map(({ holds }) => holds({ char, index }))
        const key = (named.has(from) ? from : '') + answers.map((answer) => (answer ? '+' : '-')).join('')
        const known = this.samples[byAnswers.get(key) ?? -1]
        if (!known) byAnswers.set(key, this.samples.push({ char, index, answers, listed: units }) - 1)
        else
          known.listed =
            known.listed && units && known.listed.length + units.length <= MOST_LISTED
              ? known.listed + units
              : undefined
        return byAnswers.get(key)!
      })
      if (trail !== undefined) this.partners.set(lead!, (this.partners.get(lead!) ?? new Set<number>()).add(trail))
    }
  }

  /** Each node has the test that leaves the fewest columns on its two sides. */
  private treeOf(samples: readonly Sample[], columnOf: ReadonlyMap<Sample, number>): Tree {
    const count = (some: readonly Sample[]): number => new Set(some.map((sample) => columnOf.get(sample))).size
    if (count(samples) === 1) return columnOf.get(samples[0]!)!
    const splits = this.tests
      .map((_, test) => ({
        test,
        sides: [true, false].map((side) => samples.filter(({ answers }) => answers[test] === side)),
      }))
      .filter(({ sides }) => sides.every((side) => side.length > 0))
      .map((split) => ({ ...split, cost: count(split.sides[0]!) + count(split.sides[1]!) }))
    const { test, sides } = splits.reduce((best, split) => (split.cost < best.cost ? split : best))
    return { test, ifTrue: this.treeOf(sides[0]!, columnOf), ifFalse: this.treeOf(sides[1]!, columnOf) }
  }
}

/** A column, or a test that leads to one. */
type Tree = number | { readonly test: number; readonly ifTrue: Tree; readonly ifFalse: Tree }

const decide = (tree: Tree, sample: Sample): number =>
  typeof tree === 'number' ? tree : decide(sample.answers[tree.test] ? tree.ifTrue : tree.ifFalse, sample)
