import type { Batch } from '../automaton/batch.js'
import type { Program } from '../compiler/program.js'
import type { Position } from '../model/span.js'
import { CR, LF, splitsPair } from '../model/text.js'
import { Columns, NOTIFICATION, PLAIN_PER_RESULT } from './columns.js'
import type { RunSettings } from '../scanner/options.js'
import type { Scanner } from '../scanner/scanner.js'
import type { Feed } from '../source/feed.js'
import { Chunk, type Boundary } from './chunk.js'

/** What a list and all its edits share. */
export interface Setup {
  readonly program: Program
  readonly settings: RunSettings
  /** The weight of a full chunk: see `Run.weight`. */
  readonly chunkSize: number
}

/** The text between two offsets, or as much of it as there is. */
export type Slice = (from: number, to: number) => string

/** So many units take about as long to lex again as one result. */
const UNITS_PER_RESULT = 64

/** A match looks at the character after it. */
export const CHARACTER = 2

/** Drives a scanner, and cuts its results into chunks. */
export class Run {
  private readonly chunks: Chunk[] = []
  private entry: Boundary
  private readonly columns: Columns

  /** The scanner stands at `position`, and the text ends at `end`. */
  constructor(
    private readonly setup: Setup,
    readonly scanner: Scanner,
    private readonly feed: Feed | undefined,
    position: Position,
    private readonly slice: Slice,
    private readonly end: number,
  ) {
    this.entry = { snapshot: scanner.save(), position }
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

  /** Whether what it has lexed would make too small a chunk. */
  get isShort(): boolean {
    return this.chunks.length === 0 && this.weight < this.setup.chunkSize / 4
  }

  /** Its chunks, up to where it has stopped, or else to the end of the text. */
  finish(boundary?: Boundary): Chunk[] {
    const { chunks } = this
    const isSmall = this.weight < this.setup.chunkSize / 2
    const last = this.chunkTo(boundary)
    chunks.push(isSmall && chunks.length > 0 ? chunks.pop()!.concat(last) : last)
    return chunks
  }

  /** Feeds the scanner until it has a result, or has ended. */
  private pull(): boolean {
    const { scanner, feed } = this
    while (feed && scanner.starved) {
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
    const stop = Math.min(offset, columns.base + UNITS_PER_RESULT * chunkSize)
    const take = (batch: Batch, from: number): number => columns.take(batch, program.actions.all, from, stop)
    while (this.advance()) {
      const { action, start, end } = scanner.current
      columns.add(action === undefined ? NOTIFICATION : action.id, start, end)
      if ((columns.weight >= chunkSize || end >= stop) && this.mayCut()) return this.boundary()
      scanner.bypass(take)
    }
  }

  private mayCut(): boolean {
    const { scanner } = this
    const { start, end, window } = scanner
    if (start === end || !scanner.isBetweenSteps) return false
    const around = window.slice(Math.max(end - 1, window.first), end + 1)
    return !splitsPair(around, 1) && !(around.charCodeAt(0) === CR && around.charCodeAt(1) === LF)
  }

  private boundary(): Boundary {
    const { scanner } = this
    return { snapshot: scanner.save(), position: scanner.program.remembers ? scanner.position : undefined }
  }

  private cut(boundary: Boundary): void {
    this.chunks.push(this.chunkTo(boundary))
    this.entry = boundary
    this.scanner.window.reach = 0
  }

  private chunkTo(boundary: Boundary | undefined): Chunk {
    const { scanner, columns } = this
    const { offset, frame } = boundary?.snapshot ?? scanner.save()
    const end = boundary ? offset : this.end
    const { base, notifications } = columns
    const reach = Math.max(scanner.window.reach, end + CHARACTER) - base
    return new Chunk(this.slice(base, end), columns.flush(end), notifications, reach, this.entry, frame)
  }
}
