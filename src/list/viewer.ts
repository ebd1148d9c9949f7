// Builds a store's results. A token is made from its action and its text. What is more than that, such as an error,
// comes from lexing its chunk again.
import { isTemplate, withGuests, type Grammar } from '../grammar/grammar.js'
import { layoutOf } from '../layout/layout.js'
import type { Notification } from '../model/notification.js'
import type { Result } from '../model/token.js'
import type { Frame } from '../scanner/frame.js'
import { Scanner } from '../scanner/scanner.js'
import { Slot, tokenOf } from '../scanner/slot.js'
import { innermost, type Snapshot } from '../scanner/snapshot.js'
import { Window } from '../source/window.js'
import { judge } from '../values/verdict.js'
import { NOTIFICATION, WIDTH } from './columns.js'
import type { Slice } from './run.js'
import type { Store } from './store.js'
import type { Shift } from './structure.js'
import { locate, type Located } from './tree.js'

/** How many versions of one list keep their viewer. With no bound, an undo stack would hold a text for each version. */
const MOST_VIEWERS = 4

/** The chunk that was read last. Its other fields are filled on first use. */
interface View extends Located {
  text: string | undefined
  window: Window | undefined
  /** Its results, from lexing it again. */
  slots: readonly Slot[] | undefined
}

/** Finds the viewer of a store, among those that all versions of its list share. It holds none that was dropped from those. */
export function viewerFinder(store: Store, viewers: Viewer[]): () => Viewer {
  return () => {
    for (const viewer of viewers) if (viewer.store === store) return viewer
    if (viewers.unshift(new Viewer(store)) > MOST_VIEWERS) viewers.pop()
    return viewers[0]!
  }
}

/** It owns all that is kept from one read of a store to the next. It is only a cache, and can be dropped at any time. */
export class Viewer {
  private view: View | undefined = undefined
  private joined: string | undefined = undefined
  private found: readonly Notification[] | undefined = undefined
  private readonly shifts = new Map<string, Shift>()
  /** How many units have been copied to lex chunks again, and the scanner that takes over when that is too many. */
  private copied = 0
  private whole: Scanner | undefined = undefined

  constructor(readonly store: Store) {}

  get text(): string {
    const { store } = this
    return (this.joined ??= store.slice(store.start, store.end).join(''))
  }

  get notifications(): readonly Notification[] {
    if (this.found) return this.found
    const { tree } = this.store
    const found: Notification[] = []
    for (let number = 0; number < tree.notifications; number = found.length) {
      const view = this.viewOf(locate(tree, 'notifications', number).results)
      for (const { built } of this.slotsOf(view)) if (built?._tag === 'Left') found.push(built.left)
    }
    return (this.found = Object.freeze(found))
  }

  result(index: number): Result {
    const view = this.viewOf(index)
    const { chunk, units, results } = view
    const { setup, start: origin } = this.store
    const window = (view.window ??= this.windowOf(view, view.text))
    const cell = WIDTH * (index - results)
    const id = chunk.cells[cell]!
    const action = id === NOTIFICATION ? undefined : setup.program.actions.all[id]!
    if (action === undefined || action.contextual) return this.slot(index).result(window)!
    const start = origin + units + chunk.cells[cell + 1]!
    const end = origin + units + chunk.cells[cell + 2]!
    const verdict = action.eager ? judge(action, window.slice(start, end)) : undefined
    return { _tag: 'Right', right: tokenOf(window, action, start, end, verdict?._tag === 'Right' && verdict.right) }
  }

  /** A result's text. It counts no lines. */
  textOf(index: number): string {
    const view = this.viewOf(index)
    const { cells, pieces } = view.chunk
    const cell = WIDTH * (index - view.results)
    return (view.text ??= pieces.join('')).slice(cells[cell + 1], cells[cell + 2])
  }

  /** A result as the scanner gives it. */
  slot(index: number): Slot {
    const view = this.viewOf(index)
    return this.slotsOf(view)[index - view.results]!
  }

