import type { Position } from '../model/span.js'
import type { Result } from '../model/token.js'
import { judge } from '../rules/shared/rule.js'
import { NOTIFICATION, WIDTH } from './columns.js'
import { Scanner } from '../scanner/scanner.js'
import { Slot, tokenOf } from '../scanner/slot.js'
import type { Frame } from '../scanner/frame.js'
import type { Snapshot } from '../scanner/snapshot.js'
import { Feed } from '../source/feed.js'
import { Intake } from '../source/intake.js'
import { Window } from '../source/window.js'
import type { Chunk } from './chunk.js'
import { CHARACTER, Run, type Setup, type Slice } from './run.js'
import { withSpansShifted } from './structure.js'
import { collectText, locate, positionOf, treeOf, type Located, type Tree } from './tree.js'

/** A chunk where it stands now. */
interface View extends Located {
  readonly window: Window
  /** Its results, once it has been lexed again. */
  slots: readonly Slot[] | undefined
}

/**
 * The chunks of one text. It keeps no result: a token is built from its action and its text, and what is more than that,
 * such as an error, comes from lexing its chunk again.
 */
export class Store {
  readonly start: number
  readonly end: number
  private view: View | undefined = undefined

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
    const window = Object.assign(Window.of(text, origin), { tracked: true })
    const slice: Slice = (from, to) => text.slice(from - origin.offset, to - origin.offset)
    const run = new Run(setup, new Scanner(program, window, settings), undefined, origin, slice, window.end)
    run.lexTo(Infinity)
    return new Store(setup, treeOf(run.finish()), Math.max(program.lookbehind, window.lookedBehind))
  }

  readonly slice: Slice = (from, to) => {
    const pieces: string[] = []
    collectText(this.tree, from - this.start, to - this.start, pieces)
    return pieces.join('')
  }

  result(index: number): Result {
    const view = this.viewOf(index)
    const { chunk, window, units, results } = view
    const cell = WIDTH * (index - results)
    const id = chunk.cells[cell]!
    const action = id === NOTIFICATION ? undefined : this.setup.program.actions.all[id]!
    if (action === undefined || action.contextual) return this.slot(index).result(window)!
    const start = this.start + units + chunk.cells[cell + 1]!
    const end = this.start + units + chunk.cells[cell + 2]!
    const verdict = action.eager ? judge(action.variant, action.rule, window.slice(start, end)) : undefined
    return { _tag: 'Right', right: tokenOf(window, action, start, end, verdict?._tag === 'Right' && verdict.right) }
  }

  /** A result as the scanner gives it. */
  slot(index: number): Slot {
    const view = this.viewOf(index)
    return (view.slots ??= this.replay(view))[index - view.results]!
  }

  /** A run from the start of a chunk, over a text that is this one up to there, and ends at `end`. */
  resume({ chunk, chunks }: Located, slice: Slice, end: number, frame = chunk.entry.snapshot.frame): Run {
    const { setup, start } = this
    const position = positionOf(this.tree, chunks, setup.settings.origin)
    const { offset, line } = position
    const lookbehind = this.lookbehind + CHARACTER
    const from = Math.max(offset - lookbehind, start)
    const before = chunk.isFirst ? undefined : slice(from, offset).replace(from === start ? /^\uFEFF/ : '', '')
    const window = Object.assign(new Window(true, lookbehind, position, before), { tracked: true })

    const { snapshot, position: was = position } = chunk.entry
    const seen = { state: snapshot.state, previous: snapshot.previous }
    const moved = withSpansShifted(seen, offset - was.offset, line - was.line)
    const scanner = new Scanner(setup.program, window, setup.settings)
    const resumed: Snapshot = {
      ...snapshot,
      ...moved,
      offset,
      frame,
      current: new Slot().set(undefined, offset, offset),
    }
    scanner.restore(resumed)
    const feed = new Feed(piecesOf(slice, position, chunk, end), new Intake(window, undefined))
    return new Run(setup, scanner, feed, position, slice, end)
  }

  private viewOf(index: number): View {
    const { view } = this
    if (view && index >= view.results && index < view.results + view.chunk.results) return view
    const located = locate(this.tree, 'results', index)
    return (this.view = { ...located, window: this.windowOf(located), slots: undefined })
  }

  private windowOf({ chunk, chunks }: Located): Window {
    return chunk.windowAt(positionOf(this.tree, chunks, this.setup.settings.origin))
  }

  private replay(located: Located): Slot[] {
    const isLast = located.chunks === this.tree.chunks - 1
    const run = this.resume(located, this.slice, this.end, isLast ? this.modesAt(located) : undefined)
    const slots: Slot[] = []
    while (slots.length < located.chunk.results && run.advance()) slots.push(new Slot().copy(run.scanner.current))
    if (slots.length === located.chunk.results) return slots
    throw new Error('the lexer gave other results for the same text; its callbacks must be pure')
  }

  /** The mode stack at a chunk's start, with each opener where it is now. Only the end of the input looks at those. */
  private modesAt({ chunk, chunks }: Located): Frame {
    const frames: Frame[] = []
    let frame = chunk.entry.snapshot.frame
    // What is open at some depth was the last to be pushed to it.
    for (let number = chunks - 1; frame.outer; number--) {
      const located = locate(this.tree, 'chunks', number)
      const shift = this.start + located.units - located.chunk.entry.snapshot.offset
      let window: Window | undefined
      for (const { depth, opener } of located.chunk.opened()) {
        if (depth !== frame.depth) continue
        window ??= this.windowOf(located)
        frames.push({ ...frame, opener: window.span(opener!.start + shift, opener!.end + shift) })
        frame = frame.outer!
      }
    }
    return frames.reduceRight((outer, inner) => ({ ...inner, outer }), frame)
  }
}

/** The text from a chunk's start. Most runs end with that chunk, and for the others the pieces grow. */
function* piecesOf(slice: Slice, { offset }: Position, chunk: Chunk, end: number): Generator<string> {
  for (let length = chunk.units + (chunk.units >> 3) + 1; offset < end; offset += length, length *= 2) {
    yield slice(offset, Math.min(offset + length, end))
  }
}
