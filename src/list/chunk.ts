import type { Position } from '../model/span.js'
import { WIDTH } from './columns.js'
import type { Frame } from '../scanner/frame.js'
import type { Snapshot } from '../scanner/snapshot.js'
import { START, Window } from '../source/window.js'

/** What a tree knows of a chunk, or of several in a row. */
export interface Summary {
  readonly height: number
  readonly chunks: number
  readonly results: number
  readonly notifications: number
  /** The length of the text. */
  readonly units: number
  /** How many units from its start decided its results. That may be more than it has. */
  readonly reach: number
  /** Where its text ends, if it starts at `START`. Lines are counted only when this is first read. */
  readonly extent: Position
}

/** A scanner between two chunks, as it was when it last came there. An edit may have moved the place since. */
export interface Boundary {
  readonly snapshot: Snapshot
  /** Only where a callback can see lines and columns. */
  readonly position: Position | undefined
}

/**
 * A run of results, their text, and what it takes to lex them again. It ends with its last result, unless it is
 * the last, and never inside a CRLF or a surrogate pair.
 */
export class Chunk implements Summary {
  readonly height = 0
  readonly chunks = 1
  readonly results: number
  readonly units: number
  private measured: Position | undefined = undefined

  constructor(
    readonly text: string,
    /** As in `Columns`, with offsets from its own start. */
    readonly cells: Int32Array,
    readonly notifications: number,
    readonly reach: number,
    readonly entry: Boundary,
    /** The mode stack at its end, from the same run as `entry`. */
    readonly endFrame: Frame,
  ) {
    this.results = cells.length / WIDTH
    this.units = text.length
  }

  get extent(): Position {
    if (this.measured) return this.measured
    const { end, endLine, endColumn } = this.windowAt(START).span(this.units, this.units)
    return (this.measured = { offset: end, line: endLine, column: endColumn })
  }

  get isFirst(): boolean {
    return this.entry.snapshot.phase === 'start'
  }

  /** Its text alone. */
  windowAt(origin: Position): Window {
    return Window.of(this.text, origin, this.isFirst ? undefined : '')
  }

  /** The first of its results that ends after an offset from its start, or their number. */
  indexAt(offset: number): number {
    let [low, high] = [0, this.results]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.cells[WIDTH * middle + 2]! > offset) high = middle
      else low = middle + 1
    }
    return low
  }

  /** The frames that it pushed and left open, innermost first. */
  *opened(): Generator<Frame> {
    let before = this.entry.snapshot.frame
    for (let frame = this.endFrame; frame.outer; frame = frame.outer) {
      while (before.depth > frame.depth) before = before.outer!
      if (before.opener === frame.opener) return
      yield frame
    }
  }

  /** This and the one that the same run made next. */
  concat(next: Chunk): Chunk {
    const { units, results } = this
    const cells = new Int32Array(WIDTH * (results + next.results))
    cells.set(this.cells)
    cells.set(next.cells, WIDTH * results)
    for (let cell = WIDTH * results; cell < cells.length; cell += WIDTH) {
      cells[cell + 1]! += units
      cells[cell + 2]! += units
    }
    const [text, reach] = [[this.text, next.text].join(''), Math.max(this.reach, units + next.reach)]
    return new Chunk(text, cells, this.notifications + next.notifications, reach, this.entry, next.endFrame)
  }
}
