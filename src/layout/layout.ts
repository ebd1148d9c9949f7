import { Insertions, type InsertionsState } from './insertions.js'
import type { Layout } from '../scanner/layout.js'
import type { Scanner } from '../scanner/scanner.js'
import type { Snapshot } from '../scanner/snapshot.js'
import { Indentation, type IndentationState } from './indentation.js'
import { LineEnds, type LineEndsState } from './line-ends.js'

/** The layout of a run. `.indent` and `.lineEnd` exclude each other, and `.insert` wraps either. */
export function layoutOf(scanner: Scanner): Layout | undefined {
  const { indent, hasLineEnds, inserters } = scanner.program
  const inner = indent ? new Indentation(scanner, indent) : hasLineEnds ? new LineEnds(scanner) : undefined
  return inserters.length > 0 ? new Insertions(scanner, inner) : inner
}

/** For tools: what the layouts have saved in a snapshot. */
export const layoutIn = ({ layout = {} }: Snapshot): Partial<IndentationState & LineEndsState & InsertionsState> =>
  layout
