import type { Span } from '../model/span.js'
import type { Frame } from '../scanner/frame.js'
import { START } from '../source/window.js'
import type { Boundary } from './chunk.js'
import { Comparison } from './structure.js'

/** So many steps of comparing are free. Each further one must be earned by lexing a unit. */
const ALLOWANCE = 2 ** 12

const PARTS = ['previous', 'layout', 'state'] as const

/**
 * Tells when the run after an edit has become as the old one was. Deep stacks and large states may differ only at their
 * far end, at chunk after chunk, so it compares no more than it has lexed.
 */
export class Convergence {
  private steps = 0

  /** The run started at the offset `start`. */
  constructor(private readonly start: number) {}

  /** Whether the same text after each boundary is known to give the same results. */
  isReached(old: Boundary, now: Boundary): boolean {
    const [a, b] = [old.snapshot, now.snapshot]
    if (this.steps > ALLOWANCE + b.offset - this.start) return false
    if (a.frame.depth !== b.frame.depth || a.startsLine !== b.startsLine) return false
    if (old.position?.column !== now.position?.column) return false
    this.steps += b.frame.depth
    if (!hasSameModes(a.frame, b.frame)) return false

    // Where no callback can see a position, there is none, and nothing that is compared holds a span.
    const [from, to] = [old.position ?? START, now.position ?? START]
    const [units, lines] = [to.offset - from.offset, to.line - from.line]
    const comparison = new Comparison(
      (x: Span, y: Span) =>
        x.start + units === y.start &&
        x.end + units === y.end &&
        x.line + lines === y.line &&
        x.endLine + lines === y.endLine &&
        x.column === y.column &&
        x.endColumn === y.endColumn,
    )
    const isAlike = PARTS.every((part) => comparison.isAlike(a[part], b[part]))
    this.steps += comparison.steps
    return isAlike
  }
}

function hasSameModes(a: Frame, b: Frame): boolean {
  for (; a !== b; a = a.outer!, b = b.outer!) if (a.mode !== b.mode) return false
  return true
}
