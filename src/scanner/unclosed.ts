// What to say of modes and templates that end without their closer.
import { modeOpened, stringOpened, unclosedMode, unterminated } from '../model/faults.js'
import { MOST_DETAILS, notification, type Detail, type Notification } from '../model/notification.js'
import type { Span } from '../model/span.js'
import type { Mode } from '../compiler/mode.js'
import type { Frame as AnyFrame } from './frame.js'

type Frame = AnyFrame<
  Pick<Mode, 'name'> & Partial<Pick<Mode, 'mayEnd' | 'unclosed'>>,
  { readonly name: string },
  object
>

const openerOf = ({ mode, opener, template }: Frame): Detail => ({
  ...(template ? stringOpened : modeOpened(mode.name)),
  span: opener!,
})

/** For the frames above `rest`, which end together at a place. At the end of the input there is no `rest`. */
export function unclosedFrames(top: Frame, rest: Frame | undefined, place: Span): Notification[] {
  const open: Frame[] = []
  let outermost: Frame | undefined
  let template: Frame | undefined
  for (let frame = top; frame !== rest && frame.role !== 'root'; frame = frame.outer!) {
    if (frame.role !== 'mode') outermost = template = frame
    else if (frame.mode.unclosed) outermost = frame
    else if (!frame.mode.mayEnd) open.push(frame)
  }
  const reportOf = (frame: Frame): Notification => {
    const fault = frame.template ? unterminated('string', frame.until!.name) : frame.mode.unclosed!
    return notification(fault, '', place, undefined, [openerOf(frame)])
  }
  const own = outermost ? [reportOf(outermost)] : []
  // A mere warning must not hide that another frame may not end here.
  if (own[0]?.severity === 'error') return own
  if (template) return [...own, reportOf(template)]
  if (open.length === 0) return own
  const fault = { ...unclosedMode(open[0]!.mode.name), omitted: open.splice(MOST_DETAILS).length }
  return [...own, notification(fault, '', place, undefined, open.map(openerOf))]
}
