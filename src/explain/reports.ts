// Puts what one rule did into data and into a sentence.
import { nameOf } from '../builder/check.js'
import type { Action } from '../compiler/action.js'
import type { Mode } from '../compiler/mode.js'
import { quote, visible } from '../model/quote.js'
import type { Span } from '../model/span.js'
import type { Token } from '../model/token.js'
import type { Window } from '../source/window.js'
import type { Candidate, RuleReport } from './types.js'

/** An outcome, and the words that follow "it matches". */
export type Reason = readonly [outcome: Candidate['outcome'], sequel: string]

export const LATER: Reason = ['later', 'but it is declared later']

export const refusal = (previous: Token | undefined): Reason => [
  'guard',
  `but its guard refuses ${previous ? `after ${quote(previous.text || previous.kind)}` : 'at the start'}`,
]

export const at = ({ line, column }: Span): string => `${line}:${column}`

const numberOf = ({ rules }: Mode, { rule }: Action): number => rules.indexOf(rule) + 1

export function titleOf(mode: Mode, action: Action): string {
  const [number, { fixed }] = [numberOf(mode, action), action.variant]
  const name = fixed === undefined ? visible(nameOf(action)) : quote(fixed)
  return number > 0 ? `rule ${number}, ${name}` : name
}

/** On the text from one offset. Unless that is where the result starts, each sentence says where it is. */
export class Reports {
  constructor(
    private readonly window: Window,
    private readonly start: number,
    private readonly isAside = false,
  ) {}

  report(mode: Mode, action: Action, end: number, predicate: (quoted: string) => string): RuleReport {
    const { window, start } = this
    const [text, span, number] = [window.slice(start, end), window.span(start, end), numberOf(mode, action)]
    const subject = `${this.isAside ? `at ${at(span)}, ` : ''}${titleOf(mode, action)}${number > 0 ? ',' : ''}`
    const message = `${subject} ${predicate(start < end ? quote(text) : 'here')}`
    return { rule: action.rule.name, number, mode: mode.name, text, span, message }
  }

  candidate(mode: Mode, action: Action, end: number, [outcome, sequel]: Reason): Candidate {
    const verb = outcome === 'mode' ? 'would match' : 'matches'
    return { ...this.report(mode, action, end, (text) => `${verb} ${text}, ${sequel}`), kind: action.kind, outcome }
  }
}
