import { hasPlainRun, type Batch } from '../automaton/batch.js'
import type { NativePattern } from '../automaton/native.js'
import type { Program } from '../compiler/program.js'
import type { Position } from '../model/span.js'
import { CR, LF, splitsPair } from '../model/text.js'
import { Columns, NOTIFICATION, PLAIN_PER_RESULT } from './columns.js'
import type { GuestScanner } from '../scanner/guest.js'
import type { RunSettings } from '../scanner/options.js'
import { bypass, type Scanner } from '../scanner/scanner.js'
import { innermost } from '../scanner/snapshot.js'
import type { Feed } from '../source/feed.js'
import type { Tracker, Window } from '../source/window.js'
import { Chunk, type Boundary } from './chunk.js'

/** How far a native pattern's reach is followed. */
const FARTHEST_TRACKED = 1024

/** What a list and all its edits share. */
export interface Setup {
  readonly program: Program
  readonly settings: RunSettings
  /** The weight of a full chunk: see `Run.weight`. */
  readonly chunkSize: number
}

/** The text between two offsets, or as much of it as there is, in pieces that are not copies. */
export type Slice = (from: number, to: number) => string[]

/** So many units take about as long to lex again as one result. */
const UNITS_PER_RESULT = 64

/** The chunk of a long token may also hold a warning before it, and the results up to the next token. */
const FEW = 3

/** A match looks at the character after it. */
export const CHARACTER = 2

/** Notes how far the matches of a run look. */
export class Tracking implements Tracker {
  reach = 0
  lookbehind = 0
  keep = 0

  constructor(readonly slice: Slice) {}

  /** A state may keep a long token, and every version would keep a copy. */
  share(from: number, to: number): string {
    return this.slice(from, to).join('')
  }

  /** Where that is far, it is not worth finding out. */
  noteNative(pattern: NativePattern, window: Window, start: number): void {
    const stop = Math.min(window.end, start + FARTHEST_TRACKED)
    if (this.reach < Infinity && !pattern.extent(window, start).run(stop, false)) window.look(Infinity)
  }

  askAhead(stretch: { lookahead: number }, search: { isAt(offset: number): boolean }, offset: number): boolean {
    const { reach } = this
    this.reach = offset
    try {
      return search.isAt(offset)
    } finally {
      stretch.lookahead = Math.max(stretch.lookahead, this.reach - offset)
      this.reach = reach
    }
  }
}

/** Whether the current result is the last that its step gave, and more steps will follow. A guest may be yet to start. */
const isBetweenSteps = ({ output, phase, offset, guest }: GuestScanner): boolean =>
  !output.hasWaiting &&
  phase === 'running' &&
  offset === output.current.end &&
  (!guest || guest.scanner.phase === 'start' || isBetweenSteps(guest.scanner))

/** Drives a scanner, and cuts its results into chunks. */
export class Run {
  private readonly chunks: Chunk[] = []
  private entry: Boundary
  private readonly columns: Columns
  /** The units of a full chunk. A result that takes more, with what is skipped before it, gets a chunk to itself. */
  private readonly long: number

  /** The scanner stands at `position`, and the text ends at `end`. */
  constructor(
    private readonly setup: Setup,
    readonly scanner: Scanner,
    private readonly feed: Feed | undefined,
    position: Position,
    readonly tracking: Tracking,
    private readonly end: number,
  ) {
    this.entry = { snapshot: scanner.save(), position }
    this.long = UNITS_PER_RESULT * setup.chunkSize
    this.columns = new Columns(position.offset, Math.min(PLAIN_PER_RESULT * setup.chunkSize, end - position.offset + 1))
  }

  advance(): boolean {
    return this.scanner.advance() || this.pull()
  }

  /** Lexes on to the first possible boundary from `offset` on. Without one, it lexes to the end. */
  lexTo(offset: number): Boundary | undefined {
    for (;;) {
      const boundary = this.fill(offset)
      if (!boundary || boundary.snapshot.offset >= offset) return boundary
      this.cut(boundary)
    }
  }

  /** Whether it may leave `next` as it is. What it has lexed must not make too small a chunk, unless `next` is long. */
  mayEndBefore(next: Chunk): boolean {
    return this.chunks.length > 0 || this.weight >= this.setup.chunkSize / 4 || this.isLong(next)
  }

