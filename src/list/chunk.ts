import type { Position } from '../model/span.js'
import { WIDTH } from './columns.js'
import type { Frame } from '../scanner/frame.js'
import { Slot } from '../scanner/slot.js'
import { innermost, type Snapshot } from '../scanner/snapshot.js'
import { START, Window } from '../source/window.js'
import { Shift } from './structure.js'

/** Pieces of text that are shorter than this are copied into one. Longer ones are shared between versions. */
const SHARED_LENGTH = 2 ** 12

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
  /** Its text. */
  readonly pieces: readonly string[]
  private measured: Position | undefined = undefined

  constructor(
    pieces: readonly string[],
    /** As in `Columns`, with offsets from its own start. */
    readonly cells: Int32Array,
    readonly notifications: number,
    readonly reach: number,
    readonly entry: Boundary,
    /** The mode stack at its end, from the same run as `entry`. */
    readonly endFrame: Frame,
  ) {
    this.results = cells.length / WIDTH
    this.pieces = joinShort(pieces)
    this.units = pieces.reduce((sum, { length }) => sum + length, 0)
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
  windowAt(origin: Position, text = this.pieces.join('')): Window {
    return Window.of(text, origin, this.isFirst ? undefined : '')
  }

  /** The scanner at its start, if that is now at `position`. `shifts` keeps the states that were moved, by distance. */
  entryAt(position: Position, shifts = new Map<string, Shift>()): Snapshot {
    const { snapshot, position: was = position } = this.entry
    const { offset, line } = position
    const distance = [offset - was.offset, line - was.line] as const
    const shift = shifts.get(distance.join()) ?? new Shift(...distance)
    shifts.set(distance.join(), shift)
    const moved = ({ state, previous, layout, guest, ...rest }: Snapshot): Snapshot => ({
      ...rest,
      ...shift.apply({ state, previous, layout }),
      offset,
      current: new Slot().set(undefined, offset, offset),
      guest: guest && { ...guest, snapshot: moved(guest.snapshot) },
    })
    return moved(snapshot)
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
  opened(): Frame[] {
    return framesOnlyIn(this.endFrame, innermost(this.entry.snapshot).frame)
  }

  /** The frames at its start that it ends, innermost first. The last chunk ends them all. */
  closed(isLast: boolean): Frame[] {
    return framesOnlyIn(innermost(this.entry.snapshot).frame, isLast ? undefined : this.endFrame)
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
    const [pieces, reach] = [[...this.pieces, ...next.pieces], Math.max(this.reach, units + next.reach)]
    return new Chunk(pieces, cells, this.notifications + next.notifications, reach, this.entry, next.endFrame)
  }
}

function framesOnlyIn(frame: Frame, other: Frame | undefined): Frame[] {
  const frames: Frame[] = []
  for (; frame.outer; frame = frame.outer) {
    while (other && other.depth > frame.depth) other = other.outer
    if (other?.opener === frame.opener) break
    frames.push(frame)
  }
  return frames
}

function joinShort(pieces: readonly string[]): string[] {
  const groups: string[][] = []
  const isShort = (piece: string | undefined): boolean => piece !== undefined && piece.length < SHARED_LENGTH
  for (const piece of pieces) {
    if (isShort(piece) && isShort(groups.at(-1)?.[0])) groups.at(-1)!.push(piece)
    else if (piece !== '') groups.push([piece])
  }
  return groups.map((group) => group.join(''))
}
