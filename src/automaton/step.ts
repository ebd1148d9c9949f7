import { BOUNDARY, type CharClass } from './alphabet.js'
import type { Branch, Node } from './nfa.js'

export interface Step {
  /** The threads that consumed the unit, most preferred first. */
  readonly threads: Node[]
  /** The exits reached before that unit, in order. */
  readonly accepts: number[]
  readonly externals: Node[]
  /** With the unit unknown: whether it could matter. */
  waiting: boolean
}

let stamp = 0

/**
 * Moves ordered NFA threads over one unit, the way a backtracking engine would try them.
 *
 * `before` and `after` are the classes on either side of the position. With `after` unknown nothing is consumed; with
 * `before` unknown every lookbehind passes.
 */
export function step(threads: readonly Node[], before: CharClass | undefined, after: CharClass | undefined): Step {
  const result: Step = { threads: [], accepts: [], externals: [], waiting: false }
  const now = ++stamp
  // A path is fresh from the start of an iteration until it consumes. One flag serves nested loops too: an inner
  // iteration that is fresh cannot be left, and all those inside a fresh one are fresh.
  const stack: Node[] = []
  const freshness: boolean[] = []
  const visit = (node: Node, fresh: boolean): void => {
    stack.push(node)
    freshness.push(fresh)
  }
  let decided: Branch<unknown> | undefined

  for (const thread of threads) {
    visit(thread, false)
    for (let node = stack.pop(); node; node = stack.pop()) {
      const fresh = freshness.pop()!
      if (node.branch === decided || (fresh ? node.visitedFresh : node.visited) === now) continue
      if (fresh) node.visitedFresh = now
      else node.visited = now

      switch (node.op) {
        case 'split':
          for (let i = node.options.length - 1; i >= 0; i--) visit(node.options[i]!, fresh)
          break
        case 'enter':
          visit(node.next, true)
          break
        case 'leave':
        case 'opened':
          if (!fresh) visit(node.next, false)
          break
        case 'behind':
          if (!before || passes(node, before)) visit(node.next, fresh)
          break
        case 'ahead':
          if (!after) result.waiting = true
          else if (passes(node, after)) visit(node.next, fresh)
          break
        case 'accept':
          result.accepts.push(node.arg)
          if (node.branch.ordered) decided = node.branch
          break
        case 'external':
          result.externals.push(node)
          break
        default: {
          if (!after) result.waiting = true
          const next = after && consume(node, after)
          if (next && next.queued !== now) {
            next.queued = now
            result.threads.push(next)
          }
        }
      }
    }
  }
  result.accepts.sort((a, b) => a - b)
  return result
}

const passes = (node: Node, { sets }: CharClass): boolean => (sets[node.arg] === true) !== node.negate

function consume(node: Node, unit: CharClass): Node | undefined {
  if (node.op === 'unit') return unit.unit === node.arg ? node.next : undefined
  if (node.op === 'trail') return unit === BOUNDARY ? undefined : node.next
  if (!unit.sets[node.arg]) return undefined
  if (node.op === 'set' || !unit.half) return node.next
  return unit.half === 'lead' ? node.options[0] : undefined
}
