// Runs the scanner up to an offset, and notes how things stood when it matched there.
import type { Action } from '../compiler/action.js'
import { layoutOf } from '../layout/layout.js'
import { toUnion } from '../model/either.js'
import type { Notification } from '../model/notification.js'
import type { Span } from '../model/span.js'
import type { Result, Token } from '../model/token.js'
import { frameBefore, frameOf, type Frame } from '../scanner/frame.js'
import { Scanner } from '../scanner/scanner.js'
import type { Snapshot } from '../scanner/snapshot.js'
import type { Window } from '../source/window.js'

export interface Place {
  /** The token or error that covers the offset, its span, and the token's action. */
  readonly result: Result | undefined
  readonly span: Span | undefined
  readonly action: Action | undefined
  /** If nothing covers it: the error that ended the run, or that the end of the input gave. */
  readonly last: Notification | undefined
  /** Whether that error kept the run from the offset. */
  readonly stopped: boolean
  /** The empty tokens since the last result that has text. */
  readonly inserted: readonly (readonly [Token, Action])[]
  /** The scanner before the step that gave the result, or before its last step. */
  readonly before: Snapshot
  /** The mode stack that the step read with, which is shorter than that of `before` where modes end by `endsAt`. */
  readonly frame: Frame
}

/** The place in the innermost guest that reads an offset, that guest's text, and the prefix of its kinds. */
export function locateInGuests(scanner: Scanner, offset: number): { place: Place; window: Window; prefix: string } {
  const place = locate(scanner, offset)
  const { guest, settings } = scanner
  if (!guest || !place.span || place.span.start < guest.window.first)
    return { place, window: scanner.window, prefix: '' }
  const { window, embedding } = guest
  while (!window.done && !window.isCutOff) guest.extend()
  let root = guest.scanner.save().frame
  while (root.role !== 'root') root = root.outer!
  const start = frameOf('root', embedding.program.modeAt(0, true), root.outer, root.opener, root.until)
  const inner = locateInGuests(new Scanner(embedding.program, window, settings, layoutOf, start), offset)
  // The results are those that the user sees.
  const { result, inserted } = place
  return { ...inner, place: { ...inner.place, result, inserted }, prefix: embedding.prefix + inner.prefix }
}

/** The scanner must yield trivia: then every change of what guards see ends a step. */
function locate(scanner: Scanner, offset: number): Place {
  let before = scanner.save()
  let inserted: [Token, Action][] = []
  let last: Notification | undefined
  for (let saved = before; scanner.advance(); saved = scanner.save()) {
    if (saved.waiting.length === 0) before = saved
    const { start, end, current } = scanner
    const { action } = current
    const result = action && start < end && end <= offset ? undefined : scanner.result()
    if (result?._tag === 'Left' && result.left.severity !== 'error') continue
    if (result && offset < end) {
      const { span } = toUnion(result)
      return {
        result,
        span,
        action,
        last: undefined,
        stopped: false,
        inserted,
        before,
        frame: frameAt(scanner, before, start),
      }
    }
    if (start < end) inserted = []
    if (result?._tag === 'Right') inserted.push([result.right, action!])
    else last = result?.left
  }
  const final = scanner.save()
  const stopped = final.offset < scanner.window.end || !scanner.window.done
  if (!stopped && last?.text !== '') last = undefined
  // The last step may have given nothing.
  if (!last && inserted.length === 0) before = final
  const frame = frameAt(scanner, before, before.offset)
  return { result: undefined, span: undefined, action: undefined, last, stopped, inserted, before, frame }
}

const frameAt = ({ window }: Scanner, { frame }: Snapshot, offset: number): Frame =>
  frameBefore(frame, window.charAt(offset))
