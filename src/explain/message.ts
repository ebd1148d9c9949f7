// The lines of an explanation that are about the place, and not about one rule's match.
import type { Action } from '../compiler/action.js'
import { Program } from '../compiler/program.js'
import { layoutIn } from '../layout/layout.js'
import type { Notification } from '../model/notification.js'
import { quote, visible } from '../model/quote.js'
import type { Span } from '../model/span.js'
import type { Lexeme } from '../scanner/lexeme.js'
import type { Place } from './place.js'
import { at, titleOf } from './reports.js'

const describe = ({ message, code }: Notification): string => visible(`${message} [${code}]`)

/** `asked` is the offset that was asked about. */
export function headingOf({ result, action, last, stopped, frame }: Place, asked: Span): string {
  const name = `mode ${quote(frame.mode.name)}`
  const where = {
    root: frame.outer ? `${name} of a guest` : name,
    mode: name,
    text: 'a template',
    code: `${name}, as a template's code`,
  }[frame.role]
  const mode = `in ${where}${frame.opener ? `, entered at ${at(frame.opener)}` : ''}`
  if (result?._tag === 'Left') {
    const { span, text } = result.left
    return `${at(span)}: ${quote(text)} is an error, ${mode}: ${describe(result.left)}`
  }
  if (result) {
    const { span, text, kind } = result.right
    return `${at(span)}: ${quote(text)} is a ${action!.skip ? 'skipped ' : ''}token of kind ${quote(kind)}, ${mode}`
  }
  if (last && stopped)
    return `${at(asked)}: the run does not read this, as an error ends it at ${at(last.span)}: ${describe(last)}`
  return `${at(asked)}: the input ends here, ${mode}${last ? `: ${describe(last)}` : ''}`
}

/** What decided the result, besides the competition. */
export function remarksOn(place: Place, winner?: Lexeme, isUnexpected = false): string[] {
  const { result, span, action, before, frame } = place
  const { indent, recovery } = frame.mode
  const mayExtend = recovery.type !== 'none' && recovery.type !== 'stop'
  const remarks: string[] = []
  for (let ended = before.frame; ended !== frame; ended = ended.outer!)
    if (!ended.inTemplate || ended.mode.endsAt)
      remarks.push(`mode ${quote(ended.mode.name)} ends here, by its \`endsAt\``)
  if (action === before.program.bom) remarks.push('a byte-order mark at the start is skipped before any rule is tried')
  if (result?._tag === 'Left' && result.left.code === 'invalid-encoding')
    remarks.push('rules read the bad bytes as U+FFFD, and a match that holds them is an error')
  if (isUnexpected)
    remarks.push(
      `no rule matches, so the error runs on until one does${mayExtend ? ', and recovery may extend it' : ''}`,
    )
  if (winner && winner.end < span!.end) {
    const isRecovered = mayExtend || !winner.action.variant.rest
    remarks.push(isRecovered ? 'recovery extends the error past the match' : 'the error takes all that is glued on')
  }
  if (indent && action === indent.lineBreak) {
    const isBlank = !frame.inTemplate && !layoutIn(before).brackets!.some(Boolean)
    const cause = isBlank ? 'the line is blank' : `a ${frame.inTemplate ? 'template' : 'bracket'} is open`
    remarks.push(`the line break gives no ${quote(indent.newline.kind)}, as ${cause}`)
  }
  return remarks
}

/** A line for each sort of empty token. */
export function insertionsAt({ inserted, result, frame }: Place): string[] {
  const causeOf = (action: Action): string => {
    // A guest's action is known by its variant.
    const { variant, grammar } = action
    const { indent, eof } = Program.of(grammar)
    if (variant === indent?.indent.variant) return 'the line is indented more than its block'
    if (variant === indent?.dedent.variant)
      return result ? 'the line is indented less than its block' : 'the input ends in a block'
    if (variant.endsLine) return 'the last line has no line break'
    if (action !== eof && action.rule.type !== 'lineEnd') return 'the step of insert() asks for it'
    return action === eof ? 'the input ends' : `the line ends, by ${titleOf(frame.mode, action)}`
  }
  const actions = inserted.map(([, action]) => action)
  return [...new Set(actions)].map((action) => {
    const { length } = actions.filter((each) => each === action)
    const tokens =
      length > 1 ? `${length} empty ${quote(action.kind)} tokens come` : `an empty ${quote(action.kind)} token comes`
    return `${tokens} ${result ? 'first' : 'here'}, as ${causeOf(action)}`
  })
}
