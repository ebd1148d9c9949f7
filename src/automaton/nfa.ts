// Thompson's construction, built from the end backwards so that each node is made knowing what follows it.
import { isWide } from '../grammar/char-set.js'
import { isLead } from '../model/text.js'
import type { Alphabet } from './alphabet.js'
import { mayBeEmpty } from '../grammar/measure.js'
import { NEVER, type Pattern } from '../grammar/pattern.js'

/** One of the patterns that run side by side. */
export interface Branch<Label> {
  /**
   * The delimiter that comes before `pattern`, matched as a RegExp would. Matching it stops every branch whose own opener
   * was shorter, so a branch with an opener must always come to an `accept` or an `external`.
   */
  readonly opener?: Pattern
  readonly pattern: Pattern<Label>
  /** Whether an accept stops the branch's less preferred paths, as in a RegExp. Otherwise it takes all it can. */
  readonly ordered?: boolean
  /** The number of the guard that must hold for it to be tried. */
  readonly guard?: number | undefined
}

export type Op =
  | 'unit' // consumes the unit `arg`
  | 'set' // consumes a unit of set `arg`
  | 'wide' // consumes a code point of set `arg`; after a lead surrogate it goes to `options[0]`
  | 'trail' // consumes the second half of that code point
  | 'split' // tries `options` in order; with none, it fails
  | 'ahead' // tests the next character against set `arg`
  | 'behind' // tests the last one
  | 'lookahead' // tests whether `options[0]` leads to an accept
  | 'guard' // asks guard `arg`
  | 'tag' // records the position in slot `arg`, or clears it if `negate`
  | 'enter' // starts an optional iteration that might be empty
  | 'leave' // ends it, and fails if it consumed nothing, as in JavaScript
  | 'opened' // follows an opener
  | 'accept' // `arg` is the label's index
  | 'external'

export class Node {
  next: Node = this
  options: readonly Node[] = NO_NODES
  negate = false
  /** Inside a closer: the lookahead for the rest of it. */
  rest: Node | undefined = undefined
  /** Whether a `behind` can be reached from here without consuming. Worked out on first use. */
  looksBack: boolean | undefined = undefined
  /** Scratch space for `step`. */
  marks = 0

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
const LOOKAHEAD: Branch<never> = { pattern: NEVER }

export interface Nfa {
  /** One for each branch, in order. */
  readonly starts: readonly Node[]
  /** The sets that some node looks behind for. */
  readonly behindSets: readonly number[]
}

export function buildNfa<Label>(branches: readonly Branch<Label>[], labels: readonly Label[], alphabet: Alphabet): Nfa {
  const indexes = new Map(labels.map((label, index) => [label, index]))
  const behindSets = new Set<number>()
  /** Lookaheads with one body share its nodes, and so one answer. */
  const bodies = new Map<Pattern, Node>()
  let count = 0
  let branch: Branch<Label>
  let inBody: boolean

  function node(op: Op, arg: number, next?: Node, negate = false, options = NO_NODES): Node {
    const made = new Node(count++, op, arg, branch, inBody)
    made.next = next ?? made
    made.negate = negate
    made.options = options
    return made
  }

  const split = (options: readonly Node[]): Node => node('split', 0, undefined, false, options)

  const test = (body: Node, negate: boolean, next: Node): Node => node('lookahead', 0, next, negate, [body])

  /** Makes the nodes of a lookahead, which run apart from their branch. */
  function aside(make: () => Node): Node {
    const outer = [branch, inBody] as const
    branch = LOOKAHEAD
    inBody = false
    const start = make()
    ;[branch, inBody] = outer
    return start
  }

  function compile(pattern: Pattern<Label>, next: Node): Node {
    switch (pattern.type) {
      case 'unit':
        alphabet.units.add(pattern.code)
        if (isLead(pattern.code) && next.op === 'unit')
          alphabet.astral.add(String.fromCharCode(pattern.code, next.arg).codePointAt(0)!)
        return node('unit', pattern.code, next)
      case 'set': {
        const set = alphabet.register(pattern.set)
        return isWide(pattern.set) ? node('wide', set, next, false, [node('trail', 0, next)]) : node('set', set, next)
      }
      case 'look': {
        const made = node(pattern.behind ? 'behind' : 'ahead', alphabet.register(pattern.set), next, pattern.negate)
        if (pattern.behind) behindSets.add(made.arg)
        return made
      }
      case 'lookahead': {
        const { body, negate } = pattern
        const start = bodies.get(body) ?? aside(() => compile(body, node('accept', 0)))
        bodies.set(body, start)
        return test(start, negate, next)
      }
      case 'tag':
        return node('tag', pattern.slot, next, pattern.clears)
      case 'sequence': {
        let rest = pattern.closes ? aside(() => node('accept', 0)) : undefined
        for (let i = pattern.items.length - 1; i >= 0; i--) {
          const item = pattern.items[i]!
          next = compile(item, next)
          if (rest && i > 0) next.rest = test((rest = aside(() => compile(item, rest!))), false, next)
        }
        return next
      }
      case 'choice': {
        const items = pattern.items.filter((item) => item !== NEVER)
        const options = Array<Node>(items.length)
        for (const [i, item] of items.entries()) options[i] = compile(item, next)
        return options.length === 1 ? options[0]! : split(options)
      }
      case 'repeat':
        return compileRepeat(pattern, next)
      default:
        return node(pattern.type, indexes.get(pattern.label)!)
    }
  }

  function compileRepeat({ body, min, max, greedy }: Pattern<Label> & { type: 'repeat' }, next: Node): Node {
    const isNullable = mayBeEmpty(body)
    const iteration = (then: Node): Node[] => {
      const again = isNullable ? node('enter', 0, compile(body, node('leave', 0, then))) : compile(body, then)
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
    const start = each.opener ? compile(each.opener, node('opened', 0, body)) : body
    return each.guard === undefined ? start : node('guard', each.guard, start)
  })
  return { starts, behindSets: [...behindSets] }
}

export const consumes = ({ op }: Node): boolean => op === 'unit' || op === 'set' || op === 'wide' || op === 'trail'

/** The nodes that can be reached without consuming, if every assertion passes. */
export function closure(start: Node): Node[] {
  const reached = new Set([start])
  for (const node of reached) {
    if (node.op === 'split') node.options.forEach((option) => reached.add(option))
    else if (!consumes(node)) reached.add(node.next)
  }
  return [...reached]
}

export const looksBack = (node: Node): boolean => (node.looksBack ??= closure(node).some(({ op }) => op === 'behind'))
