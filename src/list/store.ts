import { layoutOf } from '../layout/layout.js'
import type { Position } from '../model/span.js'
import { Scanner } from '../scanner/scanner.js'
import type { Snapshot } from '../scanner/snapshot.js'
import { Feed } from '../source/feed.js'
import { Intake } from '../source/intake.js'
import { Window } from '../source/window.js'
import { CHARACTER, Run, Tracking, type Setup, type Slice } from './run.js'
import { collectText, positionOf, treeOf, type Located, type Tree } from './tree.js'

/** The chunks of one text. It is immutable, and keeps no result: a `Viewer` builds those. */
export class Store {
  readonly start: number
  readonly end: number

  constructor(
    readonly setup: Setup,
    readonly tree: Tree,
    /** How far before its start any pattern has looked. */
    readonly lookbehind: number,
  ) {
    this.start = setup.settings.origin.offset
    this.end = this.start + tree.units
  }

  static of(setup: Setup, text: string): Store {
    const { program, settings } = setup
    const { origin } = settings
    const tracking = new Tracking((from, to) => [text.slice(from - origin.offset, to - origin.offset)])
    const window = Window.of(text, origin, undefined, tracking)
    const run = new Run(
      setup,
      new Scanner(program, window, settings, layoutOf),
      undefined,
      origin,
      tracking,
      window.end,
    )
    run.lexTo(Infinity)
    return new Store(setup, treeOf(run.finish()), Math.max(program.lookbehind, tracking.lookbehind))
  }

  readonly slice: Slice = (from, to) => {
    const pieces: string[] = []
    collectText(this.tree, from - this.start, to - this.start, pieces)
    return pieces
  }

  positionOf({ chunks }: Located): Position {
    return positionOf(this.tree, chunks, this.setup.settings.origin)
  }

  /** A run from `snapshot`, at the start of a chunk. Its text is this store's up to there, and ends at `end`. */
  resume(located: Located, snapshot: Snapshot, slice: Slice, end: number): Run {
    const { setup, start } = this
    const { chunk } = located
    const position = this.positionOf(located)
    const lookbehind = this.lookbehind + CHARACTER
    const from = Math.max(position.offset - lookbehind, start)
    const before = slice(from, position.offset)
      .join('')
      .replace(from === start ? /^\uFEFF/ : '', '')
    const tracking = new Tracking(slice)
    const window = new Window(true, lookbehind, position, chunk.isFirst ? undefined : before, tracking)
    const scanner = new Scanner(setup.program, window, setup.settings, layoutOf)
    scanner.restore(snapshot)
    const feed = new Feed(growingPieces(slice, position.offset, chunk.units, end), new Intake(window, undefined))
    return new Run(setup, scanner, feed, position, tracking, end)
  }
}

/** The text from the start of a chunk of so many units. Most runs end with that chunk; for the others the pieces grow. */
function* growingPieces(slice: Slice, offset: number, units: number, end: number): Generator<string> {
  for (let length = units + (units >> 3) + 1; offset < end; offset += length, length *= 2) {
    yield slice(offset, Math.min(offset + length, end)).join('')
  }
}