  /** Its chunks, up to where it has stopped, or else to the end of the text. */
  finish(boundary?: Boundary): Chunk[] {
    const { chunks } = this
    const joins = this.weight < this.setup.chunkSize / 2 && chunks.length > 0 && !this.isLong(chunks.at(-1)!)
    const last = this.chunkTo(boundary)
    chunks.push(joins ? chunks.pop()!.concat(last) : last)
    return chunks
  }

  private isLong({ units, results }: Chunk): boolean {
    return units > this.long && results <= FEW
  }

  /** Feeds the scanner until it has a result, or has ended. */
  private pull(): boolean {
    const { scanner, feed } = this
    while (feed && scanner.starved) {
      // `cutBefore` may go back to the start of the open chunk.
      this.tracking.keep = this.columns.base
      feed.pull()
      if (scanner.advance()) return true
    }
    return false
  }

  /** About how much work it would be to lex the open chunk again, in results. */
  private get weight(): number {
    const { weight, base } = this.columns
    return Math.max(weight, (this.scanner.end - base) / UNITS_PER_RESULT)
  }

  private fill(offset: number): Boundary | undefined {
    const { scanner, columns } = this
    const { chunkSize, program } = this.setup
    if (this.weight >= chunkSize) this.cut(this.boundary())
    const stop = Math.min(offset, columns.base + this.long)
    const take = (batch: Batch, from: number): number =>
      hasPlainRun(batch) ? columns.take(batch, program.actions.all, from, stop) : from
    while (this.advance()) {
      const { action, start, end } = scanner.current
      if (end >= stop && end - columns.end > this.long) this.cutBefore()
      columns.add(action === undefined ? NOTIFICATION : action.id, start, end)
      if ((columns.weight >= chunkSize || end >= stop) && this.mayCut()) return this.boundary()
      bypass(scanner, take)
    }
    if (this.end - columns.end > this.long) this.cutBefore()
  }

  /**
   * Ends the open chunk before the long stretch that the scanner has just passed, so that an edit beside that need not
   * lex it. The scanner was not saved there, so it goes over the open chunk again.
   */
  private cutBefore(): void {
    const { scanner, columns, tracking } = this
    // A scanner that has starved is in the middle of a match, which cannot be saved.
    if (columns.length === 0 || scanner.starved) return
    const [after, reach] = [scanner.save(), tracking.reach]
    scanner.restore(this.entry.snapshot)
    tracking.reach = 0
    for (let count = 0; count < columns.length; count++) this.advance()
    if (this.mayCut()) this.cut(this.boundary())
    scanner.restore(after)
    scanner.window.look(reach)
  }

  private mayCut(): boolean {
    const { scanner } = this
    const { start, end, window } = scanner
    if (start === end || !isBetweenSteps(scanner)) return false
    // A boundary keeps `previous`, and each version would keep a copy of a long one.
    if ((scanner.output.previousToken()?.text.length ?? 0) > this.long && this.columns.length < FEW) return false
    const around = window.slice(Math.max(end - 1, window.first), end + 1)
    return !splitsPair(around, 1) && !(around.charCodeAt(0) === CR && around.charCodeAt(1) === LF)
  }

  private boundary(): Boundary {
    const { scanner } = this
    return { snapshot: scanner.save(), position: scanner.program.showsTokens ? scanner.position : undefined }
  }

  private cut(boundary: Boundary): void {
    this.chunks.push(this.chunkTo(boundary))
    this.entry = boundary
    this.tracking.reach = 0
  }

  private chunkTo(boundary: Boundary | undefined): Chunk {
    const { scanner, columns } = this
    const snapshot = boundary?.snapshot ?? scanner.save()
    const end = boundary ? snapshot.offset : this.end
    const { base, notifications } = columns
    const reach = Math.max(this.tracking.reach, end + scanner.batch.lookahead + CHARACTER) - base
    return new Chunk(
      this.tracking.slice(base, end),
      columns.flush(end),
      notifications,
      reach,
      this.entry,
      innermost(snapshot).frame,
    )
  }
}
