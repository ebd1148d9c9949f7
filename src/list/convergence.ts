import type { Span } from '../model/span.js'
import { hasSameModes } from '../scanner/frame.js'
import type { Snapshot } from '../scanner/snapshot.js'
import type { Boundary } from './chunk.js'
import { Comparison } from './structure.js'

/** So many steps of comparing are free. Each further one must be earned by lexing a unit. */
const ALLOWANCE = 2 ** 12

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
    if (a.frame.depth !== b.frame.depth || mayEndLine(a) !== mayEndLine(b)) return false
    this.steps += b.frame.depth + b.indentation.level
    if (!hasSameModes(a.frame, b.frame) || !a.indentation.equals(b.indentation)) return false
    if (!old.position || !now.position) return true
    if (old.position.column !== now.position.column) return false

    const [units, lines] = [now.position.offset - old.position.offset, now.position.line - old.position.line]
    const comparison = new Comparison(
      (x: Span, y: Span) =>
        x.start + units === y.start &&
        x.end + units === y.end &&
        x.line + lines === y.line &&
        x.endLine + lines === y.endLine &&
        x.column === y.column &&
        x.endColumn === y.endColumn,
    )
    const isAlike = comparison.isAlike(a.previous, b.previous) && comparison.isAlike(a.state, b.state)
    this.steps += comparison.steps
    return isAlike
  }
}

const mayEndLine = ({ previousAction }: Snapshot): boolean =>
  previousAction !== undefined && previousAction.rule.role !== 'lineEnd'
