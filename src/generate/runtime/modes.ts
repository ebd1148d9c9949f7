import { LEAVE, PUSH, SWITCH } from '../../compiler/action.js'
import { frameOf } from '../../scanner/frame.js'
import { unclosedFrames } from '../../scanner/unclosed.js'
import { notify } from './output.js'
import type { Action, Frame, Run } from './program.js'

export function enter(run: Run, frame: Frame): void {
  run.frame = frame
  run.mode = frame.mode
}

/** The stack after a token, from `start` to the offset, that changes the mode. */
export function frameAfter(run: Run, { effects, target, template }: Action, start: number): Frame {
  const { frame, offset } = run
  const { modes, pushed = modes } = run.program
  if (effects & SWITCH) return { ...frame, mode: (frame.role === 'mode' ? pushed : modes)[target!]! }
  if (!(effects & PUSH)) return frame.role === 'mode' || effects & LEAVE ? frame.outer! : frame
  const opener = run.lines.span(start, offset)
  templates: {
    const mode = modes[frame.template?.mode ?? frame.mode.index!]!
    if (frame.template) return frameOf('code', mode, frame, opener, frame.template.endOfCode)
    if (template)
      return frameOf('text', mode, frame, opener, template.closerOf(run.text.slice(start, offset)), template)
  }
  return frameOf('mode', pushed[target!]!, frame, opener)
}

/** Goes on with the stack `rest`, and reports as unclosed the modes above `downTo`, or else all. */
export function leaveModes(run: Run, rest: Frame, downTo?: Frame): void {
  const { frame, offset } = run
  enter(run, rest)
  for (const made of unclosedFrames(frame, downTo, run.lines.span(offset, offset))) notify(run, made)
}