  private viewOf(index: number): View {
    const { view } = this
    if (view && index >= view.results && index < view.results + view.chunk.results) return view
    const located = locate(this.store.tree, 'results', index)
    return (this.view = { ...located, text: undefined, window: undefined, slots: undefined })
  }

  private windowOf(located: Located, text?: string): Window {
    return located.chunk.windowAt(this.store.positionOf(located), text)
  }

  private slotsOf(view: View): readonly Slot[] {
    if (view.slots) return view.slots
    const run = this.runAt(view)
    const slots: Slot[] = []
    while (slots.length < view.chunk.results && run.advance()) slots.push(new Slot().copy(run.scanner.current))
    if (slots.length === view.chunk.results && slots.filter(isNotification).length === view.chunk.notifications)
      return (view.slots = slots)
    throw new Error('the lexer gave other results for the same text; its callbacks must be pure')
  }

  /**
   * A chunk is lexed again from a copy of just the text that it needs. But if each chunk looks far ahead, that is
   * quadratic. So once the copies add up to twice the text, one scanner of the whole text takes over, which remembers
   * what its searches have found.
   */
  private runAt(located: Located): { readonly scanner: Scanner; advance(): boolean } {
    const { store } = this
    const { program, settings } = store.setup
    const entry = located.chunk.entryAt(store.positionOf(located), this.shifts)
    const snapshot = withFrames(entry, this.modesAt(located))
    if (this.copied <= 2 * store.tree.units) {
      const slice: Slice = (from, to) => {
        this.copied += to - from
        return store.slice(from, to)
      }
      return store.resume(located, snapshot, slice, store.end)
    }
    const scanner = this.whole ?? new Scanner(program, Window.of(this.text, settings.origin), settings, layoutOf)
    ;(this.whole = scanner).restore(snapshot)
    return { scanner, advance: () => scanner.advance() }
  }

  /** The mode stack at a chunk's start. Each opener that a notification of the chunk may point to is where it is now. */
  private modesAt({ chunk, chunks }: Located): Frame {
    const { tree, start, setup } = this.store
    const frames: Frame[] = []
    let frame = innermost(chunk.entry.snapshot).frame
    const isLast = chunks === tree.chunks - 1
    const mayReport = chunk.notifications > 0 && (isLast || withGuests(setup.program.grammar).some(reportsOpeners))
    const outermost = (mayReport ? chunk.closed(isLast).at(-1)?.depth : undefined) ?? Infinity
    // What is open at some depth was the last to be pushed to it.
    for (let number = chunks - 1; frame.depth >= outermost; number--) {
      const located = locate(tree, 'chunks', number)
      const shift = start + located.units - located.chunk.entry.snapshot.offset
      let window: Window | undefined
      for (const { depth, opener } of located.chunk.opened()) {
        if (depth !== frame.depth || depth < outermost) continue
        window ??= this.windowOf(located)
        frames.push({ ...frame, opener: window.span(opener!.start + shift, opener!.end + shift) })
        frame = frame.outer!
      }
    }
    return frames.reduceRight((outer, inner) => ({ ...inner, outer }), frame)
  }
}

/** Whether a frame may be reported as unclosed before the end of the input. */
const reportsOpeners = ({ modes, rules }: Grammar): boolean =>
  modes.some(({ unclosed }) => unclosed) || rules.some((rule) => rule.embed ?? isTemplate(rule))

/** The snapshot with the stack `top`, of which each host has its part. */
function withFrames(snapshot: Snapshot, top: Frame): Snapshot {
  const guest = snapshot.guest && { ...snapshot.guest, snapshot: withFrames(snapshot.guest.snapshot, top) }
  let frame = top
  while (frame.depth > snapshot.frame.depth) frame = frame.outer!
  return { ...snapshot, frame, guest }
}

const isNotification = ({ action }: Slot): boolean => action === undefined
