import type { Path } from '../values/groups.js'
import { BOUNDARY, type CharClass } from './alphabet.js'
import { closure, consumes, type Branch, type Node } from './nfa.js'

/** The answers to the assertions that two neighbouring units do not decide, by `keyOf`. */
export type Answers = ReadonlyMap<number, boolean>

export const NO_ANSWERS: Answers = new Map()

/** Each guard, lookahead, and test of the last character is asked once for all the branches that have it. */
export const keyOf = ({ op, arg, options }: Node): number =>
  op === 'lookahead' ? options[0]!.id : -2 * arg - (op === 'guard' ? 1 : 2)

export class Step {
  /** The threads that consumed the unit, most preferred first. */
  readonly threads: Node[] = []
  /** The labels that were accepted before that unit, in order. */
  readonly accepts: number[] = []
  readonly externals: Node[] = []
  /** One for each thread, and one for the first accept. */
  readonly paths: Path[] = []
  accepted: Path | undefined = undefined
  /** Whether an opener ended before the unit. */
  opened = false
  /** With the unit unknown: whether it could matter. */
  waiting = false
  /** An assertion that needs an answer. Until it has one, nothing else here counts. */
  question: Node | undefined = undefined
}

/** Whether a match is certain from here on. What has an opener always comes to one. */
export const assuresMatch = ({ accepts, opened }: { accepts: readonly number[]; opened: boolean }): boolean =>
  accepts.length > 0 || opened

export type Paths = Pick<Step, 'paths' | 'accepted'>

/** The bits of `Node.marks`. They count only if the rest of it is the stamp of the step at hand. */
const VISITED = 1
const VISITED_FRESH = 2
const QUEUED = 4
let stamp = 0

/** Returns whether the node lacked the mark. */
function mark(node: Node, now: number, bit: number): boolean {
  const marks = Math.max(node.marks - now, 0)
  node.marks = now + (marks | bit)
  return (marks & bit) === 0
}

/**
 * Moves ordered NFA threads over one unit, the way a backtracking engine would try them.
 *
 * `before` and `after` are the classes on either side of the position. With `after` unknown, nothing is consumed.
 */
export function step(
  threads: readonly Node[],
  before: CharClass | undefined,
  after: CharClass | undefined,
  answers = NO_ANSWERS,
): Step {
  const result = new Step()
  const now = (stamp += 8)
  /** The branches whose less preferred paths are cut: by an accept, and by the end of an opener. */
  let accepted: Branch<unknown> | undefined
  let opened: Branch<unknown> | undefined

  /** What cannot be decided yet fails, and is noted. */
  function holds(assertion: Node): boolean {
    const known = decide(assertion, before, after) ?? answers.get(keyOf(assertion))
    if (known !== undefined) return known !== assertion.negate
    if (!after) result.waiting = true
    else if (canGoOn(closure(assertion.next), after)) result.question ??= assertion
    return false
  }

  for (let from = 0; from < threads.length; from++) {
    const thread = threads[from]!
    // Most threads of a list of fixed texts end here.
    if (thread.op === 'unit' && after && thread.arg !== after.unit) continue
    // A path is fresh from the start of an iteration until it consumes. One flag serves nested loops too: an inner
    // iteration that is fresh cannot be left, and all those inside a fresh one are fresh.
    const stack: [Node, fresh: boolean, Path][] = [[thread, false, { from, tags: [] }]]
    for (let top = stack.pop(); top && !result.question; top = stack.pop()) {
      const node = top[0]
      const fresh = top[1]
      const path = top[2]
      if (node.branch === accepted || (node.branch === opened && !node.inBody)) continue
      if (!mark(node, now, fresh ? VISITED_FRESH : VISITED)) continue

      switch (node.op) {
        case 'split':
          for (let i = node.options.length - 1; i >= 0; i--) stack.push([node.options[i]!, fresh, path])
          break
        case 'enter':
          stack.push([node.next, true, path])
          break
        case 'leave':
          if (!fresh) stack.push([node.next, false, path])
          break
        case 'tag':
          stack.push([node.next, fresh, { from, tags: [...path.tags, node] }])
          break
        case 'ahead':
        case 'behind':
        case 'lookahead':
        case 'guard':
          if (holds(node)) stack.push([node.next, fresh, path])
          break
        case 'opened':
          // An opener does not count where it ends inside the closer of a shorter one. Elsewhere it stops all those.
          if (threads.some(({ rest }) => rest && (holds(rest) || result.question || !after))) break
          if (threads.some(isInBody))
            return step(
              threads.filter((each) => !isInBody(each)),
              before,
              after,
              answers,
            )
          result.opened = true
          opened = node.branch
          stack.push([node.next, false, path])
          break
        case 'accept':
          result.accepts.push(node.arg)
          result.accepted ??= path
          if (node.branch.ordered) accepted = node.branch
          break
        case 'external':
          result.externals.push(node)
          break
        default: {
          if (!after) result.waiting = true
          const next = after && consume(node, after)
          if (next && mark(next, now, QUEUED)) {
            result.threads.push(next)
            result.paths.push(path)
          }
        }
      }
    }
  }
  result.accepts.sort((a, b) => a - b)
  return result
}

const isInBody = ({ inBody }: Node): boolean => inBody

/** An assertion's answer, before it is negated, if the two units give it. They do for most lookaheads in most places. */
function decide({ op, arg, options }: Node, before?: CharClass, after?: CharClass): boolean | undefined {
  if (op === 'behind') return before && before.sets[arg] === true
  if (op === 'guard' || !after) return undefined
  if (op === 'ahead') return after.sets[arg] === true
  const { question, accepts, threads } = step(options, before, after)
  if (question) return undefined
  if (accepts.length > 0 || threads.length === 0) return accepts.length > 0
  return step(threads, after, undefined).accepts.length > 0 || undefined
}

/** Whether one of these nodes could take the unit, or end before it. If not, what leads to them is not worth asking. */
export const canGoOn = (nodes: readonly Node[], charClass: CharClass): boolean =>
  nodes.some((node) => (consumes(node) ? consume(node, charClass) : ['accept', 'external', 'opened'].includes(node.op)))

function consume(node: Node, charClass: CharClass): Node | undefined {
  if (node.op === 'unit') return charClass.unit === node.arg ? node.next : undefined
  if (node.op === 'trail') return charClass === BOUNDARY ? undefined : node.next
  if (!charClass.sets[node.arg]) return undefined
  if (node.op === 'set' || !charClass.half) return node.next
  return charClass.half === 'lead' ? node.options[0] : undefined
}
