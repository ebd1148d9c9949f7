import type { Mode } from '../compiler/mode.js'
import { has } from '../grammar/char-set.js'
import { modeOpened, unclosedMode } from '../model/faults.js'
import { MOST_DETAILS, notification, type Detail, type Notification } from '../model/notification.js'
import type { Span } from '../model/span.js'

/** The mode stack, from its top. */
export interface Frame {
  readonly mode: Mode
  readonly outer: Frame | undefined
  readonly depth: number
  /** The token that pushed it. */
  readonly opener: Span | undefined
}

/** The stack without the modes that end at a character, or at the end of the input for `''`. */
export function frameBefore(frame: Frame, char: string): Frame {
  while (frame.mode.endsAt && (char === '' || has(frame.mode.endsAt, char))) frame = frame.outer!
  return frame
}

const openerOf = ({ mode, opener }: Frame): Detail => ({ ...modeOpened(mode.name), span: opener! })

/** What to say of the modes above `rest`, which end together at a place. At the end of the input there is no `rest`. */
export function unclosedModes(top: Frame, rest: Frame | undefined, place: Span): Notification[] {
  const open: Frame[] = []
  let outermost: Frame | undefined
  for (let frame = top; frame !== rest && frame.outer; frame = frame.outer) {
    if (frame.mode.unclosed) outermost = frame
    else if (!frame.mode.mayEnd) open.push(frame)
  }
  const own = outermost ? [notification(outermost.mode.unclosed!, '', place, undefined, [openerOf(outermost)])] : []
  // A mere warning must not hide that another mode may not end here.
  if (open.length === 0 || own[0]?.severity === 'error') return own
  const fault = { ...unclosedMode(open[0]!.mode.name), omitted: open.splice(MOST_DETAILS).length }
  return [...own, notification(fault, '', place, undefined, open.map(openerOf))]
}
