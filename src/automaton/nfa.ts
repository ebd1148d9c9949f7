// Thompson's construction, built from the end backwards so that each node is made knowing what follows it.
import type { Alphabet } from './alphabet.js'
import type { Pattern } from './pattern.js'

/** One of the patterns that run side by side. */
export interface Branch<Label> {
  /**
   * The delimiter that comes before `pattern`. Matching it stops every branch whose own opener was shorter, so a branch
   * with an opener must always come to an label.
   */
  readonly opener?: Pattern
  readonly pattern: Pattern<Label>
  /** Whether an accept stops the branch's less preferred paths, as in a RegExp. Otherwise it takes all it can. */
  readonly ordered?: boolean
  /** Branches with a gate can be switched off for one match. */
  readonly gate?: number | undefined
}

export type Op =
  | 'unit' // consumes the unit `arg`
  | 'set' // consumes a unit of set `arg`
  | 'wide' // consumes a code point of set `arg`; after a lead surrogate it goes to `options[0]`
  | 'trail' // consumes the second half of that code point
  | 'split' // tries `options` in order; with none, it fails
  | 'ahead' // tests the next character against set `arg`
  | 'behind'
  | 'enter' // starts an optional iteration
  | 'leave' // ends it, and fails if it consumed nothing, as in JavaScript
  | 'opened' // follows an opener
  | 'accept' // `arg` is the label's index
  | 'external'

export class Node {
  next: Node = this
  options: readonly Node[] = NO_NODES
  negate = false
  /** Whether a `behind` can be reached from here without consuming. Worked out on first use. */
  looksBack: boolean | undefined = undefined
  /** Scratch space for `step`. */
  visited = 0
  visitedFresh = 0
  queued = 0

  constructor(
    readonly id: number,
    readonly op: Op,
    readonly arg: number,
    readonly branch: Branch<unknown>,
    /** Whether it comes after its branch's opener. */
    readonly inBody: boolean,
  ) {}
}

const NO_NODES: readonly Node[] = []

export interface Nfa {
  /** One for each branch, in order. */
  readonly starts: readonly Node[]
  /** The sets that some node looks behind for. */
  readonly behindSets: readonly number[]
}

export function buildNfa<Label>(branches: readonly Branch<Label>[], exits: readonly Label[], alphabet: Alphabet): Nfa {
  const exitIndexes = new Map(exits.map((label, index) => [label, index]))
  const behindSets = new Set<number>()
  let count = 0
  let branch: Branch<Label>
  let inBody: boolean

  function node(op: Op, arg: number, next?: Node, options = NO_NODES): Node {
    const made = new Node(count++, op, arg, branch, inBody)
    made.next = next ?? made
    made.options = options
    return made
  }

  const split = (options: readonly Node[]): Node => node('split', 0, undefined, options)

  function compile(pattern: Pattern<Label>, next: Node): Node {
    switch (pattern.type) {
      case 'unit':
        alphabet.units.add(pattern.code)
        return node('unit', pattern.code, next)
      case 'set': {
        const set = alphabet.register(pattern.set)
        return pattern.set.wide ? node('wide', set, next, [node('trail', 0, next)]) : node('set', set, next)
      }
      case 'look': {
        const made = node(pattern.behind ? 'behind' : 'ahead', alphabet.register(pattern.set), next)
        made.negate = pattern.negate
        if (pattern.behind) behindSets.add(made.arg)
        return made
      }
      case 'sequence':
        return pattern.items.reduceRight((rest, item) => compile(item, rest), next)
      case 'choice':
        return split(pattern.items.map((item) => compile(item, next)))
      case 'repeat':
        return compileRepeat(pattern, next)
      default:
        return node(pattern.type, exitIndexes.get(pattern.label)!)
    }
  }

  function compileRepeat({ body, min, max, greedy }: Pattern<Label> & { type: 'repeat' }, next: Node): Node {
    const iteration = (then: Node): Node[] => {
      const again = node('enter', 0, compile(body, node('leave', 0, then)))
      return greedy ? [again, next] : [next, again]
    }
    let first = next
    if (max === Infinity) {
      first = split(NO_NODES)
      first.options = iteration(first)
    } else {
      for (let i = min; i < max; i++) first = split(iteration(first))
    }
    for (let i = 0; i < min; i++) first = compile(body, first)
    return first
  }

  const starts = branches.map((each) => {
    branch = each
    inBody = each.opener !== undefined
    const body = compile(each.pattern, split(NO_NODES))
    inBody = false
    return each.opener ? compile(each.opener, node('opened', 0, body)) : body
  })
  return { starts, behindSets: [...behindSets] }
}

export function looksBack(start: Node): boolean {
  if (start.looksBack !== undefined) return start.looksBack
  const reached = new Set([start])
  for (const { op, next, options } of reached) {
    if (op === 'behind') return (start.looksBack = true)
    if (op === 'split') options.forEach((option) => reached.add(option))
    else if (op === 'ahead' || op === 'enter' || op === 'leave' || op === 'opened') reached.add(next)
  }
  return (start.looksBack = false)
}
