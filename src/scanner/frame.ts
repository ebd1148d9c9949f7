import type { Mode } from '../compiler/mode.js'
import { modeOpened, unclosedMode } from '../model/faults.js'
import { notification, type Detail, type Notification } from '../model/notification.js'
import type { Span } from '../model/span.js'

/** The mode stack, from its top. */
export interface Frame {
  readonly mode: Mode
  readonly outer: Frame | undefined
  readonly depth: number
  /** The token that pushed it. */
  readonly opener: Span | undefined
}

export function hasSameModes(a: Frame, b: Frame): boolean {
  for (; a !== b; a = a.outer!, b = b.outer!) if (a.mode !== b.mode || a.depth !== b.depth) return false
  return true
}

/** The error, if there is one, for the modes that are still open at the end of the input. */
export function unclosedModes(top: Frame, end: Span): Notification | undefined {
  const details: Detail[] = []
  let innermost: string | undefined
  for (let frame = top; frame.outer; frame = frame.outer) {
    if (frame.mode.mayEnd) continue
    innermost ??= frame.mode.name
    details.push({ ...modeOpened(frame.mode.name), span: frame.opener! })
  }
  return innermost ? notification(unclosedMode(innermost), '', end, undefined, details) : undefined
}
