import type { Terminator } from '../compiler/terminator.js'
import type { Span } from '../model/span.js'
import type { Frame } from '../scanner/frame.js'
import { innermost, type Snapshot } from '../scanner/snapshot.js'
import { START } from '../source/window.js'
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

  /** The run started at the offset `start`. No match looks further back than `lookbehind`. */
  constructor(
    private readonly start: number,
    private readonly lookbehind: number,
  ) {}

  /** Whether the same text after each boundary is known to give the same results. */
  isReached(old: Boundary, now: Boundary): boolean {
    const [a, b] = [innermost(old.snapshot).frame, innermost(now.snapshot).frame]
    if (this.steps > ALLOWANCE + now.snapshot.offset - this.start) return false
    if (a.depth !== b.depth || old.position?.column !== now.position?.column) return false
    this.steps += b.depth
    if (!hasSameFrames(a, b)) return false

    // Where no callback can see a position, there is none, and nothing that is compared holds a span.
    const [from, to] = [old.position ?? START, now.position ?? START]
    return this.isAlike(old.snapshot, now.snapshot, to.offset - from.offset, to.line - from.line)
  }

  /** Whether the second is the first, moved by so many units and lines. */
  private isAlike(a: Snapshot, b: Snapshot, units: number, lines: number): boolean {
    if (a.startsLine !== b.startsLine || a.phase !== b.phase) return false
    const [x, y] = [a.guest, b.guest]
    if (!x || !y) return x === y && this.hasMoved(a, b, ['previous', 'layout', 'state'], units, lines)
    if (x.embedding !== y.embedding || !isSameTerminator(x.until, y.until)) return false
    if (Math.min(x.distance, this.lookbehind) !== Math.min(y.distance, this.lookbehind)) return false
    // What the host keeps from before its guest does not move with an edit in the guest's text.
    return (
      this.hasMoved(a, b, ['previous', 'state'], ...distanceOf(a, b)) &&
      this.hasMoved(a, b, ['layout'], units, lines) &&
      this.isAlike(x.snapshot, y.snapshot, units, lines)
    )
  }

  private hasMoved(
    a: Snapshot,
    b: Snapshot,
    parts: readonly ('previous' | 'layout' | 'state')[],
    units: number,
    lines: number,
  ): boolean {
    const comparison = new Comparison(
      (x: Span, y: Span) =>
        x.start + units === y.start &&
        x.end + units === y.end &&
        x.line + lines === y.line &&
        x.endLine + lines === y.endLine &&
        x.column === y.column &&
        x.endColumn === y.endColumn,
    )
    const isAlike = parts.every((part) => comparison.isAlike(a[part], b[part]))
    this.steps += comparison.steps
    return isAlike
  }
}

/** How far apart the last tokens of two hosts are. */
function distanceOf({ previous: a }: Snapshot, { previous: b }: Snapshot): [units: number, lines: number] {
  return a && b ? [b.span.start - a.span.start, b.span.line - a.span.line] : [0, 0]
}

const isSameTerminator = (a: Terminator | undefined, b: Terminator | undefined): boolean =>
  a?.name === b?.name && a?.text === b?.text

function hasSameFrames(a: Frame, b: Frame): boolean {
  for (; a !== b; a = a.outer!, b = b.outer!) {
    if (a.mode !== b.mode || a.role !== b.role || a.template !== b.template) return false
    if (!isSameTerminator(a.until, b.until) || a.brackets.some((count, i) => count !== b.brackets[i])) return false
  }
  return true
}
